/* The dictionary by itself. */
#include "fast/naming/dictionary.h"
#include "fast/tuned.h"
#include "library/support/unit.h"

enum {
    SUBSTRINGS = 5000
};

/* The substring from 3i to 3i + 3 is 0, two bytes that spell i, and 0. */
static uint8_t text[3 * SUBSTRINGS + 1];
static word_t memory[(size_t)SUBSTRINGS * BYTES_PER_SUBSTRING / sizeof(word_t)];

static void open_dictionary(dictionary *words, int parts, ptrdiff_t capacity) {
    static fast_tuning tuning;
    static const level lv = {.text = text, .n = sizeof text, .tuning = &tuning};
    tuning = eager_tuning(1);
    for (int i = 0; i < SUBSTRINGS; i++) {
        text[3 * i + 1] = (uint8_t)(150 + i / 100);
        text[3 * i + 2] = (uint8_t)(1 + i % 100);
    }
    assert_true(WIDTH(fast_dictionary_open)(words, &lv, parts, memory, capacity));
}

static lookup_result look_up(dictionary *words, int part, index_t i, index_t *id) {
    const index_t bounds[] = {3 * i, 3 * i + 3};
    return WIDTH(fast_dictionary_look_up)(words, part, bounds, 1, id);
}

static void grows_to_its_capacity_and_keeps_its_ids(void **state) {
    (void)state;
    dictionary words;
    open_dictionary(&words, 1, 4800);
    index_t id = -1;
    int growths = 0;
    for (index_t i = 0; i < 4799; i++) {
        if (look_up(&words, 0, i, &id) == LOOKUP_FULL) {
            assert_true(WIDTH(fast_dictionary_grow)(&words, i));
            assert_int_equal(look_up(&words, 0, i, &id), LOOKUP_DONE);
            growths++;
        }
        assert_int_equal(id, i + 1);
    }
    assert_true(growths > 0);
    assert_int_equal(look_up(&words, 0, 4799, &id), LOOKUP_FULL);
    assert_false(WIDTH(fast_dictionary_grow)(&words, 4799));
    for (index_t i = 0; i < 4799; i++) {
        assert_int_equal(look_up(&words, 0, i, &id), LOOKUP_DONE);
        assert_int_equal(id, i + 1);
    }
    assert_int_equal(WIDTH(fast_dictionary_close)(&words), 4800);
}

static void parts_share_their_substrings(void **state) {
    (void)state;
    dictionary words;
    open_dictionary(&words, 3, 1024);
    for (index_t i = 0; i < 200; i++) {
        index_t added = -1, found = -2;
        assert_int_equal(look_up(&words, i % 3, i, &added), LOOKUP_DONE);
        assert_int_equal(look_up(&words, (i + 1) % 3, i, &found), LOOKUP_DONE);
        assert_int_equal(found, added);
        assert_int_equal(words.substrings[added].position, 3 * i);
    }
    int used = 0;
    for (ptrdiff_t id = WIDTH(fast_dictionary_close)(&words); id-- > 0;)
        used += words.substrings[id].length > 0;
    assert_int_equal(used, 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(grows_to_its_capacity_and_keeps_its_ids),
        cmocka_unit_test(parts_share_their_substrings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
