/* Induction over many buckets.
 *
 * Buckets are too small to be taken one by one, and a step may miss the cache three times: in the
 * text, in the bucket array and in the suffix array. So a pass lists the sources in a block of
 * slots, and prefetches all three, in stages, as it walks the list. A few entries land in the block
 * itself and are sources that the list lacks. They wait in a bitmap until the walk comes to them.
 *
 * wide_shared.c does a block with several threads.
 */
#include "fast/induce/wide.h"

#include "fast/induce/buckets.h"
#include "fast/induce/step.h"

enum {
    SHARED_CHUNKS = 16,
    BUCKET_AHEAD = AHEAD * 3 / 8,
    SLOT_AHEAD = BUCKET_AHEAD / 2
};

typedef struct induction {
    block slots;
    ptrdiff_t block_length;
    index_t *entries, *offsets; /* on one thread: the block's sources */
    shared_induction *shared;   /* on several */
} induction;

/* The walk through a block. Being a local variable, it stays in registers. */
typedef struct walk {
    const letter_t *text;
    index_t *sa, *next;
    const block *slots;
    ptrdiff_t beyond;        /* the first slot of the next block */
    ptrdiff_t first_waiting; /* an offset, or the block's length */
} walk;

SPECIALISED void induce_one(bool s_pass, walk *self, ptrdiff_t source) {
    const index_t entry = entry_for(s_pass, self->text, source - 1);
    const ptrdiff_t slot = take_slot(s_pass, &self->next[self->text[source - 1]]);
    self->sa[slot] = entry;
    if (RARELY(s_pass ? slot > self->beyond : slot < self->beyond) && is_source(s_pass, entry)) {
        const ptrdiff_t offset = direction_of(s_pass) * (slot - self->slots->first);
        set_bit(self->slots->waiting, offset);
        self->first_waiting = smaller(self->first_waiting, offset);
    }
}

/* Induces from the sources that wait before offset `until`, and returns how many they were. */
SPECIALISED ptrdiff_t catch_up(bool s_pass, walk *self, ptrdiff_t until) {
    word_t *waiting = self->slots->waiting;
    const ptrdiff_t length = self->slots->length;
    ptrdiff_t count = 0;
    for (; self->first_waiting < until; count++) {
        index_t *source =
            self->sa + self->slots->first + direction_of(s_pass) * self->first_waiting;
        ptrdiff_t w = self->first_waiting >> 6;
        waiting[w] &= waiting[w] - 1;
        *source = unmarked(*source);
        induce_one(s_pass, self, *source);
        while (64 * w < length && !waiting[w])
            w++;
        self->first_waiting = 64 * w < length ? 64 * w + lowest_bit(waiting[w]) : length;
    }
    return count;
}

/* Returns the number of sources that had to wait. */
SPECIALISED ptrdiff_t walk_block(bool s_pass, const induction *self) {
    const block *slots = &self->slots;
    const letter_t *text = slots->lv->text;
    index_t *sa = slots->lv->sa, *next = slots->next, *entries = self->entries;
    const index_t *offsets = self->offsets;
    const ptrdiff_t count = collect_sources(slots->lv, s_pass, sa + slots->first, slots->length,
                                            entries, self->offsets);
    const ptrdiff_t beyond = slots->first + direction_of(s_pass) * slots->length;
    walk at = {text, sa, next, slots, beyond, slots->length};
    ptrdiff_t waited = 0;
    start_prefetching(text, entries, count);
    for (ptrdiff_t i = 0; i < count; i++) {
        prefetch_left_of(text, entries[i + AHEAD]);
        prefetch_slot(s_pass, sa, offsets[i] + direction_of(s_pass) * beyond);
        if (SYMBOL_BITS > 16) /* up to 65,536 buckets stay in the cache unaided */
            prefetch_to_write(&next[text[entries[i + BUCKET_AHEAD] - 1]], 0);
        prefetch_to_write(sa + next[text[entries[i + SLOT_AHEAD] - 1]], s_pass ? -1 : 0);
        if (RARELY(at.first_waiting < offsets[i]))
            waited += catch_up(s_pass, &at, offsets[i]);
        induce_one(s_pass, &at, entries[i]);
    }
    return waited + catch_up(s_pass, &at, slots->length);
}

/* In a run or a slope of the text each entry induces the next, so that no list sees them coming.
 * The textbook's loop takes over for as long as most slots are like that. */
SPECIALISED void induce_pass(bool s_pass, induction *self) {
    block *slots = &self->slots;
    const level *lv = slots->lv;
    for (ptrdiff_t done = 0, near = 0; done < lv->n; done += slots->length) {
        slots->first = s_pass ? lv->n - 1 - done : done;
        slots->length = smaller(self->block_length, lv->n - done);
        if (2 * near > slots->length)
            near = induce_slot_by_slot(s_pass, lv, slots->next, slots->first, slots->length);
        else if (self->shared)
            near = WIDTH(fast_induce_shared_block)(self->shared, s_pass, slots);
        else
            near = walk_block(s_pass, self);
    }
}

/* The share of near sources is about the block's share of the array, so blocks are kept small. */
static bool prepare(induction *self, arena *memory) {
    block *slots = &self->slots;
    const level *lv = slots->lv;
    const ptrdiff_t chunks = parts_for(lv, lv->n / 64) > 1 ? SHARED_CHUNKS : 1;
    const ptrdiff_t chunk = smaller(lv->tuning->chunk, 64 * (1 + lv->n / 2048 / chunks));
    self->block_length = chunks * chunk;
    slots->next = saca_arena_take(memory, lv->alphabet + 1 + KERNEL_SLACK, sizeof *slots->next);
    slots->waiting = saca_arena_take(memory, self->block_length / 64, sizeof *slots->waiting);
    if (!slots->next || !slots->waiting)
        return false;
    memset(slots->waiting, 0, (size_t)self->block_length / 8);
    if (chunks > 1) {
        self->shared = WIDTH(fast_share_blocks)(lv, memory, chunks, chunk);
        return self->shared != NULL;
    }
    self->entries = saca_arena_take(memory, list_room(chunk), sizeof *self->entries);
    self->offsets = saca_arena_take(memory, list_room(chunk), sizeof *self->offsets);
    return self->entries && self->offsets;
}

int WIDTH(fast_induce_wide)(const level *lv, ptrdiff_t m) {
    induction self = {.slots = {.lv = lv}};
    arena memory = arena_within(&lv->spare);
    const bool allocated = prepare(&self, &memory);
    if (allocated) {
        index_t *starts = self.slots.next;
        WIDTH(fast_find_bucket_starts)(lv, starts);
        WIDTH(fast_place_lms_suffixes)(lv, m, starts, &memory);
        induce_last_suffix(lv, starts);
        induce_pass(false, &self);

        WIDTH(fast_find_bucket_starts)(lv, starts);
        self.slots.next = starts + 1;
        induce_pass(true, &self);
    }
    saca_arena_release(&memory);
    return allocated ? SACA_OK : SACA_ERROR_MEMORY;
}
