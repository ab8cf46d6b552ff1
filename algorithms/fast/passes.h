/* The passes of a level, for one pair of widths. m is the number of LMS positions; the sentinel is
 * not one of them, so 2m < n. Lengths and loop counters are ptrdiff_t, which leaves room to look
 * ahead when n is INT32_MAX. */
#ifndef SACA_FAST_PASSES_H
#define SACA_FAST_PASSES_H

#include "common/width.h"
#include "fast/kernels/scalar.h"
#include "fast/level.h"

/* A symbol of a text, which below the top level lies in the suffix array. */
typedef symbol_t BORROWED letter_t;

/* The sign bit of an entry. While LMS suffixes are being sorted it says that the suffix is tied
 * with the one before; during induction, that the suffix to its left in the text is S-type. */
#define MARK INDEX_MIN

static inline index_t unmarked(index_t entry) {
    return entry & INDEX_MAX;
}

static inline index_t marked_if(ptrdiff_t position, bool mark) {
    return (index_t)((uindex_t)position | (uindex_t)mark << (INDEX_BITS - 1));
}

/* How many items ahead a loop prefetches: enough to keep memory busy for one miss's latency. */
enum {
    AHEAD = 64
};

int WIDTH(fast_sort_level)(const level *lv);

/* Leaves the LMS suffixes sorted in sa[0..*m). May give up. */
int WIDTH(fast_sort_by_dictionary)(const level *lv, ptrdiff_t *m);

/* Leave the LMS suffixes in sa[0..*m), sorted but for groups of tied ones. The members of a group
 * begin with the same LMS substring. The first may give up. */
int WIDTH(fast_sort_directly)(const level *lv, ptrdiff_t *m);
int WIDTH(fast_sort_by_induction)(const level *lv, ptrdiff_t *m);

/* Sorts within those groups, by recursion. */
int WIDTH(fast_break_ties)(const level *lv, ptrdiff_t m);

/* Fill the array from the LMS suffixes in sa[0..m), which are in order of first symbol at least.
 * The first chooses among the others. */
int WIDTH(fast_induce)(const level *lv, ptrdiff_t m);
int WIDTH(fast_induce_plainly)(const level *lv, ptrdiff_t m);
int WIDTH(fast_induce_bytes)(const level *lv, ptrdiff_t m);
int WIDTH(fast_induce_wide)(const level *lv, ptrdiff_t m);

/* In sa[low..high), which is in order of first symbol: the first suffix that begins with `symbol`
 * or a larger one, or else `high`. */
static inline ptrdiff_t first_suffix_from(const level *lv, ptrdiff_t symbol, ptrdiff_t low,
                                          ptrdiff_t high) {
    const letter_t *text = lv->text;
    const index_t *sa = lv->sa;
    while (low < high) {
        const ptrdiff_t middle = low + (high - low) / 2;
        if ((ptrdiff_t)text[sa[middle]] < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* ---- The list-making kernels for this index width (see kernels.h) --------------------------- */

static inline ptrdiff_t list_bits(const level *lv, const word_t *bitmap, ptrdiff_t words,
                                  ptrdiff_t base, index_t *list) {
#if INDEX_BITS == 32
    return lv->tuning->kernels->list_bits(bitmap, words, (index_t)base, list);
#else
    (void)lv;
    return scalar_list_bits(bitmap, words, base, list);
#endif
}

/* The entries from which an induction pass induces: going up from `first` in the L pass, going down
 * in the S pass. */
static inline ptrdiff_t collect_sources(const level *lv, bool s_pass, index_t *first,
                                        ptrdiff_t count, index_t *entries, index_t *offsets) {
#if INDEX_BITS == 32
    const kernel_table *kernels = lv->tuning->kernels;
    return s_pass ? kernels->collect_negative(first, count, entries, offsets)
                  : kernels->collect_positive(first, count, entries, offsets);
#else
    (void)lv;
    return s_pass ? scalar_collect_negative(first, 0, count, 0, entries, offsets)
                  : scalar_collect_positive(first, 0, count, 0, entries, offsets);
#endif
}

#endif
