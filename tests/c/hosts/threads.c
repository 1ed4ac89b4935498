/* Many threads at once, each on a stack of 256 KiB, get the results of serial calls. */
#define _POSIX_C_SOURCE 200809L
#include "workload.h"

#include <pthread.h>

enum { N_THREADS = 16, N_ROUNDS = 3, STACK_SIZE = 256 * 1024 };

static reference references[2];
static pthread_barrier_t start;

static void *work(void *number) {
    size_t thread = (size_t)number;
    pthread_barrier_wait(&start);
    CHECK(dh_last_error()[0] == '\0');
    for (size_t round = 0; round < N_ROUNDS; round++) repeat(&references[(thread + round) % 2], thread);
    return NULL;
}

int main(void) {
    references[0] = new_reference(300);
    references[1] = new_reference(20000);

    pthread_attr_t small;
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, STACK_SIZE) == 0);
    CHECK(pthread_barrier_init(&start, NULL, N_THREADS) == 0);
    pthread_t threads[N_THREADS];
    for (size_t thread = 0; thread < N_THREADS; thread++)
        CHECK(pthread_create(&threads[thread], &small, work, (void *)thread) == 0);
    for (size_t thread = 0; thread < N_THREADS; thread++) CHECK(pthread_join(threads[thread], NULL) == 0);
    return 0;
}
