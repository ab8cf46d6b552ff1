/* Larsson and Sadakane, "Faster Suffix Sorting", Theoretical Computer Science 387(3), 2007.
 *
 * Prefix doubling (groups.h) that touches only what is still unsorted. In real texts most suffixes
 * are alone in their groups after a few rounds, while the longest repeat decides how many rounds
 * there are.
 *
 *   - The first sort packs several symbols into a key, which saves the first rounds.
 *   - A round sorts each unsorted group by itself (split.c), and updates its ranks at once. Later
 *     groups then see finer ranks than the round promises, which is still the true order.
 *   - A suffix that is alone has its final slot as its rank, so its slot in sa is free. A run of
 *     such slots starts with its negated length, and a round steps over it.
 *   - In the end sa is one such run, and is rebuilt by inverting the ranks.
 *
 * So it needs sa and the ranks, and nothing else.
 */
#include "common/trace.h"
#include "doubling/groups.h"
#include "doubling/split.h"

#include <stdbool.h>

/* A group this large overlaps its own loads, so prefetching would only walk it once more. */
enum {
    LARGE_GROUP = 256
};

/* Gives new ranks to sa[first..last] as split_group left it, and frees the slots of the suffixes
 * that are now alone. Returns the number of groups made. */
static index_t update_ranks(index_t *sa, index_t *rank, index_t first, index_t last) {
    index_t groups = 0;
    for (index_t i = last; i >= first; i--) {
        if (i - first >= LOOKAHEAD)
            __builtin_prefetch(rank + (sa[i - LOOKAHEAD] ^ -(index_t)(sa[i - LOOKAHEAD] < 0)), 1);
        const bool ends_group = sa[i] < 0;
        const bool starts_group = i == first || sa[i - 1] < 0;
        const index_t suffix = ends_group ? ~sa[i] : sa[i];
        last = ends_group ? i : last;
        rank[suffix] = last;
        sa[i] = suffix | -(index_t)(ends_group & starts_group); /* -1 is a run of one */
        groups += ends_group;
    }
    return groups;
}

/* The commonest group needs no sort and no loop. Returns the number of groups made. */
static index_t split_pair(index_t *sa, index_t *rank, rank_keys keys, index_t first) {
    const index_t a = sa[first], b = sa[first + 1];
    const index_t key_a = rank_after(rank, keys.n, a, keys.h);
    const index_t key_b = rank_after(rank, keys.n, b, keys.h);
    const bool differ = key_a != key_b;
    rank[a] -= key_a < key_b;
    rank[b] -= key_b < key_a;
    sa[first] = a | -(index_t)differ;
    sa[first + 1] = b | -(index_t)differ;
    return 1 + differ;
}

/* Prefetches the keys of the next `count` unsorted suffixes from slot `ahead` on, and returns the
 * slot after them. Most groups are too small to keep the memory busy by themselves. */
static index_t prefetch_keys(const index_t *sa, rank_keys keys, index_t ahead, index_t count) {
    while (count > 0 && ahead < keys.n) {
        const index_t entry = sa[ahead];
        const bool unsorted = entry >= 0;
        __builtin_prefetch(keys.rank + (unsorted ? entry : 0));
        __builtin_prefetch(keys.rank + (unsorted && entry < keys.n - keys.h ? entry + keys.h : 0));
        ahead += unsorted ? 1 : -entry;
        count -= unsorted;
    }
    return ahead;
}

/* One round. Joins neighbouring runs of sorted slots on the way. Returns the number of groups. */
static index_t refine(const problem *p, index_t *rank, progress done) {
    index_t *sa = p->sa;
    const rank_keys keys = {rank, p->n, done.h};
    index_t groups = done.groups;
    index_t ahead = prefetch_keys(sa, keys, 0, LOOKAHEAD);
    for (index_t i = 0; i < p->n;) {
        if (sa[i] < 0) {
            const index_t run = i;
            while (i < p->n && sa[i] < 0)
                i -= sa[i];
            sa[run] = run - i;
        } else {
            const index_t last = rank[sa[i]];
            if (last - i < LARGE_GROUP)
                ahead = prefetch_keys(sa, keys, ahead, last - i + 1);
            if (last == i + 1) {
                groups += split_pair(sa, rank, keys, i) - 1;
            } else {
                REDUCED(split_group)(keys, sa + i, last - i + 1);
                groups += update_ranks(sa, rank, i, last) - 1;
            }
            if (last - i >= LARGE_GROUP)
                ahead = prefetch_keys(sa, keys, last + 1, LOOKAHEAD);
            i = last + 1;
        }
    }
    return groups;
}

int WIDTH(larsson_sadakane)(const saca_job *job) {
    const problem p = problem_of(job, 0);
    index_t *rank = allocate_indices((size_t)p.n);
    if (!rank)
        return SACA_ERROR_MEMORY;

    trace_phase(p.trace, PHASE_FIRST_SORT, 0);
    progress done = WIDTH(find_first_groups)(&p, rank, p.n);
    for (int round = 0; done.groups < p.n; round++) {
        trace_phase(p.trace, PHASE_DOUBLE, round);
        done = finish_round(&p, done, refine(&p, rank, done));
    }

    trace_phase(p.trace, "invert", 0);
    for (index_t i = 0; i < p.n; i++) {
        if (i < p.n - LOOKAHEAD)
            __builtin_prefetch(p.sa + rank[i + LOOKAHEAD], 1);
        p.sa[rank[i]] = i;
    }
    free(rank);
    return SACA_OK;
}
