/* Warnings about the ranges reach the survey and each case's report, once and first. */
#include "tests/support/check.h"

#include "structure/sweep/survey.h"

static void warnings_of_the_ranges_come_first(void **state)
{
    (void)state;
    json_t *question = json_pack("{s:s}", "for", "n=1..2");
    Plan plan;
    Error error;
    assert_int_equal(plan_init(&plan, question, &error), STATUS_OK);
    warn_at(&plan.ranges.warnings, (Place){"--for", 1, 3}, "range");

    json_t *reports[] = {json_pack("{s:[s]}", "warnings", "case"), json_object()};
    json_t *expected = json_pack("[[ss][s]]", "--for:1:3: range", "case", "--for:1:3: range");
    Survey survey;
    survey_init(&survey, &plan, (Shard){1, 1});
    assert_int_equal(survey.warnings.length, 1);
    for (slong i = 0; i < 2; i++) {
        report_add_range_warnings(reports[i], &plan);
        report_add_range_warnings(reports[i], &plan); /* as when it is read from a file */
        assert_true(
            json_equal(json_object_get(reports[i], "warnings"), json_array_get(expected, i)));
        survey_add(&survey, i, (Entry){.standing = STANDING_DONE, .report = reports[i]});
    }
    assert_int_equal(survey.warnings.length, 2);
    assert_string_equal(survey.warnings.items[0], "--for:1:3: range");
    assert_string_equal(survey.warnings.items[1], "case");
    survey_clear(&survey);
    plan_clear(&plan);
    json_decref(expected);
    json_decref(question);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(warnings_of_the_ranges_come_first)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
