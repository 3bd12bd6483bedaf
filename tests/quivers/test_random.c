/* A random quiver with relations has the algebra of its spelled-out presentation. */
#include "tests/support/check.h"

#include "gb/free/paths.h"
#include "structure/finite/structure.h"
#include "structure/hilbert/hilbert.h"
#include "tests/support/quivers.h"

enum { CASES = 600, BOUND = 7, LARGEST = 60 };

typedef struct {
    Groebner *basis;
    Hilbert hilbert;
} Result;

static void compute(Result *result, const Presentation *presentation, slong bound, Budget *budget)
{
    Error error;
    assert_int_equal(groebner_compute(&result->basis, presentation,
                                      &(CompletionOptions){.max_degree = bound}, budget, &error),
                     STATUS_OK);
    hilbert_init(&result->hilbert, result->basis, presentation, &(HilbertOptions){BOUND + 1, false},
                 budget);
}

static void release(Result *result)
{
    hilbert_clear(&result->hilbert);
    groebner_free(result->basis);
}

static bool is_complete(const Result *result)
{
    return groebner_summary(result->basis)->end == COMPLETION_COMPLETE;
}

static slong count_at(const Hilbert *hilbert, slong degree)
{
    return degree < hilbert->terms ? fmpz_get_si(hilbert->dimensions + degree) : 0;
}

/* Spelled out, all vertices but one have degree 1. */
static void assert_same_counts(const Hilbert *paths, const Hilbert *words, slong terms)
{
    assert_int_equal(count_at(paths, 0) + count_at(paths, 1),
                     count_at(words, 0) + count_at(words, 1));
    for (slong degree = 2; degree < terms; degree++)
        assert_int_equal(count_at(paths, degree), count_at(words, degree));
}

static void assert_equal_modulo(const Poly *a, const Poly *b, Groebner *basis, Budget *budget)
{
    Poly left = {0}, right = {0};
    assert_true(groebner_reduce(&left, basis, a, budget) &&
                groebner_reduce(&right, basis, b, budget));
    assert_true(poly_equal(&left, &right));
    poly_clear(&left);
    poly_clear(&right);
}

/* Each entry is the normal form of its product, and equals it in the spelled-out algebra. */
static void check_table(const Algebra *algebra, Groebner *paths, Groebner *spelled, Budget *budget)
{
    const WordList *words = algebra_normal_words(algebra);
    Poly product = {0}, reduced = {0};
    for (slong i = 0; i < algebra->dimension; i += 1 + i / 6) {
        PolyList row = {0};
        algebra_normal_table_row(&row, algebra, i);
        for (slong j = 0; j < algebra->dimension; j += 1 + j / 6) {
            poly_zero(&product);
            poly_push(&product, &(fmpq){1, 1}, word_list_get(words, i));
            word_list_extend(&product.words, word_list_get(words, j));
            assert_equal_modulo(&product, row.items + j, spelled, budget);
            poly_to_paths(&product, algebra->ring);
            assert_true(groebner_reduce(&reduced, paths, &product, budget));
            assert_true(poly_equal(&reduced, row.items + j));
        }
        poly_list_clear(&row);
    }
    poly_clear(&product);
    poly_clear(&reduced);
}

static void assert_same_structure(const Structure *a, const Structure *b)
{
    assert_int_equal(a->known, b->known);
    assert_int_equal(a->center_dimension, b->center_dimension);
    assert_int_equal(a->loewy_length, b->loewy_length);
    for (slong k = 0; k < a->loewy_length; k++)
        assert_int_equal(a->layers[k], b->layers[k]);
    assert_int_equal(a->component_count, b->component_count);
    for (slong i = 0; i < a->component_count; i++)
        assert_int_equal(component_dimension(a->components + i),
                         component_dimension(b->components + i));
    for (slong k = 0; k < a->component_count * a->component_count; k++) {
        assert_int_equal(a->cartan[k], b->cartan[k]);
        assert_int_equal(a->arrows[k], b->arrows[k]);
    }
}

static void compare_finite(Result *results, Budget *budget)
{
    enum { PARTS = PART_QUIVER | PART_RADICAL | PART_MATRIX_UNITS | PART_IDEMPOTENTS };
    Algebra algebras[2];
    Structure structures[2];
    Error error;
    for (int i = 0; i < 2; i++) {
        assert_true(algebra_init(algebras + i, results[i].basis, budget));
        assert_int_equal(structure_init(structures + i, algebras + i, PARTS, budget, &error),
                         STATUS_OK);
    }
    check_table(algebras, results[0].basis, results[1].basis, budget);
    assert_same_structure(structures, structures + 1);
    for (int i = 0; i < 2; i++) {
        structure_clear(structures + i);
        algebra_clear(algebras + i);
    }
}

static void as_spelled_out(void **state)
{
    (void)state;
    Random random = {1};
    Budget budget = {.threads = 1};
    slong finite = 0, infinite = 0, truncated = 0, with_laws = 0;
    for (slong c = 0; c < CASES; c++) {
        Presentation quiver, spelled;
        random_quiver(&quiver, (ulong[]){0, 2, 5}[c % 3], c % 2, &random);
        presentation_init_spelled_out(&spelled, &quiver);
        Result results[2];
        compute(results, &quiver, BOUND, &budget);
        compute(results + 1, &spelled, BOUND + 1, &budget);
        const Hilbert *hilbert = &results[0].hilbert;
        assert_true(c % 2 == 0 || hilbert->homogeneous);
        with_laws +=
            groebner_presentation(results[0].basis)->relations.length > quiver.relations.length;
        if (is_complete(results) && is_complete(results + 1)) {
            assert_int_equal(hilbert->size, results[1].hilbert.size);
            assert_same_counts(hilbert, &results[1].hilbert, BOUND + 1);
            infinite += hilbert->size == SIZE_INFINITE;
            if (hilbert->size == SIZE_FINITE && fmpz_cmp_si(hilbert->dimension, LARGEST) <= 0) {
                compare_finite(results, &budget);
                finite++;
            }
        } else if (hilbert->homogeneous) {
            assert_same_counts(hilbert, &results[1].hilbert, BOUND + 1);
            truncated++;
        }
        release(results);
        release(results + 1);
        presentation_clear(&spelled);
        presentation_clear(&quiver);
    }
    assert_true(finite > 100 && infinite > 50 && truncated > 5 && with_laws > 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(as_spelled_out)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
