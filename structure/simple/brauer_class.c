#include "structure/simple/brauer_class.h"

#include "gb/base/memory.h"
#include "structure/fields/factor.h"
#include "structure/fields/polynomial.h"
#include "structure/simple/places.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>

void brauer_class_clear(BrauerClass *brauer)
{
    for (slong i = 0; i < brauer->count; i++) {
        fmpz_clear(&brauer->places[i].prime);
        fmpq_clear(&brauer->places[i].invariant);
    }
    flint_free(brauer->places);
    *brauer = (BrauerClass){0};
}

static void reduce_modulo_one(fmpq_t invariant)
{
    fmpz_mod(fmpq_numref(invariant), fmpq_numref(invariant), fmpq_denref(invariant));
}

static void add_invariant(BrauerClass *brauer, const fmpz_t prime, slong numerator, slong index)
{
    slong i = 0;
    while (i < brauer->count && fmpz_cmp(&brauer->places[i].prime, prime) < 0)
        i++;
    if (i == brauer->count || !fmpz_equal(&brauer->places[i].prime, prime)) {
        RESERVE(RationalPlace, brauer->places, brauer->capacity, brauer->count + 1);
        for (slong k = brauer->count++; k > i; k--)
            brauer->places[k] = brauer->places[k - 1];
        fmpz_init_set(&brauer->places[i].prime, prime);
        fmpq_init(&brauer->places[i].invariant);
    }
    fmpq_t term;
    fmpq_init(term);
    fmpq_set_si(term, numerator, index);
    fmpq_add(&brauer->places[i].invariant, &brauer->places[i].invariant, term);
    reduce_modulo_one(&brauer->places[i].invariant);
    fmpq_clear(term);
}

bool brauer_class_add(BrauerClass *brauer, const DivisionAlgebra *algebra)
{
    for (slong i = 0; i < algebra->invariant_count; i++) {
        const LocalInvariant *entry = algebra->invariants + i;
        add_invariant(brauer, entry->prime, entry->numerator, entry->index);
    }
    return algebra->complete && algebra->center.degree == 1;
}

bool brauer_class_add_quaternion(BrauerClass *brauer, const fmpq_t a, const fmpq_t b,
                                 Budget *budget)
{
    NumberField rationals;
    DivisionAlgebra algebra;
    number_field_init_rational(&rationals);
    division_algebra_init_quaternion(&algebra, &rationals, a, b, budget);
    const bool added = brauer_class_add(brauer, &algebra);
    division_algebra_clear(&algebra);
    number_field_clear(&rationals);
    return added;
}

/* Q[x]/(f), with a cyclic Galois group. */
typedef struct {
    slong degree;
    fmpz_poly_t f;                /* monic */
    fmpq_poly_struct *conjugates; /* σ^k(x), for k below the degree */
    fmpz_factor_t primes;         /* those of the discriminant of f */
} CyclicField;

/* Here x is the multiple of z by the denominator of its polynomial. False unless σ generates the
 * Galois group and the discriminant is factored. To be cleared either way. */
static bool cyclic_field_init(CyclicField *field, const fmpq_poly_t f, const fmpq_poly_t sigma,
                              Budget *budget)
{
    const slong degree = field->degree = fmpq_poly_degree(f);
    fmpz_poly_init(field->f);
    fmpz_factor_init(field->primes);
    field->conjugates = NEW_ARRAY(fmpq_poly_struct, degree);
    for (slong k = 0; k < degree; k++)
        fmpq_poly_init(field->conjugates + k);
    fmpq_poly_t scaled;
    fmpq_t scale;
    fmpq_poly_init(scaled);
    fmpq_init(scale);
    fmpq_set_fmpz_frac(scale, &(fmpz){1}, fmpq_poly_denref(f));
    fmpq_poly_rescale(scaled, f, scale);
    fmpq_poly_get_numerator(field->f, scaled);
    fmpz_poly_primitive_part(field->f, field->f);
    fmpq_poly_rescale(scaled, sigma, scale);
    fmpq_poly_scalar_div_fmpq(scaled, scaled, scale);
    fmpq_poly_set_coeff_si(field->conjugates, 1, 1);
    bool cyclic = true;
    for (slong k = 1; k < degree && cyclic; k++) {
        element_compose(field->conjugates + k, scaled, field->conjugates + k - 1, field->f);
        cyclic =
            !fmpq_poly_equal(field->conjugates + k, field->conjugates) && !budget_exhausted(budget);
    }
    fmpz_t discriminant, rest;
    fmpz_init(discriminant);
    fmpz_init(rest);
    if (cyclic) {
        fmpz_poly_discriminant(discriminant, field->f);
        find_prime_divisors(field->primes, rest, discriminant, EFFORT_MODERATE, budget);
    }
    cyclic = cyclic && fmpz_is_one(rest);
    fmpz_clear(rest);
    fmpz_clear(discriminant);
    fmpq_clear(scale);
    fmpq_poly_clear(scaled);
    return cyclic;
}

static void cyclic_field_clear(CyclicField *field)
{
    for (slong k = 0; k < field->degree; k++)
        fmpq_poly_clear(field->conjugates + k);
    flint_free(field->conjugates);
    fmpz_factor_clear(field->primes);
    fmpz_poly_clear(field->f);
}

/* The k for which σ^k is Frobenius at a prime that does not divide the discriminant. */
static slong frobenius_exponent(const CyclicField *field, const fmpz_t p)
{
    fmpz_mod_ctx_t context;
    fmpz_mod_poly_t modulus, power;
    fmpz_poly_t frobenius, difference;
    fmpz_mod_ctx_init(context, p);
    fmpz_mod_poly_init(modulus, context);
    fmpz_mod_poly_init(power, context);
    fmpz_poly_init(frobenius);
    fmpz_poly_init(difference);
    fmpz_mod_poly_set_fmpz_poly(modulus, field->f, context);
    fmpz_mod_poly_set_coeff_ui(power, 1, 1, context);
    fmpz_mod_poly_powmod_fmpz_binexp(power, power, p, modulus, context);
    fmpz_mod_poly_get_fmpz_poly(frobenius, power, context);
    slong k = field->degree - 1;
    for (; k > 0; k--) {
        fmpq_poly_get_numerator(difference, field->conjugates + k);
        fmpz_poly_scalar_submul_fmpz(difference, frobenius,
                                     fmpq_poly_denref(field->conjugates + k));
        fmpz_poly_scalar_mod_fmpz(difference, difference, p);
        if (fmpz_poly_is_zero(difference))
            break;
    }
    fmpz_poly_clear(difference);
    fmpz_poly_clear(frobenius);
    fmpz_mod_poly_clear(power, context);
    fmpz_mod_poly_clear(modulus, context);
    fmpz_mod_ctx_clear(context);
    return k;
}

/* For a prime p of the discriminant, and b = p^v·unit. Sets the class of the numbers ℓ for which
 * p^v·ℓ is b times an n-th power at p, and an n-th power at the other primes of the discriminant. A
 * unit that is 1 modulo q² times the power of q in n is an n-th power at q. */
static void approximate(fmpz_t residue, fmpz_t modulus, const CyclicField *field, const fmpz_t p,
                        const fmpz_t b)
{
    fmpz_t unit, power, target, sum;
    fmpz_init(unit);
    fmpz_init(power);
    fmpz_init(target);
    fmpz_init(sum);
    const slong valuation = fmpz_remove(unit, b, p);
    fmpz_zero(residue);
    fmpz_one(modulus);
    for (slong i = 0; i < field->primes->num; i++) {
        const fmpz *q = field->primes->p + i;
        fmpz_pow_ui(power, q, 2 + fmpz_remove(power, &(fmpz){field->degree}, q));
        if (fmpz_equal(q, p)) {
            fmpz_mod(target, unit, power);
        } else {
            fmpz_invmod(target, p, power);
            fmpz_powm_ui(target, target, valuation, power);
        }
        fmpz_invmod(sum, modulus, power);
        fmpz_sub(target, target, residue);
        fmpz_mul(sum, sum, target);
        fmpz_mod(sum, sum, power);
        fmpz_addmul(residue, sum, modulus);
        fmpz_mul(modulus, modulus, power);
    }
    fmpz_clear(sum);
    fmpz_clear(target);
    fmpz_clear(power);
    fmpz_clear(unit);
}

/* With a prime ℓ of that class in place of the unit, the algebra is the same at p, and ramifies at
 * most at p and ℓ. The two invariants add up to 0. */
static bool add_prime_of_discriminant(BrauerClass *brauer, const CyclicField *field, const fmpz_t p,
                                      const fmpz_t b, Budget *budget)
{
    fmpz_t prime, modulus;
    fmpz_init(prime);
    fmpz_init(modulus);
    approximate(prime, modulus, field, p, b);
    while (!fmpz_is_probabprime(prime) && !budget_exhausted(budget))
        fmpz_add(prime, prime, modulus);
    const bool proved = !budget_exhausted(budget) && is_proved_prime(prime, EFFORT_FULL);
    if (proved)
        add_invariant(brauer, p, -frobenius_exponent(field, prime), field->degree);
    fmpz_clear(modulus);
    fmpz_clear(prime);
    return proved;
}

/* Where Frobenius is σ^k, the invariant is k·v(b)/n. The argument is used up. */
static bool add_unramified_primes(BrauerClass *brauer, const CyclicField *field, fmpz_t b,
                                  Budget *budget)
{
    fmpz_factor_t primes;
    fmpz_t rest;
    fmpz_factor_init(primes);
    fmpz_init(rest);
    for (slong i = 0; i < field->primes->num; i++)
        fmpz_remove(b, b, field->primes->p + i);
    find_prime_divisors(primes, rest, b, EFFORT_FULL, budget);
    for (slong i = 0; i < primes->num; i++) {
        const fmpz *p = primes->p + i;
        add_invariant(brauer, p, frobenius_exponent(field, p) * fmpz_remove(b, b, p),
                      field->degree);
    }
    const bool factored = fmpz_is_one(rest);
    fmpz_clear(rest);
    fmpz_factor_clear(primes);
    return factored;
}

bool brauer_class_add_cyclic(BrauerClass *brauer, const fmpq_poly_t f, const fmpq_poly_t sigma,
                             const fmpq_t b, Budget *budget)
{
    CyclicField field;
    bool added = cyclic_field_init(&field, f, sigma, budget);
    fmpz_t integer; /* b times an n-th power */
    fmpz_init(integer);
    fmpz_pow_ui(integer, fmpq_denref(b), field.degree - 1);
    fmpz_mul(integer, integer, fmpq_numref(b));
    if (added && fmpq_sgn(b) < 0 && fmpz_poly_num_real_roots(field.f) == 0)
        add_invariant(brauer, &(fmpz){0}, 1, 2);
    for (slong i = 0; added && i < field.primes->num; i++)
        added = add_prime_of_discriminant(brauer, &field, field.primes->p + i, integer, budget);
    added = added && add_unramified_primes(brauer, &field, integer, budget);
    fmpz_clear(integer);
    cyclic_field_clear(&field);
    return added;
}

/* At a place above, the invariant is multiplied by the local degree. */
static bool add_places_above(DivisionAlgebra *algebra, const RationalPlace *place, Budget *budget)
{
    if (fmpz_is_zero(&place->prime)) {
        bool *ramified = NEW_ARRAY(bool, algebra->center.real_places);
        for (slong i = 0; i < algebra->center.real_places; i++)
            ramified[i] = true;
        division_algebra_add_real_places(algebra, ramified);
        flint_free(ramified);
        return true;
    }
    PrimeIdeals primes;
    fmpq *invariants = _fmpq_vec_init(algebra->center.degree);
    const bool found = prime_ideals_init(&primes, &algebra->center, &place->prime, budget);
    for (slong i = 0; i < primes.count; i++) {
        fmpq_mul_si(invariants + i, &place->invariant,
                    primes.ideals[i].residue_degree * primes.ideals[i].ramification);
        reduce_modulo_one(invariants + i);
    }
    division_algebra_add_primes(algebra, &primes, invariants);
    _fmpq_vec_clear(invariants, algebra->center.degree);
    prime_ideals_clear(&primes);
    return found;
}

void division_algebra_set_class(DivisionAlgebra *algebra, const BrauerClass *brauer, slong multiple,
                                Budget *budget)
{
    for (slong i = 0; i < brauer->count && algebra->complete; i++)
        if (!fmpq_is_zero(&brauer->places[i].invariant))
            algebra->complete = add_places_above(algebra, brauer->places + i, budget);
    fmpz_set_ui(algebra->unfactored, algebra->complete);
    division_algebra_set_index(algebra, multiple);
    division_algebra_find_symbol(algebra, budget);
}
