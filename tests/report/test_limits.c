/* What an analysis still reports if it is interrupted in the search for a Schur index. */
#include "tests/support/check.h"

#include <string.h>

#include "structure/report/report.h"

typedef struct {
    StageObserver observer;
    Budget *budget;
} Interrupter;

static void interrupt_at_indices(StageObserver *self, const Analysis *analysis, const char *stage)
{
    (void)analysis;
    if (strcmp(stage, "the Schur indices") == 0)
        budget_stop(((Interrupter *)self)->budget, STOP_INTERRUPT);
}

/* The cyclic algebra (Q(zeta_17), sigma, 2) is central simple of degree 16. */
static void degrees_and_centres_outlast_the_search(void **state)
{
    (void)state;
    Request request = DEFAULT_REQUEST;
    request.file_name = "cyclic.alg";
    request.file_bytes = "generators: z, u\nrelations: uz = z^3 u, u^16 = 2,\n"
                         "(1 + z)(1 + z^2)(1 + z^4)(1 + z^8) + z^16";
    request.file_length = strlen(request.file_bytes);
    Budget budget = {.threads = 1};
    Interrupter interrupter = {{interrupt_at_indices}, &budget};
    Error error;
    Analysis *analysis = NULL;
    assert_int_equal(analysis_new(&analysis, &request, &budget, &error), STATUS_OK);
    assert_int_equal(analysis_run(analysis, &interrupter.observer, &budget, &error), STATUS_OK);
    Text text = {0};
    report_write(&text, analysis, FORMAT_JSON);
    assert_non_null(strstr(text_string(&text), "[{\"degree\": 16, \"center_degree\": 1,"));
    assert_non_null(strstr(text_string(&text), "\"limit\": \"interrupt\""));
    text_clear(&text);
    analysis_free(analysis);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(degrees_and_centres_outlast_the_search)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
