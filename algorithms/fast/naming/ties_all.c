/* Ordering the tied LMS suffixes by recursion on the names of all LMS suffixes, as the textbook
 * does. When most are tied, leaving the others out (ties_only.c) costs more than it saves.
 *
 *     array:  | the m LMS suffixes | the name of position p, at p / 2 | ...
 *
 * No two LMS positions are neighbours, so the names do not collide.
 */
#include "fast/naming/ties.h"

#include "fast/reduction.h"
#include "fast/scan.h"

typedef struct naming {
    const level *lv;
    ptrdiff_t m;
    const tie_count *count;
    reduction reduced;
} naming;

static void name_part(void *context, int part) {
    const naming *self = context;
    const index_t *order = self->lv->sa;
    index_t *names = (index_t *)self->lv->sa + self->m;
    const ptrdiff_t end = part_start(self->m, part + 1, self->count->parts);
    ptrdiff_t name = self->count->groups_before[part] - 1;
    for (ptrdiff_t i = part_start(self->m, part, self->count->parts); i < end; i++) {
        prefetch_to_write(&names[unmarked(order[smaller(i + AHEAD, end - 1)]) >> 1], 0);
        name += order[i] >= 0;
        names[unmarked(order[i]) >> 1] = (index_t)name;
    }
}

/* Closes the gaps between the names, in place: the k-th LMS position is at least 2k. */
SPECIALISED void pack_names_as(const naming *self, int name_bytes) {
    index_t *names = (index_t *)self->lv->sa + self->m;
    ptrdiff_t packed = 0;
    for (lms_scan scan = scan_part(self->lv, 0, 1); scanning(&scan);) {
        index_t positions[SCAN_LIST];
        const ptrdiff_t found = WIDTH(fast_scan_list)(&scan, positions);
        for (ptrdiff_t i = 0; i < found; i++)
            store_name(names, name_bytes, packed++, names[positions[i] >> 1]);
    }
    memmove(self->reduced.names, names, (size_t)(packed * name_bytes));
}

static void pack_names(const naming *self) {
    if (self->reduced.name_bytes == 1)
        pack_names_as(self, 1);
    else if (self->reduced.name_bytes == 2)
        pack_names_as(self, 2);
    else
        pack_names_as(self, self->reduced.name_bytes);
}

/* Each group is a bucket of the reduced string. */
static void mark_bucket_starts(void *context, int part) {
    const naming *self = context;
    const index_t *order = self->lv->sa;
    const ptrdiff_t end = part_start(self->m, part + 1, self->count->parts);
    for (ptrdiff_t first = part_start(self->m, part, self->count->parts); first < end; first += 64)
        self->reduced.bucket_starts[first / 64] =
            ~marks_of(order + first, smaller(64, end - first)) &
            UINT64_MAX >> (64 - smaller(64, end - first));
}

int WIDTH(fast_recurse_on_all)(const level *lv, ptrdiff_t m, const tie_count *count) {
    naming self = {.lv = lv, .m = m, .count = count};
    index_t *sa = lv->sa;
    int status = REDUCED(fast_open_reduction)(&self.reduced, lv, &lv->spare, sa, m,
                                              count->groups_before[count->parts]);
    if (status != SACA_OK)
        return status;
    saca_team_run(lv->crew, count->parts, name_part, &self);
    pack_names(&self);
    saca_team_run(lv->crew, count->parts, mark_bucket_starts, &self);
    status = REDUCED(fast_sort_reduction)(&self.reduced);
    if (status != SACA_OK)
        return status;

    start_phase(lv, PHASE_MAP_BACK);
    index_t *positions = sa + lv->n - m;
    WIDTH(fast_list_lms)(scan_part(lv, 0, 1), positions);
    REDUCED(fast_map_back)(lv, sa, m, positions);
    return SACA_OK;
}
