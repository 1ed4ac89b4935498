/* A large allocation that fails is an error, wherever in a call it comes, and leaves nothing allocated.
 *
 * This program stands in front of glibc's allocator and gives large blocks a budget. Each job starts with none. After
 * each refusal the budget rises just enough for the block refused, until the job succeeds. */
#define _GNU_SOURCE
#include "workload.h"

#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

/* A record this long makes every array that grows with it large, down to two bytes a sample. */
enum { LARGE = 1 << 19, LENGTH = 1 << 18, MOST_BLOCKS = 256 };

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static size_t budget = SIZE_MAX, in_use, needed;

static int refused(size_t size, size_t given_back) {
    if (size < LARGE) return 0;
    pthread_mutex_lock(&lock);
    size_t total = in_use - given_back + size;
    int over = total > budget;
    if (over && !needed) needed = total;
    pthread_mutex_unlock(&lock);
    return over;
}

static size_t held(void *block) {
    size_t size = malloc_usable_size(block);
    return size < LARGE ? 0 : size;
}

static void *account(void *block, size_t given_back) {
    pthread_mutex_lock(&lock);
    in_use += held(block) - given_back;
    pthread_mutex_unlock(&lock);
    return block;
}

void *malloc(size_t size) { return refused(size, 0) ? NULL : account(__libc_malloc(size), 0); }

void *calloc(size_t count, size_t size) {
    return refused(count * size, 0) ? NULL : account(__libc_calloc(count, size), 0);
}

void *realloc(void *block, size_t size) {
    size_t before = held(block);
    return refused(size, before) ? NULL : account(__libc_realloc(block, size), before);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = refused(size, 0) ? NULL : account(__libc_memalign(alignment, size), 0);
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    account(NULL, held(block));
    __libc_free(block);
}

/* Returns the number of refusals. */
static int starve(size_t job, const tones *data) {
    const size_t before = in_use;
    budget = before;
    for (int refusals = 0;; refusals++) {
        needed = 0;
        dh_status status = JOBS[job].run(data).status;
        CHECK(in_use == before);
        if (status == JOBS[job].status) return refusals;
        CHECK(status == DH_ERROR_OUT_OF_MEMORY && needed > budget && refusals < MOST_BLOCKS);
        budget = needed;
    }
}

int main(void) {
    tones data = new_tones(LENGTH);
    int died = 0, starved = 0;
    for (size_t job = 0; job < COUNT(JOBS); job++) {
        pid_t child = fork();
        CHECK(child >= 0);
        if (child == 0) _exit(starve(job, &data) ? EXIT_FAILURE + 1 : 0);
        int status;
        CHECK(waitpid(child, &status, 0) == child);
        if (!WIFEXITED(status) || WEXITSTATUS(status) == EXIT_FAILURE) {
            fprintf(stderr, "%s did not survive a failed allocation\n", JOBS[job].name);
            died++;
        } else {
            starved += WEXITSTATUS(status) != 0;
        }
    }
    CHECK(died == 0 && starved > 0);
    return 0;
}
