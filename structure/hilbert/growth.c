/* A series with no negative term has a pole at its radius of convergence, of the highest order on
 * that circle (Pringsheim). If the radius is 1, all poles are roots of unity (Kronecker). */
#include "structure/hilbert/growth.h"

#include "gb/base/univariate.h"
#include "structure/series/factors.h"
#include "structure/series/roots.h"

enum { DECIMALS = 19, FIRST_BITS = 128, MAX_BITS = 8192 };

void growth_init(Growth *growth)
{
    *growth = (Growth){.kind = GROWTH_UNKNOWN};
    fmpz_poly_init(growth->minimal_polynomial);
}

void growth_clear(Growth *growth)
{
    text_clear(&growth->rate);
    text_clear(&growth->radius);
    fmpz_poly_clear(growth->minimal_polynomial);
}

void growth_set_rate(Growth *growth, const arb_t rate)
{
    arb_t scaled;
    fmpz_t digits, unit;
    arb_init(scaled);
    fmpz_init(digits);
    fmpz_init(unit);
    slong decimals = DECIMALS + 1;
    do {
        fmpz_ui_pow_ui(unit, 10, (ulong)--decimals);
        arb_mul_fmpz(scaled, rate, unit, FIRST_BITS);
    } while (decimals > 0 && mag_cmp_2exp_si(arb_radref(scaled), -1) > 0);
    if (decimals > 0) {
        /* Rounding adds at most half a unit in the last place to a radius of at most half. */
        arf_get_fmpz(digits, arb_midref(scaled), ARF_RND_NEAR);
        Text all = {0};
        text_append_fmpz(&all, digits);
        const int whole = (int)((slong)all.length - decimals);
        text_printf(&growth->rate, "%.*s.%s", whole, all.bytes, all.bytes + whole);
        text_printf(&growth->radius, "1e-%ld", decimals);
        text_clear(&all);
    }
    arb_clear(scaled);
    fmpz_clear(digits);
    fmpz_clear(unit);
}

/* The factor with the least positive root, which is in (low, low + 1] / 2^bits; or -1 if these
 * bits do not tell. */
static slong nearest_factor(fmpz_t low, const fmpz_poly_factor_t factors, slong bits,
                            Budget *budget)
{
    fmpz_t root;
    fmpz_init(root);
    slong nearest = -1;
    bool tied = false, undecided = false;
    for (slong i = 0; i < factors->num && !undecided; i++) {
        const RootSearch search = least_root(root, factors->p + i, bits, budget);
        undecided = search == ROOT_UNDECIDED;
        if (search == ROOT_FOUND && (nearest < 0 || fmpz_cmp(root, low) <= 0)) {
            tied = nearest >= 0 && fmpz_equal(root, low);
            nearest = i;
            fmpz_set(low, root);
        }
    }
    fmpz_clear(root);
    return tied || undecided ? -1 : nearest;
}

static void find_rate(Growth *growth, const Factorisation *poles, Budget *budget)
{
    fmpz_t low;
    fmpz_init(low);
    slong nearest = -1, bits = FIRST_BITS / 2;
    while (nearest < 0 && bits < (poles->irreducible ? MAX_BITS : FIRST_BITS)) {
        bits *= 2;
        nearest = nearest_factor(low, poles->rest, bits, budget);
    }
    if (nearest >= 0) {
        arb_t rate;
        arb_init(rate);
        arb_set_fmpz(rate, low);
        mag_one(arb_radref(rate));
        arb_mul_2exp_si(rate, rate, -bits);
        arb_inv(rate, rate, FIRST_BITS);
        growth_set_rate(growth, rate);
        arb_clear(rate);
        const fmpz_poly_struct *factor = poles->rest->p + nearest;
        if (poles->irreducible)
            fmpz_poly_reverse(growth->minimal_polynomial, factor, factor->length);
    }
    fmpz_clear(low);
}

void growth_of_series(Growth *growth, const Series *series, Budget *budget)
{
    if (series_is_polynomial(series)) {
        growth->kind = GROWTH_FINITE;
        return;
    }
    Factorisation poles;
    factorisation_init(&poles, series->denominator);
    if (poles.rest->num == 0) {
        growth->kind = GROWTH_POLYNOMIAL;
        growth->gk_dimension = poles.cyclotomic[1];
    } else {
        growth->kind = GROWTH_EXPONENTIAL;
        find_rate(growth, &poles, budget);
    }
    factorisation_clear(&poles);
}

/* Moves the squares of small primes from the radicand into the multiple of its root. */
static void simplify_root(fmpz_t multiple, fmpz_t radicand)
{
    enum { LARGEST_PRIME = 10000 };
    fmpz_one(multiple);
    for (ulong p = 2; p < LARGEST_PRIME && fmpz_cmp_ui(radicand, p * p) >= 0; p++) {
        for (; fmpz_fdiv_ui(radicand, p * p) == 0; fmpz_mul_ui(multiple, multiple, p))
            fmpz_divexact_ui(radicand, radicand, p * p);
    }
}

/* The rate is the larger root of x^2 - trace x + norm. */
static void print_quadratic_root(Text *text, const fmpz_poly_t polynomial)
{
    fmpz_t trace, multiple, radicand;
    fmpz_init(trace);
    fmpz_init(multiple);
    fmpz_init(radicand);
    fmpz_neg(trace, polynomial->coeffs + 1);
    fmpz_poly_discriminant(radicand, polynomial);
    simplify_root(multiple, radicand);
    const bool halves = fmpz_is_odd(trace);
    if (!halves) {
        fmpz_divexact_ui(trace, trace, 2);
        fmpz_divexact_ui(multiple, multiple, 2);
    }
    text_append(text, halves ? "(" : "");
    if (!fmpz_is_zero(trace))
        text_append_fmpz(text, trace);
    coefficient_print(text, multiple, fmpz_is_zero(trace));
    text_append(text, fmpz_is_one(multiple) ? "sqrt(" : " sqrt(");
    text_append_fmpz(text, radicand);
    text_append(text, halves ? "))/2" : ")");
    fmpz_clear(trace);
    fmpz_clear(multiple);
    fmpz_clear(radicand);
}

bool growth_print_exact_rate(Text *text, const Growth *growth)
{
    const slong degree = fmpz_poly_degree(growth->minimal_polynomial);
    if (degree == 1) {
        fmpz_t rate;
        fmpz_init(rate);
        fmpz_neg(rate, growth->minimal_polynomial->coeffs);
        text_append_fmpz(text, rate);
        fmpz_clear(rate);
    } else if (degree == 2) {
        print_quadratic_root(text, growth->minimal_polynomial);
    }
    return degree == 1 || degree == 2;
}
