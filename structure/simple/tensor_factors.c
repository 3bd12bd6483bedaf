#include "structure/simple/tensor_factors.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"
#include "structure/simple/simple_algebra.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_vec.h>

/* A factor up to this dimension is worth an order. */
enum { SMALL_FACTOR = 81 };

/* Some of the generators. An element is one row: the images of the frame, side by side. */
typedef struct {
    const Module *module;
    Matrix one; /* a view */
    slong *letters, count;
    Budget *budget;
} Generators;

static Matrix times_generator(Matrix elements, const Generators *set, slong i)
{
    const slong size = set->module->dimension;
    Matrix products =
        module_act(matrix_reshaped(elements, elements.rows * elements.columns / size, size),
                   set->module, set->letters[i]);
    products.rows = elements.rows;
    products.columns = elements.columns;
    return products;
}

/* (x_i + shifts[i])(x_j + shifts[j]), where the shifts may be NULL. */
static Matrix product_of_two(const Generators *set, slong i, slong j, const fmpq *shifts)
{
    Matrix first = times_generator(set->one, set, i);
    if (shifts)
        matrix_add_multiple(first, shifts + i, set->one);
    const Matrix product = times_generator(first, set, j);
    if (shifts)
        matrix_add_multiple(product, shifts + j, first);
    matrix_clear(&first);
    return product;
}

static bool commute(const Generators *set, slong i, slong j)
{
    Matrix ij = product_of_two(set, i, j, NULL), ji = product_of_two(set, j, i, NULL);
    const bool equal = matrix_equal(ij, ji);
    matrix_clear(&ji);
    matrix_clear(&ij);
    return equal;
}

/* The minimal polynomial is 1 if its degree would pass the limit. */
static Krylov powers_of(const Generators *set, slong i, slong limit)
{
    Krylov powers = krylov_start(set->one);
    while (krylov_continues(&powers) && powers.span.vectors.rows <= limit)
        krylov_push(&powers, times_generator(krylov_last(&powers), set, i));
    return powers;
}

/* Whether each generator, after a shift, has a rational square. */
static bool find_shifts(fmpq *shifts, const Generators *set)
{
    bool quadratic = true;
    for (slong i = 0; quadratic && i < set->count; i++) {
        Krylov powers = powers_of(set, i, 2);
        quadratic = fmpq_poly_degree(powers.minimal) == 2;
        fmpq_poly_get_coeff_fmpq(shifts + i, powers.minimal, 1);
        fmpq_div_2exp(shifts + i, shifts + i, 1);
        krylov_clear(&powers);
    }
    return quadratic;
}

/* Whether y_i y_j + y_j y_i is rational, for the shifted generators. Then `value` is half of it. */
static bool find_form_value(fmpq_t value, const Generators *set, slong i, slong j,
                            const fmpq *shifts)
{
    Matrix sum = product_of_two(set, i, j, shifts), other = product_of_two(set, j, i, shifts);
    matrix_add(sum, other);
    const bool rational = matrix_solve(&other, set->one, NULL, sum);
    if (rational)
        fmpq_div_2exp(value, other.rationals, 1);
    matrix_clear(&other);
    matrix_clear(&sum);
    return rational;
}

/* Adds a multiple of basis vector j to basis vector i. */
static void shear(fmpq_mat_t form, slong i, slong j, const fmpq_t factor)
{
    for (slong k = 0; k < fmpq_mat_nrows(form); k++)
        fmpq_addmul(fmpq_mat_entry(form, i, k), factor, fmpq_mat_entry(form, j, k));
    for (slong k = 0; k < fmpq_mat_nrows(form); k++)
        fmpq_addmul(fmpq_mat_entry(form, k, i), factor, fmpq_mat_entry(form, k, j));
}

static void diagonalise(fmpq_mat_t form)
{
    const slong count = fmpq_mat_nrows(form);
    fmpq_t factor;
    fmpq_init(factor);
    for (slong i = 0; i < count; i++) {
        const fmpq *pivot = fmpq_mat_entry(form, i, i);
        fmpq_one(factor);
        for (slong j = i + 1; j < count; j++)
            while (fmpq_is_zero(pivot) && !fmpq_is_zero(fmpq_mat_entry(form, i, j)))
                shear(form, i, j, factor); /* at most twice */
        for (slong j = i + 1; j < count && !fmpq_is_zero(pivot); j++) {
            fmpq_div(factor, fmpq_mat_entry(form, i, j), pivot);
            fmpq_neg(factor, factor);
            shear(form, j, i, factor);
        }
    }
    fmpq_clear(factor);
}

/* Elements whose squares are the diagonal of a form, and of which any two commute or anticommute.
 */
typedef struct {
    slong count;
    fmpq_mat_t form;
    bool *anticommute;
} SignedBasis;

/* Replaces y_k by y_k y_j. */
static void multiply_into(SignedBasis *basis, slong k, slong j)
{
    const slong count = basis->count;
    fmpq *square = fmpq_mat_entry(basis->form, k, k);
    fmpq_mul(square, square, fmpq_mat_entry(basis->form, j, j));
    if (basis->anticommute[k * count + j])
        fmpq_neg(square, square);
    for (slong l = 0; l < count; l++)
        if (l != k)
            basis->anticommute[l * count + k] = basis->anticommute[k * count + l] ^=
                basis->anticommute[j * count + l];
}

/* Two that anticommute generate a quaternion algebra, and the others are moved into its
 * centraliser. What is left in the end is central. One whose square is 0 spans a nilpotent ideal,
 * so it is 0. */
static bool split_off_quaternions(BrauerClass *brauer, SignedBasis *basis, Budget *budget)
{
    const slong count = basis->count;
    bool added = true;
    for (slong pair = 0; added && pair < count * count; pair++) {
        const slong i = pair / count, j = pair % count;
        const fmpq *a = fmpq_mat_entry(basis->form, i, i), *b = fmpq_mat_entry(basis->form, j, j);
        if (i >= j || !basis->anticommute[pair] || fmpq_is_zero(a) || fmpq_is_zero(b))
            continue;
        added = brauer_class_add_quaternion(brauer, a, b, budget);
        for (slong k = 0; k < count; k++) {
            if (k != j && basis->anticommute[k * count + i])
                multiply_into(basis, k, j);
            if (k != i && basis->anticommute[k * count + j])
                multiply_into(basis, k, i);
        }
    }
    return added;
}

/* Either all pairs have a value of the form, and an orthogonal basis is taken, or else each pair
 * has the value 0 or commutes. */
static bool find_signed_basis(SignedBasis *basis, const Generators *set, const fmpq *shifts)
{
    const slong count = set->count;
    bool clifford = true, diagonal = true;
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j <= i && (clifford || diagonal); j++) {
            fmpq *value = fmpq_mat_entry(basis->form, i, j);
            const bool rational = find_form_value(value, set, i, j, shifts);
            fmpq_set(fmpq_mat_entry(basis->form, j, i), value);
            basis->anticommute[i * count + j] = basis->anticommute[j * count + i] =
                rational && i != j;
            clifford = clifford && rational;
            diagonal =
                diagonal && (i == j || (rational ? fmpq_is_zero(value) : commute(set, i, j)));
        }
    if (clifford)
        diagonalise(basis->form);
    return clifford || diagonal;
}

typedef enum { FACTOR_OF_OTHER_KIND, FACTOR_ADDED, FACTOR_FAILED } FactorOutcome;

static FactorOutcome outcome_of(bool added)
{
    return added ? FACTOR_ADDED : FACTOR_FAILED;
}

static FactorOutcome add_quaternion_factors(BrauerClass *brauer, const Generators *set)
{
    fmpq *shifts = _fmpq_vec_init(set->count);
    SignedBasis basis = {set->count, .anticommute = NEW_ARRAY(bool, set->count * set->count)};
    fmpq_mat_init(basis.form, set->count, set->count);
    const FactorOutcome outcome =
        find_shifts(shifts, set) && find_signed_basis(&basis, set, shifts)
            ? outcome_of(split_off_quaternions(brauer, &basis, set->budget))
            : FACTOR_OF_OTHER_KIND;
    fmpq_mat_clear(basis.form);
    flint_free(basis.anticommute);
    _fmpq_vec_clear(shifts, set->count);
    return outcome;
}

static bool is_binomial(const fmpq_poly_t polynomial)
{
    const slong degree = fmpq_poly_degree(polynomial);
    return degree > 1 && !fmpz_is_zero(fmpq_poly_numref(polynomial)) &&
           _fmpz_vec_is_zero(fmpq_poly_numref(polynomial) + 1, degree - 1);
}

/* Whether z generates a field, and uz = σ(z)u. */
static bool find_automorphism(fmpq_poly_t sigma, const Krylov *powers, const Generators *set,
                              slong z, slong u)
{
    Matrix basis = times_generator(powers->span.vectors, set, u);
    Matrix product = product_of_two(set, u, z, NULL);
    bool found = matrix_solve(&product, basis, NULL, product);
    if (found) {
        polynomial_from_vector(sigma, product);
        Factors factors = polynomial_factors(powers->minimal, basis.scalars);
        found = factors.count == 1 && fmpq_poly_equal(factors.items, powers->minimal);
        factors_clear(&factors);
    }
    matrix_clear(&product);
    matrix_clear(&basis);
    return found;
}

static FactorOutcome add_cyclic_factor(BrauerClass *brauer, const Generators *set)
{
    if (set->count != 2)
        return FACTOR_OF_OTHER_KIND;
    const slong limit = (slong)n_sqrt(set->one.columns);
    Krylov powers[] = {powers_of(set, 0, limit), powers_of(set, 1, limit)};
    fmpq_poly_t sigma;
    fmpq_t b;
    fmpq_poly_init(sigma);
    fmpq_init(b);
    FactorOutcome outcome = FACTOR_OF_OTHER_KIND;
    for (slong z = 0, u = 1; z < 2 && outcome == FACTOR_OF_OTHER_KIND; z++, u--) {
        if (!is_binomial(powers[u].minimal) ||
            fmpq_poly_degree(powers[z].minimal) != fmpq_poly_degree(powers[u].minimal) ||
            !find_automorphism(sigma, powers + z, set, z, u))
            continue;
        fmpq_poly_get_coeff_fmpq(b, powers[u].minimal, 0);
        fmpq_neg(b, b);
        outcome =
            outcome_of(brauer_class_add_cyclic(brauer, powers[z].minimal, sigma, b, set->budget));
    }
    fmpq_clear(b);
    fmpq_poly_clear(sigma);
    krylov_clear(powers);
    krylov_clear(powers + 1);
    return outcome;
}

/* The set generates a simple algebra, as its centre lies in K and its radical would generate a
 * nilpotent ideal. A frame of one vector generates its regular module. */
static bool add_small_factor(BrauerClass *brauer, const Generators *set)
{
    const slong size = set->module->dimension;
    if (set->one.columns != size)
        return false;
    Module restricted = module_of_matrices(matrix_zero(set->one.scalars, 0, size), 0);
    for (slong i = 0; i < set->count; i++)
        module_add_generator(&restricted, module_matrix(set->module, set->letters[i]));
    Cyclic regular =
        cyclic_spin_within(&restricted, set->one, FLINT_MIN(SMALL_FACTOR, size / 2), true);
    fmpq_mat_struct *matrices = module_export(&regular.module);
    SimpleAlgebra *algebra =
        regular.module.dimension > 0
            ? simple_algebra_new(matrices, set->count, regular.module.dimension, set->budget)
            : NULL;
    const slong degree = algebra ? simple_algebra_degree(algebra) : 0;
    bool added = algebra && degree * degree == regular.module.dimension;
    if (added) {
        DivisionAlgebra division;
        simple_algebra_division_algebra(&division, algebra, false, set->budget);
        added = brauer_class_add(brauer, &division);
        division_algebra_clear(&division);
    }
    simple_algebra_free(algebra);
    exported_module_free(matrices, set->count);
    cyclic_clear(&regular);
    module_clear(&restricted);
    return added;
}

static bool add_factor(BrauerClass *brauer, const Generators *set)
{
    FactorOutcome outcome = add_quaternion_factors(brauer, set);
    if (outcome == FACTOR_OF_OTHER_KIND)
        outcome = add_cyclic_factor(brauer, set);
    return outcome == FACTOR_OF_OTHER_KIND ? add_small_factor(brauer, set)
                                           : outcome == FACTOR_ADDED;
}

/* Moves to the front the generators that are linked to the first by failures to commute, and
 * returns how many they are. */
static slong gather_linked(const Generators *set)
{
    slong linked = 1;
    for (slong i = 0; i < linked && !budget_exhausted(set->budget); i++)
        for (slong j = linked; j < set->count; j++)
            if (!commute(set, i, j)) {
                const slong letter = set->letters[j];
                set->letters[j] = set->letters[linked];
                set->letters[linked++] = letter;
            }
    return linked;
}

bool add_class_of_generators(BrauerClass *brauer, const Module *module, Matrix frame,
                             Budget *budget)
{
    slong *letters = NEW_ARRAY(slong, module->generator_count);
    for (slong x = 0; x < module->generator_count; x++)
        letters[x] = x;
    Generators rest = {module, matrix_reshaped(frame, 1, frame.rows * frame.columns), letters,
                       module->generator_count, budget};
    bool added = true;
    while (added && rest.count > 0) {
        Generators set = rest;
        set.count = gather_linked(&rest);
        added = (set.count == 1 || add_factor(brauer, &set)) && !budget_exhausted(budget);
        rest.letters += set.count;
        rest.count -= set.count;
    }
    flint_free(letters);
    return added && !stopped(frame.scalars);
}
