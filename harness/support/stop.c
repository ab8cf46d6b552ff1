#include "support/stop.h"

#include <glib.h>

sigset_t stop_requests(void) {
    static const int requests[] = {SIGINT, SIGTERM, SIGHUP};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < G_N_ELEMENTS(requests); i++) {
        struct sigaction action;
        if (sigaction(requests[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&set, requests[i]);
    }
    return set;
}

sigset_t stop_hold(void) {
    const sigset_t requests = stop_requests();
    sigset_t before;
    sigprocmask(SIG_BLOCK, &requests, &before);
    return before;
}

bool stop_is_waiting(void) {
    const sigset_t requests = stop_requests();
    sigset_t waiting;
    sigpending(&waiting);
    sigandset(&waiting, &waiting, &requests);
    return !sigisemptyset(&waiting);
}

void stop_release(const sigset_t *before) {
    sigprocmask(SIG_SETMASK, before, NULL);
}
