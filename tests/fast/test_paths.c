/* Each way of sorting the LMS suffixes, and each hand-over to the next, seen through the trace. */
#include "fast/level.h"
#include "fast/tuned.h"
#include "library/support/unit.h"

typedef struct top_level {
    bool dictionary, direct, induced;
    int levels;
    saca_level first;
} top_level;

static void note_phase(void *context, const char *name, int depth) {
    top_level *seen = context;
    if (depth > 0)
        return;
    seen->dictionary |= strcmp(name, PHASE_DICTIONARY) == 0;
    seen->direct |= strcmp(name, PHASE_DIRECT_SORT) == 0;
    seen->induced |= strcmp(name, PHASE_SORT_SAMPLES) == 0;
}

static void note_level(void *context, const saca_level *reported) {
    top_level *seen = context;
    if (seen->levels++ == 0)
        seen->first = *reported;
}

/* Checks the array with every kernel table and at both index widths, and frees the text. */
static top_level sort_and_watch(fast_tuning tuning, test_text text) {
    top_level seen = {0};
    const saca_trace trace = {sizeof trace, &seen, note_level, note_phase, NULL};
    for (int rank = 0; (tuning.kernels = saca_kernels(rank)); rank++) {
        for (int index_bytes = 8; index_bytes >= 4; index_bytes -= 4) {
            seen = (top_level){0};
            trial run = narrowest_trial(tuned(tuning), text.alphabet, index_bytes);
            run.trace = &trace;
            expect_sorted(&run, &text, NULL);
        }
    }
    free_text(&text);
    return seen;
}

static test_text prose(void) {
    return make_prose(100000, 256, 1);
}

static saca_level textbook_level(test_text text) {
    top_level seen = {0};
    const saca_trace trace = {sizeof trace, &seen, note_level, NULL, NULL};
    trial run = narrowest_trial(saca_algorithm_find("sais"), text.alphabet, 4);
    run.trace = &trace;
    expect_sorted(&run, &text, NULL);
    free_text(&text);
    return seen.first;
}

static void expect_textbook_level(top_level seen, saca_level textbook) {
    assert_true(seen.dictionary && !seen.direct && !seen.induced);
    assert_memory_equal(&seen.first, &textbook, sizeof textbook);
}

/* With symbols of 8, 16 and 32 bits. */
static void dictionary_gives_the_textbook_level(void **state) {
    (void)state;
    for (uint32_t alphabet = 256; alphabet < 100000; alphabet *= 18) {
        const saca_level textbook = textbook_level(make_prose(100000, alphabet, 1));
        for (int parts = 1; parts <= 2; parts++)
            expect_textbook_level(
                sort_and_watch(eager_tuning(parts), make_prose(100000, alphabet, 1)), textbook);
    }
}

/* The text has over a third as many distinct substrings as the dictionary may take. */
static void many_parts_keep_the_dictionary(void **state) {
    (void)state;
    const saca_level textbook = textbook_level(make_text(TEXT_RANDOM, 60000, 5, 1));
    assert_true(textbook.names > 60000 / (uint64_t)eager_tuning(1).symbols_per_substring / 3);
    for (int parts = 8; parts <= MAX_PARTS; parts *= 2)
        expect_textbook_level(
            sort_and_watch(eager_tuning(parts), make_text(TEXT_RANDOM, 60000, 5, 1)), textbook);
}

/* 0 1 2 ... period-1, again and again. */
static test_text sawtooth(size_t teeth, uint32_t period, uint32_t alphabet) {
    test_text text = make_text(TEXT_RUN, teeth * period, alphabet, 1);
    for (size_t i = 0; i < text.length; i++)
        text.symbols[i] = (uint32_t)(i % period);
    return text;
}

/* The final substring differs from the others only in having the sentinel for their last 0. The
 * periods put that symbol at every place in a sort key. */
static void the_sentinel_is_not_a_zero(void **state) {
    (void)state;
    for (uint32_t alphabet = 256; alphabet <= 1024; alphabet *= 4) {
        for (uint32_t period = 2; period < 20; period++) {
            const top_level seen = sort_and_watch(eager_tuning(1), sawtooth(600, period, alphabet));
            expect_textbook_level(seen, textbook_level(sawtooth(600, period, alphabet)));
        }
    }
}

static void wide_symbols_with_many_substrings_skip_the_dictionary(void **state) {
    (void)state;
    const top_level seen = sort_and_watch(eager_tuning(2), make_text(TEXT_RANDOM, 50000, 5000, 1));
    assert_true(!seen.dictionary && seen.direct);
}

/* Each entry of a slope induces its neighbour, and the random stretches between end that. */
static void slopes_among_random_symbols(void **state) {
    (void)state;
    for (int parts = 1; parts <= 2; parts++) {
        test_text text = make_text(TEXT_RANDOM, 30000, 4000, 1);
        for (uint32_t i = 0; i < 8000; i++) {
            text.symbols[i] = 4000 + i;
            text.symbols[20000 + i] = 20000 - i;
        }
        for (size_t i = 10000; i < 12000; i++)
            text.symbols[i] += 21000;
        text.alphabet = 25000;
        assert_int_equal(sort_and_watch(eager_tuning(parts), text).first.length, 30001);
    }
}

/* Random DNA has enough substrings to outgrow the first table, and more names than a byte holds. */
static void dictionary_grows(void **state) {
    (void)state;
    const top_level seen = sort_and_watch(eager_tuning(1), make_text(TEXT_RANDOM, 400000, 5, 1));
    assert_true(seen.dictionary && !seen.direct);
    assert_true(seen.first.names > 4096);
}

static void too_many_substrings_end_the_dictionary(void **state) {
    (void)state;
    const top_level seen = sort_and_watch(eager_tuning(1), make_text(TEXT_RANDOM, 50000, 256, 1));
    assert_true(seen.dictionary && seen.direct && !seen.induced);
    assert_int_equal(seen.levels, 1);
}

static void long_probes_end_the_dictionary(void **state) {
    (void)state;
    fast_tuning tuning = eager_tuning(1);
    tuning.probe_budget = 0;
    const top_level seen = sort_and_watch(tuning, prose());
    assert_true(seen.dictionary && seen.direct);
}

static void equal_hashes_end_the_dictionary(void **state) {
    (void)state;
    fast_tuning tuning = eager_tuning(1);
    tuning.hash_mask = 0;
    for (uint32_t alphabet = 256; alphabet < 100000; alphabet *= 18) {
        const top_level seen = sort_and_watch(tuning, make_prose(100000, alphabet, 1));
        assert_true(seen.dictionary && seen.direct);
    }
}

static void spent_budget_ends_direct_sorting(void **state) {
    (void)state;
    for (uint32_t alphabet = 256; alphabet <= 1 << 17; alphabet <<= 3) {
        fast_tuning tuning = eager_tuning(2);
        tuning.dictionary_from = PTRDIFF_MAX;
        tuning.sort_budget = 0;
        const top_level seen = sort_and_watch(tuning, make_prose(20000, alphabet, 1));
        assert_true(!seen.dictionary && seen.direct && seen.induced);
    }
}

/* Each of 21 symbols is half as frequent as the one before, in rising or in falling order, so
 * codewords of many lengths occur. The text ends in zeros, which keys cannot tell from its end. */
static test_text skewed_text(uint32_t alphabet, bool falling) {
    test_text text = make_text(TEXT_RANDOM, 3000, 1 << 20, 1);
    for (size_t i = 0; i < text.length; i++) {
        const uint32_t symbol = (uint32_t)lowest_bit(text.symbols[i] | 1 << 20) * (alphabet / 21);
        text.symbols[i] = i + 10 >= text.length ? 0 : falling ? alphabet - 1 - symbol : symbol;
    }
    text.alphabet = alphabet;
    return text;
}

/* Without a budget, the direct sort gives up unless the first keys all differ. */
static void coded_keys_separate_what_plain_ones_do_not(void **state) {
    (void)state;
    for (uint32_t alphabet = 1 << 11; alphabet <= 1 << 17; alphabet <<= 3) {
        for (int falling = 0; falling < 2; falling++) {
            fast_tuning tuning = eager_tuning(1 + falling);
            tuning.dictionary_from = PTRDIFF_MAX;
            tuning.sort_budget = 0;
            assert_true(sort_and_watch(tuning, skewed_text(alphabet, falling)).induced);
            tuning.symbols_per_codeword = 0;
            assert_false(sort_and_watch(tuning, skewed_text(alphabet, falling)).induced);
        }
    }
}

/* The run puts neighbouring LMS positions too far apart for the short table. */
static void mapping_back_crosses_a_long_run(void **state) {
    (void)state;
    fast_tuning tuning = eager_tuning(2);
    tuning.short_table_from = 0;
    test_text text = make_text(TEXT_RANDOM, 90000, 4, 1);
    memset(text.symbols + 10000, 0, 66000 * sizeof *text.symbols);
    const top_level seen = sort_and_watch(tuning, text);
    assert_true(seen.dictionary && !seen.direct);
}

static void unique_suffixes_stay_out_of_the_recursion(void **state) {
    (void)state;
    fast_tuning tuning = eager_tuning(1);
    tuning.dictionary_from = PTRDIFF_MAX;
    top_level seen[2];
    for (int drop = 0; drop < 2; drop++) {
        test_text text = make_text(TEXT_RANDOM, 30000, 256, 1);
        memcpy(text.symbols + 20000, text.symbols, 1000 * sizeof *text.symbols);
        tuning.tied_sixteenths = drop ? 16 : 0;
        seen[drop] = sort_and_watch(tuning, text);
    }
    /* A third of the positions of a random text are LMS. */
    assert_in_range(seen[0].first.reduced_length, 9500, 10500);
    assert_in_range(seen[1].first.reduced_length, 550, 750);
}

/* Refining a text that comes twice until its suffixes differ would spend the budget. */
static void repeats_are_left_to_the_recursion(void **state) {
    (void)state;
    fast_tuning tuning = eager_tuning(1);
    tuning.dictionary_from = PTRDIFF_MAX;
    tuning.sort_budget = 1;
    test_text text = make_text(TEXT_RANDOM, 8000, 16, 1);
    memcpy(text.symbols + 4000, text.symbols, 4000 * sizeof *text.symbols);
    const top_level seen = sort_and_watch(tuning, text);
    assert_true(seen.direct && !seen.induced);
    assert_true(seen.levels > 1);
}

/* Five copies of a zigzag, in which every first key holds a whole LMS substring. With no budget,
 * a single round of refinement would end the direct sort. */
static void a_bucket_of_repeats_is_not_refined_at_all(void **state) {
    (void)state;
    fast_tuning tuning = eager_tuning(1);
    tuning.dictionary_from = PTRDIFF_MAX;
    tuning.sort_budget = 0;
    test_text text = make_text(TEXT_RANDOM, 2000, 128, 1);
    for (uint32_t i = 0; i < text.length; i++)
        text.symbols[i] = i < 400 ? text.symbols[i] + 128 * (i % 2) : text.symbols[i - 400];
    text.alphabet = 256;
    const top_level seen = sort_and_watch(tuning, text);
    assert_true(seen.direct && !seen.induced);
}

static void every_kind_of_text_on_every_path(void **state) {
    (void)state;
    for (int kind = 0; kind < TEXT_KIND_COUNT; kind++) {
        for (int path = 0; path < 6; path++) {
            fast_tuning tuning = eager_tuning(1);
            tuning.dictionary_from = path % 3 == 0 ? 1 : PTRDIFF_MAX;
            tuning.sort_budget = path % 3 == 2 ? -1 : tuning.sort_budget;
            tuning.batches_from = path < 3 ? 1 : PTRDIFF_MAX;
            for (uint32_t alphabet = 3; alphabet < 100000; alphabet *= 30) {
                const top_level seen =
                    sort_and_watch(tuning, make_text((text_kind)kind, 5001, alphabet, 1));
                assert_int_equal(seen.first.length, 5002);
                assert_true(path % 3 == 0 || !seen.dictionary);
                assert_true(path % 3 != 1 || seen.direct);
                assert_true(path % 3 != 2 || (seen.induced && !seen.direct));
            }
        }
    }
}

/* Names need 32 bits only from 65,537 of them on, and 64 in no text that a test could sort. */
static void names_of_every_width(void **state) {
    (void)state;
    for (int bits = 8; bits <= 64; bits *= 2) {
        for (int way = 0; way < 3; way++) {
            fast_tuning tuning = eager_tuning(1);
            tuning.least_name_bits = bits;
            tuning.dictionary_from = way == 0 ? 1 : PTRDIFF_MAX;
            tuning.tied_sixteenths = way == 1 ? 16 : 0;
            const top_level seen = sort_and_watch(tuning, make_prose(20000, 20, 1));
            assert_true(seen.levels > 1 && seen.direct == (way > 0));
        }
    }
}

static void one_call_functions(void **state) {
    (void)state;
    const uint8_t *text = (const uint8_t *)"mississippi";
    const int32_t expected[11] = {10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2};
    int32_t sa[11];
    int64_t sa64[11];
    assert_int_equal(saca_sort(text, sa, 11), SACA_OK);
    assert_memory_equal(sa, expected, sizeof sa);
    assert_int_equal(saca_sort64(text, sa64, 11), SACA_OK);
    for (size_t i = 0; i < 11; i++)
        assert_int_equal(sa64[i], expected[i]);
    assert_int_equal(saca_sort(NULL, NULL, 0), SACA_OK);
    assert_int_equal(saca_sort(text, sa, -1), SACA_ERROR_ARGUMENT);
    assert_int_equal(saca_sort(NULL, sa, 11), SACA_ERROR_ARGUMENT);
    assert_int_equal(saca_sort64(text, NULL, 11), SACA_ERROR_ARGUMENT);
    assert_int_equal(saca_sort_threads(text, sa, 11, -1), SACA_ERROR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dictionary_gives_the_textbook_level),
        cmocka_unit_test(many_parts_keep_the_dictionary),
        cmocka_unit_test(the_sentinel_is_not_a_zero),
        cmocka_unit_test(wide_symbols_with_many_substrings_skip_the_dictionary),
        cmocka_unit_test(slopes_among_random_symbols),
        cmocka_unit_test(repeats_are_left_to_the_recursion),
        cmocka_unit_test(a_bucket_of_repeats_is_not_refined_at_all),
        cmocka_unit_test(dictionary_grows),
        cmocka_unit_test(too_many_substrings_end_the_dictionary),
        cmocka_unit_test(long_probes_end_the_dictionary),
        cmocka_unit_test(equal_hashes_end_the_dictionary),
        cmocka_unit_test(spent_budget_ends_direct_sorting),
        cmocka_unit_test(coded_keys_separate_what_plain_ones_do_not),
        cmocka_unit_test(mapping_back_crosses_a_long_run),
        cmocka_unit_test(unique_suffixes_stay_out_of_the_recursion),
        cmocka_unit_test(every_kind_of_text_on_every_path),
        cmocka_unit_test(names_of_every_width),
        cmocka_unit_test(one_call_functions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
