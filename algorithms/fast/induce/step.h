/* One step of induction, in either pass.
 *
 * An entry is marked if the suffix to its left in the text is S-type. The L pass goes up the array
 * and induces from the positive entries; the S pass goes down, induces from the marked ones and
 * unmarks them. So a pass knows its sources without reading the text, and position 0, which has no
 * left neighbour, looks like an empty slot.
 */
#ifndef SACA_FAST_INDUCE_STEP_H
#define SACA_FAST_INDUCE_STEP_H

#include "fast/passes.h"

SPECIALISED ptrdiff_t direction_of(bool s_pass) {
    return s_pass ? -1 : 1;
}

SPECIALISED bool is_source(bool s_pass, index_t entry) {
    return s_pass ? entry < 0 : entry > 0;
}

/* The entry of a suffix that this pass induces: an equal symbol to its left has its own type. */
SPECIALISED index_t entry_for(bool s_pass, const letter_t *text, ptrdiff_t position) {
    if (RARELY(position == 0))
        return 0;
    const symbol_t left = text[position - 1], own = text[position];
    /* Symbols are below the alphabet's size, so their difference fits, and its sign is the mark. */
    return (index_t)position | (((index_t)left - (index_t)own - s_pass) & MARK);
}

/* Takes a bucket's next free slot: from its head in the L pass, from its tail in the S pass. */
SPECIALISED ptrdiff_t take_slot(bool s_pass, index_t *bucket) {
    return s_pass ? --*bucket : (*bucket)++;
}

/* The L pass starts with what the sentinel induces. */
static inline void induce_last_suffix(const level *lv, index_t *heads) {
    const letter_t *text = lv->text;
    ((index_t *)lv->sa)[heads[text[lv->n - 1]]++] = entry_for(false, text, lv->n - 1);
}

/* A pass over `length` slots from `first` on, without batches. Empty slots hold 0. Returns how many
 * of the entries that it induced landed in those same slots. */
SPECIALISED ptrdiff_t induce_slot_by_slot(bool s_pass, const level *lv, index_t *next,
                                          ptrdiff_t first, ptrdiff_t length) {
    const letter_t *text = lv->text;
    index_t *sa = lv->sa;
    const ptrdiff_t direction = direction_of(s_pass), beyond = first + direction * length;
    ptrdiff_t near = 0;
#pragma GCC unroll 4
    for (ptrdiff_t i = first; i != beyond; i += direction) {
        if (!is_source(s_pass, sa[i]))
            continue;
        const index_t source = unmarked(sa[i]);
        if (s_pass)
            sa[i] = source;
        const ptrdiff_t slot = take_slot(s_pass, &next[text[source - 1]]);
        sa[slot] = entry_for(s_pass, text, source - 1);
        near += s_pass ? slot > beyond : slot < beyond;
    }
    return near;
}

/* Both symbols that a step from this source will read: when they lie in two cache lines, one missed
 * line costs as much as dozens of prefetched steps. */
static inline void prefetch_left_of(const letter_t *text, ptrdiff_t source) {
    __builtin_prefetch(text + source - 1);
    prefetch_bytes_after(text + source, -2 * (ptrdiff_t)sizeof *text);
}

/* A slot that is to be collected, `offset` from `first`. The S pass will write to it. */
SPECIALISED void prefetch_slot(bool s_pass, const index_t *first, ptrdiff_t offset) {
    if (s_pass)
        prefetch_to_write(first, -offset * (ptrdiff_t)sizeof *first);
    else
        prefetch_bytes_after(first, offset * (ptrdiff_t)sizeof *first);
}

/* The entries that a list of the sources in so many slots needs. */
static inline ptrdiff_t list_room(ptrdiff_t slots) {
    return slots + larger(AHEAD, KERNEL_SLACK);
}

/* Starts the first prefetches, and pads the list so that the loop can look AHEAD past its end. */
static inline void start_prefetching(const letter_t *text, index_t *sources, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < smaller(count, AHEAD); i++)
        prefetch_left_of(text, sources[i]);
    for (ptrdiff_t i = 0; i < AHEAD; i++)
        sources[count + i] = 1;
}

#endif
