/* Induction over many buckets, from a block that threads share. It has three steps:
 *
 *   1. gather   Collect the block's sources, and read their symbols from the text.
 *   2. settle   A few sources are near: their bucket's next slot is inside the block, so what they
 *               induce may be a source that step 1 did not see. Follow those one by one, in order.
 *   3. scatter  Place what all the others induce, which lands beyond the block.
 *
 * Threads share step 1 by chunks of slots, and step 3 by symbols: each bucket has one owner, which
 * keeps its entries in order and its cache lines on one core.
 */
#include "fast/induce/step.h"
#include "fast/induce/wide.h"

/* An entry on its way to a bucket, and the offset in the block of its source. */
typedef struct BORROWED move {
    index_t symbol, entry, offset;
} move;

struct BORROWED shared_induction {
    const level *lv;
    int parts;
    ptrdiff_t chunk;      /* slots */
    ptrdiff_t room;       /* for a list made from one chunk */
    index_t *sources;     /* [part][entries, offsets][room] */
    move *moves;          /* [chunk][owner][room] */
    index_t *move_counts; /* [chunk][owner] */
    move *late;           /* from sources that step 2 found; ends with the offset INDEX_MAX */
    /* The block. */
    index_t *next, *first;
    ptrdiff_t length;
    word_t *near;  /* a bitmap of offsets */
    ptrdiff_t far; /* the first symbol, in the pass's direction, whose next slot is beyond it */
    char own_cache_line[64];
    atomic_ptrdiff_t next_chunk;
};

SPECIALISED bool is_near(bool s_pass, ptrdiff_t symbol, ptrdiff_t far) {
    return s_pass ? symbol > far : symbol < far;
}

/* Symbols are dealt out 64 at a time, scrambled so that no part gets all the common ones. */
static inline int owner_of(ptrdiff_t symbol, int parts) {
    const uint32_t scrambled = (uint32_t)(symbol >> 6) * 0x9E3779B9U;
    return (int)((uint64_t)scrambled * (uint64_t)parts >> 32);
}

/* Meanwhile it fetches the slots of the chunk that this thread takes next. */
SPECIALISED void gather_chunk(bool s_pass, const shared_induction *self, int part, ptrdiff_t chunk,
                              ptrdiff_t next_chunk) {
    const int parts = self->parts;
    const letter_t *text = self->lv->text;
    const ptrdiff_t direction = direction_of(s_pass), base = chunk * self->chunk, far = self->far;
    const index_t *first = self->first;
    const ptrdiff_t next_base = next_chunk * self->chunk;
    index_t *entries = self->sources + 2 * self->room * part, *offsets = entries + self->room;
    const ptrdiff_t count =
        collect_sources(self->lv, s_pass, self->first + direction * base,
                        smaller(self->chunk, self->length - base), entries, offsets);
    start_prefetching(text, entries, count);

    move *lists = self->moves + chunk * parts * self->room, *ends[MAX_PARTS];
    for (int owner = 0; owner < parts; owner++)
        ends[owner] = lists + owner * self->room;
    for (ptrdiff_t i = 0; i < count; i++) {
        prefetch_left_of(text, entries[i + AHEAD]);
        prefetch_slot(s_pass, first, next_base + offsets[i]);
        const ptrdiff_t position = entries[i] - 1, offset = base + offsets[i];
        const ptrdiff_t symbol = (ptrdiff_t)text[position];
        if (RARELY(is_near(s_pass, symbol, far))) {
            set_bit(self->near, offset);
            continue;
        }
        move *end = ends[owner_of(symbol, parts)]++;
        prefetch_to_write(end, AHEAD * sizeof *end);
        *end = (move){(index_t)symbol, entry_for(s_pass, text, position), (index_t)offset};
    }

    /* Scattering looks past the end of a list, and must read no other owner's bucket there. */
    for (int owner = 0; owner < parts; owner++) {
        const move *list = lists + owner * self->room;
        for (ptrdiff_t i = 0; ends[owner] > list && i < AHEAD; i++)
            ends[owner][i].symbol = list->symbol;
        self->move_counts[chunk * parts + owner] = (index_t)(ends[owner] - list);
    }
}

/* Settling runs on one thread while the others wait, so its misses should overlap. */
SPECIALISED void prefetch_near_sources(bool s_pass, const shared_induction *self) {
    const letter_t *text = self->lv->text;
    index_t *near = (index_t *)self->late;
    const ptrdiff_t count = list_bits(self->lv, self->near, words_for(self->length), 0, near);
    for (ptrdiff_t i = 0; i < count; i++)
        prefetch_slot(s_pass, self->first, near[i]);
    for (ptrdiff_t i = 0; i < count; i++)
        prefetch_left_of(text, near[i] = self->first[direction_of(s_pass) * near[i]]);
    for (ptrdiff_t i = 0; i < count; i++)
        prefetch_to_write(&self->next[text[near[i] - 1]], 0);
}

/* Returns how many they were. */
SPECIALISED ptrdiff_t settle_near_sources(bool s_pass, const shared_induction *self) {
    const letter_t *text = self->lv->text;
    index_t *sa = self->lv->sa;
    const ptrdiff_t direction = direction_of(s_pass), first = self->first - sa;
    const ptrdiff_t far = self->far, length = self->length;
    word_t *near = self->near;
    move *late = self->late;
    ptrdiff_t settled = 0;
    for (ptrdiff_t w = 0; w < words_for(length); w++) {
        for (; near[w]; settled++) {
            const ptrdiff_t offset = 64 * w + lowest_bit(near[w]);
            near[w] &= near[w] - 1;
            const index_t source = unmarked(sa[first + direction * offset]);
            sa[first + direction * offset] = source;
            const ptrdiff_t symbol = (ptrdiff_t)text[source - 1];
            const index_t entry = entry_for(s_pass, text, source - 1);
            if (!is_near(s_pass, symbol, far)) {
                *late++ = (move){(index_t)symbol, entry, (index_t)offset};
                continue;
            }
            const ptrdiff_t slot = take_slot(s_pass, &self->next[symbol]);
            sa[slot] = entry;
            if (direction * (slot - first) < length && is_source(s_pass, entry))
                set_bit(near, direction * (slot - first));
        }
    }
    late->offset = INDEX_MAX;
    return settled;
}

/* Places this part's late moves whose sources lie before `offset`. Returns the first one left. */
SPECIALISED const move *scatter_late(bool s_pass, const shared_induction *self, int part,
                                     const move *late, ptrdiff_t offset) {
    index_t *sa = self->lv->sa;
    for (; late->offset < offset; late++)
        if (owner_of(late->symbol, self->parts) == part)
            sa[take_slot(s_pass, &self->next[late->symbol])] = late->entry;
    return late;
}

/* The list is prefetched first, then the bucket pointer, and then the slot that it points to. */
SPECIALISED void scatter_part(bool s_pass, const shared_induction *self, int part) {
    index_t *sa = self->lv->sa, *next = self->next;
    const move *late = self->late;
    for (ptrdiff_t chunk = 0; chunk * self->chunk < self->length; chunk++) {
        const ptrdiff_t list = chunk * self->parts + part, count = self->move_counts[list];
        const move *moves = self->moves + list * self->room;
        const ptrdiff_t next_list = self->parts * self->room;
        for (ptrdiff_t i = 0; i < smaller(count, AHEAD); i++)
            prefetch_to_write(&next[moves[i].symbol], 0);
        for (ptrdiff_t i = 0; i < smaller(count, AHEAD / 2); i++)
            prefetch_to_write(sa + next[moves[i].symbol], s_pass ? -1 : 0);
        for (ptrdiff_t i = 0; i < count; i++) {
            prefetch_bytes_after(moves + i, next_list * (ptrdiff_t)sizeof *moves);
            prefetch_to_write(&next[moves[i + AHEAD].symbol], 0);
            prefetch_to_write(sa + next[moves[i + AHEAD / 2].symbol], s_pass ? -1 : 0);
            if (RARELY(late->offset < moves[i].offset))
                late = scatter_late(s_pass, self, part, late, moves[i].offset);
            sa[take_slot(s_pass, &next[moves[i].symbol])] = moves[i].entry;
        }
    }
    scatter_late(s_pass, self, part, late, self->length);
}

SPECIALISED void gather_chunks(bool s_pass, shared_induction *self, int part) {
    for (ptrdiff_t chunk = part; chunk * self->chunk < self->length;) {
        const ptrdiff_t next_chunk = claim_next(&self->next_chunk);
        gather_chunk(s_pass, self, part, chunk, next_chunk);
        chunk = next_chunk;
    }
}

static void gather_l(void *context, int part) {
    gather_chunks(false, context, part);
}

static void gather_s(void *context, int part) {
    gather_chunks(true, context, part);
}

static void scatter_l(void *context, int part) {
    scatter_part(false, context, part);
}

static void scatter_s(void *context, int part) {
    scatter_part(true, context, part);
}

/* Bucket pointers rise with the symbol, so the search gallops on from the last block's result. */
SPECIALISED void find_far_symbol(bool s_pass, shared_induction *self) {
    const ptrdiff_t direction = direction_of(s_pass), alphabet = self->lv->alphabet;
    const ptrdiff_t beyond = self->first - (index_t *)self->lv->sa + direction * self->length;
    for (ptrdiff_t step = 1, growing = 1; step > 0; step = growing ? 2 * step : step / 2) {
        const ptrdiff_t symbol = self->far + direction * (step - 1);
        if (symbol >= 0 && symbol < alphabet &&
            (s_pass ? self->next[symbol] - 1 > beyond : self->next[symbol] < beyond))
            self->far += direction * step;
        else
            growing = 0;
    }
}

SPECIALISED ptrdiff_t induce_block(bool s_pass, shared_induction *self) {
    find_far_symbol(s_pass, self);
    atomic_store_explicit(&self->next_chunk, self->parts, memory_order_relaxed);
    saca_team_run(self->lv->crew, self->parts, s_pass ? gather_s : gather_l, self);
    prefetch_near_sources(s_pass, self);
    const ptrdiff_t near = settle_near_sources(s_pass, self);
    saca_team_run(self->lv->crew, self->parts, s_pass ? scatter_s : scatter_l, self);
    return near;
}

ptrdiff_t WIDTH(fast_induce_shared_block)(shared_induction *self, bool s_pass, const block *slots) {
    if (slots->first == (s_pass ? self->lv->n - 1 : 0))
        self->far = s_pass ? self->lv->alphabet - 1 : 0;
    self->next = slots->next;
    self->first = (index_t *)self->lv->sa + slots->first;
    self->length = slots->length;
    self->near = slots->waiting;
    return s_pass ? induce_block(true, self) : induce_block(false, self);
}

shared_induction *WIDTH(fast_share_blocks)(const level *lv, arena *memory, ptrdiff_t chunks,
                                           ptrdiff_t chunk) {
    shared_induction *self = saca_arena_take(memory, 1, sizeof *self);
    if (!self)
        return NULL;
    const int parts = lv->tuning->parts;
    const ptrdiff_t room = list_room(chunk), lists = chunks * parts;
    *self = (shared_induction){.lv = lv, .parts = parts, .chunk = chunk, .room = room};
    self->sources = saca_arena_take(memory, 2 * room * parts, sizeof *self->sources);
    self->moves = saca_arena_take(memory, lists * room, sizeof *self->moves);
    self->move_counts = saca_arena_take(memory, lists, sizeof *self->move_counts);
    self->late = saca_arena_take(memory, chunks * chunk + KERNEL_SLACK, sizeof *self->late);
    return self->sources && self->moves && self->move_counts && self->late ? self : NULL;
}
