#include "structure/fields/factor.h"

#include "gb/base/memory.h"

enum { TRIAL_PRIMES = 1000, STAGE_TWO_RATIO = 100, FULL_EFFORT_LIMBS = 4 };

static const ulong PROVABLE_BITS[] = {
    [EFFORT_NONE] = FLINT_BITS, [EFFORT_LIGHT] = 128, [EFFORT_MODERATE] = 335, [EFFORT_FULL] = 670};

/* The elliptic curves that are tried, in this order. */
static const struct {
    Effort effort;
    ulong bound, curves;
} CURVES[] = {{EFFORT_LIGHT, 300, 8},
              {EFFORT_MODERATE, 2000, 30},
              {EFFORT_FULL, 11000, 100},
              {EFFORT_FULL, 50000, 10}};

bool is_proved_prime(const fmpz_t n, Effort effort)
{
    return fmpz_cmp_ui(n, 1) > 0 && fmpz_bits(n) <= PROVABLE_BITS[effort] && fmpz_is_prime(n) == 1;
}

static void insert_prime(fmpz_factor_t primes, const fmpz_t prime)
{
    for (slong i = 0; i < primes->num; i++)
        if (fmpz_equal(primes->p + i, prime))
            return;
    _fmpz_factor_append(primes, prime, 1);
    for (slong i = primes->num - 1; i > 0 && fmpz_cmp(primes->p + i - 1, primes->p + i) > 0; i--)
        fmpz_swap(primes->p + i - 1, primes->p + i);
}

/* A curve costs about the square of the length of n, so longer numbers get fewer and smaller ones.
 */
static bool find_factor(fmpz_t factor, const fmpz_t n, Effort effort, Budget *budget)
{
    const ulong length = (fmpz_size(n) + FULL_EFFORT_LIMBS - 1) / FULL_EFFORT_LIMBS;
    bool found = false;
    flint_rand_t state;
    flint_rand_init(state);
    for (slong i = 0; i < COUNT_OF(CURVES) && CURVES[i].effort <= effort; i++) {
        const ulong bound = CURVES[i].bound, curves = CURVES[i].curves / (length * length);
        for (ulong k = 0; k < curves && !found && !budget_exhausted(budget); k++)
            found = fmpz_factor_ecm(factor, 1, bound, STAGE_TWO_RATIO * bound, state, n) &&
                    fmpz_cmp_ui(factor, 1) > 0 && fmpz_cmp(factor, n) < 0 &&
                    fmpz_divisible(n, factor);
    }
    flint_rand_clear(state);
    return found;
}

static void remove_powers(fmpz_t n)
{
    fmpz_t root;
    fmpz_init(root);
    while (!fmpz_is_one(n) && fmpz_is_perfect_power(root, n))
        fmpz_abs(n, root);
    fmpz_clear(root);
}

/* Multiplies `rest` by what cannot be factored. Destroys n, which is positive. */
static void split(fmpz_factor_t primes, fmpz_t rest, fmpz_t n, Effort effort, Budget *budget)
{
    fmpz_t factor;
    fmpz_init(factor);
    remove_powers(n);
    if (fmpz_abs_fits_ui(n)) {
        n_factor_t factors;
        n_factor_init(&factors);
        if (!fmpz_is_one(n))
            n_factor(&factors, fmpz_get_ui(n), 1);
        for (int i = 0; i < factors.num; i++) {
            fmpz_set_ui(factor, factors.p[i]);
            insert_prime(primes, factor);
        }
    } else if (!budget_exhausted(budget) && is_proved_prime(n, effort)) {
        insert_prime(primes, n);
    } else if (find_factor(factor, n, effort, budget)) {
        fmpz_remove(n, n, factor);
        split(primes, rest, factor, effort, budget);
        split(primes, rest, n, effort, budget);
    } else {
        fmpz_lcm(rest, rest, n);
    }
    fmpz_clear(factor);
}

void find_prime_divisors(fmpz_factor_t primes, fmpz_t rest, const fmpz_t n, Effort effort,
                         Budget *budget)
{
    fmpz_t cofactor, prime;
    fmpz_init(cofactor);
    fmpz_init(prime);
    fmpz_abs(cofactor, n);
    const ulong *small = n_primes_arr_readonly(TRIAL_PRIMES);
    for (slong i = 0; i < TRIAL_PRIMES && !fmpz_is_one(cofactor); i++) {
        fmpz_set_ui(prime, small[i]);
        if (fmpz_remove(cofactor, cofactor, prime) > 0)
            insert_prime(primes, prime);
    }
    fmpz_one(rest);
    split(primes, rest, cofactor, effort, budget);
    for (slong i = 0; i < primes->num; i++)
        fmpz_remove(rest, rest, primes->p + i);
    remove_powers(rest);
    fmpz_clear(cofactor);
    fmpz_clear(prime);
}

void remove_square_factors(fmpz_t n, Budget *budget)
{
    fmpz_factor_t divisors;
    fmpz_t rest;
    fmpz_factor_init(divisors);
    fmpz_init(rest);
    find_prime_divisors(divisors, rest, n, EFFORT_LIGHT, budget);
    if (!fmpz_is_one(rest))
        _fmpz_factor_append(divisors, rest, 1);
    for (slong i = 0; i < divisors->num; i++)
        if (fmpz_remove(n, n, divisors->p + i) % 2 == 1)
            fmpz_mul(n, n, divisors->p + i);
    fmpz_factor_clear(divisors);
    fmpz_clear(rest);
}
