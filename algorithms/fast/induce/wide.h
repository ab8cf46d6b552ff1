/* A block of the array, which is the unit of induction over many buckets. */
#ifndef SACA_FAST_INDUCE_WIDE_H
#define SACA_FAST_INDUCE_WIDE_H

#include "fast/passes.h"

/* An offset counts slots from the first, in the pass's direction. A source is near if what it
 * induces lands in the same block. */
typedef struct block {
    const level *lv;
    index_t *next; /* where each bucket's next entry goes, for take_slot() */
    ptrdiff_t first, length;
    word_t *waiting; /* a bitmap of offsets, empty between blocks */
} block;

typedef struct shared_induction shared_induction;

/* Buffers for threads to work on blocks of `chunks` times `chunk` slots. Null without memory. */
shared_induction *WIDTH(fast_share_blocks)(const level *lv, arena *memory, ptrdiff_t chunks,
                                           ptrdiff_t chunk);

/* Induces from a block, and returns how many of its sources were near. */
ptrdiff_t WIDTH(fast_induce_shared_block)(shared_induction *self, bool s_pass, const block *slots);

#endif
