#include "structure/finite/modular.h"

#include "structure/finite/meataxe.h"
#include "structure/finite/quotient.h"
#include "structure/finite/words.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/span.h"

#include <string.h>

/* Below this, random elements are often far from generic. */
enum { SMALL_FIELD = 100 };

static bool is_commutative(const Module *regular, const Algebra *algebra)
{
    for (slong x = 0; x < regular->generator_count; x++) {
        const SparseMatrix *left = algebra->left + x, *right = algebra->right + x;
        if (memcmp(left->starts, right->starts, (algebra->dimension + 1) * sizeof(slong)) != 0)
            return false;
        for (slong t = 0; t < left->starts[algebra->dimension]; t++)
            if (left->columns[t] != right->columns[t] ||
                !fmpq_equal(left->entries + t, right->entries + t))
                return false;
    }
    return true;
}

static void collect_from_factor(IsotypicList *simples, const Module *regular, const Krylov *powers,
                                const fmpq_poly_t factor, Random *random)
{
    Matrix generator = krylov_kernel_vector(powers, factor);
    Cyclic ideal = cyclic_spin(regular, generator);
    meataxe_collect(simples, ideal.module, random);
    ideal.module = (Module){0};
    cyclic_clear(&ideal);
    matrix_clear(&generator);
}

/* Removes the factors that the probe has on the simple modules from `first` on. */
static void remove_known_factors(fmpq_poly_t polynomial, const IsotypicList *simples, slong first,
                                 Matrix probe)
{
    fmpq_poly_t known;
    fmpq_poly_init(known);
    for (slong i = first; i < simples->count && !stopped(probe.scalars); i++) {
        Matrix a = probe_matrix(&simples->items[i].cyclic.module, probe);
        matrix_characteristic_polynomial(known, a);
        polynomial_coprime_part(polynomial, polynomial, known, probe.scalars);
        matrix_clear(&a);
    }
    fmpq_poly_clear(known);
}

/* Follows the factors up to a degree, since the ideal grows with it. Returns the least degree of a
 * factor that was left, or 0. */
static slong follow_probe(IsotypicList *simples, const Module *regular, Matrix probe,
                          slong max_degree, Random *random)
{
    Matrix one = matrix_unit_vector(probe.scalars, regular->dimension, 0);
    Krylov powers = krylov_start(one);
    while (krylov_continues(&powers))
        krylov_push(&powers, probe_apply(krylov_last(&powers), regular, probe));
    fmpq_poly_t unknown, rest;
    fmpq_poly_init(unknown);
    fmpq_poly_init(rest);
    fmpq_poly_set(unknown, powers.minimal);
    remove_known_factors(unknown, simples, 0, probe);
    Factors factors = polynomial_factors(unknown, probe.scalars);
    slong left = 0;
    for (slong i = 0; i < factors.count && left == 0 && !stopped(probe.scalars); i++) {
        const slong known = simples->count;
        polynomial_coprime_part(rest, factors.items + i, unknown, probe.scalars);
        if (fmpq_poly_degree(rest) > 0)
            continue;
        if (fmpq_poly_degree(factors.items + i) > max_degree) {
            left = fmpq_poly_degree(factors.items + i);
            continue;
        }
        collect_from_factor(simples, regular, &powers, factors.items + i, random);
        remove_known_factors(unknown, simples, known, probe);
    }
    factors_clear(&factors);
    fmpq_poly_clear(rest);
    fmpq_poly_clear(unknown);
    krylov_clear(&powers);
    matrix_clear(&one);
    return left;
}

void find_simples(IsotypicList *simples, const Module *regular, const Algebra *algebra,
                  slong dimension, Random *random)
{
    const Scalars *scalars = module_scalars(regular);
    const bool small = scalars->field.characteristic < SMALL_FIELD;
    slong max_degree = is_commutative(regular, algebra) ? algebra->dimension : 3;
    slong products = small ? 4 : 2;
    for (slong idle = 0;
         idle < (small ? 3 : 1) && simples->dimension < dimension && !stopped(scalars);) {
        const slong known = simples->count;
        Matrix probe = probe_random(regular, products, random);
        const slong left = follow_probe(simples, regular, probe, max_degree, random);
        if (simples->count == known && left > 0) {
            max_degree = FLINT_MAX(2 * max_degree, left / 2);
        } else if (simples->count == known) {
            idle++;
            products++;
        }
        matrix_clear(&probe);
    }
}

/* `annihilator` times a probe is nilpotent unless some simple module is unknown. */
static void follow_annihilator(IsotypicList *simples, const Module *regular, const Algebra *algebra,
                               Matrix annihilator, Matrix probe, Random *random)
{
    Matrix one = matrix_unit_vector(probe.scalars, regular->dimension, 0);
    Krylov powers = krylov_start(one);
    while (krylov_continues(&powers)) {
        Matrix image = algebra_multiply(krylov_last(&powers), annihilator, regular, algebra);
        krylov_push(&powers, probe_apply(image, regular, probe));
        matrix_clear(&image);
    }
    Factors factors = polynomial_factors(powers.minimal, probe.scalars);
    for (slong i = 0, known = simples->count; i < factors.count && simples->count == known; i++)
        if (!fmpz_is_zero(fmpq_poly_numref(factors.items + i)))
            collect_from_factor(simples, regular, &powers, factors.items + i, random);
    factors_clear(&factors);
    krylov_clear(&powers);
    matrix_clear(&one);
}

void find_hidden_simples(IsotypicList *simples, const Module *regular, const Algebra *algebra,
                         slong effort, Random *random)
{
    const Scalars *scalars = module_scalars(regular);
    const slong tries = (scalars->field.characteristic < SMALL_FIELD ? 3 : 1) + effort;
    for (slong known = -1;
         known < simples->count && simples->dimension < algebra->dimension && !stopped(scalars);) {
        known = simples->count;
        Quotient quotient;
        quotient_init(&quotient, simples, algebra, scalars);
        Matrix relations = quotient_relations(&quotient, algebra->dimension);
        quotient_clear(&quotient);
        for (slong i = 0; i < tries && simples->count == known; i++) {
            Matrix annihilator = matrix_random(scalars, 1, relations.rows, 0, random);
            Matrix probe = probe_random(regular, 1 + i + effort, random);
            matrix_replace(&annihilator, matrix_product(annihilator, relations));
            follow_annihilator(simples, regular, algebra, annihilator, probe, random);
            matrix_clear(&probe);
            matrix_clear(&annihilator);
        }
        matrix_clear(&relations);
    }
}
