#include "structure/finite/galois_field.h"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_poly_factor.h>

enum { MAX_STANDARD_BITS = 256, MAX_STANDARD_DEGREE = 24, FIRST_BASE = 8 };

/* The lower coefficients are the digits of a counter, whose base grows if it runs over. */
static void first_irreducible(nmod_poly_t polynomial, slong degree)
{
    ulong base = FLINT_MIN(polynomial->mod.n, FIRST_BASE);
    nmod_poly_set_coeff_ui(polynomial, degree, 1);
    while (nmod_poly_get_coeff_ui(polynomial, 0) == 0 || !nmod_poly_is_irreducible(polynomial)) {
        slong i = 0;
        for (; i < degree && nmod_poly_get_coeff_ui(polynomial, i) == base - 1; i++)
            nmod_poly_set_coeff_ui(polynomial, i, 0);
        if (i < degree)
            nmod_poly_set_coeff_ui(polynomial, i, nmod_poly_get_coeff_ui(polynomial, i) + 1);
        else
            base = FLINT_MIN(polynomial->mod.n, 2 * base);
    }
}

/* The least one, so that the choice does not depend on how FLINT finds them. */
static void find_root(fmpq_poly_t root, const nmod_poly_t polynomial, const nmod_poly_t modulus)
{
    fq_nmod_ctx_t field;
    fq_nmod_poly_t extended;
    fq_nmod_poly_factor_t linear;
    fq_nmod_t constant;
    fmpq_poly_t other;
    fq_nmod_ctx_init_modulus(field, modulus, "y");
    fq_nmod_poly_init(extended, field);
    fq_nmod_poly_factor_init(linear, field);
    fq_nmod_init(constant, field);
    fmpq_poly_init(other);
    fq_nmod_poly_set_nmod_poly(extended, polynomial, field);
    fq_nmod_poly_roots(linear, extended, 0, field);
    for (slong i = 0; i < linear->num; i++) {
        fq_nmod_poly_get_coeff(constant, linear->poly + i, 0, field);
        fq_nmod_neg(constant, constant, field);
        polynomial_from_residues(other, constant);
        if (i == 0 || fmpq_poly_cmp(other, root) < 0)
            fmpq_poly_swap(root, other);
    }
    fmpq_poly_clear(other);
    fq_nmod_clear(constant, field);
    fq_nmod_poly_factor_clear(linear, field);
    fq_nmod_poly_clear(extended, field);
    fq_nmod_ctx_clear(field);
}

void galois_field_standardise(fmpq_poly_t standard, fmpq_poly_t root, const fmpq_poly_t polynomial,
                              const GroundField *prime)
{
    const slong degree = fmpq_poly_degree(polynomial);
    const slong bits = degree * (slong)FLINT_BIT_COUNT(prime->field.characteristic);
    if (degree > MAX_STANDARD_DEGREE || bits > MAX_STANDARD_BITS) {
        fmpq_poly_set(standard, polynomial);
        fmpq_poly_zero(root);
        fmpq_poly_set_coeff_si(root, 1, 1);
        return;
    }
    nmod_poly_t modulus, first;
    polynomial_init_residues(modulus, polynomial, prime);
    nmod_poly_init(first, prime->field.characteristic);
    first_irreducible(first, degree);
    find_root(root, first, modulus);
    polynomial_from_residues(standard, first);
    nmod_poly_clear(first);
    nmod_poly_clear(modulus);
}
