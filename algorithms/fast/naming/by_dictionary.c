/* Sorting the LMS suffixes through a dictionary of the LMS substrings.
 *
 * Real texts have few distinct LMS substrings, so one pass in text order and a small sort can
 * replace the textbook's first induction, with its n cache misses. Each thread fills a dictionary
 * of its own, and they meet only in the sort.
 *
 *     array:  | dictionary of part 0 | ... of part 1 | the m substrings' ids, in text order |
 *
 * Below the top level, the dictionaries go to the spare memory instead if there is more of that.
 */
#include "fast/naming/dictionary.h"
#include "fast/reduction.h"
#include "fast/scan.h"

typedef struct text_piece {
    index_t first_lms; /* in this piece or a later one; n if there is none */
    index_t lms_before, lms_count;
    int part; /* whose dictionary its ids are from */
} text_piece;

typedef struct naming {
    const level *lv;
    int parts, pieces;
    text_piece piece[MAX_PIECES + 1];
    dictionary *dictionaries[MAX_PARTS]; /* each at the start of its part's memory */
    ptrdiff_t ids_before[MAX_PARTS];
    ptrdiff_t m;
    index_t *ids;
    char *memory, *memory_end; /* for the dictionaries */
    atomic_bool gave_up;
    const index_t *ranks;
    void *names;
    int name_bytes;
} naming;

static void count_piece(void *context, int part, int piece) {
    (void)part;
    naming *self = context;
    ptrdiff_t count = 0, first_lms = self->lv->n;
    for (lms_scan scan = scan_part(self->lv, piece, self->pieces); scanning(&scan);) {
        word_t lms[SCAN_WORDS];
        const ptrdiff_t first = scan.next, words = WIDTH(fast_scan_bitmap)(&scan, lms);
        for (ptrdiff_t w = 0; count == 0 && w < words; w++)
            if (lms[w])
                first_lms = smaller(first_lms, first + 64 * w + lowest_bit(lms[w]));
        for (ptrdiff_t w = 0; w < words; w++)
            count += count_bits(lms[w]);
    }
    self->piece[piece] = (text_piece){.first_lms = (index_t)first_lms, .lms_count = (index_t)count};
}

static void count_lms(naming *self) {
    text_piece *piece = self->piece;
    saca_team_share(self->lv->crew, self->parts, count_piece, self);
    piece[self->pieces].first_lms = (index_t)self->lv->n;
    for (int p = self->pieces - 1; p >= 0; p--)
        piece[p].first_lms = (index_t)smaller(piece[p].first_lms, piece[p + 1].first_lms);
    for (int p = 0; p < self->pieces; p++) {
        piece[p].lms_before = (index_t)self->m;
        self->m += piece[p].lms_count;
    }
}

/* Looks up the substrings that start in a piece of the text. */
static bool number_substrings(naming *self, int piece, dictionary *words) {
    const level *lv = self->lv;
    index_t *ids = self->ids + self->piece[piece].lms_before;
    index_t bounds[1 + SCAN_LIST];
    ptrdiff_t open = 0; /* 1 once bounds[0] starts a substring whose end is still to come */
    for (lms_scan scan = scan_part(lv, piece, self->pieces); scanning(&scan);) {
        const ptrdiff_t count = open + WIDTH(fast_scan_list)(&scan, bounds + open) - 1;
        if (count < 0)
            continue;
        if (atomic_load_explicit(&self->gave_up, memory_order_relaxed) ||
            !WIDTH(fast_dictionary_look_up)(words, bounds, count, ids))
            return false;
        ids += count;
        bounds[0] = bounds[count];
        open = 1;
    }
    if (!open)
        return true;
    bounds[1] = self->piece[piece + 1].first_lms;
    if (bounds[1] < lv->n)
        return WIDTH(fast_dictionary_look_up)(words, bounds, 1, ids);
    *ids = WIDTH(fast_dictionary_add_final)(words, bounds[0]);
    return true;
}

static void number_piece(void *context, int part, int piece) {
    naming *self = context;
    self->piece[piece].part = part;
    if (!number_substrings(self, piece, self->dictionaries[part]))
        atomic_store(&self->gave_up, true);
}

static void close_part(void *context, int part) {
    const naming *self = context;
    WIDTH(fast_dictionary_close)(self->dictionaries[part]);
}

static bool number_all_substrings(naming *self) {
    const ptrdiff_t share = (self->memory_end - self->memory) / self->parts / 8 * 8;
    for (int part = 0; part < self->parts; part++) {
        self->dictionaries[part] =
            WIDTH(fast_dictionary_open)(self->lv, self->memory + part * share, (size_t)share);
        if (!self->dictionaries[part])
            return false;
    }
    saca_team_share(self->lv->crew, self->parts, number_piece, self);
    if (atomic_load(&self->gave_up))
        return false;
    saca_team_run(self->lv->crew, self->parts, close_part, self);
    return true;
}

/* Appends the other parts' substrings to the first's, and returns how many they all are. */
static ptrdiff_t join_dictionaries(naming *self) {
    substring *all = self->dictionaries[0]->substrings;
    ptrdiff_t total = self->dictionaries[0]->count;
    for (int part = 1; part < self->parts; part++) {
        const dictionary words = *self->dictionaries[part];
        memmove(all + total, words.substrings, (size_t)words.count * sizeof *all);
        self->ids_before[part] = total;
        total += words.count;
    }
    return total;
}

SPECIALISED void rename_as(const naming *self, const text_piece *piece, int name_bytes) {
    const index_t *ids = self->ids, *ranks = self->ranks + self->ids_before[piece->part];
    void *names = self->names;
    const ptrdiff_t end = piece->lms_before + piece->lms_count;
    for (ptrdiff_t i = piece->lms_before; i < end; i++) {
        if (name_bytes >= 4 && i + AHEAD < end)
            __builtin_prefetch(ranks + ids[i + AHEAD]);
        store_name(names, name_bytes, i, ranks[ids[i]]);
    }
}

static void rename_piece(void *context, int part, int piece) {
    (void)part;
    const naming *self = context;
    if (self->name_bytes == 1)
        rename_as(self, &self->piece[piece], 1);
    else if (self->name_bytes == 2)
        rename_as(self, &self->piece[piece], 2);
    else
        rename_as(self, &self->piece[piece], self->name_bytes);
}

/* Turns the ids into the reduced string. Its place and the bitmap's are in use until the end, so
 * the bitmap, and names narrower than the ids, are made elsewhere and then moved. */
static int write_reduced_string(naming *self, reduction *reduced) {
    const level *lv = self->lv;
    const ptrdiff_t m = self->m, distinct = join_dictionaries(self);
    substring *substrings = self->dictionaries[0]->substrings;
    const size_t bitmap_bytes = (size_t)words_for(m) * sizeof(word_t);

    arena memory = arena_over(substrings + distinct, self->memory_end);
    word_t *bucket_starts = saca_arena_take(&memory, words_for(m), sizeof *bucket_starts);
    index_t *ranks = saca_arena_take(&memory, distinct, sizeof *ranks);
    word_t *records = saca_arena_take(&memory, distinct, sizeof *records);
    int status = bucket_starts && ranks && records ? SACA_OK : SACA_ERROR_MEMORY;
    if (status == SACA_OK) {
        memset(bucket_starts, 0, bitmap_bytes);
        const ptrdiff_t names =
            WIDTH(fast_rank_substrings)(lv, substrings, distinct, records, ranks, bucket_starts);
        status = REDUCED(fast_open_reduction)(reduced, lv, &lv->spare, lv->sa, m, names);
    }
    if (status == SACA_OK) {
        self->ranks = ranks;
        self->name_bytes = reduced->name_bytes;
        self->names = self->name_bytes == sizeof(index_t)
                          ? self->ids
                          : saca_arena_take(&memory, m, (size_t)self->name_bytes);
        if (self->names) {
            saca_team_share(lv->crew, self->parts, rename_piece, self);
            if (self->names != reduced->names)
                memcpy(reduced->names, self->names, (size_t)(m * self->name_bytes));
            memmove(reduced->bucket_starts, bucket_starts, bitmap_bytes);
        } else {
            saca_arena_release(&reduced->memory);
            status = SACA_ERROR_MEMORY;
        }
    }
    saca_arena_release(&memory);
    return status;
}

/* The LMS positions go where the ids were. */
static void list_piece(void *context, int part, int piece) {
    (void)part;
    const naming *self = context;
    const lms_scan scan = scan_part(self->lv, piece, self->pieces);
    WIDTH(fast_list_lms)(scan, self->ids + self->piece[piece].lms_before);
}

static void choose_memory(naming *self) {
    const level *lv = self->lv;
    const bool in_spare = lv->spare.room > (size_t)(lv->n - self->m) * sizeof(index_t);
    self->memory = (char *)first_word_in(in_spare ? (void *)lv->spare.free : lv->sa);
    self->memory_end = in_spare ? lv->spare.free + lv->spare.room : (char *)self->ids;
}

#if SYMBOL_BITS > 8
/* Bytes nearly always have few substrings, and giving up is cheap if they do not. Wider symbols
 * mostly have too many, so they are estimated first. About a third of their positions are LMS. */
static bool is_worth_trying(const level *lv, int parts) {
    const ptrdiff_t room =
        larger((ptrdiff_t)lv->spare.room, lv->n / 3 * 2 * (ptrdiff_t)sizeof(index_t));
    const ptrdiff_t fitting = room / parts / BYTES_A_SUBSTRING / 8 * 7;
    const ptrdiff_t paying = lv->n / lv->tuning->symbols_a_substring;
    return WIDTH(fast_has_few_substrings)(lv, smaller(paying, fitting));
}
#endif

int WIDTH(fast_sort_by_dictionary)(const level *lv, ptrdiff_t *m) {
    if (lv->n < lv->tuning->dictionary_from || key_width(lv) > 32)
        return GAVE_UP;
    naming self = {.lv = lv, .parts = parts_for(lv, lv->n)};
    self.pieces = pieces_for(self.parts);
    start_phase(lv, PHASE_CLASSIFY);
#if SYMBOL_BITS > 8
    if (!is_worth_trying(lv, self.parts))
        return GAVE_UP;
#endif
    count_lms(&self);
    *m = self.m;
    if (self.m == 0) {
        trace_reduction(lv->trace, lv->n, 0, 0);
        return SACA_OK;
    }

    start_phase(lv, PHASE_DICTIONARY);
    self.ids = (index_t *)lv->sa + lv->n - self.m;
    choose_memory(&self);
    if (!number_all_substrings(&self))
        return GAVE_UP;

    start_phase(lv, PHASE_NAME);
    reduction reduced;
    int status = write_reduced_string(&self, &reduced);
    if (status == SACA_OK)
        status = REDUCED(fast_sort_reduction)(&reduced);
    if (status != SACA_OK)
        return status;

    start_phase(lv, PHASE_MAP_BACK);
    saca_team_share(lv->crew, self.parts, list_piece, &self);
    REDUCED(fast_map_back)(lv, lv->sa, self.m, self.ids);
    return SACA_OK;
}
