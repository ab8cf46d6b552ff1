/* Turning the ids of the LMS substrings into the reduced string and its buckets.
 *
 * A substring's name is its rank. In a collection, every 0 is a symbol of its own, so each
 * occurrence of a substring that begins with one gets a name of its own, in text order. Substrings
 * that only end with a 0 may share a name, because the name after it tells them apart. The reduced
 * string is then an ordinary one.
 */
#include "fast/naming/by_dictionary.h"

typedef struct renaming {
    const numbered_text *text;
    const index_t *ranks; /* by id */
    ptrdiff_t id_count;
    rank_count count;
    ptrdiff_t separators;      /* occurrences, in all pieces */
    void *names, *final_names; /* where they are made, and where the reduction expects them */
    int name_bytes;
    /* Each part counts the occurrences of each id in one byte, and passes 256 on to the shared
     * total of its rank when that overflows. So threads seldom write to the same cache line, and
     * many of them need little memory. */
    uint8_t *tallies;
    ptrdiff_t tally_size;
    index_t *totals;
} renaming;

static ptrdiff_t separators_before(const numbered_text *text, int piece) {
    ptrdiff_t separators = 0;
    for (int p = 0; p < piece; p++)
        separators += text->piece[p].separators;
    return separators;
}

/* Names the substrings of one piece, and tallies them. The constant arguments select the loop. */
SPECIALISED void rename_as(const renaming *self, int part, int piece, int name_bytes,
                           bool strings) {
    const index_t *ids = self->text->ids, *ranks = self->ranks;
    uint8_t *tally = self->tallies + part * self->tally_size;
    void *names = self->names;
    const ptrdiff_t separator_ranks = self->count.separators;
    /* The separators take a name each, which moves all other names up. */
    const ptrdiff_t shift = self->separators - separator_ranks;
    ptrdiff_t separator = separators_before(self->text, piece);
    const ptrdiff_t first = self->text->piece[piece].lms_before;
    const ptrdiff_t end = first + self->text->piece[piece].lms_count;
#pragma GCC unroll 4
    for (ptrdiff_t i = first; i < end; i++) {
        if (name_bytes >= 4 && i + LOOKAHEAD < end) { /* fewer ranks stay in the cache unaided */
            __builtin_prefetch(ranks + ids[i + LOOKAHEAD]);
            __builtin_prefetch(tally + ids[i + LOOKAHEAD]);
        }
        const ptrdiff_t id = ids[i], rank = ranks[id];
        const ptrdiff_t name = !strings                 ? rank
                               : rank < separator_ranks ? separator++
                                                        : rank + shift;
        store_name(names, name_bytes, i, name);
        if (RARELY(++tally[id] == 0))
            __atomic_fetch_add(&self->totals[rank], UINT8_MAX + 1, __ATOMIC_RELAXED);
    }
}

static void rename_piece(void *context, int part, int piece) {
    const renaming *self = context;
    if (SYMBOL_BITS == 8 && self->text->lv->strings)
        rename_as(self, part, piece, self->name_bytes, true);
    else if (self->name_bytes == 1)
        rename_as(self, part, piece, 1, false);
    else if (self->name_bytes == 2)
        rename_as(self, part, piece, 2, false);
    else
        rename_as(self, part, piece, self->name_bytes, false);
}

static void clear_tally(void *context, int part) {
    const renaming *self = context;
    memset(self->tallies + part * self->tally_size, 0, (size_t)self->tally_size);
}

static void add_up_tallies(void *context, int part) {
    const renaming *self = context;
    const int parts = self->text->parts;
    const ptrdiff_t end = part_start(self->id_count, part + 1, parts);
    for (ptrdiff_t id = part_start(self->id_count, part, parts); id < end; id++) {
        index_t sum = 0;
        for (int p = 0; p < parts; p++)
            sum += self->tallies[p * self->tally_size + id];
        if (sum > 0) /* an id that was not used has no rank */
            self->totals[self->ranks[id]] += sum;
    }
}

static void move_names(void *context, int part) {
    const renaming *self = context;
    const ptrdiff_t bytes = self->text->m * self->name_bytes;
    const ptrdiff_t first = part_start(bytes, part, self->text->parts);
    memcpy((char *)self->final_names + first, (const char *)self->names + first,
           (size_t)(part_start(bytes, part + 1, self->text->parts) - first));
}

/* Each name's bucket in the child's array is as long as the name is frequent. */
static void mark_bucket_starts(const renaming *self, word_t *bucket_starts) {
    memset(bucket_starts, 0, (size_t)words_for(self->text->m) * sizeof *bucket_starts);
    ptrdiff_t start = 0;
    for (; start < self->separators; start++)
        set_bit(bucket_starts, start);
    for (ptrdiff_t rank = self->count.separators; rank < self->count.all; rank++) {
        assert(self->totals[rank] > 0);
        set_bit(bucket_starts, start);
        start += self->totals[rank];
    }
    assert(start == self->text->m);
}

/* Names as wide as the ids replace them. Narrower ones would overwrite the ids of another piece,
 * and the reduction's bitmap may lie in any memory that is in use here. So those two are made in
 * `memory`, and moved at the end. */
static int write_names(renaming *self, reduction *reduced, arena *memory) {
    const numbered_text *text = self->text;
    team *crew = text->lv->crew;
    self->name_bytes = reduced->name_bytes;
    self->final_names = reduced->names;
    self->names = reduced->names == text->ids
                      ? text->ids
                      : saca_arena_take(memory, text->m, (size_t)self->name_bytes);
    self->tally_size = (self->id_count / CACHE_LINE + 1) * CACHE_LINE;
    self->tallies = saca_arena_take(memory, text->parts, (size_t)self->tally_size);
    self->totals = saca_arena_take(memory, self->count.all, sizeof *self->totals);
    word_t *bucket_starts = saca_arena_take(memory, words_for(text->m), sizeof *bucket_starts);
    if (!self->names || !self->tallies || !self->totals || !bucket_starts)
        return SACA_ERROR_MEMORY;

    memset(self->totals, 0, (size_t)self->count.all * sizeof *self->totals);
    saca_team_run(crew, text->parts, clear_tally, self);
    saca_team_share(crew, text->parts, rename_piece, self);
    saca_team_run(crew, text->parts, add_up_tallies, self);
    mark_bucket_starts(self, bucket_starts);
    if (self->names != reduced->names)
        saca_team_run(crew, text->parts, move_names, self);
    memmove(reduced->bucket_starts, bucket_starts,
            (size_t)words_for(text->m) * sizeof *bucket_starts);
    return SACA_OK;
}

/*     memory:  | substrings | records | ... | ranks |
 *
 * The records and the ranks take no more than the dictionary's table did. */
int WIDTH(fast_name_by_rank)(const numbered_text *text, ptrdiff_t id_count, reduction *reduced) {
    const level *lv = text->lv;
    substring *substrings = (substring *)text->memory;
    word_t *records = (word_t *)(substrings + id_count);
    index_t *ranks = (index_t *)text->memory_end - id_count;
    assert((void *)(records + id_count) <= (void *)ranks);
    renaming self = {
        .text = text,
        .ranks = ranks,
        .id_count = id_count,
        .count = WIDTH(fast_rank_substrings)(lv, substrings, id_count, records, ranks),
        .separators = separators_before(text, text->pieces),
    };
    const ptrdiff_t names = self.count.all - self.count.separators + self.separators;
    int status = REDUCED(fast_open_reduction)(reduced, lv, &lv->spare, lv->sa, text->m, names);
    if (status != SACA_OK)
        return status;
    arena memory = arena_over(text->memory, ranks);
    status = write_names(&self, reduced, &memory);
    saca_arena_release(&memory);
    if (status != SACA_OK)
        saca_arena_release(&reduced->memory);
    return status;
}
