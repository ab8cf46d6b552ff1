/* sais-fast's descriptor and default tuning, and the library's one-call functions. */
#include "common/sparse.h"
#include "fast/level.h"

DECLARE_WIDTHS(fast_sort_level, (const level *lv));

/* A thread pays for its start and for the cache lines that it must be sent from about this many
 * symbols on. */
enum {
    SYMBOLS_A_THREAD = 2000000
};

fast_tuning saca_fast_default_tuning(const saca_job *job) {
    ptrdiff_t parts = smaller(job->threads, (ptrdiff_t)job->length / SYMBOLS_A_THREAD);
    if (parts > 1)
        parts = smaller(parts, smaller(saca_processor_count(), MAX_PARTS));
    return (fast_tuning){
        .kernels = saca_kernels(0),
        .parts = (int)larger(parts, 1),
        .shared_from = 1 << 16,
        .chunk = 4096,
        .batches_from = 2048,
        .dictionary_from = 1 << 12,
        .symbols_a_substring = 14,
        .probe_budget = 8,
        .hash_mask = UINT64_MAX,
        .sort_budget = 4,
        .settle_bytes = 32,
        .few_ties = 12,
        .least_name_bits = 8,
    };
}

int saca_fast_build(const saca_job *job, const fast_tuning *tuning) {
    word_t scratch[1024]; /* spares a short text its calls to malloc */
    const level top = {
        .text = job->text,
        .sa = job->sa,
        .n = (ptrdiff_t)job->length,
        .alphabet = (ptrdiff_t)job->alphabet,
        .spare = arena_over(scratch, scratch + sizeof scratch / sizeof *scratch),
        .tuning = tuning,
        .crew = tuning->parts > 1 ? saca_team_start(tuning->parts) : NULL,
        .trace = job->trace,
    };
    if (tuning->parts > 1 && !top.crew)
        return SACA_ERROR_MEMORY;
    const int status = SELECT_WIDTH(fast_sort_level, job)(&top);
    saca_team_stop(top.crew);
    return status;
}

static int build(const saca_job *job) {
    if (is_sparse(job))
        return SELECT_WIDTH(build_on_ranks, job)(job, build);
    const fast_tuning tuning = saca_fast_default_tuning(job);
    return saca_fast_build(job, &tuning);
}

const saca_algorithm saca_sais_fast = {
    SACA_ALGORITHM_HEADER,
    .flags = SACA_ALL_WIDTHS | SACA_THREADS,
    .name = "sais-fast",
    .build = build,
    .summary = "SA-IS with dictionary naming, direct sorting and block induction; threaded",
    .citation = "This project, after Nong, Zhang and Chan, DCC 2009",
    .time_bound = "O(n)",
    .space_bound = "under 1 MiB a thread on text; at most n/2 words on bytes",
};

static int sort_bytes(const uint8_t *text, void *sa, int64_t n, int index_bytes, int threads) {
    if (n < 0)
        return SACA_ERROR_ARGUMENT;
    const saca_job job = {
        .struct_size = sizeof job,
        .text = text,
        .sa = sa,
        .length = (uint64_t)n,
        .symbol_bytes = 1,
        .index_bytes = index_bytes,
        .threads = threads == 0 ? saca_processor_count() : threads,
    };
    return saca_build(&saca_sais_fast, &job);
}

int saca_sort(const uint8_t *text, int32_t *sa, int32_t n) {
    return sort_bytes(text, sa, n, sizeof *sa, 1);
}

int saca_sort64(const uint8_t *text, int64_t *sa, int64_t n) {
    return sort_bytes(text, sa, n, sizeof *sa, 1);
}

int saca_sort_threads(const uint8_t *text, int32_t *sa, int32_t n, int threads) {
    return sort_bytes(text, sa, n, sizeof *sa, threads);
}
