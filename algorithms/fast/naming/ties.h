/* The two ways of ordering tied LMS suffixes by recursion. ties.c chooses between them. */
#ifndef SACA_FAST_NAMING_TIES_H
#define SACA_FAST_NAMING_TIES_H

#include "fast/passes.h"

/* Of the LMS suffixes in sa[0..m), cut into parts. A suffix without ties is a group of one. */
typedef struct tie_count {
    int parts;
    ptrdiff_t groups_before[MAX_PARTS + 1];
    ptrdiff_t tied; /* members of the larger groups */
} tie_count;

int WIDTH(fast_recurse_on_all)(const level *lv, ptrdiff_t m, const tie_count *count);

/* Gives up, with the array unchanged, if the reduced string and its array do not fit beside it. */
int WIDTH(fast_recurse_on_tied)(const level *lv, ptrdiff_t m);

/* Bit i says whether entries[i] is marked, for i < count <= 64. */
static inline uint64_t marks_of(const index_t *entries, ptrdiff_t count) {
    uint64_t marks = 0;
#if defined(__SSE2__) && INDEX_BITS == 32
    if (count == 64) {
        for (int i = 0; i < 64; i += 4)
            marks |= (uint64_t)_mm_movemask_ps(_mm_loadu_ps((const float *)(entries + i))) << i;
        return marks;
    }
#endif
    while (count-- > 0)
        marks = marks << 1 | (entries[count] < 0);
    return marks;
}

/* Of the 64 entries of order[0..m) from `first` on: those in a group of two or more. */
static inline uint64_t tied_among(const index_t *order, ptrdiff_t m, ptrdiff_t first,
                                  uint64_t marks) {
    return marks | marks >> 1 | (uint64_t)(first + 64 < m && order[first + 64] < 0) << 63;
}

#endif
