/* A generic basis must specialise to what the kernels of GF(p) find, at every point and prime that
 * its divisors do not exclude. */
#include "tests/coefficients/random_elements.h"

#include <stdlib.h>
#include <unistd.h>

#include <flint/fmpq_vec.h>

#include "gb/base/memory.h"
#include "gb/systems/specialise.h"
#include "tests/gb/random_presentation.h"
#include "tests/support/reading.h"

static Groebner *basis_of(const Presentation *presentation, CompletionOptions options, int threads)
{
    Budget budget;
    budget_init(&budget);
    budget.threads = threads;
    Groebner *basis;
    Error error;
    assert_int_equal(groebner_compute(&basis, presentation, &options, &budget, &error), STATUS_OK);
    return basis;
}

static bool is_excluded(const Groebner *generic, const Specialisation *point)
{
    const Divisors *divisors = groebner_divisors(generic);
    fmpq_t value;
    fmpq_init(value);
    bool excluded = false;
    for (slong i = 0; i < divisors->length; i++) {
        assert_true(specialise(value, divisors->items + i, point));
        excluded |= fmpq_is_zero(value);
    }
    fmpq_clear(value);
    return excluded;
}

/* Returns whether the point could be used. An inhomogeneous run may need a higher degree there. */
static bool check_point(const Groebner *generic, slong degree, const Specialisation *point)
{
    if (is_excluded(generic, point))
        return false;
    Presentation image;
    assert_true(presentation_specialise(&image, groebner_presentation(generic), point));
    const slong bound = groebner_summary(generic)->homogeneous ? degree : 2 * degree;
    Groebner *basis = basis_of(&image, (CompletionOptions){.max_degree = bound}, 1);
    assert_int_equal(groebner_size(basis), groebner_size(generic));
    Poly element = {0}, mapped = {0};
    for (slong i = 0; i < groebner_size(basis); i++) {
        groebner_element(&element, generic, i);
        assert_true(poly_specialise(&mapped, &element, point));
        groebner_element(&element, basis, i);
        assert_true(poly_equal(&element, &mapped));
    }
    poly_clear(&element);
    poly_clear(&mapped);
    groebner_free(basis);
    presentation_clear(&image);
    return true;
}

/* Coefficients with parameters, and now and then a denominator, on the words of a random
 * presentation. */
static void random_family(Presentation *presentation, const Field *field, bool homogeneous,
                          Random *random)
{
    const RandomShape shape = {field->characteristic, homogeneous, false, 2, 0};
    random_presentation(presentation, &shape, random);
    presentation->ring.field = field_copy(field);
    for (slong i = 0; i < presentation->relations.length; i++) {
        Poly *relation = presentation->relations.items + i;
        for (slong t = 0; t < poly_length(relation); t++)
            if (random_below(random, 3) == 0)
                (random_below(random, 4) ? random_integral : random_element)(
                    relation->coefficients + t, 2, field, random);
        poly_normalise(relation, &presentation->ring);
    }
}

/* All points of GF(7) or its square; for Q, the small primes. */
static void check_all_points(slong counts[2], const Groebner *generic, slong degree)
{
    static const ulong PRIMES[] = {2, 3, 5, 7, 11, 13};
    const Field *field = &groebner_ring(generic)->field;
    const slong count = field_parameter_count(field);
    for (slong k = 0; k < (count ? (slong)n_pow(7, count) : COUNT_OF(PRIMES)); k++) {
        const Field target = field_of_characteristic(count ? 7 : PRIMES[k]);
        Specialisation point;
        specialisation_init(&point, field, &target, NULL, (fmpq[]){{k % 7, 1}, {k / 7, 1}});
        counts[check_point(generic, degree, &point)]++;
        specialisation_clear(&point);
    }
}

static void test_random_families(void **state)
{
    (void)state;
    static const char *const FIELDS[] = {"GF(7)(t)", "Q", "GF(7)(t)", "Q", "GF(7)(a, b)"};
    enum { DEGREE = 5 };
    slong counts[2] = {0};
    for (slong seed = 0; seed < 250; seed++) {
        Random random = {seed};
        Field field = field_named(FIELDS[seed % COUNT_OF(FIELDS)]);
        Presentation presentation;
        random_family(&presentation, &field, seed % 2 || field_parameter_count(&field) > 1,
                      &random);
        Groebner *generic =
            basis_of(&presentation, (CompletionOptions){.max_degree = DEGREE, .divisors = true}, 1);
        const CompletionSummary *summary = groebner_summary(generic);
        if (summary->homogeneous || summary->end == COMPLETION_COMPLETE)
            check_all_points(counts, generic, DEGREE);
        groebner_free(generic);
        presentation_clear(&presentation);
        field_clear(&field);
    }
    assert_true(counts[true] > 1500 && counts[false] > 200);
}

static void assert_divisors(const Groebner *basis, const char *expected)
{
    const Divisors *divisors = groebner_divisors(basis);
    Text text = {0};
    for (slong i = 0; i < divisors->length; i++) {
        text_append(&text, i > 0 ? ", " : "");
        field_print_element(&text, divisors->items + i, &groebner_ring(basis)->field);
    }
    assert_string_equal(text_string(&text), expected);
    text_clear(&text);
}

static void test_divisions_that_leave_no_trace(void **state)
{
    (void)state;
    static const char *const ROWS[][2] = {
        {"Q(q)<x | (q^2 - 2) x^2>", "q^2 - 2"},
        {"Q(q)<x | x^2/(q - 3)>", "q - 3"},
        {"Q(q)<x, y | x + y, x + q y>", "q - 1"},
        {"Q(q)<x, y | x + y, x + q y, x - y>", ""},
        {"Q(i)(q)<x | (q - i) x^2>", "q^2 + 1"},
        {"Q<x, y | x + y, x + 1000000008 y>", "1000000007"},
        {"field: Q(q)\noperation: lie\nmatrices: x = E(1,1) + E(2,2), y = E(1,1) + q E(2,2)",
         "q - 1"}};
    for (slong k = 0; k < COUNT_OF(ROWS); k++) {
        Presentation presentation;
        read_presentation(&presentation, ROWS[k][0]);
        Groebner *basis =
            basis_of(&presentation, (CompletionOptions){.max_degree = -1, .divisors = true}, 1);
        assert_divisors(basis, ROWS[k][1]);
        groebner_free(basis);
        presentation_clear(&presentation);
    }
}

#define SKLYANIN "<x, y, z | a xy + 2yx + zz, a yz + 2zy + xx, a zx + 2xz + yy"

/* Their coefficients are long enough for rows to be skipped. The last two have a new relation, and
 * a new syzygy that spoils the bound, in a degree where that is tried. */
static void test_long_coefficients(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        slong degree;
    } ROWS[] = {{"Q(a)" SKLYANIN ">", 9},
                {"GF(1000003)(a)" SKLYANIN ">", 9},
                {"Q(a)" SKLYANIN ", x^7 y + z^8>", 8},
                {"Q(a)" SKLYANIN ", x^6 (a xy + 2yx + zz)>", 8}};
    const Field target = field_of_characteristic(1000003);
    for (slong k = 0; k < COUNT_OF(ROWS); k++) {
        Presentation presentation;
        read_presentation(&presentation, ROWS[k].text);
        Groebner *generic =
            basis_of(&presentation, (CompletionOptions){.max_degree = ROWS[k].degree}, 1);
        Specialisation point;
        specialisation_init(&point, &presentation.ring.field, &target, NULL, &(fmpq){12345, 1});
        assert_true(check_point(generic, ROWS[k].degree, &point));
        specialisation_clear(&point);
        groebner_free(generic);
        presentation_clear(&presentation);
    }
}

static void assert_divisors_among(const Groebner *a, const Groebner *b)
{
    const Divisors *some = groebner_divisors(a), *all = groebner_divisors(b);
    assert_true(some->length > 0);
    for (slong i = 0; i < some->length; i++) {
        bool found = false;
        for (slong j = 0; j < all->length; j++)
            found |= fmpq_equal(some->items + i, all->items + j);
        assert_true(found);
    }
}

static void test_threads_change_nothing(void **state)
{
    (void)state;
    const ReadOptions options = {.field = "Q(t)", .operation = "jordan(q=t)"};
    Presentation presentation;
    Error error;
    assert_int_equal(presentation_read_system(&presentation, "A(2,2)", &options, &error),
                     STATUS_OK);
    Groebner *alone = basis_of(&presentation, (CompletionOptions){.max_degree = -1}, 1);
    Groebner *shared = basis_of(&presentation, (CompletionOptions){.max_degree = -1}, 3);
    assert_same_basis(alone, shared);
    assert_divisors_among(alone, shared);
    assert_divisors_among(shared, alone);
    groebner_free(alone);
    groebner_free(shared);
    presentation_clear(&presentation);
}

/* A resumed run may cut its matrices otherwise, and so go on to other pivots. */
static void test_checkpoints_keep_the_divisors(void **state)
{
    (void)state;
    static const char *const TEXTS[] = {"Q(a)" SKLYANIN ">", "GF(9)(a)" SKLYANIN ">",
                                        "defaults: a = 5\nQ" SKLYANIN ">"};
    for (slong k = 0; k < COUNT_OF(TEXTS); k++) {
        char path[] = "checkpoint-XXXXXX";
        close(mkstemp(path));
        Presentation presentation;
        read_presentation(&presentation, TEXTS[k]);
        CompletionOptions options = {.max_degree = 6, .divisors = true};
        Groebner *whole = basis_of(&presentation, options, 1);
        options.checkpoint = path;
        options.max_degree = 5;
        Groebner *saved = basis_of(&presentation, options, 1);
        options.max_degree = 6;
        Groebner *resumed = basis_of(&presentation, options, 1);
        remove(path);
        assert_true(groebner_summary(resumed)->resumed);
        assert_same_basis(whole, resumed);
        assert_divisors_among(saved, resumed);
        groebner_free(saved);
        groebner_free(whole);
        groebner_free(resumed);
        presentation_clear(&presentation);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_random_families),
                                       cmocka_unit_test(test_divisions_that_leave_no_trace),
                                       cmocka_unit_test(test_long_coefficients),
                                       cmocka_unit_test(test_threads_change_nothing),
                                       cmocka_unit_test(test_checkpoints_keep_the_divisors)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
