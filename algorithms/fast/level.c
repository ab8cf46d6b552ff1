/* sais-fast: SA-IS (Nong, Zhang and Chan, 2009), arranged for caches, vectors and threads.
 *
 * A level sorts its LMS suffixes and induces the other suffixes from them, as in sais/. The
 * textbook finds the order of the LMS substrings by a whole induction of its own. Here that is the
 * last of three ways, each of which has a linear budget and hands over to the next:
 *
 *   1. naming/by_dictionary.c  Hash the substrings, and sort the distinct ones if they are few.
 *   2. naming/direct_sort.c    Sort the suffixes by their first symbols, as integer keys.
 *   3. naming/induced_sort.c   The textbook's way.
 *
 * After 2 or 3, naming/ties.c recurses on the suffixes that are still tied. Then induce/ fills the
 * array. docs/sais-fast.md gives the reasons and the memory layout.
 */
#include "fast/passes.h"

static int sort_lms_suffixes(const level *lv, ptrdiff_t *m) {
    int status = WIDTH(fast_sort_by_dictionary)(lv, m);
    if (status != GAVE_UP)
        return status;
    if (lv->tuning->sort_budget >= 0)
        status = WIDTH(fast_sort_directly)(lv, m);
    if (status == GAVE_UP)
        status = WIDTH(fast_sort_by_induction)(lv, m);
    return status == SACA_OK ? WIDTH(fast_break_ties)(lv, *m) : status;
}

int WIDTH(fast_induce)(const level *lv, ptrdiff_t m) {
    if (lv->n < lv->tuning->batches_from)
        return WIDTH(fast_induce_plainly)(lv, m);
#if SYMBOL_BITS == 8
    return WIDTH(fast_induce_bytes)(lv, m);
#else
    return WIDTH(fast_induce_wide)(lv, m);
#endif
}

int WIDTH(fast_sort_level)(const level *lv) {
    ptrdiff_t m = 0;
    const int status = sort_lms_suffixes(lv, &m);
    if (status != SACA_OK)
        return status;
    start_phase(lv, PHASE_INDUCE);
    return WIDTH(fast_induce)(lv, m);
}
