/* Looking substrings up, by linear probing.
 *
 * A substring of up to eight bytes is its own key. A longer one's key is a hash, with one bits
 * where a short one has its first symbol, which is S-type. Lookups trust the hash, and a last loop
 * over the batch's long substrings compares the bytes; so the main loop ignores the length.
 */
#include "fast/naming/dictionary.h"

#include "fast/scan.h"

enum {
    FIRST_TABLE_SIZE = 4096,
    GROWTH_BITS = 2,
    LOOKUP_AHEAD = 32
};

/* A substring has three symbols or more, so with wider ones than 16 bits it is always long. */
#define LONG_KEY (SYMBOL_BITS == 8 ? 0xFFU : SYMBOL_BITS == 16 ? 0xFFFFU : 1U)

static ptrdiff_t home_slot(uint64_t key, ptrdiff_t table_size) {
    return (ptrdiff_t)((key * MIXER >> 32) * (uint64_t)table_size >> 32);
}

static ptrdiff_t next_slot(ptrdiff_t slot, ptrdiff_t table_size) {
    return slot + 1 < table_size ? slot + 1 : 0;
}

/* Tables take turns at the two ends of the zone, which just holds the largest two. */
static void place_table(dictionary *self) {
    const ptrdiff_t largest = self->zone_size / ((1 << GROWTH_BITS) + 1) << GROWTH_BITS;
    self->table_size = largest >> GROWTH_BITS * self->growths_left;
    self->table = self->zone + (self->growths_left % 2 ? self->zone_size - self->table_size : 0);
    memset(self->table, 0, (size_t)self->table_size * sizeof *self->table);
}

dictionary *WIDTH(fast_dictionary_open)(const level *lv, void *memory, size_t bytes) {
    dictionary *self = memory;
    const size_t each = BYTES_A_SUBSTRING;
    if (bytes < sizeof *self + 16 + 2 * each)
        return NULL;
    const ptrdiff_t capacity =
        smaller((ptrdiff_t)((bytes - sizeof *self - 16) / each) / 2 * 2, 1 << 28);
    char *zone = (char *)((substring *)(self + 1) +
                          capacity); /* aligned, so that no slot lies in two cache lines */
    *self = (dictionary){
        .lv = lv,
        .substrings = (substring *)(self + 1),
        .capacity = capacity - 1,
        .zone = (table_slot *)(zone + (uintptr_t)zone % 16),
        .zone_size = capacity / 2 * 5,
    };
    while (2 * capacity >> GROWTH_BITS * (self->growths_left + 1) >= FIRST_TABLE_SIZE)
        self->growths_left++;
    place_table(self);
    return self;
}

/* Lists those of a batch of slots that are in use. A branch on each would be unpredictable. */
static ptrdiff_t list_used_slots(const table_slot *table, ptrdiff_t first, ptrdiff_t table_size,
                                 const table_slot **used) {
    ptrdiff_t count = 0;
    for (ptrdiff_t slot = first; slot < smaller(first + SCAN_BATCH, table_size); slot++) {
        used[count] = &table[slot];
        count += table[slot].key != 0;
    }
    return count;
}

/* Home slots rise with the hash, so both tables are walked in order. */
static bool grow(dictionary *self) {
    const table_slot *old = self->table;
    const ptrdiff_t old_size = self->table_size;
    self->growths_left--;
    place_table(self);
    for (ptrdiff_t first = 0; first < old_size; first += SCAN_BATCH) {
        const table_slot *used[SCAN_BATCH];
        const ptrdiff_t count = list_used_slots(old, first, old_size, used);
        for (ptrdiff_t i = 0; i < count; i++) {
            ptrdiff_t slot = home_slot(used[i]->key, self->table_size);
            for (; self->table[slot].key; slot = next_slot(slot, self->table_size))
                if (--self->probes_left < 0)
                    return false;
            self->table[slot] = *used[i];
        }
    }
    return true;
}

static index_t add(dictionary *self, ptrdiff_t position, ptrdiff_t length) {
    const uint64_t head = substring_bits(self->lv, position, length, 0);
    self->substrings[self->count] = (substring){head, (index_t)position, (index_t)length, 1};
    return (index_t)self->count++;
}

index_t WIDTH(fast_dictionary_add_final)(dictionary *self, ptrdiff_t position) {
    return add(self, position, self->lv->n + 1 - position);
}

/* The more frequent of two keys gets the home slot, where finding it takes no mispredicted branch.
 * The other stays in reach, since no slot between the two is free. */
static table_slot *favour(table_slot *home, table_slot *found) {
    if (found->occurrences <= 2 * (ptrdiff_t)home->occurrences)
        return found;
    const table_slot displaced = *home;
    *home = *found;
    *found = displaced;
    return home;
}

/* For a key that is not in its home slot. Null if the dictionary has to give up. */
static table_slot *probe(dictionary *self, ptrdiff_t slot, uint64_t key, const index_t *bounds) {
    table_slot *table = self->table, *home = &table[slot];
    for (; table[slot].key; slot = next_slot(slot, self->table_size)) {
        if (table[slot].key == key)
            return favour(home, &table[slot]);
        if (--self->probes_left < 0)
            return NULL;
    }
    if (self->count >= self->capacity) /* the final substring may have gone beyond it */
        return NULL;
    table[slot] = (table_slot){key, add(self, bounds[0], bounds[1] - bounds[0] + 1), 0};
    return &table[slot];
}

static uint64_t mix(uint64_t hash, uint64_t bytes) {
    hash = (hash ^ bytes) * MIXER;
    return hash ^ hash >> 29;
}

static ptrdiff_t bytes_between(const index_t *bounds) {
    return ((ptrdiff_t)bounds[1] - bounds[0] + 1) * (ptrdiff_t)sizeof(symbol_t);
}

/* The padding of a long substring is nonsense, but its key is replaced. */
SPECIALISED uint64_t short_key(const letter_t *first, ptrdiff_t bytes, bool near_end) {
    uint8_t copy[8] = {0};
    memcpy(copy, first, near_end ? (size_t)smaller(bytes, 8) : 8);
    return load_little_endian(copy) | UINT64_MAX << 8 << (8 * (bytes - 1) & 63);
}

/* The first sixteen and the last eight bytes are all of most long substrings, so the loops in
 * these two functions seldom run. */
static uint64_t long_key(const char *first, ptrdiff_t bytes, uint64_t hash_mask) {
    uint64_t hash = mix((uint64_t)bytes * MIXER, load_little_endian(first));
    hash = mix(hash, load_little_endian(first + smaller(8, bytes - 8)));
    for (ptrdiff_t i = 16; i + 8 < bytes; i += 8)
        hash = mix(hash, load_little_endian(first + i));
    return LONG_KEY | (mix(hash, load_little_endian(first + bytes - 8)) & hash_mask);
}

static uint64_t difference_at(const char *a, const char *b, ptrdiff_t offset) {
    return load_little_endian(a + offset) ^ load_little_endian(b + offset);
}

static bool same_long_substring(const char *a, const char *b, ptrdiff_t bytes) {
    uint64_t difference = difference_at(a, b, 0) | difference_at(a, b, smaller(8, bytes - 8));
    for (ptrdiff_t i = 16; i + 8 < bytes; i += 8)
        difference |= difference_at(a, b, i);
    return (difference | difference_at(a, b, bytes - 8)) == 0;
}

typedef struct batch {
    uint64_t keys[SCAN_BATCH];
    uint32_t slots[SCAN_BATCH + LOOKUP_AHEAD];
    uint16_t long_ones[SCAN_BATCH + 1];
    ptrdiff_t long_count;
} batch;

SPECIALISED void make_keys(const dictionary *self, const index_t *bounds, ptrdiff_t count,
                           bool near_end, batch *out) {
    const level *lv = self->lv;
    const letter_t *text = lv->text;
    const ptrdiff_t table_size = self->table_size;
    ptrdiff_t long_count = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        const ptrdiff_t bytes = bytes_between(bounds + i);
        const uint64_t key = SYMBOL_BITS > 16 ? 0 : short_key(text + bounds[i], bytes, near_end);
        out->keys[i] = key;
        out->slots[i] = (uint32_t)home_slot(key, table_size);
        out->long_ones[long_count] = (uint16_t)i;
        long_count += bytes > 8;
    }
    for (ptrdiff_t k = 0; k < long_count; k++) {
        const ptrdiff_t i = out->long_ones[k];
        out->keys[i] = long_key((const char *)(text + bounds[i]), bytes_between(bounds + i),
                                lv->tuning->hash_mask);
        out->slots[i] = (uint32_t)home_slot(out->keys[i], table_size);
    }
    memset(out->slots + count, 0, LOOKUP_AHEAD * sizeof *out->slots);
    out->long_count = long_count;
}

static bool verify_long_ones(const dictionary *self, const index_t *bounds, const index_t *ids,
                             const batch *done) {
    const letter_t *text = self->lv->text;
    for (ptrdiff_t k = 0; k < done->long_count; k++)
        __builtin_prefetch(text + self->substrings[ids[done->long_ones[k]]].position);
    for (ptrdiff_t k = 0; k < done->long_count; k++) {
        const ptrdiff_t i = done->long_ones[k];
        const substring *first = &self->substrings[ids[i]];
        if (first->length != bounds[i + 1] - bounds[i] + 1 ||
            !same_long_substring((const char *)(text + first->position),
                                 (const char *)(text + bounds[i]), bytes_between(bounds + i)))
            return false;
    }
    return true;
}

bool WIDTH(fast_dictionary_look_up)(dictionary *self, const index_t *bounds, ptrdiff_t count,
                                    index_t *ids) {
    self->probes_left += count * self->lv->tuning->probe_budget;
    if (self->growths_left > 0 && 3 * self->count > self->table_size && !grow(self))
        return false;

    batch work;
    if (RARELY(bounds[count] > self->lv->n - 8))
        make_keys(self, bounds, count, true, &work);
    else
        make_keys(self, bounds, count, false, &work);
    table_slot *table = self->table;
    for (ptrdiff_t i = 0; i < smaller(count, LOOKUP_AHEAD); i++)
        __builtin_prefetch(&table[work.slots[i]]);
    for (ptrdiff_t i = 0; i < count; i++) {
        __builtin_prefetch(&table[work.slots[i + LOOKUP_AHEAD]]);
        table_slot *found = &table[work.slots[i]];
        if (RARELY(found->key != work.keys[i])) {
            found = probe(self, work.slots[i], work.keys[i], bounds + i);
            if (!found)
                return false;
        }
        found->occurrences++;
        ids[i] = found->id;
    }
    return verify_long_ones(self, bounds, ids, &work);
}

void WIDTH(fast_dictionary_close)(dictionary *self) {
    for (ptrdiff_t first = 0; first < self->table_size; first += SCAN_BATCH) {
        const table_slot *used[SCAN_BATCH];
        const ptrdiff_t count = list_used_slots(self->table, first, self->table_size, used);
        for (ptrdiff_t i = 0; i < count; i++)
            prefetch_to_write(&self->substrings[used[i]->id].occurrences, 0);
        for (ptrdiff_t i = 0; i < count; i++)
            self->substrings[used[i]->id].occurrences = used[i]->occurrences;
    }
}
