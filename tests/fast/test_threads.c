/* Any number of threads, fewer than asked for, and several calls at once. CI also runs this under
 * ThreadSanitizer. */
#include "fast/runtime/team.h"
#include "fast/tuned.h"
#include "library/support/unit.h"

#include <errno.h>
#include <pthread.h>
#include <time.h>

/* The linker sends the library's pthread_create here. Negative: no limit. */
static atomic_int threads_to_grant = -1;
static atomic_int threads_refused;

/* NOLINTBEGIN(bugprone-reserved-identifier): the names that the linker's --wrap uses */
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument) {
    if (threads_to_grant == 0) {
        threads_refused++;
        return EAGAIN;
    }
    if (threads_to_grant > 0)
        threads_to_grant--;
    return __real_pthread_create(thread, attributes, start, argument);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void expect_sorted_in_parts(int parts, test_text text) {
    for (int index_bytes = 4; index_bytes <= 8; index_bytes += 4) {
        const trial run = narrowest_trial(tuned(eager_tuning(parts)), text.alphabet, index_bytes);
        expect_sorted(&run, &text, NULL);
    }
    free_text(&text);
}

static void any_thread_count(void **state) {
    (void)state;
    static const int counts[] = {2, 3, 7, MAX_PARTS};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        expect_sorted_in_parts(counts[i], make_prose(counts[i] < 4 ? 100000 : 10000, 20, i));
        expect_sorted_in_parts(counts[i], make_prose(10000, 70000, i));
        expect_sorted_in_parts(counts[i], text_from_string("abracadabra"));
    }
}

static void every_kind_of_text(void **state) {
    (void)state;
    for (int kind = 0; kind < TEXT_KIND_COUNT; kind++) {
        expect_sorted_in_parts(2, make_text((text_kind)kind, 20000, 4, 1));
        expect_sorted_in_parts(2, make_text((text_kind)kind, 8000, 1000, 1));
    }
}

static void fewer_threads_than_asked_for(void **state) {
    (void)state;
    for (int granted = 0; granted < 3; granted++) {
        threads_refused = 0;
        threads_to_grant = granted;
        expect_sorted_in_parts(4, make_prose(50000, 20, 1));
        threads_to_grant = -1;
        assert_true(threads_refused > 0);
    }
}

typedef struct meeting {
    atomic_ptrdiff_t arrived;
    pthread_t threads[2];
} meeting;

/* Neither part returns before the other has started, so one thread cannot do both. */
static void meet(void *context, int part) {
    meeting *self = context;
    self->threads[part] = pthread_self();
    atomic_fetch_add(&self->arrived, 1);
    saca_team_await(&self->arrived, 2);
}

static void an_idle_thread_wakes_up(void **state) {
    (void)state;
    team *crew = saca_team_start(2);
    for (int round = 0; round < 2; round++) {
        nanosleep(&(struct timespec){.tv_nsec = 200000000}, NULL);
        meeting both = {0};
        saca_team_run(crew, 2, meet, &both);
        assert_false(pthread_equal(both.threads[0], both.threads[1]));
    }
    saca_team_stop(crew);
}

typedef struct call {
    saca_job job;
    int status;
} call;

static void *sort_on_threads(void *argument) {
    call *self = argument;
    const fast_tuning tuning = eager_tuning(self->job.threads);
    self->status = saca_fast_build(&self->job, &tuning);
    return NULL;
}

/* The calls share the text. */
static void concurrent_calls(void **state) {
    (void)state;
    enum {
        CALLS = 3,
        LENGTH = 200000
    };
    test_text text = make_prose(LENGTH, 30, 1);
    const trial run = narrowest_trial(saca_algorithm_find("sais-fast"), 256, 4);
    const saca_job job = prepare_job(&run, &text);
    call calls[CALLS];
    pthread_t callers[CALLS];
    for (int i = 0; i < CALLS; i++) {
        calls[i].job = job;
        calls[i].job.sa = allocate_zeroed(LENGTH, sizeof(int32_t));
        calls[i].job.threads = 1 + i;
        assert_int_equal(pthread_create(&callers[i], NULL, sort_on_threads, &calls[i]), 0);
    }
    for (int i = 0; i < CALLS; i++) {
        pthread_join(callers[i], NULL);
        assert_int_equal(calls[i].status, SACA_OK);
        assert_int_equal(saca_check(&calls[i].job, NULL), SACA_OK);
        free(calls[i].job.sa);
    }
    free_text(&text);
}

/* With no thread granted, the requests can be counted, and a run of one symbol is quickly sorted.
 */
static int threads_requested(int32_t length, int threads) {
    uint8_t *text = allocate_zeroed((size_t)length, 1);
    int32_t *sa = allocate_zeroed((size_t)length, sizeof *sa);
    threads_refused = threads_to_grant = 0;
    assert_int_equal(saca_sort_threads(text, sa, length, threads), SACA_OK);
    threads_to_grant = -1;
    assert_int_equal(sa[0], length - 1);
    assert_int_equal(sa[length - 1], 0);
    free(sa);
    free(text);
    return threads_refused;
}

static void threads_are_started_only_where_they_pay(void **state) {
    (void)state;
    const int useful = saca_processor_count() > 1;
    assert_int_equal(threads_requested(100000, 8), 0);
    assert_int_equal(threads_requested(4000000, 1), 0);
    assert_int_equal(threads_requested(4000000, 2), useful);
    assert_int_equal(threads_requested(4000000, 0), useful);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_thread_count),
        cmocka_unit_test(every_kind_of_text),
        cmocka_unit_test(fewer_threads_than_asked_for),
        cmocka_unit_test(an_idle_thread_wakes_up),
        cmocka_unit_test(concurrent_calls),
        cmocka_unit_test(threads_are_started_only_where_they_pay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
