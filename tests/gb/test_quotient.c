/* Normal words against a listing of all words, and the tables against plain reduction. */
#include "tests/support/check.h"

#include <flint/fmpz_vec.h>

#include "gb/plain/plain.h"
#include "gb/quotient/algebra.h"
#include "gb/quotient/automaton.h"
#include "tests/gb/random_presentation.h"

enum { TOP = 7 };

/* Appends, in ascending order, the words that continue `letters` by this degree and avoid all. */
static void list_avoiding(WordList *words, Letter *letters, slong length, slong degree,
                          const WordList *forbidden, const FreeAlgebra *ring)
{
    for (slong i = 0; i < forbidden->length; i++)
        if (word_find((Word){letters, length}, word_list_get(forbidden, i)) >= 0)
            return;
    if (degree == 0)
        word_list_push(words, (Word){letters, length});
    for (slong x = 0; x < ring->rank; x++) {
        letters[length] = (Letter)x;
        if (ring->weights[x] <= degree)
            list_avoiding(words, letters, length + 1, degree - ring->weights[x], forbidden, ring);
    }
}

static void normal_words(void **state)
{
    (void)state;
    Random random = {1};
    Budget budget;
    budget_init(&budget);
    int finite = 0;
    for (int round = 0; round < 200; round++) {
        FreeAlgebra ring;
        free_algebra_init(&ring, field_of_characteristic(0));
        free_algebra_add_standard_generators(&ring, 2 + round % 2);
        ring.weights[random_below(&random, ring.rank)] = 1 + round % 3;
        Letter letters[TOP + 1];
        WordList forbidden = {0};
        for (slong i = random_between(&random, 0, 12), length = 0; i > 0; i--) {
            random_word(letters, &length, random_between(&random, 2, 4), ring.rank, &ring, &random);
            word_list_push(&forbidden, (Word){letters, length});
        }
        Automaton automaton;
        automaton_init(&automaton, &forbidden, &ring);
        fmpz *counts = _fmpz_vec_init(TOP + 2);
        assert_int_equal(automaton_count(counts, TOP + 1, &automaton, &budget), TOP + 1);
        WordList expected = {0};
        for (slong degree = 0; degree <= TOP; degree++) {
            const slong before = expected.length;
            list_avoiding(&expected, letters, 0, degree, &forbidden, &ring);
            assert_int_equal(fmpz_get_si(counts + degree), expected.length - before);
        }
        WordList words = {0};
        automaton_words(&words, &automaton, 1000 + expected.length);
        for (slong i = 0; i < expected.length; i++)
            assert_true(word_equal(word_list_get(&words, i), word_list_get(&expected, i)));
        slong top_degree = 0;
        if (automaton_is_finite(counts + TOP + 1, &top_degree, &automaton)) {
            finite++;
            assert_int_equal(fmpz_get_si(counts + TOP + 1), words.length);
            assert_int_equal(top_degree,
                             word_degree(word_list_get(&words, words.length - 1), &ring));
        } else {
            assert_int_equal(words.length, 1000 + expected.length);
        }
        word_list_clear(&words);
        word_list_clear(&expected);
        word_list_clear(&forbidden);
        _fmpz_vec_clear(counts, TOP + 2);
        automaton_clear(&automaton);
        free_algebra_clear(&ring);
    }
    assert_in_range(finite, 10, 190);
}

static void assert_table_is_plain(const Algebra *algebra, const PolyList *basis, Budget *budget)
{
    Poly product = {0};
    for (slong i = 0; i < algebra->dimension; i++) {
        PolyList row = {0};
        algebra_table_row(&row, algebra, i);
        for (slong j = 0; j < algebra->dimension; j++) {
            poly_zero(&product);
            poly_push(&product, &(fmpq){1, 1}, word_list_get(&algebra->words, i));
            word_list_extend(&product.words, word_list_get(&algebra->words, j));
            assert_true(plain_reduce(&product, basis, algebra->ring, budget));
            assert_true(poly_equal(&product, row.items + j));
        }
        poly_list_clear(&row);
    }
    poly_clear(&product);
}

static void multiplication_tables(void **state)
{
    (void)state;
    Random random = {2};
    Budget budget;
    budget_init(&budget);
    int checked = 0;
    for (int round = 0; round < 1500; round++) {
        const RandomShape shape = {round % 2 ? 0 : 7, round % 3 == 0, round % 5 == 0, 1, 0};
        Presentation presentation;
        random_presentation(&presentation, &shape, &random);
        Groebner *basis = NULL;
        Error error;
        groebner_compute(&basis, &presentation, &(CompletionOptions){.max_degree = 5}, &budget,
                         &error);
        Automaton automaton;
        automaton_init(&automaton, groebner_leading_words(basis), &presentation.ring);
        fmpz count = 0;
        slong top_degree = 0;
        if (groebner_summary(basis)->end == COMPLETION_COMPLETE &&
            automaton_is_finite(&count, &top_degree, &automaton)) {
            PolyList elements = {0};
            for (slong i = 0; i < groebner_size(basis); i++)
                groebner_element(poly_list_append(&elements), basis, i);
            Algebra algebra;
            assert_true(algebra_init(&algebra, basis, &budget));
            assert_int_equal(algebra.dimension, count);
            assert_table_is_plain(&algebra, &elements, &budget);
            checked += count > 3;
            algebra_clear(&algebra);
            poly_list_clear(&elements);
        }
        automaton_clear(&automaton);
        groebner_free(basis);
        presentation_clear(&presentation);
    }
    assert_in_range(checked, 30, 1500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(normal_words),
        cmocka_unit_test(multiplication_tables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
