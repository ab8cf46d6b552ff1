/* The choices that sais-fast makes by size or by processor. No value changes the result, so tests
 * set them to reach every path on small texts. Not part of the library's interface. */
#ifndef SACA_FAST_TUNING_H
#define SACA_FAST_TUNING_H

#include "fast/kernels/kernels.h"

#include <saca/saca.h>

typedef struct fast_tuning {
    const kernel_table *kernels;
    int parts;             /* threads to ask for, at most MAX_PARTS */
    ptrdiff_t shared_from; /* a pass over fewer items than this stays on one thread */

    /* A string up to this long is sorted with 32-bit indices, even for a 64-bit job. */
    ptrdiff_t narrow_up_to;

    /* Random reads from a table of this many bytes or more are first ordered by address. */
    ptrdiff_t regions_from;

    /* Mapping back reads from a copy at half the size if its table has this many bytes or more. */
    ptrdiff_t short_table_from;

    ptrdiff_t batches_from; /* a shorter string is induced slot by slot */
    ptrdiff_t chunk;        /* slots that an induction collects at once; a multiple of 64 */

    /* A dictionary is not worth it for a shorter string than `dictionary_from`, or for one that has
     * fewer symbols per distinct substring than `symbols_per_substring`. */
    ptrdiff_t dictionary_from, symbols_per_substring;
    /* The dictionary gives up after this many extra probes per lookup, on average. */
    ptrdiff_t probe_budget;
    uint64_t hash_mask; /* the bits kept of a long substring's hash */

    /* Wide symbols are coded only if the string is this many times as long as its alphabet. */
    ptrdiff_t symbols_per_codeword;
    ptrdiff_t sort_budget;  /* keys per symbol that direct sorting may make; negative: no attempt */
    ptrdiff_t settle_bytes; /* suffixes that share this much may be left to the recursion */
    /* If at most this share of the LMS suffixes is tied, the rest stay out of the recursion. */
    ptrdiff_t tied_sixteenths;
    int least_name_bits; /* a reduced string's symbols are at least this wide, up to an index */
} fast_tuning;

/* Both take a validated job. */
fast_tuning saca_fast_default_tuning(const saca_job *job);
int saca_fast_build(const saca_job *job, const fast_tuning *tuning);

#endif
