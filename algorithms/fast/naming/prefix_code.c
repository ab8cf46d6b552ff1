/* The code is that of Gilbert and Moore (1959), without its redundant bits. Each symbol gets an
 * interval as long as its weight, in alphabetical order. The binary digits of the intervals'
 * midpoints form a trie, and a codeword is the path to a midpoint, with a bit only where the trie
 * branches. The weights come from a sample of the string, and affect nothing but the speed.
 */
#include "fast/naming/prefix_code.h"

enum {
    /* The weights add up to no more than this. Midpoints are doubled to make them whole numbers,
     * and then have as many bits as the longest codeword. */
    TOTAL_WEIGHT = 1 << (LONGEST_CODEWORD - 1),
    EVEN_WEIGHT = TOTAL_WEIGHT / 8, /* shared out evenly, since samples miss the rare symbols */
    MAX_ALPHABET = EVEN_WEIGHT,
    SAMPLE_LENGTH = 64, /* neighbouring symbols, which share their cache misses */
    MAX_SAMPLES = MAX_ALPHABET / SAMPLE_LENGTH,
    SYMBOLS_PER_SAMPLE = 32 * SAMPLE_LENGTH,
    CACHED_ALPHABET = 1 << 18, /* a larger code outgrows a second-level cache, and is prefetched */
    LENGTH_MASK = (1 << LENGTH_BITS) - 1
};

/* Counts the symbols in evenly spaced samples, and returns the sum of the counts. */
static ptrdiff_t count_samples(const level *lv, codeword *counts) {
    const letter_t *text = lv->text;
    const ptrdiff_t samples = smaller(1 + lv->n / SYMBOLS_PER_SAMPLE, MAX_SAMPLES);
    const ptrdiff_t length = smaller(SAMPLE_LENGTH, lv->n), stride = lv->n / samples;
    memset(counts, 0, (size_t)lv->alphabet * sizeof *counts);
    for (ptrdiff_t sample = 0; sample < samples; sample++)
        for (ptrdiff_t i = 0; i < length; i++)
            counts[text[sample * stride + i]]++;
    return samples * length;
}

/* Whether a code would save an eighth of the bits, without which it costs more time than it saves.
 * A symbol's codeword has about log2(counted / count) bits. */
static bool shortens_keys(const codeword *counts, ptrdiff_t alphabet, ptrdiff_t counted) {
    ptrdiff_t coded_bits = counted * bit_width(counted);
    for (ptrdiff_t symbol = 0; symbol < alphabet; symbol++)
        coded_bits -= (ptrdiff_t)counts[symbol] * bit_width(counts[symbol]);
    const ptrdiff_t plain_bits = counted * bit_width(alphabet - 1);
    return coded_bits < plain_bits - plain_bits / 8;
}

/* Replaces the counts by the doubled midpoints. No weight is 0, so they all differ. */
static void counts_to_midpoints(codeword *table, ptrdiff_t alphabet, ptrdiff_t counted) {
    const uint32_t least = (uint32_t)(EVEN_WEIGHT / alphabet);
    const uint32_t per_count = (uint32_t)((TOTAL_WEIGHT - EVEN_WEIGHT) / counted);
    uint32_t start = 0;
    for (ptrdiff_t symbol = 0; symbol < alphabet; symbol++) {
        const uint32_t weight = least + per_count * table[symbol];
        table[symbol] = 2 * start + weight;
        start += weight;
    }
    assert(start <= TOTAL_WEIGHT);
}

/* Replaces `count` midpoints by their codewords, which all begin with `prefix`. They branch at the
 * highest bit in which the first and the last differ. */
static void midpoints_to_codewords(codeword *table, ptrdiff_t count, codeword prefix) {
    while (count > 1) {
        const uint32_t branching_bit = 1U << (bit_width(table[0] ^ table[count - 1]) - 1);
        ptrdiff_t last_zero = 0; /* the last midpoint without that bit, by binary search */
        for (ptrdiff_t left = count; left > 1; left -= left / 2)
            last_zero += table[last_zero + left / 2] & branching_bit ? 0 : left / 2;
        prefix++; /* appends a 0 bit */
        const uint32_t length = prefix & LENGTH_MASK;
        assert(length <= LONGEST_CODEWORD);
        midpoints_to_codewords(table, last_zero + 1, prefix);
        prefix |= 1U << (32 - length);
        table += last_zero + 1;
        count -= last_zero + 1;
    }
    *table = prefix;
}

int WIDTH(fast_make_code)(const level *lv, arena *memory, const codeword **code) {
    *code = NULL;
    if (lv->alphabet < 2 || lv->alphabet > MAX_ALPHABET ||
        lv->alphabet * lv->tuning->symbols_per_codeword > lv->n)
        return SACA_OK;
    codeword *table = saca_arena_take(memory, lv->alphabet, sizeof *table);
    if (!table)
        return SACA_ERROR_MEMORY;
    const ptrdiff_t counted = count_samples(lv, table);
    if (!shortens_keys(table, lv->alphabet, counted))
        return SACA_OK;
    counts_to_midpoints(table, lv->alphabet, counted);
    midpoints_to_codewords(table, lv->alphabet, 0);
    *code = table;
    return SACA_OK;
}

static inline uint64_t prepend(codeword word, uint64_t key) {
    return (uint64_t)(word & ~(uint32_t)LENGTH_MASK) << 32 | key >> (word & LENGTH_MASK);
}

/* Goes from right to left, so that each key is one step from the one before. A codeword has a bit
 * at least, so 64 symbols fill the first key. */
void WIDTH(fast_encode_suffixes)(const level *lv, const codeword *code, const index_t *positions,
                                 ptrdiff_t count, word_t *keys) {
    const ptrdiff_t first = positions[0], span = (ptrdiff_t)positions[count - 1] - first;
    const letter_t *text = (const letter_t *)lv->text + first;
    uint64_t all_keys[64 * SCAN_WORDS + 64], key = 0;
    assert(span < (ptrdiff_t)64 * SCAN_WORDS);
    if (lv->alphabet > CACHED_ALPHABET) {
#pragma GCC unroll 4
        for (ptrdiff_t i = 0; i <= span; i++)
            __builtin_prefetch(code + text[i], 0, 2);
    }
#pragma GCC unroll 4
    for (ptrdiff_t i = smaller(span + 64, lv->n - first) - 1; i >= 0; i--)
        all_keys[i] = key = prepend(code[text[i]], key);
    /* NOLINTBEGIN(clang-analyzer-core.uninitialized.Assign): the positions lie in the span */
    for (ptrdiff_t i = 0; i < count; i++)
        keys[i] = all_keys[(ptrdiff_t)positions[i] - first];
    /* NOLINTEND(clang-analyzer-core.uninitialized.Assign) */
}
