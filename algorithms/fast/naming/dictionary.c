/* Looking substrings up by linear probing, a batch at a time.
 *
 * Each step of a lookup is a loop over the whole batch, so that cache misses overlap and no branch
 * depends on one: make the keys, try each key's home slot, move the others on a slot at a time, and
 * compare the long substrings, whose keys are only hashes, with the text.
 *
 * A thread adds a substring by writing its record and then putting its id in a free slot with a
 * compare-and-swap. A slot never changes after that. So two threads with the same new substring
 * meet at the same slot, and the loser finds the winner's record: no substring gets two ids.
 */
#include "fast/naming/substring_keys.h"
#include "fast/scan.h"

enum {
    ID_BLOCK = 32,      /* ids that a part reserves at once */
    FIRST_LIMIT = 1024, /* small, so that a text with few substrings keeps its table in the cache */
    MAX_CAPACITY = 1 << 29 /* so that a slot's number fits 32 bits */
};

static ptrdiff_t table_size(const dictionary *self) {
    return SLOTS_PER_SUBSTRING * self->limit;
}

/* Scales the top half of a multiplicative hash to the table's size. */
static uint32_t home_slot(uint64_t key, ptrdiff_t size) {
    return (uint32_t)((key * MIXER >> 32) * (uint64_t)size >> 32);
}

static uint32_t next_slot(uint32_t slot, ptrdiff_t size) {
    return (ptrdiff_t)slot + 1 < size ? slot + 1 : 0;
}

static uint32_t id_in(const table_slot *slot) {
    return __atomic_load_n(slot, __ATOMIC_ACQUIRE);
}

/* Puts the id in the slot if that is free. Returns the id that the slot holds afterwards. A
 * compare-and-swap costs several lookups, so it is kept for a free slot that is `shared`. */
static inline uint32_t claim_slot(table_slot *slot, ptrdiff_t id, bool shared) {
    uint32_t found = id_in(slot);
    if (found != 0)
        return found;
    if (!shared)
        return *slot = (uint32_t)id;
    return __atomic_compare_exchange_n(slot, &found, (uint32_t)id, false, __ATOMIC_ACQ_REL,
                                       __ATOMIC_ACQUIRE)
               ? (uint32_t)id
               : found;
}

/* The table's sizes are the largest one halved again and again, so that no growth is a small one.
 * This finds the smallest with room for `ids`, or else the largest. */
static ptrdiff_t limit_for(const dictionary *self, ptrdiff_t ids) {
    ptrdiff_t blocks = self->capacity / ID_BLOCK;
    while (blocks / 2 * ID_BLOCK >= ids)
        blocks /= 2;
    return blocks * ID_BLOCK;
}

bool WIDTH(fast_dictionary_open)(dictionary *self, const level *lv, int parts, void *memory,
                                 ptrdiff_t capacity) {
    self->lv = lv;
    self->parts = parts;
    self->capacity = smaller(capacity, MAX_CAPACITY) / ID_BLOCK * ID_BLOCK;
    if (self->capacity <= 0)
        return false;
    self->limit = limit_for(self, FIRST_LIMIT);
    self->substrings = memory;
    self->table = (table_slot *)(self->substrings + self->capacity);
    memset(self->table, 0, (size_t)table_size(self) * sizeof *self->table);
    memset(self->users, 0, (size_t)parts * sizeof *self->users);

    /* The first block goes to part 0, but for the id of the final substring. */
    self->substrings[FINAL_ID] = (substring){0};
    self->users[0].next_id = FINAL_ID + 1;
    self->users[0].end_id = ID_BLOCK;
    atomic_init(&self->reserved, ID_BLOCK);
    return true;
}

/* ---- Looking up ----------------------------------------------------------------------------- */

/* `long_ones` and `pending` list indices into the other arrays. Each has one spare entry, because
 * the loops that fill them store an index first and then decide whether to keep it. */
typedef struct batch {
    const index_t *bounds;
    index_t *ids;
    uint64_t keys[SCAN_BATCH];
    uint32_t slots[SCAN_BATCH];
    uint16_t long_ones[SCAN_BATCH + 1], pending[SCAN_BATCH + 1];
    ptrdiff_t count, long_count, pending_count;
} batch;

/* Stores the key of substring i, and starts to fetch its home slot. */
SPECIALISED void set_key(batch *work, const table_slot *table, ptrdiff_t size, ptrdiff_t i,
                         uint64_t key) {
    work->keys[i] = key;
    work->slots[i] = home_slot(key, size);
    __builtin_prefetch(&table[work->slots[i]]);
}

/* Treats the substrings from `first` to `end` as short, and lists those that are not. */
SPECIALISED void make_short_keys(const dictionary *self, batch *work, ptrdiff_t first,
                                 ptrdiff_t end, bool near_end) {
    const letter_t *text = self->lv->text;
    const table_slot *table = self->table;
    const index_t *bounds = work->bounds;
    const ptrdiff_t size = table_size(self);
    ptrdiff_t long_count = work->long_count;
#pragma GCC unroll 4
    for (ptrdiff_t i = first; i < end; i++) {
        const ptrdiff_t bytes = bytes_between(bounds + i);
        set_key(work, table, size, i,
                SYMBOL_BITS > 16 ? 0 : short_key(text + bounds[i], bytes, near_end));
        work->long_ones[long_count] = (uint16_t)i;
        long_count += bytes > 8;
    }
    work->long_count = long_count;
}

/* Correcting the long substrings' keys afterwards avoids a branch on each length. */
static void make_keys(const dictionary *self, batch *work) {
    const letter_t *text = self->lv->text;
    const index_t *bounds = work->bounds;
    ptrdiff_t near_end = work->count; /* the first substring that has no eight bytes to read */
    while (near_end > 0 && (ptrdiff_t)bounds[near_end - 1] > self->lv->n - 8)
        near_end--;
    work->long_count = 0;
    make_short_keys(self, work, 0, near_end, false);
    make_short_keys(self, work, near_end, work->count, true);
    const table_slot *table = self->table;
    const ptrdiff_t size = table_size(self);
    const uint64_t hash_mask = self->lv->tuning->hash_mask;
    for (ptrdiff_t k = 0, count = work->long_count; k < count; k++) {
        const ptrdiff_t i = work->long_ones[k];
        set_key(work, table, size, i,
                long_key((const char *)(text + bounds[i]), bytes_between(bounds + i), hash_mask));
    }
}

/* Stores the id in each substring's home slot, and lists as pending those for which it is wrong. A
 * free slot reads as the final substring, whose key matches no other. */
static void try_home_slots(const dictionary *self, batch *work) {
    const table_slot *table = self->table;
    const substring *substrings = self->substrings;
    index_t *ids = work->ids;
    const ptrdiff_t count = work->count;
    ptrdiff_t pending = 0;
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < count; i++) {
        const uint32_t id = id_in(&table[work->slots[i]]);
        ids[i] = (index_t)id;
        __builtin_prefetch(&substrings[id]);
    }
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < count; i++) {
        work->pending[pending] = (uint16_t)i;
        pending += substrings[ids[i]].key != work->keys[i];
    }
    work->pending_count = pending;
}

static bool reserve_ids(dictionary *self, dictionary_user *user) {
    const ptrdiff_t first =
        atomic_fetch_add_explicit(&self->reserved, ID_BLOCK, memory_order_relaxed);
    if (first >= self->limit)
        return false;
    user->next_id = first;
    user->end_id = first + ID_BLOCK;
    for (ptrdiff_t bytes = 0; bytes <= ID_BLOCK * (ptrdiff_t)sizeof(substring); bytes += CACHE_LINE)
        prefetch_to_write(self->substrings + first, bytes);
    return true;
}

/* Takes each pending substring one step further: into its slot if that was free, and else to the
 * next slot. Those that have not found their id stay pending. False if the table is full. */
static bool probe_once(dictionary *self, dictionary_user *user, batch *work) {
    substring *substrings = self->substrings;
    const ptrdiff_t count = work->pending_count, size = table_size(self);
    /* A compare-and-swap waits until the other cores have given up the slot's cache line. */
    for (ptrdiff_t k = 0; self->parts > 1 && k < count; k++)
        if (work->ids[work->pending[k]] == 0)
            prefetch_to_write(&self->table[work->slots[work->pending[k]]], 0);
    for (ptrdiff_t k = 0; k < count; k++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): `count` entries were written */
        const ptrdiff_t i = work->pending[k];
        uint32_t id;
        if (work->ids[i] != 0) {
            work->slots[i] = next_slot(work->slots[i], size);
            id = id_in(&self->table[work->slots[i]]);
        } else {
            if (user->next_id == user->end_id && !reserve_ids(self, user))
                return false;
            substrings[user->next_id] = (substring){work->keys[i], work->bounds[i],
                                                    (index_t)symbols_between(work->bounds + i)};
            id = claim_slot(&self->table[work->slots[i]], user->next_id, self->parts > 1);
            user->next_id += (ptrdiff_t)id == user->next_id;
        }
        work->ids[i] = (index_t)id;
        __builtin_prefetch(&substrings[id]);
    }
    ptrdiff_t pending = 0;
    for (ptrdiff_t k = 0; k < count; k++) {
        const uint16_t i = work->pending[k];
        work->pending[pending] = i;
        pending += substrings[work->ids[i]].key != work->keys[i];
    }
    work->pending_count = pending;
    user->probes_left -= pending;
    return true;
}

/* Whether each long substring equals the one that its hash led to. */
static bool verify_long_ones(const dictionary *self, const batch *work) {
    const letter_t *text = self->lv->text;
    for (ptrdiff_t k = 0; k < work->long_count; k++)
        __builtin_prefetch(text + self->substrings[work->ids[work->long_ones[k]]].position);
    for (ptrdiff_t k = 0; k < work->long_count; k++) {
        const index_t *bounds = work->bounds + work->long_ones[k];
        const substring *found = &self->substrings[work->ids[work->long_ones[k]]];
        if ((ptrdiff_t)found->length != symbols_between(bounds) ||
            !same_long_substring((const char *)(text + found->position),
                                 (const char *)(text + *bounds), bytes_between(bounds)))
            return false;
    }
    return true;
}

lookup_result WIDTH(fast_dictionary_look_up)(dictionary *self, int part, const index_t *bounds,
                                             ptrdiff_t count, index_t *ids) {
    assert(count <= SCAN_BATCH && part < self->parts);
    dictionary_user *user = &self->users[part];
    user->probes_left += count * self->lv->tuning->probe_budget;
    batch work;
    work.bounds = bounds;
    work.ids = ids;
    work.count = count;
    make_keys(self, &work);
    try_home_slots(self, &work);
    while (work.pending_count > 0) {
        if (!probe_once(self, user, &work))
            return LOOKUP_FULL;
        if (user->probes_left < 0)
            return LOOKUP_FAILED;
    }
    return verify_long_ones(self, &work) ? LOOKUP_DONE : LOOKUP_FAILED;
}

/* ---- Between lookups ------------------------------------------------------------------------ */

ptrdiff_t WIDTH(fast_dictionary_close)(dictionary *self) {
    for (dictionary_user *user = self->users; user < self->users + self->parts; user++)
        for (ptrdiff_t id = user->next_id; id < user->end_id; id++)
            self->substrings[id] = (substring){0};
    return smaller(atomic_load(&self->reserved), self->limit);
}

typedef struct refilling {
    dictionary *dict;
    int parts;
    ptrdiff_t ids;
    atomic_ptrdiff_t next_task;
    atomic_bool failed;
} refilling;

static void clear_part(void *context, int part) {
    const refilling *self = context;
    const ptrdiff_t size = table_size(self->dict), first = part_start(size, part, self->parts);
    memset(self->dict->table + first, 0,
           (size_t)(part_start(size, part + 1, self->parts) - first) * sizeof(table_slot));
}

/* Goes by rising id, so that the frequent substrings get their home slots again. */
static void refill_part(void *context, int part) {
    (void)part;
    refilling *self = context;
    const substring *substrings = self->dict->substrings;
    table_slot *table = self->dict->table;
    const ptrdiff_t size = table_size(self->dict);
    for (ptrdiff_t first; (first = SCAN_BATCH * claim_next(&self->next_task)) < self->ids;) {
        const ptrdiff_t end = smaller(first + SCAN_BATCH, self->ids);
        ptrdiff_t probes_left = SCAN_BATCH * self->dict->lv->tuning->probe_budget;
        for (ptrdiff_t id = first; id < end; id++)
            prefetch_to_write(&table[home_slot(substrings[id].key, size)], 0);
        for (ptrdiff_t id = first; id < end; id++) {
            uint32_t slot = home_slot(substrings[id].key, size);
            while (substrings[id].key != 0 &&
                   (ptrdiff_t)claim_slot(&table[slot], id, self->parts > 1) != id) {
                slot = next_slot(slot, size);
                if (--probes_left < 0) {
                    atomic_store(&self->failed, true);
                    return;
                }
            }
        }
    }
}

bool WIDTH(fast_dictionary_grow)(dictionary *self, ptrdiff_t lookups) {
    if (self->limit == self->capacity)
        return false;
    refilling refill = {.dict = self, .ids = WIDTH(fast_dictionary_close)(self)};
    atomic_store(&self->reserved, refill.ids);
    /* While most lookups bring a new substring, a doubled table would soon be full again. */
    self->limit = limit_for(self, (2 * refill.ids > lookups ? 4 : 2) * self->limit);
    refill.parts = parts_for(self->lv, table_size(self));
    saca_team_run(self->lv->crew, refill.parts, clear_part, &refill);
    saca_team_run(self->lv->crew, refill.parts, refill_part, &refill);
    return !atomic_load(&refill.failed);
}
