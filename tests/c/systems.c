/* Polynomial systems: solving, tracking, refining, and what is refused. */
#include "check.h"

#define REFUSED(call, status, words) CHECK((call) == (status) && strstr(dh_last_error(), words) && found == NULL)

static const char *const CIRCLE[] = {"y^2 + x^2 - 5", "x*y - 2"}, *const SQUARES[] = {"x^2 - 1", "y^2 - 1"};
static const char *const NAMES[] = {"x", "y"};

static int has_root(const dh_roots *found, double first, double second, uint32_t multiplicity) {
    for (size_t root = 0; root < found->n_roots; root++) {
        const dh_complex *point = found->points + 2 * root;
        if (distance(point[0], (dh_complex){first, 0}) + distance(point[1], (dh_complex){second, 0}) < 1e-11)
            return found->multiplicities[root] == multiplicity && found->times[root] == 1 &&
                   found->errors[root] < 1e-11 && found->residuals[root] < 1e-13 &&
                   (found->inverse_conditions[root] > 1e-3) == (multiplicity == 1);
    }
    return 0;
}

static void solving(void) {
    const char *const tangent[] = {"(y - 3)^2", "x - 2"}, *const line[] = {"x*(y - 1)", "x*(x - 2)"};
    dh_roots *found;
    CHECK(dh_system_solve(tangent, 2, NULL, NULL, &found) == DH_OK);
    CHECK(found->n_variables == 2 && strcmp(found->variables[0], "y") == 0 && strcmp(found->variables[1], "x") == 0);
    CHECK(found->n_roots == 1 && has_root(found, 3, 2, 2) && found->warnings == 0 && found->paths_tracked == 2);
    dh_free(found);

    CHECK(dh_system_solve(line, 2, NAMES, NULL, &found) == DH_OK);
    CHECK(found->n_roots == 1 && has_root(found, 2, 1, 1));
    CHECK(found->warnings == DH_WARNING_NOT_ISOLATED && found->paths_not_isolated > 0 && found->paths_failed == 0);
    dh_free(found);

    CHECK(dh_system_solve((const char *[]){"x*y - 1", "x*y - 2"}, 2, NULL, NULL, &found) == DH_OK);
    CHECK(found->n_roots == 0 && found->warnings == 0 && found->paths_diverged == 2);
    dh_free(found);
}

static void tracking_and_refining(void) {
    dh_roots *starts, *found;
    CHECK(dh_system_solve(SQUARES, 2, NULL, NULL, &starts) == DH_OK);
    CHECK(dh_system_track(CIRCLE, SQUARES, 2, starts->variables, starts->points, 4, NULL, &found) == DH_OK);
    CHECK(has_root(found, 1, 2, 1) && has_root(found, 2, 1, 1) && has_root(found, -1, -2, 1) && found->n_roots == 4);
    dh_free(starts);
    dh_free(found);

    const dh_complex rough[] = {{1.1, 0}, {1.9, 0.1}};
    CHECK(dh_system_refine(CIRCLE, 2, NAMES, rough, 1, 8, 1e-12, 1e-12, 1e-8, NULL, &found) == DH_OK);
    CHECK(found->n_roots == 1 && has_root(found, 1, 2, 1));
    dh_free(found);
}

static void mixed_volumes(void) {
    const char *const sparse[] = {"x^2 - y", "y^2 - x"};
    uint64_t volume;
    dh_roots *starts, *found;
    CHECK(dh_system_mixed_volume(sparse, 2, NULL, 0, NULL, &volume) == DH_OK && volume == 3);
    CHECK(dh_system_mixed_volume(sparse, 2, NAMES, 1, NULL, &volume) == DH_OK && volume == 4);
    CHECK(dh_system_mixed_volume(sparse, 1, NULL, 1, NULL, &volume) == DH_ERROR_INVALID_ARGUMENT && volume == 0);
    CHECK(dh_system_mixed_volume(sparse, 2, NULL, 1, NULL, NULL) == DH_ERROR_NULL_POINTER);

    CHECK(dh_system_random_start(sparse, 2, NULL, 1, NULL, &starts) == DH_OK && starts->n_roots == 4);
    CHECK(dh_system_track(sparse, starts->equations, 2, starts->variables, starts->points, 4, NULL, &found) == DH_OK);
    CHECK(has_root(found, 0, 0, 1) && has_root(found, 1, 1, 1) && found->equations == NULL);
    dh_free(starts);
    dh_free(found);
}

static int cancel(double done, void *context) {
    (void)done;
    return ++*(int *)context > 2;
}

static void refusing(void) {
    const dh_complex origin[2] = {{0, 0}, {0, 0}};
    dh_roots *found;
    REFUSED(dh_system_solve(NULL, 2, NULL, NULL, &found), DH_ERROR_NULL_POINTER, "equations");
    REFUSED(dh_system_solve(CIRCLE, 2, (const char *[]){"x", NULL}, NULL, &found), DH_ERROR_NULL_POINTER, "index 1");
    REFUSED(dh_system_solve(CIRCLE, SIZE_MAX, NULL, NULL, &found), DH_ERROR_LIMIT_EXCEEDED, "equations");
    REFUSED(dh_system_solve(CIRCLE, 0, NULL, NULL, &found), DH_ERROR_INVALID_ARGUMENT, "no equations");
    REFUSED(dh_system_solve(CIRCLE, 1, NULL, NULL, &found), DH_ERROR_INVALID_ARGUMENT, "not square");
    REFUSED(dh_system_solve((const char *[]){"x \xff"}, 1, NULL, NULL, &found), DH_ERROR_INVALID_ARGUMENT, "character 3");
    REFUSED(dh_system_solve((const char *[]){"x - x"}, 1, NULL, NULL, &found), DH_ERROR_DEGENERATE, "zero");
    REFUSED(dh_system_track(CIRCLE, (const char *[]){"x", "z"}, 2, NULL, origin, 1, NULL, &found),
            DH_ERROR_INVALID_ARGUMENT, "in the start system, equation 2");
    REFUSED(dh_system_track(CIRCLE, SQUARES, 2, NULL, NULL, 1, NULL, &found), DH_ERROR_NULL_POINTER, "points");
    REFUSED(dh_system_refine(CIRCLE, 2, NULL, origin, SIZE_MAX, 1, 0, 0, 0, NULL, &found), DH_ERROR_LIMIT_EXCEEDED,
            "points");
    CHECK(dh_system_solve(CIRCLE, 2, NULL, NULL, NULL) == DH_ERROR_NULL_POINTER);

    int calls = 0;
    dh_options options = DH_OPTIONS_INIT;
    options.progress = cancel;
    options.progress_context = &calls;
    REFUSED(dh_system_solve(CIRCLE, 2, NULL, &options, &found), DH_ERROR_CANCELLED, "cancelled");
    CHECK(calls == 3);
    options.decimation = 2;
    REFUSED(dh_system_solve(CIRCLE, 2, NULL, &options, &found), DH_ERROR_UNSUPPORTED_OPTION, "threads");
}

int main(void) {
    solving();
    tracking_and_refining();
    mixed_volumes();
    refusing();
    return 0;
}
