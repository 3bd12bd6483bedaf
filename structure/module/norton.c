#include "structure/module/norton.h"

#include <flint/fmpq_vec.h>
#include <flint/nmod_poly_factor.h>

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"

enum { RANDOM_ELEMENTS = 60, EIGENVALUES_TRIED = 3 };

/* The generators come first, and then sums and differences of more and more short words. */
static Matrix element_matrix(const Module *module, slong number)
{
    const slong count = module->generator_count;
    if (number < count)
        return matrix_copy(module_matrix(module, number));
    Random random = {(uint64_t)number};
    Matrix sum = matrix_zero(module_scalars(module), module->dimension, module->dimension);
    for (slong terms = 2 + (number - count) / 15; terms > 0; terms--) {
        Matrix word = matrix_copy(module_matrix(module, (slong)random_below(&random, count)));
        for (slong more = (slong)random_below(&random, 4); more > 0; more--)
            matrix_replace(&word, module_act(word, module, (slong)random_below(&random, count)));
        if (random_below(&random, 2))
            matrix_negate(word);
        matrix_add(sum, word);
        matrix_clear(&word);
    }
    return sum;
}

static Matrix eigenvectors(Matrix matrix, const fmpq_t eigenvalue)
{
    Matrix shifted = matrix_copy(matrix);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong i = 0; i < matrix.rows; i++) {
        matrix_get(entry, matrix, i, i);
        field_sub(entry, entry, eigenvalue, &matrix.scalars->field);
        matrix_put(shifted, i, i, entry);
    }
    fmpq_clear(entry);
    matrix_replace(&shifted, matrix_kernel(shifted));
    return shifted;
}

/* Guesses, those of least multiplicity first: over Q, the roots modulo a prime that are fractions
 * of small height. Returns their number. */
static slong guess_eigenvalues(fmpq *eigenvalues, Matrix matrix)
{
    enum { LARGEST_NUMERATOR = 5000, LARGEST_DENOMINATOR = 16 };
    const bool rational = is_rational(matrix.scalars);
    const GroundField prime =
        rational ? ground_field_after(FIRST_MODULUS, matrix.scalars->budget) : *matrix.scalars;
    Matrix image = {0};
    fmpq_poly_t characteristic;
    fmpq_poly_init(characteristic);
    if (matrix_reduce(&image, matrix, &prime))
        matrix_characteristic_polynomial(characteristic, image);
    nmod_poly_t residues;
    nmod_poly_factor_t roots;
    polynomial_init_residues(residues, characteristic, &prime);
    nmod_poly_factor_init(roots);
    if (nmod_poly_degree(residues) > 0 && !stopped(&prime))
        nmod_poly_roots(roots, residues, 1);
    slong count = 0;
    for (slong times = 1; times <= matrix.rows; times++)
        for (slong i = 0; i < roots->num && count < EIGENVALUES_TRIED; i++) {
            if (roots->exp[i] != times)
                continue;
            fmpq *value = eigenvalues + count;
            const ulong root = nmod_neg(nmod_poly_get_coeff_ui(roots->p + i, 0), prime.field.mod);
            fmpq_set_ui(value, root, 1);
            count += !rational ||
                     fmpq_reconstruct_fmpz_2(
                         value, &(fmpz){(slong)root}, &(fmpz){(slong)prime.field.characteristic},
                         &(fmpz){LARGEST_NUMERATOR}, &(fmpz){LARGEST_DENOMINATOR});
        }
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(residues);
    fmpq_poly_clear(characteristic);
    matrix_clear(&image);
    return count;
}

/* Returns whether the rows generate a proper submodule, which then replaces `submodule`. */
static bool spans_less(Echelon *submodule, const Module *module, Matrix rows)
{
    echelon_clear(submodule);
    *submodule = module_closure(module, rows);
    return submodule->basis.rows < module->dimension && !stopped(rows.scalars);
}

/* The same for the annihilator of what an eigenvector generates in the dual. */
static bool dual_spans_less(Echelon *submodule, const Module *module, Matrix element,
                            const fmpq_t eigenvalue)
{
    Module dual = module_transpose(module);
    Matrix work = matrix_transpose(element);
    matrix_replace(&work, eigenvectors(work, eigenvalue));
    const bool less = !stopped(work.scalars) && spans_less(submodule, &dual, matrix_row(work, 0));
    if (less) {
        matrix_replace(&work, matrix_transpose(submodule->basis));
        matrix_replace(&work, matrix_kernel(work));
        echelon_clear(submodule);
        *submodule = matrix_echelon(work);
    }
    matrix_clear(&work);
    module_clear(&dual);
    return less;
}

typedef enum { OUTCOME_NOTHING, OUTCOME_SPLIT, OUTCOME_SIMPLE } Outcome;

/* The whole eigenspace goes first, as it tends to cut the module nearer the middle. */
static Outcome try_eigenvalue(Echelon *submodule, const Module *module, Matrix element,
                              const fmpq_t eigenvalue)
{
    Matrix space = eigenvectors(element, eigenvalue);
    Outcome outcome = OUTCOME_NOTHING;
    if (space.rows > 0 && !stopped(space.scalars)) {
        if (spans_less(submodule, module, space) ||
            (space.rows > 1 && spans_less(submodule, module, matrix_row(space, 0))) ||
            dual_spans_less(submodule, module, element, eigenvalue))
            outcome = OUTCOME_SPLIT;
        else if (space.rows == 1)
            outcome = OUTCOME_SIMPLE;
    }
    matrix_clear(&space);
    return stopped(element.scalars) ? OUTCOME_NOTHING : outcome;
}

/* Sets the submodule, or the element and the eigenvalue that prove the module simple. */
static Outcome examine(Echelon *submodule, SimpleModule *candidate)
{
    const Module *module = &candidate->module;
    Outcome outcome = module->dimension == 1 ? OUTCOME_SIMPLE : OUTCOME_NOTHING;
    fmpq *eigenvalues = _fmpq_vec_init(EIGENVALUES_TRIED);
    for (slong number = 0; outcome == OUTCOME_NOTHING && !stopped(module_scalars(module)) &&
                           number < module->generator_count + RANDOM_ELEMENTS;
         number++) {
        Matrix element = element_matrix(module, number);
        const slong count = guess_eigenvalues(eigenvalues, element);
        candidate->element = number;
        for (slong i = 0; outcome == OUTCOME_NOTHING && i < count; i++) {
            fmpq_set(&candidate->eigenvalue, eigenvalues + i);
            outcome = try_eigenvalue(submodule, module, element, eigenvalues + i);
        }
        matrix_clear(&element);
    }
    _fmpq_vec_clear(eigenvalues, EIGENVALUES_TRIED);
    return outcome;
}

/* Whether sending the one vector to the other extends to a homomorphism. */
static bool extends(const Module *source, Matrix vector, const Module *target, Matrix image)
{
    Cyclic standard = cyclic_spin(source, vector);
    Matrix map = cyclic_map(&standard, target, image);
    Matrix before = matrix_product(standard.module.action, map),
           after = module_act_all(map, target);
    const bool commutes = !stopped(map.scalars) && matrix_equal(before, after);
    matrix_clear(&after);
    matrix_clear(&before);
    matrix_clear(&map);
    cyclic_clear(&standard);
    return commutes;
}

static Matrix null_vectors(const SimpleModule *simple, const Module *module)
{
    Matrix matrix = element_matrix(module, simple->element);
    matrix_replace(&matrix, eigenvectors(matrix, &simple->eigenvalue));
    return matrix;
}

/* In a sum of copies, each eigenvector is the image of the simple module's under some embedding. */
bool simple_module_is_type_of(const SimpleModule *simple, const Module *isotypic)
{
    const Module *own = &simple->module;
    if (own->dimension == 1)
        return isotypic->dimension == 1 && matrix_equal(own->action, isotypic->action);
    Matrix images = null_vectors(simple, isotypic);
    Matrix vectors = images.rows > 0 ? null_vectors(simple, own) : (Matrix){0};
    const bool same = images.rows > 0 && !stopped(images.scalars) &&
                      extends(own, vectors, isotypic, matrix_row(images, 0));
    matrix_clear(&vectors);
    matrix_clear(&images);
    return same;
}

static bool count_if_known(Layers *layers, const Module *module)
{
    for (slong i = 0; i < layers->simple_count; i++) {
        SimpleModule *known = layers->simples + i;
        if (known->module.dimension == module->dimension &&
            simple_module_is_type_of(known, module)) {
            known->multiplicity++;
            return true;
        }
    }
    return false;
}

void layers_add(Layers *layers, Module module)
{
    if (stopped(module_scalars(&module)) || count_if_known(layers, &module)) {
        module_clear(&module);
        return;
    }
    SimpleModule candidate = {.module = module, .eigenvalue = {0, 1}, .multiplicity = 1};
    Echelon submodule = echelon_empty(module_scalars(&module), module.dimension);
    const Outcome outcome = examine(&submodule, &candidate);
    Module below = {0}, above = {0};
    if (outcome == OUTCOME_SIMPLE) {
        RESERVE(SimpleModule, layers->simples, layers->simple_capacity, layers->simple_count + 1);
        layers->simples[layers->simple_count++] = candidate;
    } else if (outcome == OUTCOME_NOTHING) {
        RESERVE(Module, layers->others, layers->other_capacity, layers->other_count + 1);
        layers->others[layers->other_count++] = module;
    } else {
        below = module_submodule(&module, &submodule);
        above = module_quotient(&module, &submodule);
        module_clear(&module);
    }
    echelon_clear(&submodule);
    if (outcome != OUTCOME_SIMPLE)
        fmpq_clear(&candidate.eigenvalue);
    if (outcome == OUTCOME_SPLIT) {
        layers_add(layers, below);
        layers_add(layers, above);
    }
}

void layers_clear(Layers *layers)
{
    for (slong i = 0; i < layers->simple_count; i++) {
        module_clear(&layers->simples[i].module);
        fmpq_clear(&layers->simples[i].eigenvalue);
    }
    for (slong i = 0; i < layers->other_count; i++)
        module_clear(layers->others + i);
    flint_free(layers->simples);
    flint_free(layers->others);
}
