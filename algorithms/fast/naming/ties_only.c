/* Ordering the tied LMS suffixes by recursion on them alone.
 *
 * Each group gets a name, and so does each suffix that is in no group. A comparison of two suffixes
 * of the string of names stops at the first unique name. So the reduced string keeps only the tied
 * suffixes, and the unique one that follows each stretch of them in the text.
 *
 *     array:  | the m LMS suffixes | child's array | spare | reduced string |
 */
#include "fast/naming/ties.h"
#include "fast/reduction.h"
#include "fast/scan.h"

/* 64 positions of the text, in a form that gives a kept one's index in the reduced string. */
typedef struct BORROWED kept_block {
    uint64_t bits;
    ptrdiff_t before;
} kept_block;

typedef struct tie_breaker {
    const level *lv;
    index_t *order; /* the LMS suffixes */
    ptrdiff_t m;
    kept_block *kept;
    ptrdiff_t kept_count;
    word_t *kept_slots; /* which entries of `order` are kept */
    int parts;
    ptrdiff_t kept_before[MAX_PARTS + 1], names_before[MAX_PARTS + 1];
    reduction reduced;
} tie_breaker;

static void mark_tied_positions(const tie_breaker *self) {
    const index_t *order = self->order;
    kept_block *kept = self->kept;
    memset(kept, 0, (size_t)words_for(self->lv->n) * sizeof *kept);
    for (ptrdiff_t start = 0, m = self->m; start < m; start += SCAN_BATCH) {
        word_t tied[SCAN_BATCH / 64];
        ptrdiff_t words = 0;
        for (ptrdiff_t first = start; first < smaller(start + SCAN_BATCH, m); first += 64)
            tied[words++] =
                tied_among(order, m, first, marks_of(order + first, smaller(64, m - first)));
        index_t slots[SCAN_LIST];
        const ptrdiff_t count = list_bits(self->lv, tied, words, start, slots);
        for (ptrdiff_t i = 0; i < count; i++) {
            const index_t position = unmarked(order[slots[i]]);
            kept[position >> 6].bits |= UINT64_C(1) << (position & 63);
        }
    }
}

/* Adds the LMS position after each marked one, and counts them all. */
static void complete_kept_positions(tie_breaker *self) {
    kept_block *block = self->kept;
    ptrdiff_t count = 0;
    uint64_t carry = 0;
    for (lms_scan scan = scan_part(self->lv, 0, 1); scanning(&scan);) {
        word_t lms[SCAN_WORDS];
        const ptrdiff_t words = WIDTH(fast_scan_bitmap)(&scan, lms);
        for (ptrdiff_t w = 0; w < words; w++, block++) {
            /* A one added just after a marked position is carried to the next LMS position. */
            const uint64_t tied = block->bits;
            uint64_t sum;
            carry = __builtin_add_overflow(~lms[w], tied << 1 | carry, &sum) | tied >> 63;
            *block = (kept_block){tied | (sum & lms[w]), count};
            count += count_bits(block->bits);
        }
    }
    self->kept_count = count;
}

/* Notes which suffixes of a part of `order` are kept, and replaces each of them by its index in the
 * reduced string. */
static void index_part(void *context, int part) {
    tie_breaker *self = context;
    index_t *order = self->order;
    const kept_block *kept = self->kept;
    const ptrdiff_t end = part_start(self->m, part + 1, self->parts);
    ptrdiff_t kept_count = 0, names = 0;
    for (ptrdiff_t first = part_start(self->m, part, self->parts); first < end; first += 64) {
        uint64_t slots = 0;
        for (ptrdiff_t i = smaller(first + 64, end) - 1; i >= first; i--) {
            __builtin_prefetch(&kept[unmarked(order[smaller(i + 64, end - 1)]) >> 6]);
            const index_t position = unmarked(order[i]);
            slots = slots << 1 | (kept[position >> 6].bits >> (position & 63) & 1);
        }
        self->kept_slots[first / 64] = slots;
        for (; slots; slots &= slots - 1) {
            index_t *entry = &order[first + lowest_bit(slots)];
            const kept_block *block = &kept[unmarked(*entry) >> 6];
            const ptrdiff_t index =
                block->before + count_bits(block->bits & low_bits((int)(*entry & 63)));
            names += *entry >= 0;
            kept_count++;
            *entry = marked_if(index, *entry < 0);
        }
    }
    self->kept_before[part + 1] = kept_count;
    self->names_before[part + 1] = names;
}

/* Two parts may share a word of the bitmap. */
static void add_bucket_starts(word_t *word, uint64_t bits) {
    if (bits)
        __atomic_fetch_or(word, bits, __ATOMIC_RELAXED);
}

static void name_part(void *context, int part) {
    const tie_breaker *self = context;
    const index_t *order = self->order;
    void *names = self->reduced.names;
    const int name_bytes = self->reduced.name_bytes;
    const ptrdiff_t end = words_for(part_start(self->m, part + 1, self->parts));
    ptrdiff_t rank = self->kept_before[part], name = self->names_before[part] - 1;
    word_t starts[SCAN_WORDS / 2 + 1];
    for (ptrdiff_t w = part_start(self->m, part, self->parts) / 64; w < end; w += SCAN_WORDS / 2) {
        index_t slots[SCAN_LIST];
        const ptrdiff_t count = list_bits(self->lv, self->kept_slots + w,
                                          smaller(SCAN_WORDS / 2, end - w), 64 * w, slots);
        memset(starts, 0, sizeof starts);
        for (ptrdiff_t i = 0, bit = rank % 64; i < count; i++, bit++) {
            const ptrdiff_t ahead = unmarked(order[slots[smaller(i + AHEAD, count - 1)]]);
            prefetch_to_write((char *)names + ahead * name_bytes, 0);
            const index_t entry = order[slots[i]];
            starts[bit >> 6] |= (uint64_t)(entry >= 0) << (bit & 63);
            name += entry >= 0;
            store_name(names, name_bytes, unmarked(entry), name);
        }
        for (ptrdiff_t i = 0; i < words_for(rank % 64 + count); i++)
            add_bucket_starts(self->reduced.bucket_starts + rank / 64 + i, starts[i]);
        rank += count;
    }
}

static void index_kept_suffixes(tie_breaker *self) {
    saca_team_run(self->lv->crew, self->parts, index_part, self);
    for (int part = 0; part < self->parts; part++) {
        self->kept_before[part + 1] += self->kept_before[part];
        self->names_before[part + 1] += self->names_before[part];
    }
}

static int write_reduced_string(tie_breaker *self, const arena *spare) {
    const int status =
        REDUCED(fast_open_reduction)(&self->reduced, self->lv, spare, self->order + self->m,
                                     self->kept_count, self->names_before[self->parts]);
    if (status != SACA_OK)
        return status;
    memset(self->reduced.bucket_starts, 0, (size_t)words_for(self->kept_count) * sizeof(word_t));
    saca_team_run(self->lv->crew, self->parts, name_part, self);
    return SACA_OK;
}

/* Fills the kept slots of a part of `order` from the child's array. */
static void merge_part(void *context, int part) {
    const tie_breaker *self = context;
    index_t *order = self->order;
    const index_t *sorted = order + self->m + self->kept_before[part];
    const ptrdiff_t end = words_for(part_start(self->m, part + 1, self->parts));
    for (ptrdiff_t w = part_start(self->m, part, self->parts) / 64; w < end; w++)
        for (uint64_t slots = self->kept_slots[w]; slots; slots &= slots - 1)
            order[64 * w + lowest_bit(slots)] = *sorted++;
}

static void list_kept_positions(const tie_breaker *self, index_t *list) {
    for (ptrdiff_t w = 0, end = words_for(self->lv->n); w < end; w += SCAN_WORDS) {
        word_t bits[SCAN_WORDS];
        const ptrdiff_t words = smaller(SCAN_WORDS, end - w);
        for (ptrdiff_t i = 0; i < words; i++)
            bits[i] = self->kept[w + i].bits;
        index_t positions[SCAN_LIST];
        const ptrdiff_t found = list_bits(self->lv, bits, words, 64 * w, positions);
        memcpy(list, positions, (size_t)found * sizeof *list);
        list += found;
    }
}

static int recurse(tie_breaker *self, const arena *spare) {
    const level *lv = self->lv;
    mark_tied_positions(self);
    complete_kept_positions(self);
    if (self->m + 2 * self->kept_count > lv->n)
        return GAVE_UP;
    index_kept_suffixes(self);
    int status = write_reduced_string(self, spare);
    if (status == SACA_OK)
        status = REDUCED(fast_sort_reduction)(&self->reduced);
    if (status != SACA_OK)
        return status;

    start_phase(lv, PHASE_MAP_BACK);
    index_t *positions = self->order + lv->n - self->kept_count;
    list_kept_positions(self, positions);
    REDUCED(fast_map_back)(lv, self->order + self->m, self->kept_count, positions);
    saca_team_run(lv->crew, self->parts, merge_part, self);
    return SACA_OK;
}

int WIDTH(fast_recurse_on_tied)(const level *lv, ptrdiff_t m) {
    tie_breaker self = {.lv = lv, .order = lv->sa, .m = m, .parts = parts_for(lv, m)};
    arena memory = arena_within(&lv->spare);
    self.kept = saca_arena_take(&memory, words_for(lv->n), sizeof *self.kept);
    self.kept_slots = saca_arena_take(&memory, words_for(m), sizeof *self.kept_slots);
    const int status = self.kept && self.kept_slots ? recurse(&self, &memory) : SACA_ERROR_MEMORY;
    saca_arena_release(&memory);
    return status;
}
