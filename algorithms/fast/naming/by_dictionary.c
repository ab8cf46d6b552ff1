/* Sorting the LMS suffixes through a dictionary of the LMS substrings.
 *
 * Real texts have few distinct LMS substrings, so one pass in text order and a small sort can
 * replace the textbook's first induction, with its n cache misses. The passes are:
 *
 *   1. Count the LMS positions in each piece of the text.
 *   2. Look each substring up, and store its id (dictionary.c).
 *   3. Sort the distinct substrings, and replace the ids by names (dictionary_names.c).
 *   4. Sort the suffixes of that reduced string, and map them back to LMS positions.
 *
 *     array:  | the dictionary | the m substrings' ids, in text order |
 *
 * The dictionary goes to the level's spare memory instead if there is more of that.
 */
#include "fast/naming/by_dictionary.h"

#include "fast/naming/naming.h"
#include "fast/scan.h"

static void count_piece(void *context, int part, int piece) {
    (void)part;
    numbered_text *self = context;
    lms_scan scan = scan_part(self->lv, piece, self->pieces);
    const ptrdiff_t start = scan.next;
    ptrdiff_t count = 0, first_lms = self->lv->n;
    while (scanning(&scan)) {
        word_t lms[SCAN_WORDS];
        const ptrdiff_t first = scan.next, words = WIDTH(fast_scan_bitmap)(&scan, lms);
        for (ptrdiff_t w = 0; count == 0 && w < words; w++)
            if (lms[w])
                first_lms = smaller(first_lms, first + 64 * w + lowest_bit(lms[w]));
        for (ptrdiff_t w = 0; w < words; w++)
            count += count_bits(lms[w]);
    }
    self->piece[piece] = (text_piece){
        .lms_count = (index_t)count, .first_lms = (index_t)first_lms, .next = (index_t)start};
}

/* Gives each piece its place among the ids, and the LMS position that ends its last substring. */
static void count_lms(numbered_text *self) {
    text_piece *piece = self->piece;
    saca_team_share(self->lv->crew, self->parts, count_piece, self);
    piece[self->pieces].first_lms = (index_t)self->lv->n;
    for (int p = self->pieces - 1; p >= 0; p--)
        piece[p].first_lms = (index_t)smaller(piece[p].first_lms, piece[p + 1].first_lms);
    self->m = 0;
    for (int p = 0; p < self->pieces; p++) {
        piece[p].lms_before = (index_t)self->m;
        self->m += piece[p].lms_count;
    }
}

typedef struct numbering {
    numbered_text *text;
    atomic_bool full, failed;
    dictionary dict; /* last, because threads keep writing to its end */
} numbering;

/* Gives the next `count` substrings of a piece their ids. False, with the piece unchanged, if all
 * threads have to stop. */
static bool number_batch(numbering *self, int part, text_piece *piece, const index_t *bounds,
                         ptrdiff_t count) {
    const level *lv = self->text->lv;
    index_t *ids = self->text->ids + piece->lms_before + piece->numbered;
    if ((ptrdiff_t)bounds[count] == lv->n) {
        assert(count == 1); /* the final substring, which runs into the sentinel */
        substring *final = &self->dict.substrings[FINAL_ID];
        final->position = bounds[0];
        final->length = (index_t)(lv->n + 1 - (ptrdiff_t)bounds[0]);
        *ids = FINAL_ID;
    } else {
        const lookup_result result =
            WIDTH(fast_dictionary_look_up)(&self->dict, part, bounds, count, ids);
        if (result != LOOKUP_DONE) {
            atomic_store(result == LOOKUP_FULL ? &self->full : &self->failed, true);
            return false;
        }
    }
    ptrdiff_t separators = 0;
    for (ptrdiff_t i = 0; lv->strings && i < count; i++)
        separators += ((const letter_t *)lv->text)[bounds[i]] == 0;
    piece->separators += (index_t)separators;
    piece->numbered += (index_t)count;
    return true;
}

static bool must_stop(const numbering *self) {
    return atomic_load_explicit(&self->full, memory_order_relaxed) ||
           atomic_load_explicit(&self->failed, memory_order_relaxed);
}

/* Goes on with a piece from where it last stopped. Position 0 is never LMS, so an `open` of 0 means
 * that none has been scanned. The last substring ends at the first LMS position after the piece. */
static void number_piece(void *context, int part, int piece) {
    numbering *self = context;
    const numbered_text *text = self->text;
    text_piece *own = &self->text->piece[piece];
    lms_scan scan = scan_part(text->lv, piece, text->pieces);
    scan.next = own->next;
    while (own->numbered < own->lms_count && !must_stop(self)) {
        index_t bounds[1 + SCAN_LIST];
        bounds[0] = own->open;
        ptrdiff_t known = own->open > 0;
        if (scanning(&scan))
            known += WIDTH(fast_scan_list)(&scan, bounds + known);
        else
            bounds[known++] = text->piece[piece + 1].first_lms;
        if (known > 1 && !number_batch(self, part, own, bounds, known - 1))
            return;
        own->open = known > 0 ? bounds[known - 1] : 0;
        own->next = (index_t)smaller(scan.next, scan.end);
    }
}

/* A dictionary of bytes is tried without an estimate, so it stops where it ceases to pay. For a
 * collection it pays at any size. */
static ptrdiff_t dictionary_capacity(const numbered_text *text) {
    const level *lv = text->lv;
    const ptrdiff_t fitting = (text->memory_end - text->memory) / BYTES_PER_SUBSTRING;
    return SYMBOL_BITS > 8 || lv->strings
               ? fitting
               : smaller(fitting, lv->n / lv->tuning->symbols_per_substring);
}

/* Fills text->ids. All threads stop whenever the table has to grow, which it does a few times at
 * most. Returns the number of ids, or 0 to give up. */
static ptrdiff_t number_substrings(numbered_text *text) {
    numbering self = {.text = text};
    if (!WIDTH(fast_dictionary_open)(&self.dict, text->lv, text->parts, text->memory,
                                     dictionary_capacity(text)))
        return 0;
    for (;;) {
        saca_team_share(text->lv->crew, text->parts, number_piece, &self);
        if (atomic_load(&self.failed))
            return 0;
        if (!atomic_exchange(&self.full, false))
            return WIDTH(fast_dictionary_close)(&self.dict);
        ptrdiff_t lookups = 0;
        for (int p = 0; p < text->pieces; p++)
            lookups += text->piece[p].numbered;
        if (!WIDTH(fast_dictionary_grow)(&self.dict, lookups))
            return 0;
    }
}

/* The LMS positions go where the ids were. */
static void list_piece(void *context, int part, int piece) {
    (void)part;
    const numbered_text *self = context;
    const lms_scan scan = scan_part(self->lv, piece, self->pieces);
    WIDTH(fast_list_lms)(scan, self->ids + self->piece[piece].lms_before);
}

/* Puts the ids at the end of the array, and the dictionary in the larger of the free areas. */
static void choose_memory(numbered_text *self) {
    const level *lv = self->lv;
    assert(2 * self->m < lv->n);
    self->ids = (index_t *)lv->sa + lv->n - self->m;
    const arena front = arena_over(lv->sa, self->ids);
    const arena *chosen = lv->spare.room > front.room ? &lv->spare : &front;
    self->memory = (char *)first_word_in(chosen->free);
    self->memory_end = chosen->free + chosen->room;
    self->memory_end -= (uintptr_t)self->memory_end % sizeof(word_t);
}

#if SYMBOL_BITS > 8
/* Bytes nearly always have few substrings, and giving up is cheap if they do not. Wider symbols
 * mostly have too many, so their number is estimated first. */
static bool is_worth_trying(const level *lv) {
    /* About a third of the positions are LMS, and the others' slots are free. An eighth of that
     * room is held back for the error of the estimate. */
    const ptrdiff_t free_slots = lv->n - lv->n / 3;
    const ptrdiff_t room =
        larger((ptrdiff_t)lv->spare.room, free_slots * (ptrdiff_t)sizeof(index_t));
    const ptrdiff_t fitting = (room - room / 8) / BYTES_PER_SUBSTRING;
    const ptrdiff_t paying = lv->n / lv->tuning->symbols_per_substring;
    return WIDTH(fast_has_few_substrings)(lv, smaller(paying, fitting));
}
#endif

int WIDTH(fast_sort_by_dictionary)(const level *lv, ptrdiff_t *m) {
    /* A symbol of over 32 bits would leave no room for an id in a sort record. */
    if (lv->n < lv->tuning->dictionary_from || key_width(lv) > 32)
        return GAVE_UP;
    numbered_text self = {.lv = lv, .parts = parts_for(lv, lv->n)};
    self.pieces = pieces_for(self.parts);
    start_phase(lv, PHASE_CLASSIFY);
#if SYMBOL_BITS > 8
    if (!is_worth_trying(lv))
        return GAVE_UP;
#endif
    count_lms(&self);
    *m = self.m;
    if (self.m == 0) {
        trace_reduction(lv->trace, lv->n, 0, 0);
        return SACA_OK;
    }

    start_phase(lv, PHASE_DICTIONARY);
    choose_memory(&self);
    const ptrdiff_t id_count = number_substrings(&self);
    if (id_count == 0)
        return GAVE_UP;

    start_phase(lv, PHASE_NAME);
    reduction reduced;
    int status = WIDTH(fast_name_by_rank)(&self, id_count, &reduced);
    if (status == SACA_OK)
        status = REDUCED(fast_sort_reduction)(&reduced);
    if (status != SACA_OK)
        return status;

    start_phase(lv, PHASE_MAP_BACK);
    saca_team_share(lv->crew, self.parts, list_piece, &self);
    REDUCED(fast_map_back)(lv, lv->sa, self.m, self.ids);
    return SACA_OK;
}
