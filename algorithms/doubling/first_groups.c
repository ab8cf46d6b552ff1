/* The sort that doubling starts from: a counting sort in sa and the rank array alone. */
#include "common/sparse.h"
#include "doubling/groups.h"

/* Numbers the symbols that occur from 0, writes the text in those numbers, and counts them. */
static index_t compact_symbols(const problem *p, index_t *compact) {
    index_t small_table[SMALL_ALPHABET];
    index_t *number = p->alphabet <= SMALL_ALPHABET ? small_table : p->sa;
    fill(number, p->alphabet, 0);
    for (index_t i = 0; i < p->n; i++)
        number[p->text[i]] = 1;
    index_t used = 0;
    for (index_t c = 0; c < p->alphabet; c++) {
        const index_t occurs = number[c];
        number[c] = used;
        used += occurs;
    }
    for (index_t i = 0; i < p->n; i++)
        compact[i] = number[p->text[i]];
    return used;
}

/* Replaces each of the `used` symbols by a key below n for the h symbols from there on, and returns
 * h. A key has h digits in base used + 1, with 0 from the sentinel on. */
static index_t pack_symbols(index_t *keys, index_t n, index_t used, index_t most) {
    if (used == n)
        return 1;
    const index_t base = used + 1;
    index_t h = 1;
    index_t top = 1; /* the weight of the first digit */
    for (; h < most && top * base <= n / base; h++)
        top *= base;
    if (h == 1)
        return 1;

    index_t key = 0;
    for (index_t i = 0; i < h; i++)
        key = key * base + keys[i] + 1;
    for (index_t i = 0; i < n; i++) {
        const index_t leaving = keys[i] + 1;
        keys[i] = key;
        key = (key - leaving * top) * base + (i < n - h ? keys[i + h] + 1 : 0);
    }
    return h;
}

/* Turns keys below n into ranks, and returns the number of groups. Leaves each group's first slot
 * written in its last slot of sa. */
static index_t keys_to_ranks(index_t *keys, index_t *sa, index_t n) {
    fill(sa, n, 0);
    for (index_t i = 0; i < n; i++)
        sa[keys[i]]++;
    /* The counts become last slots. Meanwhile the sign bits note which slots those are. */
    index_t groups = 0;
    for (index_t key = 0, last = -1; key < n; key++) {
        const index_t count = sa[key] & INDEX_MAX;
        groups += count > 0;
        last += count;
        sa[key] = (sa[key] & INDEX_MIN) | (last & INDEX_MAX);
        if (count > 0)
            sa[last] |= INDEX_MIN;
    }
    for (index_t i = 0; i < n; i++)
        keys[i] = sa[keys[i]] & INDEX_MAX;

    for (index_t slot = 0, first = 0; slot < n; slot++) {
        const int ends_group = sa[slot] < 0;
        sa[slot] = first;
        first = ends_group ? slot + 1 : first;
    }
    return groups;
}

progress WIDTH(find_first_groups)(const problem *p, index_t *rank, index_t most) {
    const index_t used = compact_symbols(p, rank);
    const index_t h = pack_symbols(rank, p->n, used, most);
    const index_t groups = keys_to_ranks(rank, p->sa, p->n);
    const index_t far_ahead = (index_t)2 * LOOKAHEAD; /* the cursor first, then the slot it names */
    for (index_t i = 0; i < p->n; i++) {
        if (i < p->n - far_ahead) {
            __builtin_prefetch(p->sa + rank[i + far_ahead]);
            __builtin_prefetch(p->sa + p->sa[rank[i + LOOKAHEAD]]);
        }
        append_to_group(p->sa, rank, i);
    }
    return (progress){h, groups};
}
