/* Sorting the dictionary's substrings: by the first eight bits, then by a few symbols as an integer
 * key, and so on within each group of equal keys. A substring is read once, so the time is linear.
 * Equal substrings occur, since each thread has a dictionary of its own. */
#include "fast/naming/dictionary.h"

/* A record is | equal to the one before: 1 bit | key | id |. */
#define REPEATED (UINT64_C(1) << 63)

typedef struct ranking {
    const level *lv;
    const substring *substrings;
    word_t *records;
    int id_bits;
    int key_symbols;
    int first_offset; /* 1 if the first eight bits are a whole symbol */
    ptrdiff_t bucket[257];
    atomic_ptrdiff_t next_bucket;
} ranking;

static ptrdiff_t id_of(const ranking *self, uint64_t record) {
    return (ptrdiff_t)(record & low_bits(self->id_bits));
}

static uint64_t make_record(const ranking *self, ptrdiff_t id, ptrdiff_t offset) {
    const substring *s = &self->substrings[id];
    const int width = key_width(self->lv);
    const ptrdiff_t in_head = 64 / width;
    uint64_t bits;
    if (offset < in_head && s->length <= in_head && s->position <= self->lv->n - s->length)
        bits = s->head << width * offset | low_bits(width * (int)offset);
    else if (offset + self->key_symbols <= in_head)
        bits = s->head << width * offset;
    else
        bits = substring_bits(self->lv, s->position, s->length, offset);
    return bits >> (64 - width * self->key_symbols) << self->id_bits | (uint64_t)id;
}

/* Gives the records their keys from `offset` on. False if all ended before that and showed some
 * padding, which alone tells the final substring from one that ends with a zero. */
static bool rekey(const ranking *self, word_t *records, ptrdiff_t count, ptrdiff_t offset) {
    bool any_left = false;
    for (ptrdiff_t i = 0; i < count; i++) {
        const ptrdiff_t id = id_of(self, records[i]);
        any_left |= self->substrings[id].length >= offset;
        records[i] = make_record(self, id, offset);
    }
    return any_left;
}

/* Sorts records whose keys end at `offset`. A group of more than half the records is left to the
 * next turn of the loop, so that the recursion is shallow however long the substrings are. */
static void sort_group(const ranking *self, word_t *records, ptrdiff_t count, ptrdiff_t offset) {
    for (; count > 0; offset += self->key_symbols) {
        sort_records(self->lv->tuning->kernels, records, count);
        word_t *majority = NULL;
        ptrdiff_t majority_count = 0, fetched = 0;
        for (ptrdiff_t i = 0, end; i < count; i = end) {
            for (end = i + 1; end < count && (records[i] ^ records[end]) >> self->id_bits == 0;)
                end++;
            for (; count > AHEAD && fetched < smaller(count, end + AHEAD / 2); fetched++)
                __builtin_prefetch(&self->substrings[id_of(self, records[fetched])]);
            if (end - i == 1)
                continue;
            if (!rekey(self, records + i, end - i, offset)) {
                for (ptrdiff_t j = i + 1; j < end; j++)
                    records[j] |= REPEATED;
            } else if (2 * (end - i) > count) {
                majority = records + i;
                majority_count = end - i;
            } else {
                sort_group(self, records + i, end - i, offset + self->key_symbols);
            }
        }
        records = majority;
        count = majority_count;
    }
}

static void sort_buckets(void *context, int part) {
    (void)part;
    ranking *self = context;
    for (ptrdiff_t c; (c = claim_next(&self->next_bucket)) < 256;)
        sort_group(self, self->records + self->bucket[c], self->bucket[c + 1] - self->bucket[c],
                   self->first_offset + self->key_symbols);
}

static void distribute_by_first_bits(ranking *self, ptrdiff_t count) {
    for (ptrdiff_t id = 0; id < count; id++)
        self->bucket[self->substrings[id].head >> 56]++;
    ptrdiff_t next[256], start = 0;
    for (int c = 0; c < 256; c++) {
        next[c] = start;
        start += self->bucket[c];
        self->bucket[c] = next[c];
    }
    self->bucket[256] = count;
    for (ptrdiff_t id = 0; id < count; id++)
        self->records[next[self->substrings[id].head >> 56]++] =
            make_record(self, id, self->first_offset);
}

ptrdiff_t WIDTH(fast_rank_substrings)(const level *lv, const substring *substrings, ptrdiff_t count,
                                      word_t *records, index_t *ranks, word_t *bucket_starts) {
    ranking self = {.lv = lv, .substrings = substrings, .records = records};
    self.id_bits = bit_width(count);
    self.key_symbols = (63 - self.id_bits) / key_width(lv);
    self.first_offset = key_width(lv) == 8;
    distribute_by_first_bits(&self, count);
    saca_team_run(lv->crew, parts_for(lv, 8 * count), sort_buckets, &self);

    ptrdiff_t names = 0, start = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        const ptrdiff_t ahead = id_of(&self, records[smaller(i + AHEAD / 2, count - 1)]);
        __builtin_prefetch(&substrings[ahead].occurrences);
        prefetch_to_write(&ranks[ahead], 0);
        const ptrdiff_t id = id_of(&self, records[i]);
        const bool is_new = !(records[i] & REPEATED);
        bucket_starts[start >> 6] |= (uint64_t)is_new << (start & 63);
        names += is_new;
        ranks[id] = (index_t)(names - 1);
        start += substrings[id].occurrences;
    }
    return names;
}
