/* Present A again with one more generator t = z. Its normal words with no t generate it over F[t],
 * and the others give the relations among those. Invert a maximal minor of the relations, and a
 * maximal minor of the trace form tr(ab): then A is free, and the form has one rank in all fibres.
 * Its kernel is the radical of each fibre, if the characteristic is 0 or above the rank of A, or if
 * that kernel is 0. So A modulo the kernel is separable over a connected ring, and all its fibres
 * are alike over the closure (Tits' deformation theorem). */
#include "structure/infinite/irreducibles/fibres.h"

#include "gb/base/memory.h"
#include "structure/infinite/arithmetic/multiplier.h"
#include "structure/infinite/irreducibles/polynomial_matrix.h"

enum { T = 0 }; /* the letter t; those of A follow it */

typedef struct {
    Multiplier multiplier;
    WordList generators; /* of the module: the normal words with no t, ascending */
} FibreModule;

static void impose_shifted(FactorAlgebra *algebra, const Poly *relation)
{
    Poly *shifted = poly_list_append(&algebra->presentation.relations);
    poly_set(shifted, relation);
    for (size_t i = 0; i < shifted->words.ends[poly_length(shifted) - 1]; i++)
        shifted->words.letters[i]++;
}

/* The weight of z keeps the leading word of z - t that of z, and t moves to the front of a word. */
static FactorAlgebra *with_scalar(const Groebner *basis, const Poly *central)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    FactorAlgebra *algebra = factor_algebra_free_on(&(FreeAlgebra){.field = ring->field});
    FreeAlgebra *larger = &algebra->presentation.ring;
    free_algebra_add_generator(larger, "t", poly_degree(central, ring));
    for (slong x = 0; x < ring->rank; x++)
        free_algebra_add_generator(larger, ring->names[x], ring->weights[x]);
    Poly element = {0};
    for (slong i = 0; i < groebner_size(basis); i++) {
        groebner_element(&element, basis, i);
        impose_shifted(algebra, &element);
    }
    poly_clear(&element);
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &ring->field);
    PolyList *relations = &algebra->presentation.relations;
    impose_shifted(algebra, central);
    poly_push(relations->items + relations->length - 1, minus_one, (Word){&(Letter){T}, 1});
    for (Letter x = 1; x <= ring->rank; x++) {
        Poly *commutator = poly_list_append(relations);
        poly_push(commutator, &(fmpq){1, 1}, (Word){(Letter[]){x, T}, 2});
        poly_push(commutator, minus_one, (Word){(Letter[]){T, x}, 2});
    }
    fmpq_clear(minus_one);
    return algebra;
}

/* Returns false if they are infinitely many, or too many. */
static bool list_generators(WordList *generators, const Groebner *basis)
{
    const WordList *leading = groebner_leading_words(basis);
    WordList forbidden = {0};
    word_list_push(&forbidden, (Word){&(Letter){T}, 1});
    for (slong i = 0; i < leading->length; i++)
        word_list_push(&forbidden, word_list_get(leading, i));
    Automaton automaton;
    automaton_init(&automaton, &forbidden, groebner_ring(basis));
    automaton_words(generators, &automaton, MAX_FIBRE_RANK + 1);
    automaton_clear(&automaton);
    word_list_clear(&forbidden);
    return generators->length <= MAX_FIBRE_RANK;
}

/* Adds the coordinates of an element to a row, and clears it. */
static void add_coordinates(PolynomialMatrix matrix, slong row, const FibreModule *module,
                            SparseVector element)
{
    for (slong k = 0; k < element.length; k++) {
        const Word word = multiplier_word(&module->multiplier, element.columns[k]);
        slong power = 0;
        while (power < word.length && word.letters[power] == T)
            power++;
        const slong column = word_list_find(
            &module->generators, word_slice(word, power, word.length), module->multiplier.ring);
        fmpq_poly_set_coeff_fmpq(polynomial_matrix_entry(matrix, row, column), power,
                                 element.entries + k);
    }
    sparse_vector_clear(&element);
}

/* For each generator b with some t^k b not normal, the least such as a combination of normal words.
 * These reduce every element of the free module to normal words, so they are all the relations. */
static PolynomialMatrix module_relations(FibreModule *module)
{
    Multiplier *multiplier = &module->multiplier;
    const slong count = module->generators.length;
    const WordList *leading = groebner_leading_words(multiplier->basis);
    slong longest = 0;
    for (slong i = 0; i < leading->length; i++)
        longest = FLINT_MAX(longest, word_list_get(leading, i).length);
    const PolynomialMatrix relations = polynomial_matrix_zero(multiplier->field, count, count);
    for (slong b = 0; b < count; b++) {
        WordList multiples = {0};
        bool normal = true;
        for (slong k = 1; normal && k <= longest; k++) {
            word_list_push(&multiples, EMPTY_WORD);
            for (slong i = 0; i < k; i++)
                word_list_extend(&multiples, (Word){&(Letter){T}, 1});
            word_list_extend(&multiples, word_list_get(&module->generators, b));
            const Word word = word_list_get(&multiples, k - 1);
            normal = multiplier_number(multiplier, word) >= 0;
            if (normal)
                continue;
            add_coordinates(relations, b, module, multiplier_of_word(multiplier, word));
            fmpq_poly_set_coeff_si(polynomial_matrix_entry(relations, b, b), k,
                                   (slong)multiplier->field->characteristic - 1);
        }
        word_list_clear(&multiples);
    }
    return relations;
}

/* Row j is generator i times generator j. */
static PolynomialMatrix products_of(FibreModule *module, slong i)
{
    Multiplier *multiplier = &module->multiplier;
    const slong count = module->generators.length;
    const PolynomialMatrix products = polynomial_matrix_zero(multiplier->field, count, count);
    SparseVector left = multiplier_of_word(multiplier, word_list_get(&module->generators, i));
    for (slong j = 0; j < count; j++)
        add_coordinates(
            products, j, module,
            multiplier_times_word(multiplier, &left, word_list_get(&module->generators, j)));
    sparse_vector_clear(&left);
    return products;
}

/* `projection` is a multiple of an idempotent whose kernel is spanned by the relations. The result
 * is the trace form on the generators, times the same factor. */
static PolynomialMatrix trace_form(FibreModule *module, PolynomialMatrix projection)
{
    const slong count = module->generators.length;
    Budget *budget = module->multiplier.budget;
    PolynomialMatrix traces = polynomial_matrix_zero(projection.field, count, 1);
    const PolynomialMatrix form = polynomial_matrix_zero(projection.field, count, count);
    for (int pass = 0; pass < 2; pass++)
        for (slong i = 0; i < count && !budget_exhausted(budget); i++) {
            PolynomialMatrix products = products_of(module, i);
            for (slong j = 0; j < count; j++)
                for (slong k = 0; k < count; k++)
                    polynomial_addmul(pass == 0 ? polynomial_matrix_entry(traces, i, 0)
                                                : polynomial_matrix_entry(form, i, j),
                                      polynomial_matrix_entry(products, j, k),
                                      pass == 0 ? polynomial_matrix_entry(projection, k, j)
                                                : polynomial_matrix_entry(traces, k, 0),
                                      projection.field);
            polynomial_matrix_clear(&products);
        }
    polynomial_matrix_clear(&traces);
    return form;
}

static bool special_values_of(fmpq_poly_t special, FibreModule *module)
{
    Budget *budget = module->multiplier.budget;
    PolynomialMatrix relations = module_relations(module), projection;
    fmpq_poly_t minor;
    fmpq_poly_init(minor);
    const slong rank = polynomial_matrix_cokernel(&projection, special, relations, budget);
    PolynomialMatrix form = trace_form(module, projection);
    const slong form_rank = polynomial_matrix_rank(minor, form, budget);
    polynomial_mul(special, special, minor, form.field);
    fmpq_poly_clear(minor);
    polynomial_matrix_clear(&form);
    polynomial_matrix_clear(&projection);
    polynomial_matrix_clear(&relations);
    const ulong p = module->multiplier.field->characteristic;
    return (p == 0 || p > (ulong)rank || form_rank == rank) && !budget_exhausted(budget);
}

bool find_special_values(fmpq_poly_t special, const Groebner *basis, const Poly *central,
                         Budget *budget)
{
    if (groebner_ring(basis)->rank >= MAX_GENERATORS)
        return false;
    FactorAlgebra *algebra = with_scalar(basis, central);
    FibreModule module = {0};
    bool found = factor_algebra_complete(algebra, -1, 0, budget) &&
                 list_generators(&module.generators, algebra->basis);
    if (found) {
        multiplier_init(&module.multiplier, algebra->basis, budget);
        found = special_values_of(special, &module);
        multiplier_clear(&module.multiplier);
    }
    word_list_clear(&module.generators);
    factor_algebra_free(algebra);
    return found;
}

FactorAlgebra *fibre_at(Groebner *basis, const Poly *central, const fmpq_poly_t f, Budget *budget)
{
    Multiplier multiplier;
    multiplier_init(&multiplier, basis, budget);
    SparseVector z = multiplier_of_poly(&multiplier, central), one = sparse_vector_unit(0);
    SparseVector value = {0};
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong k = fmpq_poly_degree(f); k >= 0; k--) {
        const SparseVector product = multiplier_product(&multiplier, &value, &z);
        sparse_vector_clear(&value);
        value = product;
        fmpq_poly_get_coeff_fmpq(coefficient, f, k);
        sparse_vector_addmul(&value, coefficient, &one, multiplier.field);
    }
    FactorAlgebra *fibre = factor_algebra_of(basis);
    Poly relation = {0};
    multiplier_poly(&relation, &multiplier, &value);
    factor_algebra_impose(fibre, &relation);
    poly_clear(&relation);
    fmpq_clear(coefficient);
    sparse_vector_clear(&value);
    sparse_vector_clear(&one);
    sparse_vector_clear(&z);
    multiplier_clear(&multiplier);
    return fibre;
}
