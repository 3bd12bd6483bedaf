/* Gradings by monoids, very many letters, and very long coefficients, against known answers. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "gb/completion/groebner.h"
#include "gb/completion/symbolic/word_classes.h"
#include "gb/input/read.h"
#include "gb/quotient/automaton.h"

static void parse(Presentation *presentation, const char *text)
{
    Error error;
    assert_int_equal(
        presentation_read(presentation, text, strlen(text), "test", &(ReadOptions){0}, &error),
        STATUS_OK);
}

static void assert_classes(const char *text, const slong *counts, slong degrees)
{
    Presentation presentation;
    parse(&presentation, text);
    WordClasses classes = {0};
    word_classes_extend(&classes, &presentation, degrees - 1, 1e6);
    assert_int_equal(classes.degrees, degrees);
    for (slong d = 0; d < degrees; d++)
        assert_int_equal(classes.starts[d + 1] - classes.starts[d], counts[d]);
    word_classes_clear(&classes);
    presentation_clear(&presentation);
}

/* The positive braids on three strands, and the monomials in two variables of weights 2 and 3. */
static void classes_are_the_elements_of_the_monoid(void **state)
{
    (void)state;
    assert_classes("generators: a, b\nrelations: aba + 3bab, a^4\n",
                   (slong[]){1, 2, 4, 7, 12, 20, 33}, 7);
    assert_classes("generators: a, b\nweights: 2, 3\nrelations: ab - 2ba\n",
                   (slong[]){1, 0, 1, 1, 1, 1, 2, 1, 2}, 9);
}

static void assert_dimensions(const char *text, const slong *expected, slong terms)
{
    Presentation presentation;
    parse(&presentation, text);
    Budget budget = {.threads = 1};
    Groebner *basis = NULL;
    Error error;
    assert_int_equal(groebner_compute(&basis, &presentation,
                                      &(CompletionOptions){.max_degree = terms - 1}, &budget,
                                      &error),
                     STATUS_OK);
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(basis), &presentation.ring);
    fmpz *counts = NEW_ARRAY(fmpz, terms);
    assert_int_equal(automaton_count(counts, terms, &automaton, &budget), terms);
    for (slong d = 0; d < terms; d++)
        assert_true(fmpz_equal_si(counts + d, expected[d]));
    flint_free(counts);
    automaton_clear(&automaton);
    groebner_free(basis);
    presentation_clear(&presentation);
}

/* Its series is [2]^2 [3]^2 [4]^2 (Fomin and Kirillov, 1999). */
static void a_grading_by_permutations(void **state)
{
    (void)state;
    assert_dimensions("generators: x_{ij} for 1 <= i < j <= 4\nrelations:\n  x_{ij}^2\n"
                      "  x_{ij} x_{jk} = x_{jk} x_{ik} + x_{ik} x_{ij}\n"
                      "  x_{jk} x_{ij} = x_{ik} x_{jk} + x_{ij} x_{ik}\n"
                      "  [x_{ij}, x_{kl}] for distinct i, j, k, l\n",
                      (slong[]){1, 6, 19, 42, 71, 96, 106, 96, 71, 42, 19, 6, 1, 0}, 14);
}

/* A free product of 300 algebras with the series 1/(1 - t)^2 has 1/(1 - 600t + 300t^2). Their
 * relation is ab - b^2 + ba, whose leading word overlaps itself. */
static void six_hundred_letters(void **state)
{
    (void)state;
    slong expected[6] = {1, 600};
    for (slong d = 2; d < COUNT_OF(expected); d++)
        expected[d] = 600 * expected[d - 1] - 300 * expected[d - 2];
    assert_dimensions("generators: a_i for 1 <= i <= 300, b_i for 1 <= i <= 300\n"
                      "relations: a_i b_i - b_i^2 + b_i a_i\n",
                      expected, COUNT_OF(expected));
}

/* The solution of two linear equations, by Cramer's rule, is a long fraction in lowest terms. */
static void very_long_coefficients(void **state)
{
    (void)state;
    Presentation presentation, solution;
    parse(&presentation, "generators: x, y\nrelations: 3^3000 x + 2^5000 y - 6, 5^2000 x + 7^2000 "
                         "y - 4, (3^3000 + 5^2000) x + (2^5000 + 7^2000) y - 10\n");
    parse(&solution, "generators: x, y\nrelations:\n"
                     "  x - (6*7^2000 - 4*2^5000)/(3^3000*7^2000 - 2^5000*5^2000),\n"
                     "  y - (4*3^3000 - 6*5^2000)/(3^3000*7^2000 - 2^5000*5^2000)\n");
    Groebner *basis = NULL;
    Error error;
    Budget budget = {.threads = 1};
    assert_int_equal(groebner_compute(&basis, &presentation, &(CompletionOptions){.max_degree = -1},
                                      &budget, &error),
                     STATUS_OK);
    assert_int_equal(groebner_size(basis), 2);
    Poly element = {0};
    for (slong i = 0; i < 2; i++) {
        groebner_element(&element, basis, i);
        assert_true(poly_equal(&element, solution.relations.items + i));
    }
    poly_clear(&element);
    groebner_free(basis);
    presentation_clear(&presentation);
    presentation_clear(&solution);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(classes_are_the_elements_of_the_monoid),
        cmocka_unit_test(a_grading_by_permutations),
        cmocka_unit_test(six_hundred_letters),
        cmocka_unit_test(very_long_coefficients),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
