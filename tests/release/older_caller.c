/* Compiled against a header whose dh_options is shorter than the library's. Prints the size of that struct. */
#define _DEFAULT_SOURCE
#include "../c/check.h"

#include <sys/mman.h>
#include <unistd.h>

/* Memory in which reading one byte too many is fatal. */
static void *before_a_guard_page(size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(pages != MAP_FAILED && mprotect(pages + page, page, PROT_NONE) == 0);
    return pages + page - size;
}

int main(void) {
    dh_options *options = before_a_guard_page(sizeof *options);
    *options = (dh_options)DH_OPTIONS_INIT;
    options->algorithm = DH_ALGORITHM_DECIMATED;
    options->decimation = 31;

    record data = clean_record();
    dh_solution *fit;
    CHECK(dh_solve(data.samples, N_SAMPLES, SHAPE, N_NODES, options, &fit) == DH_OK);
    CHECK(fit->decimation == 31 && fabs(fit->angles[0] - ANGLES[0]) < 1e-8);
    dh_free(fit);
    printf("%zu\n", sizeof *options);
    return 0;
}
