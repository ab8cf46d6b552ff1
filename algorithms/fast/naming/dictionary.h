/* A hash table that numbers the distinct LMS substrings of a string, and their sorting.
 *
 * A substring runs from one LMS position to the next, both included. Its last symbol is S-type,
 * hence not the largest, so padding with one bits loses nothing. It also gives the order that SA-IS
 * needs, in which a proper prefix comes after the longer substring: where the prefix ends with an
 * S-type symbol, the longer one has the same symbol as L-type. The final substring runs into the
 * sentinel, and is padded with zeros instead.
 */
#ifndef SACA_FAST_NAMING_DICTIONARY_H
#define SACA_FAST_NAMING_DICTIONARY_H

#include "fast/passes.h"

typedef struct BORROWED substring {
    uint64_t head;    /* substring_bits() from offset 0 */
    index_t position; /* of the first occurrence */
    index_t length;   /* the final substring's counts the sentinel */
    index_t occurrences;
} substring;

typedef struct BORROWED table_slot {
    uint64_t key; /* 0, which no substring has, if the slot is free */
    index_t id;
    index_t occurrences;
} table_slot;

typedef struct BORROWED dictionary {
    const level *lv;
    substring *substrings; /* by id */
    ptrdiff_t count, capacity;
    table_slot *table;
    ptrdiff_t table_size;
    table_slot *zone; /* where tables go, and how many slots it has */
    ptrdiff_t zone_size;
    int growths_left;
    ptrdiff_t probes_left;
} dictionary;

/* For each substring: itself, two slots of the largest table, and a quarter as much again. */
enum {
    BYTES_A_SUBSTRING = sizeof(substring) + 2 * sizeof(table_slot) + sizeof(table_slot) / 2
};

/* Whether the string has up to about `most` distinct LMS substrings. */
bool WIDTH(fast_has_few_substrings)(const level *lv, ptrdiff_t most);

/* Makes an empty dictionary in `bytes` bytes at `memory`. Null if that is too little. */
dictionary *WIDTH(fast_dictionary_open)(const level *lv, void *memory, size_t bytes);

/* Stores the ids of the `count` <= SCAN_BATCH substrings between bounds[0], ..., bounds[count].
 * False if the substrings are too many, the probes too long, or two hashes are equal. */
bool WIDTH(fast_dictionary_look_up)(dictionary *self, const index_t *bounds, ptrdiff_t count,
                                    index_t *ids);

/* Adds the final substring, for which there is always room, and returns its id. */
index_t WIDTH(fast_dictionary_add_final)(dictionary *self, ptrdiff_t position);

/* Fills in the occurrences. After this only `substrings` and `count` are needed. */
void WIDTH(fast_dictionary_close)(dictionary *self);

/* Gives each of `count` substrings its rank among the distinct ones, and marks in the zeroed bitmap
 * where each rank's occurrences start in sorted order. Needs room for `count` records. Returns the
 * number of ranks. */
ptrdiff_t WIDTH(fast_rank_substrings)(const level *lv, const substring *substrings, ptrdiff_t count,
                                      word_t *records, index_t *ranks, word_t *bucket_starts);

#define MIXER UINT64_C(0x9E3779B97F4A7C15) /* 2^64 over the golden ratio */

/* The bits that a symbol takes in a sort key. More than 32 would leave no room beside an id. */
static inline int key_width(const level *lv) {
    return SYMBOL_BITS == 8 ? 8 : (int)larger(8, bit_width(lv->alphabet - 1));
}

/* 64 bits of the padded substring, from symbol `offset` on, the first in the highest bits. */
static inline uint64_t substring_bits(const level *lv, ptrdiff_t position, ptrdiff_t length,
                                      ptrdiff_t offset) {
    const letter_t *text = lv->text;
    const int width = key_width(lv);
    const ptrdiff_t from = position + offset, left = larger(length - offset, 0) * width;
    uint64_t bits = 0;
    if (SYMBOL_BITS == 8 && from + 8 <= lv->n) {
        bits = load_big_endian(text + from);
    } else {
        for (ptrdiff_t i = from, used = 0; used < 64 && i < lv->n; i++, used += width)
            bits |= (uint64_t)text[i] << (64 - width) >> used;
    }
    return left >= 64 || position + length > lv->n ? bits : bits | UINT64_MAX >> left;
}

#endif
