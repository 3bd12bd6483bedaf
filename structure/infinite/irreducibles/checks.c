/* The scalar x is replaced by the companion matrix of a polynomial, which gives plain matrices. A
 * Laurent polynomial whose powers span less than n is 0 if it is 0 modulo x^n - 1. */
#include "structure/infinite/irreducibles/checks.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

enum { POINTS_TRIED = 4, WORDS_TRIED = 60 };

static Matrix companion_matrix(const fmpq_poly_t monic, const GroundField *scalars)
{
    const slong size = fmpq_poly_degree(monic);
    const Matrix companion = matrix_zero(scalars, size, size);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong i = 0; i < size; i++) {
        if (i + 1 < size)
            matrix_put_one(companion, i, i + 1);
        fmpq_poly_get_coeff_fmpq(entry, monic, i);
        field_neg(entry, entry, &scalars->field);
        matrix_put(companion, size - 1, i, entry);
    }
    fmpq_clear(entry);
    return companion;
}

/* The matrix is invertible if the exponent is negative. */
static Matrix power_of(Matrix x, slong exponent)
{
    Matrix power = matrix_identity(x.scalars, x.rows), factor = matrix_copy(x);
    if (exponent < 0)
        matrix_solve(&factor, x, NULL, power);
    for (slong k = 0; k < FLINT_ABS(exponent) && !stopped(x.scalars); k++)
        matrix_replace(&power, matrix_product(power, factor));
    matrix_clear(&factor);
    return power;
}

/* sum += coefficients ⊗ block */
static void add_tensor(Matrix sum, const fmpq_mat_t coefficients, Matrix block)
{
    const slong size = block.rows;
    for (slong i = 0; i < fmpq_mat_nrows(coefficients); i++)
        for (slong j = 0; j < fmpq_mat_ncols(coefficients); j++) {
            if (fmpq_is_zero(fmpq_mat_entry(coefficients, i, j)))
                continue;
            Matrix part = matrix_block(sum, i * size, j * size, size, size);
            matrix_add_multiple(part, fmpq_mat_entry(coefficients, i, j), block);
            matrix_set_block(sum, i * size, j * size, part);
            matrix_clear(&part);
        }
}

/* The module over the field modulo a monic polynomial. One more generator is the scalar x. */
static Module module_modulo(const Representation *representation, const fmpq_poly_t monic,
                            const GroundField *scalars)
{
    const slong count = representation->generator_count;
    Matrix x = companion_matrix(monic, scalars), power = power_of(x, representation->lowest);
    const slong size = representation->dimension * x.rows;
    const Matrix action = matrix_zero(scalars, (count + 1) * size, size);
    for (slong k = 0; k < representation->terms && !stopped(scalars); k++) {
        for (slong g = 0; g < count; g++)
            add_tensor(matrix_rows(action, g * size, size),
                       representation->coefficients + g * representation->terms + k, power);
        matrix_replace(&power, matrix_product(power, x));
    }
    for (slong i = 0; i < size; i += x.rows)
        matrix_set_block(action, count * size + i, i, x);
    matrix_clear(&power);
    matrix_clear(&x);
    return module_of_matrices(action, count + 1);
}

/* One in which the words of at most this length lose nothing. */
static Module faithful_module(const Representation *representation, slong length,
                              const GroundField *scalars)
{
    if (!representation_is_family(representation))
        return module_modulo(representation, representation->modulus, scalars);
    const slong highest = representation->lowest + representation->terms - 1;
    const slong span = FLINT_MAX(highest, 0) - FLINT_MIN(representation->lowest, 0);
    fmpq_poly_t cycle;
    fmpq_poly_init(cycle);
    fmpq_poly_set_coeff_si(cycle, span * length + 1, 1);
    fmpq_poly_set_coeff_si(cycle, 0, (slong)scalars->field.characteristic - 1);
    const Module module = module_modulo(representation, cycle, scalars);
    fmpq_poly_clear(cycle);
    return module;
}

/* The first row of each block of a word's matrix, which has the coefficients of its entries. */
static Matrix entries_of_word(const Module *module, slong dimension, Word word)
{
    Matrix rows = matrix_zero(module_scalars(module), dimension, module->dimension);
    for (slong i = 0; i < dimension; i++)
        matrix_put_one(rows, i, i * (module->dimension / dimension));
    for (slong i = 0; i < word.length && !stopped(rows.scalars); i++)
        matrix_replace(&rows, module_act(rows, module, word.letters[i]));
    return rows;
}

bool representation_satisfies(const Representation *representation,
                              const Presentation *presentation, const GroundField *scalars)
{
    Module module = faithful_module(representation, presentation_degree(presentation), scalars);
    Poly relation = {0};
    bool satisfied = true;
    for (slong r = 0; satisfied && r < presentation_relation_count(presentation); r++) {
        presentation_relation(&relation, presentation, r);
        Matrix sum = matrix_zero(scalars, representation->dimension, module.dimension);
        for (slong t = 0; t < poly_length(&relation); t++) {
            Matrix term = entries_of_word(&module, sum.rows, poly_word(&relation, t));
            matrix_add_multiple(sum, poly_coefficient(&relation, t), term);
            matrix_clear(&term);
        }
        satisfied = matrix_is_zero(sum) && !stopped(scalars);
        matrix_clear(&sum);
    }
    poly_clear(&relation);
    module_clear(&module);
    return satisfied;
}

/* A lower bound for the dimension of the algebra that the matrices generate. */
static slong generated_dimension(const Module *module)
{
    const slong size = module->dimension;
    const GroundField *scalars = module_scalars(module);
    RowSpan span = row_span_empty(scalars, size * size);
    Matrix element = matrix_identity(scalars, size);
    row_span_extend(&span, matrix_reshaped(element, 1, size * size), NULL);
    for (slong i = 0; i < span.vectors.rows && !stopped(scalars); i++)
        for (slong g = 0; g < module->generator_count; g++) {
            const Matrix known = matrix_reshaped(matrix_row(span.vectors, i), size, size);
            matrix_replace(&element, module_act(known, module, g));
            row_span_extend(&span, matrix_reshaped(element, 1, size * size), NULL);
        }
    const slong dimension = stopped(scalars) ? 0 : span.vectors.rows;
    matrix_clear(&element);
    row_span_clear(&span);
    return dimension;
}

void next_closed_point(fmpq_poly_t point, slong *index, const GroundField *scalars)
{
    const ulong p = scalars->field.characteristic;
    for (bool irreducible = false; !irreducible;) {
        ulong digits = (ulong)(*index)++;
        slong degree = 0;
        fmpq_poly_zero(point);
        /* Bijective numeration in base p lists all monic polynomials. */
        for (digits++; digits > 0; digits = p ? (digits - 1) / p : 0)
            fmpq_poly_set_coeff_si(point, degree++,
                                   p ? (slong)((digits - 1) % p) : 1 - (slong)digits);
        fmpq_poly_set_coeff_si(point, degree, 1);
        Factors factors = polynomial_factors(point, scalars);
        irreducible =
            degree == 1 || (factors.count == 1 && fmpq_poly_degree(factors.items) == degree);
        irreducible |= stopped(scalars);
        factors_clear(&factors);
    }
}

/* By Burnside's theorem it is irreducible if the matrices generate all matrices over F[x]. */
static bool is_irreducible_at(const Representation *representation, const fmpq_poly_t point,
                              const GroundField *scalars)
{
    Module module = module_modulo(representation, point, scalars);
    const bool all = generated_dimension(&module) == module.dimension * representation->dimension;
    module_clear(&module);
    return all;
}

bool representation_is_irreducible(const Representation *representation, const GroundField *scalars)
{
    if (!representation_is_family(representation))
        return is_irreducible_at(representation, representation->modulus, scalars);
    fmpq_poly_t point;
    fmpq_poly_init(point);
    bool irreducible = false;
    for (slong tried = 0, index = 1; !irreducible && tried < POINTS_TRIED; tried++) {
        next_closed_point(point, &index, scalars); /* not x, which has the index 0 */
        irreducible = is_irreducible_at(representation, point, scalars);
    }
    fmpq_poly_clear(point);
    return irreducible;
}

bool representations_differ(const Representation *a, const Representation *b,
                            const GroundField *scalars)
{
    const slong size = a->dimension, count = a->generator_count;
    const Matrix action = matrix_zero(scalars, count * 2 * size, 2 * size);
    for (slong i = 0; i < 2 * count; i++) {
        Matrix block = matrix_import(scalars, (i % 2 ? b : a)->coefficients + i / 2);
        matrix_set_block(action, i * size, i % 2 * size, block);
        matrix_clear(&block);
    }
    Module sum = module_of_matrices(action, count);
    const bool differ = generated_dimension(&sum) > size * size;
    module_clear(&sum);
    return differ;
}

static bool trace_moves(const Module *module, slong dimension, Word word)
{
    const slong powers = module->dimension / dimension;
    Matrix rows = entries_of_word(module, dimension, word);
    Matrix trace = matrix_zero(rows.scalars, 1, powers - 1);
    for (slong i = 0; i < dimension; i++) {
        Matrix entry = matrix_block(rows, i, i * powers + 1, 1, powers - 1);
        matrix_add(trace, entry);
        matrix_clear(&entry);
    }
    const bool moves = !matrix_is_zero(trace) && !stopped(rows.scalars);
    matrix_clear(&trace);
    matrix_clear(&rows);
    return moves;
}

/* A trace that is not constant modulo x^n - 1 is not constant, whatever n is. In characteristic p
 * the short words can all have trace 0, as they do for the Weyl algebra. */
bool family_moves(WordList *witness, const Representation *family, const GroundField *scalars)
{
    const slong rank = family->generator_count, longest = 4 * family->dimension;
    Module module = faithful_module(family, family->dimension + 1, scalars);
    Letter *letters = NEW_ARRAY(Letter, longest);
    Random random = {1};
    bool moves = false;
    for (slong length = 1; !moves && length <= longest && module.dimension > family->dimension;
         length++)
        for (slong k = 0; !moves && k < (length == 1 ? rank : WORDS_TRIED); k++) {
            for (slong i = 0; i < length; i++)
                letters[i] = (Letter)(length == 1 ? (ulong)k : random_below(&random, rank));
            moves = trace_moves(&module, family->dimension, (Word){letters, length});
            if (moves)
                word_list_push(witness, (Word){letters, length});
        }
    flint_free(letters);
    module_clear(&module);
    return moves;
}
