/* What the command line can ask, asked through envelope.h. */
#include "tests/support/check.h"

#include <string.h>

#include "structure/envelope.h"
#include "tools/verify/theorem/theorem.h"

static void set(envelope_algebra *algebra, const char *name, const char *value)
{
    assert_int_equal(envelope_set_option(algebra, name, value), ENVELOPE_OK);
}

static void assert_has(const char *text, const char *part)
{
    assert_non_null(text);
    if (!strstr(text, part))
        fail_msg("no '%s' in %s", part, text);
}

static void assert_valid(const char *certificate)
{
    assert_non_null(certificate);
    Text text = {0}, report = {0};
    text_append(&text, certificate);
    Budget budget = {.threads = 1};
    Error error;
    assert_int_equal((is_theorem_certificate(&text) ? verify_theorems : verify_certificate)(
                         &report, &text, "test", &budget, &error),
                     CERTIFICATE_VALID);
    text_clear(&text);
    text_clear(&report);
}

static void one_algebra(void **state)
{
    (void)state;
    envelope_algebra *algebra = envelope_new();
    set(algebra, "example", "quaternions");
    set(algebra, "--field", "GF(3)");
    set(algebra, "expect", "M_2(F)");
    set(algebra, "modulo-radical", NULL);
    assert_null(envelope_report(algebra, "text"));
    assert_has(envelope_export(algebra, "singular"), "ring");
    assert_int_equal(envelope_compute(algebra, ENVELOPE_CERTIFICATE), ENVELOPE_OK);
    assert_int_equal(envelope_verdict(algebra), ENVELOPE_YES);
    assert_has(envelope_report(algebra, "text"), "M_2(GF(3))");
    assert_has(envelope_report(algebra, "json"), "\"dimension\": \"4\"");
    assert_has(envelope_report(algebra, "latex"), "\\begin");
    assert_has(envelope_report(algebra, "html"), "</html>");
    assert_valid(envelope_certificate(algebra));
    assert_null(envelope_report(algebra, "htlm"));
    assert_int_equal(envelope_last_status(algebra), ENVELOPE_BAD_INPUT);
    assert_has(envelope_message(algebra), "did you mean 'html'");
    assert_int_equal(envelope_set_option(algebra, "reduce", "1"), ENVELOPE_BAD_INPUT);
    set(algebra, "time-limit", "1h");
    envelope_free(algebra);
}

static void a_refused_option_is_never_passed_over(void **state)
{
    (void)state;
    const char *const cases[][3] = {
        {"feild", "Q", "did you mean '--field'"},   {"field", NULL, "a value is missing"},
        {"probable", "no", "takes no value"},       {"op", "lie", "given twice"},
        {"max-degree", "-1", "--max-degree:1:1: "}, {"format", "json", "afterwards"}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        envelope_algebra *algebra = envelope_from_system("jordan-0", "A(1,2)");
        assert_int_equal(envelope_set_option(algebra, cases[i][0], cases[i][1]),
                         ENVELOPE_BAD_INPUT);
        assert_int_equal(envelope_compute(algebra, ENVELOPE_BASIS), ENVELOPE_BAD_INPUT);
        assert_has(envelope_message(algebra), cases[i][2]);
        envelope_free(algebra);
    }
}

static void terms_and_paths(void **state)
{
    (void)state;
    const char *text = "quiver: a: 1 -> 2, b: 2 -> 3\n";
    envelope_algebra *algebra = envelope_from_text(text, strlen(text), NULL);
    set(algebra, "set", "c=3/2");
    assert_int_equal(envelope_compute(algebra, ENVELOPE_BASIS), ENVELOPE_OK);
    assert_string_equal(envelope_normal_form(algebra, "e_1 + e_2 + e_3 - 1"), "0");
    assert_string_equal(envelope_normal_terms(algebra, "c*a*b + b*a - e_1*a"),
                        "{\"a*b\": \"3/2\", \"a\": \"-1\"}\n");
    assert_null(envelope_normal_terms(algebra, "z"));
    assert_null(envelope_certificate(algebra));
    envelope_free(algebra);
}

/* Bremner's conjecture, which fails for n = 1. */
static envelope_algebra *conjecture(const char *range)
{
    envelope_algebra *algebra = envelope_from_system("jordan-0", "A(1,n)");
    set(algebra, "for", range);
    set(algebra, "expect", "F + M_{n+1}(F)");
    return algebra;
}

static void sweeps(void **state)
{
    (void)state;
    for (int from_one = 0; from_one <= 1; from_one++) {
        envelope_algebra *algebra = conjecture(from_one ? "n=1..3" : "n=2..3");
        assert_int_equal(envelope_sweep(algebra), ENVELOPE_OK);
        assert_int_equal(envelope_verdict(algebra), from_one ? ENVELOPE_NO : ENVELOPE_YES);
        assert_has(envelope_report(algebra, "json"), "\"dimension\": \"17\"");
        assert_null(envelope_dimension(algebra));
        envelope_free(algebra);
    }
    envelope_algebra *algebra = conjecture("n=2..3");
    envelope_interrupt(algebra);
    assert_int_equal(envelope_sweep(algebra), ENVELOPE_PARTIAL);
    assert_int_equal(envelope_verdict(algebra), ENVELOPE_UNKNOWN);
    envelope_free(algebra);
}

static void a_theorem(void **state)
{
    (void)state;
    envelope_algebra *algebra = conjecture("n=2..");
    assert_int_equal(envelope_prove(algebra, ENVELOPE_CERTIFICATE), ENVELOPE_OK);
    assert_int_equal(envelope_verdict(algebra), ENVELOPE_YES);
    assert_has(envelope_report(algebra, "json"), "\"all_exceptions\": true");
    assert_valid(envelope_certificate(algebra));
    envelope_free(algebra);
}

static void each_call_takes_its_own_kind_of_question(void **state)
{
    (void)state;
    envelope_algebra *algebras[] = {conjecture("n=2..3"), conjecture("n=2.."),
                                    conjecture("n=2..3")};
    assert_int_equal(envelope_compute(algebras[0], ENVELOPE_STRUCTURE), ENVELOPE_BAD_INPUT);
    assert_int_equal(envelope_sweep(algebras[1]), ENVELOPE_BAD_INPUT);
    assert_int_equal(envelope_prove(algebras[2], ENVELOPE_STRUCTURE), ENVELOPE_BAD_INPUT);
    for (int i = 0; i < 3; i++)
        envelope_free(algebras[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_algebra),
        cmocka_unit_test(a_refused_option_is_never_passed_over),
        cmocka_unit_test(terms_and_paths),
        cmocka_unit_test(sweeps),
        cmocka_unit_test(a_theorem),
        cmocka_unit_test(each_call_takes_its_own_kind_of_question),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
