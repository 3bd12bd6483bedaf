/* A system that is large enough to be searched for degree falls has the basis of its relations
 * written out. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "gb/completion/degree_falls/among_relations.h"
#include "gb/completion/groebner.h"
#include "tests/support/reading.h"

static const char *const SYSTEMS[] = {
    "operation: jordan-0\nsystem: A(2,4)",
    "operation: fourth-half\nsystem: M(4)\nfield: GF(5)",
    "operation: lie-inf\nsystem: A(3,3)",
    "operation: tetrad\nsystem: M(3)",
    "operation: jordan-inf\nsystem: M(4)\ngenerators: x1, ..., x17\nrelations: x17^2 - x1",
    "operation: jordan-1\nsystem: M(4)\nweights: 1 1 2 1 1 1 1 1 1 1 1 1 1 1 1 2",
};

static Groebner *complete(const Presentation *presentation, slong bound, int threads)
{
    Budget budget = {.threads = threads};
    Groebner *basis = NULL;
    Error error;
    assert_int_equal(groebner_compute(&basis, presentation,
                                      &(CompletionOptions){.max_degree = bound}, &budget, &error),
                     STATUS_OK);
    return basis;
}

static slong found_by_first_step(const Presentation *presentation, slong bound)
{
    Budget budget = {.threads = 1};
    State state;
    state_init(&state, presentation, false, &budget);
    FallSearch search;
    fall_search_init(&search, &state);
    fall_search_step(&search, &state, bound);
    const slong found = state.pending.length;
    fall_search_clear(&search);
    state_clear(&state);
    return found;
}

static void at_every_bound(void **state)
{
    (void)state;
    for (slong s = 0; s < COUNT_OF(SYSTEMS); s++) {
        Presentation presentation;
        read_presentation(&presentation, SYSTEMS[s]);
        assert_int_equal(found_by_first_step(&presentation, 3), 0);
        Presentation written = {.ring = presentation.ring};
        for (slong i = 0; i < presentation_relation_count(&presentation); i++)
            presentation_relation(poly_list_append(&written.relations), &presentation, i);
        assert_true(found_by_first_step(&presentation, 5) > 0);
        for (slong bound = 3; bound <= 5; bound++) {
            Groebner *searched = complete(&presentation, bound, 1 + (int)bound % 3);
            Groebner *expected = complete(&written, bound, 2);
            assert_same_basis(searched, expected);
            const CompletionSummary *a = groebner_summary(searched),
                                    *b = groebner_summary(expected);
            assert_int_equal(a->relations_read, b->relations_read);
            assert_int_equal(a->homogeneous, b->homogeneous);
            groebner_free(searched);
            groebner_free(expected);
        }
        poly_list_clear(&written.relations);
        presentation_clear(&presentation);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(at_every_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
