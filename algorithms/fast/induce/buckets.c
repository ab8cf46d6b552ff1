#include "fast/induce/buckets.h"

void WIDTH(fast_find_bucket_starts)(const level *lv, index_t *starts) {
    if (lv->bucket_starts) {
        list_bits(lv, lv->bucket_starts, words_for(lv->n), 0, starts);
        starts[lv->alphabet] = (index_t)lv->n;
        return;
    }
#if SYMBOL_BITS == 8
    count_bytes(lv->text, lv->n, lv->alphabet, starts);
#else
    const letter_t *text = lv->text;
    memset(starts, 0, (size_t)lv->alphabet * sizeof *starts);
    for (ptrdiff_t i = 0; i < lv->n; i++)
        starts[text[i]]++;
#endif
    index_t start = 0;
    for (ptrdiff_t c = 0, alphabet = lv->alphabet; c < alphabet; c++) {
        const index_t count = starts[c];
        starts[c] = start;
        start += count;
    }
    starts[lv->alphabet] = start;
}

/* A boundary between two buckets, and how many LMS suffixes belong before it. */
typedef struct cut {
    ptrdiff_t slot, lms;
} cut;

typedef struct placement {
    const level *lv;
    const index_t *starts;
    const index_t *suffixes;
    cut cuts[MAX_PARTS + 1];
} placement;

/* The start of the bucket of the i-th LMS suffix. */
static cut cut_before(const placement *self, ptrdiff_t i) {
    const ptrdiff_t symbol = (ptrdiff_t)((const letter_t *)self->lv->text)[self->suffixes[i]];
    return (cut){self->starts[symbol], first_suffix_from(self->lv, symbol, 0, i)};
}

/* A suffix never moves down, so going from the last to the first overwrites none that is still to
 * move. Slots are emptied just before they are filled, while they are in the cache. */
static void place_part(void *context, int part) {
    enum {
        BATCH = 512
    };
    const placement *self = context;
    const letter_t *text = self->lv->text;
    const index_t *starts = self->starts, *suffixes = self->suffixes;
    index_t *sa = self->lv->sa;
    const cut low = self->cuts[part], high = self->cuts[part + 1];
    ptrdiff_t slot = high.slot, emptied = high.slot;
    for (ptrdiff_t i = high.lms; i > low.lms;) {
        index_t positions[BATCH], slots[BATCH];
        const ptrdiff_t count = smaller(BATCH, i - low.lms);
        for (ptrdiff_t k = 0; k < count; k++) {
            __builtin_prefetch(text + suffixes[larger(--i - AHEAD, low.lms)]);
            positions[k] = suffixes[i];
            slot = smaller(slot, starts[(ptrdiff_t)text[suffixes[i]] + 1]) - 1;
            slots[k] = (index_t)slot;
        }
        memset(sa + slot, 0, (size_t)(emptied - slot) * sizeof *sa);
        emptied = slot;
        for (ptrdiff_t k = 0; k < count; k++)
            sa[slots[k]] = positions[k];
    }
    memset(sa + low.slot, 0, (size_t)(emptied - low.slot) * sizeof *sa);
}

/* Threads would overwrite each other's suffixes, so they need a copy, which is not worth the heap.
 */
void WIDTH(fast_place_lms_suffixes)(const level *lv, ptrdiff_t m, const index_t *starts,
                                    const arena *spare) {
    placement self = {lv, starts, lv->sa, {{0}}};
    arena memory = arena_within(spare);
    index_t *copy = parts_for(lv, m) > 1 ? saca_arena_borrow(&memory, m, sizeof *copy) : NULL;
    const int parts = copy ? parts_for(lv, m) : 1;
    if (copy)
        self.suffixes = memcpy(copy, lv->sa, (size_t)m * sizeof *copy);
    for (int part = 1; part < parts; part++)
        self.cuts[part] = cut_before(&self, m / parts * part);
    self.cuts[parts] = (cut){lv->n, m};
    saca_team_run(lv->crew, parts, place_part, &self);
}
