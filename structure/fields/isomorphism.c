/* If r is a root of g in Q[x]/(f), then r f'(x) is a polynomial c(x) over Z with bounded
 * coefficients. Take a root a of f in Z_p. Then c(a) = b f'(a) for a root b of g in Z_p, and modulo
 * a high power of p this leaves one short c for each b, which lattice reduction finds. */
#include "structure/fields/isomorphism.h"

#include "gb/base/memory.h"
#include "structure/fields/lattice.h"
#include "structure/fields/polynomial.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

enum { FIRST_PRIME = 1 << 20, COMPARED_PRIMES = 24, TRIED_PRIMES_PER_DEGREE = 100 };
/* The search is given up if the degree cubed times the bits of the modulus would pass this. */
static const double MOST_WORK = 1e9;

/* The roots modulo p. Returns their number, or -1 if f has a repeated factor there. */
static slong roots_modulo(fmpz *roots, const fmpz_poly_t f, ulong p)
{
    nmod_poly_t image;
    nmod_poly_factor_t factors;
    nmod_poly_init(image, p);
    nmod_poly_factor_init(factors);
    fmpz_poly_get_nmod_poly(image, f);
    slong count = -1;
    if (nmod_poly_is_squarefree(image)) {
        nmod_poly_roots(factors, image, 0);
        for (count = 0; count < factors->num; count++) {
            fmpz_set_ui(roots + count, (p - nmod_poly_get_coeff_ui(factors->p + count, 0)) % p);
            for (slong k = count; k > 0 && fmpz_cmp(roots + k - 1, roots + k) > 0; k--)
                fmpz_swap(roots + k - 1, roots + k);
        }
    }
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(image);
    return count;
}

static void evaluate_modulo(fmpz_t value, const fmpz *coefficients, slong length, const fmpz_t a,
                            const fmpz_t modulus)
{
    fmpz_zero(value);
    for (slong i = length - 1; i >= 0; i--) {
        fmpz_mul(value, value, a);
        fmpz_add(value, value, coefficients + i);
        fmpz_mod(value, value, modulus);
    }
}

/* Newton's iteration from a simple root modulo a prime divisor of the modulus. */
static void lift_root(fmpz_t root, const fmpz_poly_t f, const fmpz_t modulus)
{
    fmpz_poly_t derivative;
    fmpz_t value, slope;
    fmpz_poly_init(derivative);
    fmpz_init(value);
    fmpz_init(slope);
    fmpz_poly_derivative(derivative, f);
    do {
        evaluate_modulo(value, f->coeffs, f->length, root, modulus);
        evaluate_modulo(slope, derivative->coeffs, derivative->length, root, modulus);
        fmpz_invmod(slope, slope, modulus);
        fmpz_submul(root, value, slope);
        fmpz_mod(root, root, modulus);
    } while (!fmpz_is_zero(value));
    fmpz_poly_clear(derivative);
    fmpz_clear(value);
    fmpz_clear(slope);
}

typedef struct {
    const fmpz_poly_struct *f, *g;
    slong degree;
    fmpz_t p, modulus, bound;
    fmpz *a, *b; /* the roots of f and g; only the first a is used */
    slong root_count;
    fmpz_mat_t lattice; /* the c with c(a) = 0 modulo the modulus */
    fmpz_mat_t inverse; /* of the lattice, times `denominator` */
    fmpz_t denominator;
} Search;

/* Finds a prime at which both have roots. Isomorphic fields have equally many at every prime. */
static Answer choose_prime(Search *search, Budget *budget)
{
    ulong p = FIRST_PRIME;
    for (slong tried = 0; tried < TRIED_PRIMES_PER_DEGREE * search->degree; tried++) {
        if (budget_exhausted(budget))
            break;
        p = n_nextprime(p, 1);
        const slong of_f = roots_modulo(search->a, search->f, p);
        const slong of_g = roots_modulo(search->b, search->g, p);
        if (of_f < 0 || of_g < 0)
            continue;
        if (of_f != of_g)
            return ANSWER_NO;
        if (of_f > 0 && tried >= COMPARED_PRIMES) {
            fmpz_set_ui(search->p, p);
            search->root_count = of_g;
            return ANSWER_YES;
        }
    }
    return ANSWER_UNDECIDED;
}

/* c(x) is the sum of s(r) f(x) / (x - s(x)) over the embeddings s, and no coefficient of such a
 * quotient exceeds the sum of the absolute values of those of f. */
static void set_bound(Search *search)
{
    fmpz_t factor;
    fmpz_init(factor);
    _fmpz_vec_height(search->bound, search->f->coeffs, search->f->length);
    fmpz_poly_bound_roots(factor, search->g);
    fmpz_mul(search->bound, search->bound, factor);
    fmpz_mul_si(search->bound, search->bound, search->degree * (search->degree + 1));
    fmpz_clear(factor);
}

/* Multiplies the modulus by p, and passes to the sublattice. */
static void refine_lattice(Search *search)
{
    const slong degree = search->degree;
    fmpz *values = _fmpz_vec_init(degree);
    fmpz_t next, inverse;
    fmpz_init(next);
    fmpz_init(inverse);
    fmpz_mul(next, search->modulus, search->p);
    lift_root(search->a, search->f, next);
    slong pivot = 0;
    for (slong i = 0; i < degree; i++) {
        evaluate_modulo(values + i, integer_row(search->lattice, i), degree, search->a, next);
        fmpz_divexact(values + i, values + i, search->modulus);
        pivot = fmpz_is_zero(values + i) ? pivot : i;
    }
    fmpz *pivot_row = integer_row(search->lattice, pivot);
    fmpz_invmod(inverse, values + pivot, search->p);
    for (slong i = 0; i < pivot; i++) {
        fmpz_mul(values + i, values + i, inverse);
        fmpz_smod(values + i, values + i, search->p);
        _fmpz_vec_scalar_submul_fmpz(integer_row(search->lattice, i), pivot_row, degree,
                                     values + i);
    }
    _fmpz_vec_scalar_mul_fmpz(pivot_row, pivot_row, degree, search->p);
    lattice_reduce(search->lattice, NULL);
    fmpz_swap(search->modulus, next);
    fmpz_clear(next);
    fmpz_clear(inverse);
    _fmpz_vec_clear(values, degree);
}

/* Inverts the lattice, and returns whether every vector within the bound has coordinates below 1/2
 * on it, so that rounding cannot miss one. */
static bool invert_lattice(Search *search)
{
    fmpz_mat_inv(search->inverse, search->denominator, search->lattice);
    const slong coordinate_bits = FLINT_ABS(fmpz_mat_max_bits(search->inverse)) +
                                  (slong)fmpz_bits(search->bound) +
                                  (slong)FLINT_BIT_COUNT(search->degree);
    return coordinate_bits + 2 <= (slong)fmpz_bits(search->denominator);
}

/* The c near 0 with c(a) = b f'(a). Returns whether it is within the bound. */
static bool nearest_solution(fmpz_poly_t c, const Search *search, fmpz_t b,
                             const fmpz_poly_t derivative)
{
    const slong degree = search->degree;
    fmpz *vector = _fmpz_vec_init(degree);
    fmpz_t target, coordinate, remainder;
    fmpz_init(target);
    fmpz_init(coordinate);
    fmpz_init(remainder);
    lift_root(b, search->g, search->modulus);
    evaluate_modulo(target, derivative->coeffs, derivative->length, search->a, search->modulus);
    fmpz_mul(target, target, b);
    fmpz_set(vector, target);
    for (slong i = 0; i < degree; i++) {
        fmpz_mul(coordinate, target, fmpz_mat_entry(search->inverse, 0, i));
        fmpz_ndiv_qr(coordinate, remainder, coordinate, search->denominator);
        _fmpz_vec_scalar_submul_fmpz(vector, integer_row(search->lattice, i), degree, coordinate);
    }
    fmpz_poly_zero(c);
    for (slong i = 0; i < degree; i++)
        fmpz_poly_set_coeff_fmpz(c, i, vector + i);
    _fmpz_vec_height(remainder, vector, degree);
    const bool small = fmpz_cmp(remainder, search->bound) <= 0;
    fmpz_clear(target);
    fmpz_clear(coordinate);
    fmpz_clear(remainder);
    _fmpz_vec_clear(vector, degree);
    return small;
}

/* Sets root = c / f' modulo f, and returns whether it is a root of g. */
static bool is_root(fmpq_poly_t root, const Search *search, const fmpz_poly_t c,
                    const fmpz_poly_t derivative)
{
    fmpq_poly_t f, work, gcd, inverse;
    fmpq_poly_init(f);
    fmpq_poly_init(work);
    fmpq_poly_init(gcd);
    fmpq_poly_init(inverse);
    fmpq_poly_set_fmpz_poly(f, search->f);
    fmpq_poly_set_fmpz_poly(work, derivative);
    fmpq_poly_xgcd(gcd, root, inverse, f, work);
    fmpq_poly_set_fmpz_poly(work, c);
    fmpq_poly_mul(root, work, inverse);
    fmpq_poly_rem(root, root, f);
    fmpq_poly_set_fmpz_poly(work, search->g);
    element_compose(work, work, root, search->f);
    const bool vanishes = fmpq_poly_is_zero(work);
    fmpq_poly_clear(f);
    fmpq_poly_clear(work);
    fmpq_poly_clear(gcd);
    fmpq_poly_clear(inverse);
    return vanishes;
}

static void collect_roots(FieldRoots *roots, Search *search, slong wanted, Budget *budget)
{
    fmpz_poly_t c, derivative;
    fmpz_poly_init(c);
    fmpz_poly_init(derivative);
    fmpz_poly_derivative(derivative, search->f);
    for (slong i = 0; i < search->root_count && roots->count < wanted; i++) {
        if (budget_exhausted(budget) || !nearest_solution(c, search, search->b + i, derivative))
            continue;
        fmpq_poly_struct *root = &roots->roots[roots->count];
        fmpq_poly_init(root);
        if (is_root(root, search, c, derivative))
            roots->count++;
        else
            fmpq_poly_clear(root);
    }
    fmpz_poly_clear(c);
    fmpz_poly_clear(derivative);
}

static bool search_lattice(FieldRoots *roots, Search *search, slong wanted, Budget *budget)
{
    const double degree = (double)search->degree;
    set_bound(search);
    fmpz_one(search->modulus);
    fmpz_mat_one(search->lattice);
    for (slong bits = (slong)fmpz_bits(search->bound) + 8;; bits += bits / 4) {
        if (degree * degree * degree * degree * (double)bits > MOST_WORK)
            return false;
        while ((slong)fmpz_bits(search->modulus) < bits * search->degree) {
            if (budget_exhausted(budget))
                return false;
            refine_lattice(search);
        }
        if (invert_lattice(search))
            break;
    }
    collect_roots(roots, search, wanted, budget);
    return roots->count == wanted || !budget_exhausted(budget);
}

bool field_roots_init(FieldRoots *roots, const fmpz_poly_t g, const fmpz_poly_t f, slong wanted,
                      Budget *budget)
{
    const slong degree = fmpz_poly_degree(f);
    *roots = (FieldRoots){.roots = NEW_ARRAY(fmpq_poly_struct, degree)};
    Search search = {.f = f, .g = g, .degree = degree};
    search.a = _fmpz_vec_init(degree);
    search.b = _fmpz_vec_init(degree);
    fmpz_mat_init(search.lattice, degree, degree);
    fmpz_mat_init(search.inverse, degree, degree);
    const Answer possible = choose_prime(&search, budget);
    const bool decided = possible == ANSWER_NO ||
                         (possible == ANSWER_YES && search_lattice(roots, &search, wanted, budget));
    _fmpz_vec_clear(search.a, degree);
    _fmpz_vec_clear(search.b, degree);
    fmpz_mat_clear(search.lattice);
    fmpz_mat_clear(search.inverse);
    fmpz_clear(search.p);
    fmpz_clear(search.modulus);
    fmpz_clear(search.bound);
    fmpz_clear(search.denominator);
    return decided;
}

void field_roots_clear(FieldRoots *roots)
{
    for (slong i = 0; i < roots->count; i++)
        fmpq_poly_clear(&roots->roots[i]);
    flint_free(roots->roots);
}

static Answer quadratic_fields_agree(const NumberField *a, const NumberField *b)
{
    fmpz_t first, second;
    fmpz_init(first);
    fmpz_init(second);
    fmpz_poly_discriminant(first, a->polynomial);
    fmpz_poly_discriminant(second, b->polynomial);
    fmpz_mul(first, first, second);
    const bool same = fmpz_is_square(first);
    fmpz_clear(first);
    fmpz_clear(second);
    return same ? ANSWER_YES : ANSWER_NO;
}

Answer number_field_is_isomorphic(const NumberField *a, const NumberField *b, Budget *budget)
{
    if (a->degree != b->degree || a->real_places != b->real_places)
        return ANSWER_NO;
    if (fmpz_poly_equal(a->polynomial, b->polynomial))
        return ANSWER_YES;
    if (a->degree == 2)
        return quadratic_fields_agree(a, b);
    if (FLINT_ABS(fmpz_poly_max_bits(a->polynomial)) > FLINT_ABS(fmpz_poly_max_bits(b->polynomial)))
        return number_field_is_isomorphic(b, a, budget);
    FieldRoots roots;
    const bool decided = field_roots_init(&roots, b->polynomial, a->polynomial, 1, budget);
    const Answer answer = roots.count > 0 ? ANSWER_YES : decided ? ANSWER_NO : ANSWER_UNDECIDED;
    field_roots_clear(&roots);
    return answer;
}
