/* The budget may run out at any poll, and what is then reported must still be true. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "tests/support/structures.h"

#include <time.h>

enum { STOPS = 60 };

static time_t readings;

/* Replaces the system's clock by one that counts its readings, so a deadline names one poll. */
int clock_gettime(clockid_t clock, struct timespec *now) // NOLINT(readability-inconsistent-*)
{
    (void)clock;
    *now = (struct timespec){.tv_sec = ++readings};
    return 0;
}

static Status analyse_until(Specimen *specimen, time_t poll)
{
    Budget budget = {.deadline = (double)poll, .threads = 1};
    Error error;
    structure_clear(&specimen->structure);
    readings = 0;
    return structure_init(&specimen->structure, &specimen->algebra, ALL_PARTS, &budget, &error);
}

static void check(const char *text, const char *field, const char *expected)
{
    Specimen specimen;
    specimen_read(&specimen, text, field, 0);
    assert_int_equal(analyse_until(&specimen, 0), STATUS_OK);
    const time_t polls = readings;
    for (time_t poll = 1; poll <= polls; poll += 1 + polls / STOPS) {
        const Status status = analyse_until(&specimen, poll);
        assert_int_equal(status,
                         specimen.structure.known == ALL_PARTS ? STATUS_OK : STATUS_STOPPED);
        const bool known = specimen.structure.known & PART_COMPONENTS;
        assert_structure_is(&specimen.structure, known ? expected : "/");
        assert_structure_holds(&specimen);
    }
    specimen_clear(&specimen);
}

static void stops_over_finite_fields(void **state)
{
    (void)state;
    check("generators: a, b\nrelations: a^2 = 1, b^3 = 1, (ab)^3 = 1", "GF(2)", "1 1:c2 / 3 6 3");
}

static void stops_over_the_rationals(void **state)
{
    (void)state;
    check("generators: x\nrelations: (x^3 - 2)^2 (x^4 + x^3 + x^2 + x + 1)", NULL,
          "1:c3 1:c4 / 7 3");
    check("generators: i, j, t\nrelations: i^2 + 1, (j + t)^2 + 1, ij + ji, ti + it, tj - jt, t^2",
          NULL, "2:i2 / 4 4");
    check("generators: i, j\nrelations: i^2 = 1009, j^2 = 2017, ij + ji", NULL, "2 / 4");
}

/* With this clock, a search of so many seconds ends after so many polls. */
static void hurry(const char *text, slong degree, slong center_degree, slong index, slong radical)
{
    Specimen specimen;
    specimen_read(&specimen, text, NULL, 0);
    const Structure *structure = &specimen.structure;
    slong unknown = 0;
    for (slong polls = 1; polls == 1 || structure->hurried; polls += 1 + polls / 3) {
        Error error;
        structure_clear(&specimen.structure);
        const StructureOptions options = {.wanted = ALL_PARTS, .index_seconds = (double)polls};
        assert_int_equal(structure_init_with(&specimen.structure, &specimen.algebra, &options,
                                             &(Budget){.threads = 1}, &error),
                         STATUS_OK);
        const Component *component = structure->components;
        assert_int_equal(structure->component_count, 1);
        assert_int_equal(structure->radical_dimension, radical);
        assert_int_equal(component->degree, degree);
        assert_int_equal(component->center_degree, center_degree);
        assert_int_equal(component->division.center.degree, center_degree);
        assert_true(component->schur_index == index ||
                    (component->schur_index == 0 && structure->hurried));
        unknown += component->schur_index == 0;
    }
    assert_true(unknown > 0);
    assert_structure_holds(&specimen);
    specimen_clear(&specimen);
}

static void a_hurried_search_leaves_degrees_and_centres(void **state)
{
    (void)state;
    hurry("generators: i, j\nrelations: i^2 = 1009, j^2 = 2017, ij + ji", 2, 1, 1, 0);
    hurry(
        "generators: i, j, t\nrelations: i^2 + 1, j^2 + 1, ij + ji, ti - it, tj - jt, (t^2 - 2)^2",
        2, 2, 2, 8);
    hurry("generators: z, u\nrelations: z^4 + z^3 + z^2 + z + 1, uz = z^2 u, u^4 = 2", 4, 1, 4, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stops_over_finite_fields), cmocka_unit_test(stops_over_the_rationals),
        cmocka_unit_test(a_hurried_search_leaves_degrees_and_centres)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
