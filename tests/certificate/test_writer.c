/* The writer finds a derivation for whatever the engine computes, and the verifier accepts it. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/certificate/certificate.h"
#include "tests/support/reading.h"
#include "tools/verify/verify.h"

#include <string.h>

static void random_presentation(Presentation *presentation, Random *random)
{
    static const ulong CHARACTERISTICS[] = {0, 0, 2, 3, 7, 9223372036854775783U};
    presentation_init(
        presentation,
        field_of_characteristic(CHARACTERISTICS[random_below(random, COUNT_OF(CHARACTERISTICS))]));
    FreeAlgebra *ring = &presentation->ring;
    free_algebra_add_standard_generators(ring, random_between(random, 2, 3));
    if (random_below(random, 4) == 0)
        ring->weights[random_below(random, ring->rank)] = 2;
    const bool same_lengths = random_below(random, 2);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong count = random_between(random, 1, 4); count > 0; count--) {
        Poly *relation = poly_list_append(&presentation->relations);
        slong length = random_between(random, 2, 4);
        for (slong terms = random_between(random, 2, 3); terms > 0; terms--) {
            Letter letters[4];
            for (slong i = 0; i < length; i++)
                letters[i] = (Letter)random_below(random, ring->rank);
            field_set_si(coefficient, random_between(random, -2, 2), &ring->field);
            poly_push(relation, coefficient, (Word){letters, length});
            length = same_lengths ? length : random_between(random, 0, length);
        }
        poly_normalise(relation, ring);
    }
    fmpq_clear(coefficient);
}

static void random_bases_are_certified(void **state)
{
    (void)state;
    Random random = {1};
    slong complete = 0;
    enum { CASES = 600 };
    for (slong i = 0; i < CASES; i++) {
        Presentation presentation;
        random_presentation(&presentation, &random);
        const CompletionOptions options = {.max_degree = random_between(&random, 0, 7)};
        Budget budget;
        budget_init(&budget);
        budget.threads = 1;
        Error error;
        Groebner *basis;
        Text text = {0};
        Text report = {0};
        assert_int_equal(groebner_compute(&basis, &presentation, &options, &budget, &error),
                         STATUS_OK);
        const CertifiedResult result = {.presentation = &presentation, .basis = basis};
        assert_int_equal(certificate_write(&text, &result, &budget, &error), STATUS_OK);
        if (verify_certificate(&report, &text, "random", &budget, &error) != CERTIFICATE_VALID)
            fail_msg("%s\n%s", error.message, text_string(&text));
        const bool closed = groebner_summary(basis)->end == COMPLETION_COMPLETE;
        assert_int_equal(strstr(text_string(&report), "G is the reduced") != NULL, closed);
        complete += closed;
        text_clear(&text);
        text_clear(&report);
        groebner_free(basis);
        presentation_clear(&presentation);
    }
    assert_in_range(complete, CASES / 10, CASES - CASES / 10);
}

/* A prime that divides N would give the basis x for N x^2 - x. */
static void a_wrong_basis_or_a_limit_leaves_no_text(void **state)
{
    (void)state;
    Presentation given;
    Presentation modulo_prime;
    read_presentation(&given, "x\n0\n7*x^2 - x");
    read_presentation(&modulo_prime, "x\n0\nx");
    Budget budget;
    budget_init(&budget);
    Error error;
    Groebner *basis;
    assert_int_equal(groebner_compute(&basis, &modulo_prime, &(CompletionOptions){.max_degree = -1},
                                      &budget, &error),
                     STATUS_OK);
    Text text = {0};
    text_append(&text, "before");
    CertifiedResult result = {.presentation = &given, .basis = basis};
    assert_int_equal(certificate_write(&text, &result, &budget, &error), STATUS_INTERNAL);
    result.presentation = &modulo_prime;
    budget_stop(&budget, STOP_TIME);
    assert_int_equal(certificate_write(&text, &result, &budget, &error), STATUS_STOPPED);
    assert_string_equal(text_string(&text), "before");
    text_clear(&text);
    groebner_free(basis);
    presentation_clear(&given);
    presentation_clear(&modulo_prime);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_bases_are_certified),
        cmocka_unit_test(a_wrong_basis_or_a_limit_leaves_no_text),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
