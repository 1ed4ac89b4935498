/* A forked child gets its parent's results, even if another thread was inside the library at the fork. */
#define _POSIX_C_SOURCE 200809L
#include "workload.h"

#include <pthread.h>
#include <semaphore.h>
#include <sys/wait.h>
#include <unistd.h>

enum { N_CHILDREN = 20, SECONDS_UNTIL_HUNG = 120 };

static reference wanted;
static sem_t stop;

static void *keep_busy(void *unused) {
    while (sem_trywait(&stop) != 0) repeat(&wanted, 0);
    return unused;
}

int main(void) {
    wanted = new_reference(1000);
    pthread_t busy;
    CHECK(sem_init(&stop, 0, 0) == 0 && pthread_create(&busy, NULL, keep_busy, NULL) == 0);

    for (size_t turn = 0; turn < N_CHILDREN; turn++) {
        pid_t child = fork();
        CHECK(child >= 0);
        if (child == 0) {
            alarm(SECONDS_UNTIL_HUNG);
            repeat(&wanted, turn);
            _exit(0);
        }
        int status;
        CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
    }

    CHECK(sem_post(&stop) == 0 && pthread_join(busy, NULL) == 0);
    return 0;
}
