/* Setting up the buckets for an induction. */
#ifndef SACA_FAST_INDUCE_BUCKETS_H
#define SACA_FAST_INDUCE_BUCKETS_H

#include "fast/passes.h"

/* Fills totals[0..alphabet). Four tables, so that a run is not a chain of dependent increments. */
static inline void count_bytes(const uint8_t *text, ptrdiff_t n, ptrdiff_t alphabet,
                               index_t *totals) {
    index_t counts[4][256] = {{0}};
    ptrdiff_t i = 0;
    for (; i + 8 <= n; i += 8) {
        const uint64_t word = load_little_endian(text + i);
        for (int k = 0; k < 8; k++)
            counts[k % 4][word >> 8 * k & 0xFF]++;
    }
    for (; i < n; i++)
        counts[0][text[i]]++;
    for (ptrdiff_t c = 0; c < alphabet; c++)
        totals[c] = counts[0][c] + counts[1][c] + counts[2][c] + counts[3][c];
}

/* Fills starts[0..alphabet]. Needs room for KERNEL_SLACK more. */
void WIDTH(fast_find_bucket_starts)(const level *lv, index_t *starts);

/* Moves the LMS suffixes from sa[0..m) to the tails of their buckets, and empties all other slots.
 */
void WIDTH(fast_place_lms_suffixes)(const level *lv, ptrdiff_t m, const index_t *starts,
                                    const arena *spare);

#endif
