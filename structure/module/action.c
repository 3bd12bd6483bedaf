#include "structure/module/action.h"

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/quotient/sparse_sum.h"

static const fmpq ONE = {1, 1};

/* The product of word i and a letter in the path algebra, or the free algebra. */
static void multiply(Poly *product, const CyclicModule *module, slong i, Letter letter)
{
    const Word word = word_list_get(&module->words, i), factor = {&letter, 1};
    const bool right = module->presentation->side == SIDE_RIGHT;
    poly_zero(product);
    poly_push(product, &ONE, right ? word : factor);
    word_list_extend(&product->words, right ? factor : word);
    poly_to_paths(product, &module->presentation->ring);
}

/* Returns false if a term is no normal word, which a halted completion may leave. */
static bool add_words(SparseSum *sum, const Poly *poly, const CyclicModule *module)
{
    const FreeAlgebra *ring = groebner_ring(module->basis);
    for (slong t = 0; t < poly_length(poly); t++) {
        const slong column =
            word_list_find(&module->words, word_unmarked(poly_word(poly, t), ring), ring);
        if (column < 0)
            return false;
        sparse_sum_addmul(sum, (int32_t)column, &ONE, poly_coefficient(poly, t));
    }
    return true;
}

/* Most products are normal words already, and only the others go to the engine. */
static bool find_rows(SparseVector *rows, Letter letter, CyclicModule *module, Budget *budget)
{
    const FreeAlgebra *ring = groebner_ring(module->basis);
    Poly product = {0}, marked = {0};
    SparseSum sum;
    sparse_sum_init(&sum, module->words.length, &ring->field);
    bool found = true;
    for (slong i = 0; found && i < module->words.length; i++) {
        multiply(&product, module, i, letter);
        if (!add_words(&sum, &product, module)) {
            poly_zero(&marked);
            poly_push_marked(&marked, &product, ring);
            found = groebner_reduce(&product, module->basis, &marked, budget) &&
                    add_words(&sum, &product, module);
        }
        rows[i] = sparse_sum_take(&sum);
        found = found && !budget_exhausted(budget);
    }
    sparse_sum_clear(&sum);
    poly_clear(&product);
    poly_clear(&marked);
    return found;
}

void action_find(CyclicModule *module, Budget *budget)
{
    const slong rank = module->presentation->ring.rank, dimension = module->words.length;
    SparseVector *rows = NEW_ARRAY(SparseVector, dimension);
    module->action = NEW_ARRAY(SparseMatrix, rank);
    bool found = true;
    for (slong x = 0; found && x < rank; x++) {
        found = find_rows(rows, (Letter)x, module, budget);
        module->action[x] = sparse_matrix_from_rows(rows, dimension);
    }
    flint_free(rows);
    if (!found)
        action_clear(module);
}

void action_clear(CyclicModule *module)
{
    for (slong x = 0; module->action && x < module->presentation->ring.rank; x++)
        sparse_matrix_clear(module->action + x, module->words.length);
    flint_free(module->action);
    module->action = NULL;
}

typedef struct {
    const CyclicModule *module;
    SparseSum step, total;
} Evaluation;

/* Adds to the total the image of word i under a polynomial. */
static void add_image(Evaluation *evaluation, slong i, const Poly *poly)
{
    const CyclicModule *module = evaluation->module;
    const bool right = module->presentation->side == SIDE_RIGHT;
    for (slong t = 0; t < poly_length(poly); t++) {
        const Word word = poly_word(poly, t);
        sparse_sum_addmul(word.length > 0 ? &evaluation->step : &evaluation->total, (int32_t)i,
                          &ONE, poly_coefficient(poly, t));
        for (slong k = 0; k < word.length; k++) {
            SparseVector vector = sparse_sum_take(&evaluation->step);
            sparse_sum_add_product(k + 1 < word.length ? &evaluation->step : &evaluation->total,
                                   &vector,
                                   module->action + word.letters[right ? k : word.length - 1 - k]);
            sparse_vector_clear(&vector);
        }
    }
}

/* Whether the polynomial kills the sum of the words from `first` up to `end`. */
static bool kills(Evaluation *evaluation, const Poly *poly, slong first, slong end)
{
    for (slong i = first; i < end; i++)
        add_image(evaluation, i, poly);
    SparseVector image = sparse_sum_take(&evaluation->total);
    const bool zero = image.length == 0;
    sparse_vector_clear(&image);
    return zero;
}

bool action_satisfies_relations(const CyclicModule *module, Budget *budget)
{
    const Presentation *presentation = module->presentation;
    const slong dimension = module->words.length;
    slong generator_terms = 0;
    while (generator_terms < dimension &&
           path_degree(word_list_get(&module->words, generator_terms), &presentation->ring) == 0)
        generator_terms++;
    Evaluation evaluation = {.module = module};
    sparse_sum_init(&evaluation.step, dimension, &presentation->ring.field);
    sparse_sum_init(&evaluation.total, dimension, &presentation->ring.field);
    bool holds = true;
    for (slong k = 0; holds && k < presentation->ideal.length; k++)
        holds = kills(&evaluation, presentation->ideal.items + k, 0, generator_terms);
    Poly relation = {0};
    for (slong k = 0; holds && k < presentation_relation_count(presentation); k++) {
        presentation_relation(&relation, presentation, k);
        for (slong i = 0; holds && !poly_is_zero(&relation) && i < dimension; i++)
            holds = kills(&evaluation, &relation, i, i + 1) && !budget_exhausted(budget);
        holds = holds && !budget_exhausted(budget);
    }
    poly_clear(&relation);
    sparse_sum_clear(&evaluation.step);
    sparse_sum_clear(&evaluation.total);
    return holds;
}
