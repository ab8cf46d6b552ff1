/* Sorting the LMS suffixes by their first symbols.
 *
 * With a large alphabet a few symbols tell most suffixes apart. So each suffix becomes a record
 * that holds them as an integer key (records.h). If some symbols are far more frequent than others,
 * the key holds their codewords instead (prefix_code.h). The passes are:
 *
 *   1. Count the keys by their top bits, the digit.
 *   2. Make the records, and distribute them to a bucket for each digit. Like the first, this pass
 *      reads the text in order. A record leaves its digit out, which makes room for more symbols.
 *   3. Sort each bucket in the cache. Only suffixes with equal keys go back to the text (refine.c).
 *   4. Replace the records by their positions.
 *
 * The m records fit in the array, since 2m < n.
 */
#include "fast/naming/naming.h"
#include "fast/naming/prefix_code.h"
#include "fast/naming/records.h"

enum {
    MAX_DIGIT_BITS = 12,    /* more buckets would cost more TLB misses than they save */
    LOG_BUCKET_SYMBOLS = 8, /* below that limit, there is a bucket for about every 2^8 symbols */
    TASKS_PER_PART = 32
};

typedef struct sorting {
    const level *lv;
    record_format format;
    const codeword *code; /* null if the keys hold plain symbols */
    /* Coding is the dearest step of the first two passes, so the first saves its keys if there is
     * spare memory; else this is null. A part's keys start at half its first position. */
    word_t *saved_keys;
    word_t *records;
    ptrdiff_t m;
    int parts;
    int digit_bits;
    int key_bits; /* the digit's included */
    ptrdiff_t buckets;
    /* [part][bucket]: a count, then the end of the room that the part has left in the bucket. The
     * last part's room is at the front, so its row ends up holding the starts of the buckets. */
    index_t *next;
    atomic_ptrdiff_t next_task;
    atomic_ptrdiff_t budget; /* keys that refinement may still make */
} sorting;

/* A scan that gives the LMS positions of one batch after another, and any coded keys. */
typedef struct keyed_scan {
    lms_scan scan;
    ptrdiff_t count;
    index_t positions[SCAN_LIST];
    word_t *coded; /* in `buffer`, or among the saved keys */
    word_t buffer[SCAN_BATCH];
} keyed_scan;

static void start_scan(const sorting *self, int part, keyed_scan *batch) {
    batch->scan = scan_part(self->lv, part, self->parts);
    batch->count = 0;
    batch->coded = self->saved_keys ? self->saved_keys + batch->scan.next / 2 : batch->buffer;
}

/* Moves on to the next batch, if there is one. */
static bool next_batch(const sorting *self, keyed_scan *batch, bool keys_are_saved) {
    if (!scanning(&batch->scan))
        return false;
    batch->coded += self->saved_keys ? batch->count : 0;
    batch->count = WIDTH(fast_scan_list)(&batch->scan, batch->positions);
    if (SYMBOL_BITS > 8 && self->code && !keys_are_saved && batch->count > 0) {
        const index_t *positions = batch->positions;
        WIDTH(fast_encode_suffixes)(self->lv, self->code, positions, batch->count, batch->coded);
    }
    return true;
}

static void count_part(void *context, int part) {
    const sorting *self = context;
    const record_format format = self->format;
    const bool coded = SYMBOL_BITS > 8 && self->code;
    const int digit_bits = self->digit_bits;
    index_t *counts = self->next + part * self->buckets;
    memset(counts, 0, (size_t)self->buckets * sizeof *counts);
    keyed_scan batch;
    for (start_scan(self, part, &batch); next_batch(self, &batch, false);) {
        for (ptrdiff_t i = 0, count = batch.count; i < count; i++) {
            const uint64_t key =
                coded ? batch.coded[i]
                      : pack_symbols(&format, batch.positions[i], digit_bits, DIGIT_SYMBOLS);
            counts[key >> (64 - digit_bits)]++;
        }
    }
}

/* Later positions go first, so that records with equal keys are in order from the start. */
static void counts_to_ends(sorting *self) {
    index_t total = 0;
    for (ptrdiff_t bucket = 0; bucket < self->buckets; bucket++) {
        for (int part = self->parts - 1; part >= 0; part--) {
            total += self->next[part * self->buckets + bucket];
            self->next[part * self->buckets + bucket] = total;
        }
    }
    self->m = self->next[self->parts * self->buckets] = total;
}

static void distribute_part(void *context, int part) {
    const sorting *self = context;
    const record_format format = self->format;
    const int digit_bits = self->digit_bits, key_bits = self->key_bits;
    word_t *records = self->records;
    index_t *next = self->next + part * self->buckets;
    const bool coded = SYMBOL_BITS > 8 && self->code;
    keyed_scan batch;
    for (start_scan(self, part, &batch); next_batch(self, &batch, self->saved_keys != NULL);) {
        for (ptrdiff_t i = 0, count = batch.count; i < count; i++) {
            const uint64_t key =
                coded ? batch.coded[i]
                      : pack_symbols(&format, batch.positions[i], key_bits, KEY_SYMBOLS);
            word_t *slot = records + --next[key >> (64 - digit_bits)];
            prefetch_line_after(slot, -1);
            *slot = make_record(&format, key << digit_bits, batch.positions[i]);
        }
    }
}

/* The first bucket that starts at `slot` or later. */
static ptrdiff_t bucket_from(const index_t *starts, ptrdiff_t buckets, ptrdiff_t slot) {
    ptrdiff_t low = 0, high = buckets;
    while (low < high) {
        const ptrdiff_t middle = low + (high - low) / 2;
        if ((ptrdiff_t)starts[middle] < slot)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A task is the buckets that start in one of several equal ranges of the records. Each may spend
 * the whole budget that is left when it starts, so the budget is overdrawn once per thread at most.
 */
static void sort_tasks(void *context, int part) {
    (void)part;
    sorting *self = context;
    const index_t *starts = self->next + (self->parts - 1) * self->buckets;
    const ptrdiff_t depth =
        self->key_bits / (self->code ? LONGEST_CODEWORD : self->format.symbol_bits);
    const int tasks = self->parts > 1 ? TASKS_PER_PART * self->parts : 1;
    for (int task; (task = (int)claim_next(&self->next_task)) < tasks;) {
        const ptrdiff_t budget = atomic_load(&self->budget);
        if (budget < 0)
            return;
        const ptrdiff_t first =
            bucket_from(starts, self->buckets, part_start(self->m, task, tasks));
        const ptrdiff_t end =
            bucket_from(starts, self->buckets, part_start(self->m, task + 1, tasks));
        const ptrdiff_t spent = WIDTH(fast_sort_buckets)(self->lv, self->records, starts + first,
                                                         end - first, depth, budget);
        atomic_fetch_sub(&self->budget, spent);
    }
}

static int sort_by_digits(sorting *self, arena *memory) {
    const level *lv = self->lv;
    start_phase(lv, PHASE_CLASSIFY);
    if (SYMBOL_BITS > 8 && WIDTH(fast_make_code)(lv, memory, &self->code) != SACA_OK)
        return SACA_ERROR_MEMORY;
    self->digit_bits =
        (int)smaller(self->format.position_bits - LOG_BUCKET_SYMBOLS, MAX_DIGIT_BITS);
    self->key_bits += self->digit_bits;
    self->buckets = (ptrdiff_t)1 << self->digit_bits;
    self->next = saca_arena_take(memory, self->parts * self->buckets + 1, sizeof *self->next);
    if (!self->next)
        return SACA_ERROR_MEMORY;
    if (self->code)
        self->saved_keys = saca_arena_borrow(memory, lv->n / 2 + 1, sizeof *self->saved_keys);
    saca_team_run(lv->crew, self->parts, count_part, self);
    counts_to_ends(self);
    start_phase(lv, PHASE_DIRECT_SORT);
    saca_team_run(lv->crew, self->parts, distribute_part, self);
    saca_team_run(lv->crew, self->parts, sort_tasks, self);
    return atomic_load(&self->budget) < 0 ? GAVE_UP : SACA_OK;
}

/* A string that one scan covers would have too few buckets to pay for counting them. */
static int sort_as_one_bucket(sorting *self) {
    const record_format format = self->format;
    start_phase(self->lv, PHASE_DIRECT_SORT);
    lms_scan scan = scan_part(self->lv, 0, 1);
    index_t positions[SCAN_LIST];
    const ptrdiff_t m = self->m = WIDTH(fast_scan_list)(&scan, positions);
    for (ptrdiff_t i = 0; i < m; i++) {
        const uint64_t key = pack_symbols(&format, positions[i], self->key_bits, KEY_SYMBOLS);
        self->records[m - 1 - i] = make_record(&format, key, positions[i]);
    }
    const index_t bounds[] = {0, (index_t)m};
    const ptrdiff_t budget = atomic_load(&self->budget);
    const ptrdiff_t spent = WIDTH(fast_sort_buckets)(self->lv, self->records, bounds, 1,
                                                     self->key_bits / format.symbol_bits, budget);
    return spent > budget ? GAVE_UP : SACA_OK;
}

/* The records from `first` to `end`, both multiples of 64 unless `end` is m. */
typedef struct unpacking {
    const sorting *sorted;
    word_t *tied;
    ptrdiff_t first, end;
    int parts;
} unpacking;

static void unpack_part(void *context, int part) {
    const unpacking *self = context;
    const record_format format = self->sorted->format;
    const ptrdiff_t total = self->end - self->first;
    const ptrdiff_t end = self->first + part_start(total, part + 1, self->parts);
    for (ptrdiff_t first = self->first + part_start(total, part, self->parts); first < end;
         first += 64) {
        const word_t *records = self->sorted->records + first;
        const ptrdiff_t count = smaller(64, end - first);
        index_t *positions = (index_t *)self->sorted->lv->sa + first;
        uint64_t tied = 0;
        for (ptrdiff_t i = 0; i < count; i++) {
            const uint64_t record = records[i];
            tied = tied >> 1 | (record & TIED);
            positions[i] = (index_t)position_of(&format, record);
        }
        self->tied[first / 64] = tied >> (64 - count);
    }
}

/* In place: an entry is no wider than a record, and starts no later. Once k records are done, the
 * next k entries overwrite only those, or their own if they are as wide. So threads can share the
 * work in rounds that double in length. */
static void records_to_positions(const sorting *self, const presorted *order) {
    unpacking round = {.sorted = self, .tied = order->tied};
    for (; round.first < order->m; round.first = round.end) {
        round.end = smaller(larger(2 * round.first, 64), order->m);
        round.parts = round.first > 0 ? parts_for(self->lv, round.end - round.first) : 1;
        saca_team_run(self->lv->crew, round.parts, unpack_part, &round);
    }
    assert(!get_bit(order->tied, 0));
}

int WIDTH(fast_presort_directly)(const level *lv, presorted *order) {
    const record_format format = format_for(lv);
    if (tail_bits_of(&format) < format.symbol_bits)
        return GAVE_UP; /* refinement would make no progress */
    sorting self = {
        .lv = lv,
        .format = format,
        .records = first_word_in(lv->sa),
        .parts = parts_for(lv, lv->n),
        .key_bits = key_bits_of(&format),
        .budget = lv->tuning->sort_budget * lv->n,
    };
    arena memory = arena_within(&lv->spare);
    int status =
        words_for(lv->n) <= SCAN_WORDS ? sort_as_one_bucket(&self) : sort_by_digits(&self, &memory);
    saca_arena_release(&memory);
    if (status == SACA_OK)
        status = open_presorted(order, self.m);
    if (status == SACA_OK)
        records_to_positions(&self, order);
    return status;
}
