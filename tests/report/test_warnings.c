#include "tests/support/check.h"

#include <string.h>

#include "structure/report/report.h"

static void a_warning_heads_every_format_as_text(void **state)
{
    (void)state;
    static const char *const EXPECTED[][2] = {
        [FORMAT_TEXT] = {"Warning: a.alg:2:3: read as <b>&x_1", "Dimension"},
        [FORMAT_JSON] = {"\"warnings\": [\"a.alg:2:3: read as <b>&x_1\"]", "\"dimension\": \"9\""},
        [FORMAT_LATEX] = {"\\&x\\_1", "Dimension"},
        [FORMAT_HTML] = {"a.alg:2:3: read as &#60;b&#62;&#38;x_1", "Dimension"}};
    Request request = DEFAULT_REQUEST;
    request.operation = "jordan";
    request.system = "M(2)";
    Budget budget;
    budget_init(&budget);
    Error error;
    Analysis *analysis = NULL;
    assert_int_equal(analysis_new(&analysis, &request, &budget, &error), STATUS_OK);
    warn_at(&analysis->warnings, (Place){"a.alg", 2, 3}, "read as <b>&x_1");
    assert_int_equal(analysis_run(analysis, NULL, &budget, &error), STATUS_OK);
    for (Format format = FORMAT_TEXT; format <= FORMAT_HTML; format++) {
        Text text = {0};
        report_write(&text, analysis, format);
        const char *warning = strstr(text_string(&text), EXPECTED[format][0]);
        assert_non_null(warning);
        assert_true(warning < strstr(text_string(&text), EXPECTED[format][1]));
        text_clear(&text);
    }
    analysis_free(analysis);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_warning_heads_every_format_as_text)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
