/* A hash table that gives an id to each distinct LMS substring of a string. All threads share it.
 *
 * A substring runs from one LMS position to the next, both included. The final one runs from the
 * last LMS position into the sentinel, and equals no other.
 *
 *     memory:  | the substrings, by id | the table: an id in each slot, or 0 if it is free |
 *
 * Frequent substrings tend to occur early, so they get neighbouring ids, which keeps them in the
 * cache, and the first slot that a lookup tries. A lookup that finds its substring writes nothing,
 * so threads do not take cache lines from each other.
 */
#ifndef SACA_FAST_NAMING_DICTIONARY_H
#define SACA_FAST_NAMING_DICTIONARY_H

#include "fast/passes.h"

typedef struct BORROWED substring {
    uint64_t key;     /* equal for equal substrings, and 0 only for the final one */
    index_t position; /* of one occurrence */
    index_t length;   /* the final substring's counts the sentinel; 0 if the id was not used */
} substring;

typedef uint32_t BORROWED table_slot;

enum {
    FINAL_ID = 0, /* which is never in the table */
    SLOTS_PER_SUBSTRING = 4,
    BYTES_PER_SUBSTRING = sizeof(substring) + SLOTS_PER_SUBSTRING * sizeof(table_slot)
};

/* What each part keeps to itself. */
typedef struct dictionary_user {
    char own_cache_line[CACHE_LINE];
    ptrdiff_t next_id, end_id; /* the ids that it has reserved and not used yet */
    ptrdiff_t probes_left;
} dictionary_user;

typedef struct dictionary {
    const level *lv;
    int parts;
    substring *substrings;
    table_slot *table;
    ptrdiff_t limit;    /* the ids that the table has room for at its present size, */
    ptrdiff_t capacity; /* and at its largest */
    dictionary_user users[MAX_PARTS];
    char own_cache_line[CACHE_LINE];
    atomic_ptrdiff_t reserved; /* ids; beyond `limit` once the table is full */
} dictionary;

typedef enum lookup_result {
    LOOKUP_DONE,
    LOOKUP_FULL,  /* the dictionary must grow, and the lookup be repeated */
    LOOKUP_FAILED /* the probes were too long, or two long substrings have the same hash */
} lookup_result;

/* Makes an empty dictionary in BYTES_PER_SUBSTRING * capacity bytes of memory. False if that is
 * too little. */
bool WIDTH(fast_dictionary_open)(dictionary *self, const level *lv, int parts, void *memory,
                                 ptrdiff_t capacity);

/* Stores the ids of the `count` <= SCAN_BATCH substrings between bounds[0], ..., bounds[count], and
 * adds those that are new. Different parts may call this at the same time. */
lookup_result WIDTH(fast_dictionary_look_up)(dictionary *self, int part, const index_t *bounds,
                                             ptrdiff_t count, index_t *ids);

/* Enlarges the table after so many `lookups`, while none runs. False if it is at its largest
 * already, or if the probes get too long. */
bool WIDTH(fast_dictionary_grow)(dictionary *self, ptrdiff_t lookups);

/* Ends the lookups, and returns the number of ids. After this only `substrings` is needed. */
ptrdiff_t WIDTH(fast_dictionary_close)(dictionary *self);

/* Whether the string has up to about `limit` distinct LMS substrings (estimate.c). */
bool WIDTH(fast_has_few_substrings)(const level *lv, ptrdiff_t limit);

typedef struct rank_count {
    ptrdiff_t all;
    ptrdiff_t separators; /* in a collection: the lowest ranks, whose substrings begin with 0 */
} rank_count;

/* Stores the rank of each of `count` substrings in ranks[id], and overwrites their keys. Needs room
 * for `count` records (dictionary_rank.c). */
rank_count WIDTH(fast_rank_substrings)(const level *lv, substring *substrings, ptrdiff_t count,
                                       word_t *records, index_t *ranks);

/* An odd multiplier that spreads a word's bits upwards. */
#define MIXER UINT64_C(0x9E3779B97F4A7C15) /* 2^64 over the golden ratio */

/* The bits that a symbol takes when substrings are sorted: at least the eight by which they are
 * first distributed. */
static inline int key_width(const level *lv) {
    return SYMBOL_BITS == 8 ? 8 : (int)larger(8, bit_width(lv->alphabet - 1));
}

#endif
