/* Induction over at most 256 buckets.
 *
 * A pass goes bucket by bucket, so it knows which slots are filled and needs no empty marker. It
 * takes a stretch of filled slots, collects the sources in it without branching, and runs a
 * prefetching loop over those. What they induce lands beyond the stretch.
 *
 * Threads share a long stretch chunk by chunk. Each reads the text for its chunk, which is the slow
 * part, and counts the symbols. Then, in the order of the chunks, it reserves that many slots in
 * each bucket, and fills them while the next thread reserves.
 */
#include "fast/induce/buckets.h"
#include "fast/induce/step.h"

/* Shorter stretches are not worth collecting. */
enum {
    SHORT_STRETCH = 32
};

/* At each chunk, threads exchange the cache line at the end of every bucket, so theirs are longer.
 */
enum {
    SHARED_CHUNK_FACTOR = 8
};

typedef struct buffer {
    index_t *entries;
    uint8_t *symbols;
} buffer;

typedef struct induction {
    index_t next[256]; /* where each bucket's next entry goes, for take_slot() */
    /* Threads' progress through the stretch that they share. */
    atomic_ptrdiff_t next_chunk, chunks_collected, chunks_reserved;
    ptrdiff_t slots_collected;
    char own_cache_line[64];
    const level *lv;
    int parts;
    int buckets;
    ptrdiff_t chunk;
    buffer buffers[MAX_PARTS];
    index_t starts[257 + KERNEL_SLACK];
    index_t (*counts)[256]; /* a part */
    /* The shared stretch. */
    index_t *first;
    ptrdiff_t length;
    ptrdiff_t shared_chunk;
} induction;

static void count_part(void *context, int part) {
    const induction *self = context;
    const ptrdiff_t first = part_start(self->lv->n, part, self->parts);
    count_bytes((const uint8_t *)self->lv->text + first,
                part_start(self->lv->n, part + 1, self->parts) - first, self->buckets,
                self->counts[part]);
}

static void find_bucket_starts(induction *self) {
    const level *lv = self->lv;
    if (lv->bucket_starts) {
        WIDTH(fast_find_bucket_starts)(lv, self->starts);
        return;
    }
    saca_team_run(lv->crew, self->parts, count_part, self);
    self->starts[0] = 0;
    for (int c = 0; c < self->buckets; c++) {
        self->starts[c + 1] = self->starts[c];
        for (int part = 0; part < self->parts; part++)
            self->starts[c + 1] += self->counts[part][c];
    }
}

/* Moves the LMS suffixes to the tails of their buckets, and notes where they start in each. */
static void place_lms_suffixes(const induction *self, ptrdiff_t m, index_t *lms_starts) {
    index_t *sa = self->lv->sa;
    for (int c = self->buckets - 1; c >= 0; c--) {
        const ptrdiff_t size = self->starts[c + 1] - self->starts[c];
        const ptrdiff_t first = first_suffix_from(self->lv, c, larger(m - size, 0), m);
        lms_starts[c] = (index_t)(self->starts[c + 1] - (m - first));
        if (first < m)
            memmove(sa + lms_starts[c], sa + first, (size_t)(m - first) * sizeof *sa);
        m = first;
    }
}

SPECIALISED void induce_one(bool s_pass, const uint8_t *text, index_t *sa, index_t *next,
                            ptrdiff_t source) {
    const index_t entry = entry_for(s_pass, text, source - 1);
    index_t *slot = sa + take_slot(s_pass, &next[text[source - 1]]);
    prefetch_line_after(slot, direction_of(s_pass));
    *slot = entry;
}

SPECIALISED void induce_alone(bool s_pass, induction *self, index_t *first, ptrdiff_t length) {
    const uint8_t *text = self->lv->text;
    index_t *sa = self->lv->sa, *sources = self->buffers[0].entries;
    const ptrdiff_t count = collect_sources(self->lv, s_pass, first, length, sources, NULL);
    start_prefetching(text, sources, count);
    ptrdiff_t i = 0;
    for (; i + 8 <= count; i += 8) {
        prefetch_slot(s_pass, first, length + 2 * i);
#pragma GCC unroll 8
        for (ptrdiff_t k = i; k < i + 8; k++) {
            prefetch_left_of(text, sources[k + AHEAD]);
            induce_one(s_pass, text, sa, self->next, sources[k]);
        }
    }
    for (; i < count; i++)
        induce_one(s_pass, text, sa, self->next, sources[i]);
}

/* A chunk is a number of sources, not of slots, so that the threads keep in step. Where it starts
 * is therefore known only once the chunk before it has been collected. Returns -1 at the end. */
static ptrdiff_t collect_chunk(bool s_pass, induction *self, ptrdiff_t chunk, index_t *sources) {
    saca_team_await(&self->chunks_collected, chunk);
    ptrdiff_t done = self->slots_collected, count = done < self->length ? 0 : -1;
    while (done < self->length && count < self->shared_chunk) {
        const ptrdiff_t slots =
            smaller(self->length - done, self->shared_chunk - count + self->chunk);
        count += collect_sources(self->lv, s_pass, self->first + direction_of(s_pass) * done, slots,
                                 sources + count, NULL);
        done += slots;
    }
    self->slots_collected = done;
    atomic_store_explicit(&self->chunks_collected, chunk + 1, memory_order_release);
    return count;
}

/* Replaces a chunk's count for each bucket by the first of as many slots. */
static void reserve_slots(bool s_pass, induction *self, ptrdiff_t chunk, index_t *counts) {
    saca_team_await(&self->chunks_reserved, chunk);
    for (int c = 0; c < self->buckets; c++) {
        const index_t first = self->next[c];
        self->next[c] = s_pass ? first - counts[c] : first + counts[c];
        counts[c] = first;
    }
    atomic_store_explicit(&self->chunks_reserved, chunk + 1, memory_order_release);
}

SPECIALISED void induce_chunks(bool s_pass, induction *self, buffer own) {
    const uint8_t *text = self->lv->text;
    index_t *sa = self->lv->sa;
    for (;;) {
        const ptrdiff_t chunk = claim_next(&self->next_chunk);
        const ptrdiff_t count = collect_chunk(s_pass, self, chunk, own.entries);
        if (count < 0)
            return;
        index_t next[256] = {0};
        start_prefetching(text, own.entries, count);
        for (ptrdiff_t i = 0; i < count; i++) {
            prefetch_left_of(text, own.entries[i + AHEAD]);
            const ptrdiff_t position = own.entries[i] - 1;
            const uint8_t symbol = text[position];
            own.entries[i] = entry_for(s_pass, text, position);
            own.symbols[i] = symbol;
            next[symbol]++;
        }
        reserve_slots(s_pass, self, chunk, next);
        for (ptrdiff_t i = 0; i < count; i++) {
            index_t *slot = sa + take_slot(s_pass, &next[own.symbols[i]]);
            prefetch_line_after(slot, direction_of(s_pass));
            *slot = own.entries[i];
        }
    }
}

static void induce_l_chunks(void *context, int part) {
    induction *self = context;
    induce_chunks(false, self, self->buffers[part]);
}

static void induce_s_chunks(void *context, int part) {
    induction *self = context;
    induce_chunks(true, self, self->buffers[part]);
}

static void induce_together(bool s_pass, induction *self, index_t *first, ptrdiff_t length) {
    self->first = first;
    self->length = length;
    self->shared_chunk = smaller(SHARED_CHUNK_FACTOR * self->chunk, length / 8 / self->parts + 1);
    self->slots_collected = 0;
    atomic_store(&self->next_chunk, 0);
    atomic_store(&self->chunks_collected, 0);
    atomic_store(&self->chunks_reserved, 0);
    saca_team_run(self->lv->crew, self->parts, s_pass ? induce_s_chunks : induce_l_chunks, self);
}

/* Induces from the `length` filled slots that start at `slot`, in the pass's direction. */
SPECIALISED void induce_stretch(bool s_pass, induction *self, ptrdiff_t slot, ptrdiff_t length) {
    const ptrdiff_t direction = direction_of(s_pass);
    index_t *sa = self->lv->sa;
    if (length < SHORT_STRETCH) {
        for (; length > 0; length--, slot += direction) {
            const index_t entry = sa[slot];
            if (!is_source(s_pass, entry))
                continue;
            sa[slot] = unmarked(entry);
            induce_one(s_pass, self->lv->text, sa, self->next, unmarked(entry));
        }
    } else if (self->parts > 1 && length >= 4 * self->chunk) {
        induce_together(s_pass, self, sa + slot, length);
    } else {
        for (ptrdiff_t done = 0; done < length; done += self->chunk)
            induce_alone(s_pass, self, sa + slot + direction * done,
                         smaller(self->chunk, length - done));
    }
}

/* The only entry waiting in bucket c is at `slot`. If it lies in a run of c, the rest of the run
 * follows it there, and is written without a trip through memory for each. Returns the last slot.
 */
SPECIALISED ptrdiff_t follow_run(bool s_pass, induction *self, int c, ptrdiff_t slot) {
    const uint8_t *text = self->lv->text;
    index_t *sa = self->lv->sa;
    ptrdiff_t position = unmarked(sa[slot]);
    for (; position > 0 && text[position - 1] == c; position--, slot += direction_of(s_pass))
        sa[slot] = (index_t)position;
    sa[slot] = entry_for(s_pass, text, position);
    self->next[c] = (index_t)(s_pass ? slot : slot + 1);
    return slot;
}

/* Scans the part of bucket c that this pass fills, from `slot` on, until the scan has caught up. */
SPECIALISED void induce_growing_part(bool s_pass, induction *self, int c, ptrdiff_t slot) {
    for (;;) {
        const ptrdiff_t waiting = s_pass ? slot + 1 - self->next[c] : self->next[c] - slot;
        if (waiting == 0)
            return;
        if (waiting == 1)
            slot = follow_run(s_pass, self, c, slot);
        induce_stretch(s_pass, self, slot, waiting);
        slot += direction_of(s_pass) * waiting;
    }
}

static void induce_l_suffixes(induction *self, const index_t *lms_starts) {
    memcpy(self->next, self->starts, sizeof self->next);
    induce_last_suffix(self->lv, self->next);
    for (int c = 0; c < self->buckets; c++) {
        induce_growing_part(false, self, c, self->starts[c]);
        induce_stretch(false, self, lms_starts[c], self->starts[c + 1] - lms_starts[c]);
    }
}

static void induce_s_suffixes(induction *self) {
    memcpy(self->next, self->starts + 1, sizeof self->next);
    for (int c = self->buckets - 1; c >= 0; c--) {
        induce_growing_part(true, self, c, self->starts[c + 1] - 1);
        induce_stretch(true, self, self->next[c] - 1, self->next[c] - self->starts[c]);
    }
}

int WIDTH(fast_induce_bytes)(const level *lv, ptrdiff_t m) {
    induction self = {.lv = lv, .parts = parts_for(lv, lv->n), .buckets = (int)lv->alphabet};
    self.chunk = smaller(lv->tuning->chunk, lv->n);
    const ptrdiff_t room = list_room(self.chunk * (self.parts > 1 ? SHARED_CHUNK_FACTOR + 1 : 1));
    arena memory = arena_within(&lv->spare);
    bool allocated = (self.counts = saca_arena_take(&memory, self.parts, sizeof *self.counts));
    for (int part = 0; part < self.parts && allocated; part++) {
        index_t *entries = saca_arena_take(&memory, room, sizeof *entries + 1);
        allocated = entries != NULL;
        if (allocated)
            self.buffers[part] = (buffer){entries, (uint8_t *)(entries + room)};
    }
    if (allocated) {
        index_t lms_starts[256] = {0};
        find_bucket_starts(&self);
        place_lms_suffixes(&self, m, lms_starts);
        induce_l_suffixes(&self, lms_starts);
        induce_s_suffixes(&self);
    }
    saca_arena_release(&memory);
    return allocated ? SACA_OK : SACA_ERROR_MEMORY;
}
