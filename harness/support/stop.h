/* Requests to stop, such as Ctrl-C, and making them wait until temporary files are gone. */
#ifndef SUFBENCH_SUPPORT_STOP_H
#define SUFBENCH_SUPPORT_STOP_H

#include <signal.h>
#include <stdbool.h>

/* SIGINT, SIGTERM and SIGHUP, but for those that we were told to ignore (as by nohup). */
sigset_t stop_requests(void);

/* Holds requests back, and returns the signal mask from before. */
sigset_t stop_hold(void);

bool stop_is_waiting(void);

/* A request that has waited now ends the process. */
void stop_release(const sigset_t *before);

#endif
