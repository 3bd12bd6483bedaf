/* The verifier confirms the certificates of random quivers and modules, with the engine's counts.
 */
#include "tests/support/check.h"

#include <string.h>

#include "structure/certificate/certificate.h"
#include "structure/module/cyclic_module.h"
#include "tests/support/quivers.h"
#include "tools/verify/verify.h"

typedef struct {
    slong structures, series, truncated;
} Tally;

static bool has_series(const Hilbert *hilbert)
{
    return hilbert->size == SIZE_INFINITE && hilbert->series_status == SERIES_PROVED;
}

static void assert_confirmed(const CertifiedResult *result, Budget *budget)
{
    Text certificate = {0}, report = {0};
    Error error;
    assert_int_equal(certificate_write(&certificate, result, budget, &error), STATUS_OK);
    if (verify_certificate(&report, &certificate, "in", budget, &error) != CERTIFICATE_VALID)
        fail_msg("%s\n%s", error.message, text_string(&certificate));
    assert_non_null(strstr(text_string(&report), "The matrices of M"));
    text_clear(&certificate);
    text_clear(&report);
}

static void certify(Tally *tally, const Presentation *presentation, slong bound)
{
    Budget budget = {.threads = 1};
    Error error;
    const CyclicModuleOptions options = {.completion = {.max_degree = bound}};
    Groebner *basis;
    assert_int_equal(groebner_compute(&basis, presentation, &options.completion, &budget, &error),
                     STATUS_OK);
    Hilbert hilbert;
    hilbert_init(&hilbert, basis, presentation, &options.hilbert, &budget);
    CyclicModule module;
    assert_int_equal(cyclic_module_init(&module, presentation, basis, &options, &budget, &error),
                     STATUS_OK);
    CertifiedResult result = {.presentation = presentation, .basis = basis, .module = module.basis};
    if (has_series(&hilbert)) {
        result.numerator = hilbert.series.numerator;
        result.denominator = hilbert.series.denominator;
    }
    if (has_series(&module.hilbert)) {
        result.module_numerator = module.hilbert.series.numerator;
        result.module_denominator = module.hilbert.series.denominator;
        tally->series++;
    }
    Algebra algebra = {0};
    Structure structure;
    if (groebner_summary(basis)->end == COMPLETION_COMPLETE && hilbert.size == SIZE_FINITE &&
        fmpz_cmp_si(hilbert.dimension, 40) <= 0) {
        assert_true(algebra_init(&algebra, basis, &budget));
        assert_int_equal(structure_init(&structure, &algebra, CERTIFIED_PARTS, &budget, &error),
                         STATUS_OK);
        result.algebra = &algebra;
        result.structure = &structure;
        tally->structures++;
    }
    tally->truncated += groebner_summary(module.basis)->end != COMPLETION_COMPLETE;
    assert_confirmed(&result, &budget);
    if (result.structure)
        structure_clear(&structure);
    algebra_clear(&algebra);
    cyclic_module_clear(&module);
    hilbert_clear(&hilbert);
    groebner_free(basis);
}

static void random_algebra(Presentation *presentation, ulong characteristic, bool graded,
                           Random *random)
{
    presentation_init(presentation, field_of_characteristic(characteristic));
    free_algebra_add_standard_generators(&presentation->ring, 2);
    for (slong count = random_between(random, 0, 3); count > 0; count--) {
        const slong length = random_between(random, 2, 3);
        random_walks(poly_list_append(&presentation->relations), graded ? length : 0, length,
                     &presentation->ring, random);
    }
}

static void random_cases(void **state)
{
    (void)state;
    Random random = {3};
    Tally tally = {0};
    for (slong c = 0; c < 1000; c++) {
        Presentation presentation;
        (c % 5 ? random_quiver : random_algebra)(&presentation, (ulong[]){0, 2, 5}[c % 3], c % 2,
                                                 &random);
        presentation.ring.weights[presentation.ring.rank - 1] += c % 7 == 0;
        for (slong i = 0; i < presentation.relations.length; i++)
            poly_normalise(presentation.relations.items + i, &presentation.ring);
        presentation.side = random_below(&random, 2) ? SIDE_RIGHT : SIDE_LEFT;
        for (slong count = random_between(&random, 0, 3); count > 0; count--) {
            const slong length = random_between(&random, 0, 2);
            Poly *generator = poly_list_append(&presentation.ideal);
            random_walks(generator, c % 2 ? length : 0, length, &presentation.ring, &random);
            if (poly_is_zero(generator))
                poly_clear(presentation.ideal.items + --presentation.ideal.length);
        }
        presentation_make_uniform(&presentation, (Place){0}, (Place){0}, NULL);
        certify(&tally, &presentation, random_between(&random, 0, 6));
        presentation_clear(&presentation);
    }
    assert_true(tally.structures > 100 && tally.series > 50 && tally.truncated > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_cases)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
