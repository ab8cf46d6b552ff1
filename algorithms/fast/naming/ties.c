/* Counting the ties among the LMS suffixes, and choosing the string to recurse on. */
#include "fast/naming/ties.h"

typedef struct counting {
    const index_t *order;
    ptrdiff_t m;
    tie_count *count;
    atomic_ptrdiff_t tied;
} counting;

static void count_part(void *context, int part) {
    counting *self = context;
    const ptrdiff_t start = part_start(self->m, part, self->count->parts);
    const ptrdiff_t end = part_start(self->m, part + 1, self->count->parts);
    ptrdiff_t marked = 0, tied = 0;
    for (ptrdiff_t first = start; first < end; first += 64) {
        const uint64_t marks = marks_of(self->order + first, smaller(64, end - first));
        marked += count_bits(marks);
        tied += count_bits(tied_among(self->order, self->m, first, marks));
    }
    self->count->groups_before[part + 1] = end - start - marked;
    atomic_fetch_add_explicit(&self->tied, tied, memory_order_relaxed);
}

static void count_ties(const level *lv, ptrdiff_t m, tie_count *count) {
    counting self = {.order = lv->sa, .m = m, .count = count};
    count->parts = parts_for(lv, m);
    saca_team_run(lv->crew, count->parts, count_part, &self);
    count->tied = atomic_load(&self.tied);
    count->groups_before[0] = 0;
    for (int part = 0; part < count->parts; part++)
        count->groups_before[part + 1] += count->groups_before[part];
}

int WIDTH(fast_break_ties)(const level *lv, ptrdiff_t m) {
    start_phase(lv, PHASE_NAME);
    tie_count count;
    count_ties(lv, m, &count);
    if (count.tied == 0) {
        trace_reduction(lv->trace, lv->n, m, m);
        return SACA_OK;
    }
    int status = GAVE_UP;
    if (count.tied <= m / 16 * lv->tuning->few_ties && m + 2 * count.tied <= lv->n)
        status = WIDTH(fast_recurse_on_tied)(lv, m);
    return status == GAVE_UP ? WIDTH(fast_recurse_on_all)(lv, m, &count) : status;
}
