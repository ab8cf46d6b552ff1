/* Sorting the buckets of records, and refining their large groups. groups.h explains a round. */
#include "fast/naming/groups.h"

/* A group of REPETITIVE_COUNT suffixes with one prefix is a sign of repetition, which rounds do not
 * resolve. In a short string the bound is lower: NEVER_REPETITIVE, plus one member for every
 * REPETITIVE_SHARE symbols. */
enum {
    REPETITIVE_COUNT = 1024,
    REPETITIVE_SHARE = 128,
    NEVER_REPETITIVE = 4
};

/* A bucket of SAMPLED_FROM suffixes or more counts as repeats if so many of its samples are. */
enum {
    SAMPLES = 16,
    REPEATING_SAMPLES = 14,
    SAMPLED_FROM = 8 * SAMPLES
};

/* Takes a group's fields apart, since copying a struct that has just been stored field by field
 * stalls the processor. */
static void refine_large(refiner *self, word_t *records, index_t members, prefix common);

/* Sorts a large group at once, and adds a small one to the batch. A full batch is drained until it
 * has room for two more groups, rather than completely, so that its rounds stay long. */
SPECIALISED void refine(refiner *self, group g) {
    if (g.count > SMALL_GROUP) {
        refine_large(self, g.records, g.count, g.common);
    } else if (stays_open(self, &g)) {
        if (self->members + g.count > BATCH_MEMBERS)
            WIDTH(fast_drain_batch)(self, BATCH_MEMBERS - 2 * SMALL_GROUP);
        add_to_batch(self, g);
    }
}

/* Prefetches in a loop of its own, which is short enough to keep many cache misses in flight. */
static void rekey_group(const refiner *self, const group *g) {
    enum {
        STRETCH = 256 /* whose windows fit the first-level cache */
    };
    const record_format format = self->format;
    const ptrdiff_t pivot = pivot_of(&format, g), depth = g->common.depth, count = g->count;
    word_t *records = g->records;
    for (ptrdiff_t first = 0; first < count; first += STRETCH) {
        const ptrdiff_t end = smaller(first + STRETCH, count);
        for (ptrdiff_t i = first; i < end; i++)
            prefetch_window(&format, records[i], depth);
        for (ptrdiff_t i = first; i < end; i++)
            records[i] = rekeyed(&format, records[i], depth, pivot);
    }
}

/* Steps through the runs of two or more equal keys in sorted records. It compares 64 neighbours at
 * a time, so the records with a key of their own cost no branch. It reads ahead of the run that it
 * returns, so the caller may change that run's records. */
typedef struct run_finder {
    const word_t *records;
    ptrdiff_t count;
    ptrdiff_t base;  /* the record of bit 0 */
    uint64_t edges;  /* records at which a run starts or ends, not yet returned */
    uint64_t inside; /* 1 if record base + 63 has the key of the next */
} run_finder;

static inline run_finder runs_in(const word_t *records, ptrdiff_t count) {
    return (run_finder){.records = records, .count = count, .base = -64};
}

/* By turns the first and the last record of a run; `count` after the last run. */
static inline ptrdiff_t next_edge(const refiner *self, run_finder *runs) {
    while (!runs->edges) {
        runs->base += 64;
        if (runs->base >= runs->count)
            return runs->count;
        const ptrdiff_t pairs = smaller(64, runs->count - 1 - runs->base);
        const uint64_t equal = self->kernels->equal_neighbours(runs->records + runs->base, pairs,
                                                               self->format.position_mask);
        runs->edges = equal ^ (equal << 1 | runs->inside);
        runs->inside = equal >> 63;
    }
    const ptrdiff_t edge = runs->base + lowest_bit(runs->edges);
    runs->edges &= runs->edges - 1;
    return edge;
}

/* A subgroup of more than half the members is left to the next turn of the loop, so that the
 * recursion is shallow however long the common prefixes are. */
static void refine_large(refiner *self, word_t *records, index_t members, prefix common) {
    group g = {records, members, common};
    while (g.count > SMALL_GROUP && self->budget >= 0 && stays_open(self, &g)) {
        self->budget -= g.count;
        rekey_group(self, &g);
        sort_records(self->kernels, g.records, g.count);
        group majority = {0};
        run_finder runs = runs_in(g.records, g.count);
        for (ptrdiff_t first; (first = next_edge(self, &runs)) < g.count;) {
            const ptrdiff_t count = next_edge(self, &runs) - first + 1;
            const group part = subgroup(self, g.common, g.records + first, count);
            if (count > SMALL_GROUP && 2 * count > g.count)
                majority = part;
            else
                refine(self, part);
        }
        g = majority;
    }
}

/* Whether nearly every suffix of a sorted bucket has a neighbour that a round would not tell from
 * it, going by a sample. The keys are compared first, since they need no trip to the text. */
static bool mostly_repeats(const record_format *format, const word_t *bucket, ptrdiff_t count,
                           ptrdiff_t depth) {
    const word_t *pairs[SAMPLES];
    int tied = 0, repeats = 0;
    for (ptrdiff_t i = 0; i < SAMPLES; i++) {
        const word_t *sample = bucket + 1 + i * ((count - 2) / SAMPLES);
        pairs[tied] = sample - same_key(format, sample[-1], sample[0]);
        tied += same_key(format, pairs[tied][0], pairs[tied][1]);
    }
    for (int i = 0; tied >= REPEATING_SAMPLES && i < tied; i++) {
        const ptrdiff_t a = position_of(format, pairs[i][0]), b = position_of(format, pairs[i][1]);
        repeats += compare_window(format, a + depth, b + depth).length == WINDOW;
    }
    return repeats >= REPEATING_SAMPLES;
}

ptrdiff_t WIDTH(fast_sort_buckets)(const level *lv, word_t *records, const index_t *starts,
                                   ptrdiff_t buckets, ptrdiff_t depth, ptrdiff_t budget) {
    refiner self;
    self.format = format_for(lv);
    self.kernels = lv->tuning->kernels;
    self.tail_length = tail_bits_of(&self.format) / self.format.symbol_bits;
    const ptrdiff_t usual_depth = lv->tuning->settle_bytes / (ptrdiff_t)sizeof(symbol_t);
    self.settle_depth = usual_depth;
    self.settle_count = smaller(REPETITIVE_COUNT, NEVER_REPETITIVE + lv->n / REPETITIVE_SHARE);
    self.budget = budget;
    self.groups = self.pairs = self.members = 0;

    for (ptrdiff_t b = 0; b < buckets && self.budget >= 0; b++) {
        word_t *bucket = records + starts[b];
        run_finder runs = runs_in(bucket, starts[b + 1] - starts[b]);
        sort_records(self.kernels, bucket, runs.count);
        /* Repeats are left to the recursion at once. A small bucket is treated like the last. */
        if (runs.count >= SAMPLED_FROM)
            self.settle_depth =
                mostly_repeats(&self.format, bucket, runs.count, depth) ? 0 : usual_depth;
        for (ptrdiff_t first; (first = next_edge(&self, &runs)) < runs.count;) {
            const ptrdiff_t count = next_edge(&self, &runs) - first + 1;
            refine(&self, (group){bucket + first, (index_t)count, {.depth = (index_t)depth}});
        }
    }
    WIDTH(fast_drain_batch)(&self, 0);
    return budget - self.budget;
}
