/* Quaternion algebras (a,b)_K for integers a and b. Such an algebra ramifies at a place of K
 * exactly if (a,b)_Q ramifies at the place below and the local degree is odd. */
#include "gb/base/memory.h"
#include "structure/fields/factor.h"
#include "structure/simple/places.h"

#include <flint/fmpq_vec.h>

/* A name is sought as (sd, te), where de is the product of the odd ramified primes and st is at
 * most the cofactor below. Only the first few of those primes may go into d. */
enum { RATIONAL_COFACTOR = 20000, GENERAL_COFACTOR = 60, MOVED_PRIMES = 5 };

/* Whether (a,b) is a division algebra over Q_p: the Hilbert symbol is -1. */
static bool ramifies_at(const fmpz_t a, const fmpz_t b, const fmpz_t p)
{
    fmpz_t u, v;
    fmpz_init(u);
    fmpz_init(v);
    const bool odd_a = fmpz_remove(u, a, p) % 2, odd_b = fmpz_remove(v, b, p) % 2;
    bool ramified;
    if (fmpz_equal_ui(p, 2)) {
        const ulong u8 = fmpz_fdiv_ui(u, 8), v8 = fmpz_fdiv_ui(v, 8);
        ramified = (u8 % 4 == 3 && v8 % 4 == 3) ^ (odd_a && (v8 == 3 || v8 == 5)) ^
                   (odd_b && (u8 == 3 || u8 == 5));
    } else {
        fmpz_mod(u, u, p);
        fmpz_mod(v, v, p);
        ramified = (odd_a && odd_b && fmpz_fdiv_ui(p, 4) == 3) ^ (odd_a && fmpz_jacobi(v, p) < 0) ^
                   (odd_b && fmpz_jacobi(u, p) < 0);
    }
    fmpz_clear(u);
    fmpz_clear(v);
    return ramified;
}

static bool has_odd_local_degree(const PrimeIdeal *ideal)
{
    return ideal->residue_degree * ideal->ramification % 2 == 1;
}

/* Adds 1/2 at each prime above p of odd local degree. */
static bool add_ramified_prime(DivisionAlgebra *algebra, const fmpz_t p, Budget *budget)
{
    PrimeIdeals primes;
    fmpq *invariants = _fmpq_vec_init(algebra->center.degree);
    const bool found = prime_ideals_init(&primes, &algebra->center, p, budget);
    for (slong i = 0; i < primes.count; i++)
        fmpq_set_si(invariants + i, has_odd_local_degree(&primes.ideals[i]), 2);
    division_algebra_add_primes(algebra, &primes, invariants);
    _fmpq_vec_clear(invariants, algebra->center.degree);
    prime_ideals_clear(&primes);
    return found;
}

static void add_symbol_invariants(DivisionAlgebra *algebra, Budget *budget)
{
    bool *ramified = NEW_ARRAY(bool, algebra->center.real_places);
    for (slong i = 0; i < algebra->center.real_places; i++)
        ramified[i] = fmpz_sgn(algebra->a) < 0 && fmpz_sgn(algebra->b) < 0;
    division_algebra_add_real_places(algebra, ramified);
    flint_free(ramified);

    fmpz_factor_t primes;
    fmpz_t rest;
    fmpz_factor_init(primes);
    fmpz_init(rest);
    _fmpz_factor_append_ui(primes, 2, 1);
    find_prime_divisors(primes, algebra->unfactored, algebra->a, EFFORT_FULL, budget);
    find_prime_divisors(primes, rest, algebra->b, EFFORT_FULL, budget);
    fmpz_lcm(algebra->unfactored, algebra->unfactored, rest);
    for (slong i = 0; i < primes->num; i++)
        if (ramifies_at(algebra->a, algebra->b, primes->p + i) &&
            !add_ramified_prime(algebra, primes->p + i, budget))
            fmpz_zero(algebra->unfactored);
    algebra->complete = fmpz_is_one(algebra->unfactored);
    fmpz_factor_clear(primes);
    fmpz_clear(rest);
}

void division_algebra_init_quaternion(DivisionAlgebra *algebra, const NumberField *center,
                                      const fmpq_t a, const fmpq_t b, Budget *budget)
{
    division_algebra_init(algebra, center);
    fmpz_mul(algebra->a, fmpq_numref(a), fmpq_denref(a));
    fmpz_mul(algebra->b, fmpq_numref(b), fmpq_denref(b));
    if (!fmpz_is_square(algebra->a) && !fmpz_is_square(algebra->b))
        add_symbol_invariants(algebra, budget);
    division_algebra_set_index(algebra, 2);
    if (algebra->index == 1) {
        fmpz_zero(algebra->a);
        fmpz_zero(algebra->b);
    }
}

/* How many primes above p have odd local degree, or -1. */
static slong odd_primes_above(const NumberField *field, const fmpz_t p, Budget *budget)
{
    PrimeIdeals primes;
    slong count = prime_ideals_init(&primes, field, p, budget) ? 0 : -1;
    for (slong i = 0; i < primes.count; i++)
        count += has_odd_local_degree(&primes.ideals[i]);
    prime_ideals_clear(&primes);
    return count;
}

/* Whether above the prime of entry k exactly the primes of odd local degree ramify. */
static bool comes_from_below(const DivisionAlgebra *algebra, slong k, Budget *budget)
{
    const LocalInvariant *entry = &algebra->invariants[k];
    if (fmpz_is_zero(entry->prime))
        return entry->real_place == 0;
    PrimeIdeals primes;
    bool agrees = prime_ideals_init(&primes, &algebra->center, entry->prime, budget);
    for (slong i = 0; i < primes.count; i++) {
        bool ramified = false;
        for (slong j = 0; j < algebra->invariant_count; j++)
            ramified =
                ramified || invariant_covers_prime(&algebra->invariants[j], &primes, i, NULL);
        agrees = agrees && ramified == has_odd_local_degree(&primes.ideals[i]);
    }
    prime_ideals_clear(&primes);
    return agrees;
}

typedef struct {
    DivisionAlgebra *algebra;
    fmpz_factor_t primes; /* below the ramified ones */
    bool definite;        /* whether the real places ramify */
    Budget *budget;
} SymbolSearch;

/* Whether it would be wrong for (a,b)_Q to ramify at the small prime p. */
static bool must_split_at(const SymbolSearch *search, const fmpz_t p)
{
    for (slong i = 0; i < search->primes->num; i++)
        if (fmpz_equal(search->primes->p + i, p))
            return false;
    const NumberField *center = &search->algebra->center;
    return center->degree % 2 == 1 || odd_primes_above(center, p, search->budget) != 0;
}

/* The primes of ab are the ramified ones and those of the cofactor. */
static bool is_symbol(const SymbolSearch *search, const fmpz_t a, const fmpz_t b, ulong cofactor)
{
    if (search->algebra->center.real_places > 0 &&
        search->definite != (fmpz_sgn(a) < 0 && fmpz_sgn(b) < 0))
        return false;
    for (slong i = 0; i < search->primes->num; i++)
        if (!ramifies_at(a, b, search->primes->p + i))
            return false;
    n_factor_t others;
    n_factor_init(&others);
    n_factor(&others, 2 * cofactor, 1);
    for (int i = 0; i < others.num; i++) {
        const fmpz p = (slong)others.p[i];
        if (ramifies_at(a, b, &p) && must_split_at(search, &p))
            return false;
    }
    return true;
}

/* Keeps (±a, ±b) if it is a name with a smaller second entry than the best so far. */
static void try_signs(const SymbolSearch *search, fmpz_t a, fmpz_t b, ulong cofactor)
{
    DivisionAlgebra *algebra = search->algebra;
    if (fmpz_cmp(a, b) > 0)
        fmpz_swap(a, b);
    for (int signs = 0; signs < 4; signs++) {
        if ((fmpz_is_zero(algebra->b) || fmpz_cmpabs(b, algebra->b) < 0) &&
            is_symbol(search, a, b, cofactor)) {
            fmpz_set(algebra->a, a);
            fmpz_set(algebra->b, b);
        }
        fmpz *changed = signs % 2 == 0 ? a : b;
        fmpz_neg(changed, changed);
    }
}

static void try_cofactors(const SymbolSearch *search, ulong s, ulong t)
{
    const slong count = search->primes->num;
    fmpz_t a, b;
    fmpz_init(a);
    fmpz_init(b);
    for (ulong moved = 0; moved < UWORD(1) << FLINT_MIN(count, MOVED_PRIMES); moved++) {
        fmpz_set_ui(a, s);
        fmpz_set_ui(b, t);
        for (slong i = 0; i < count; i++) {
            fmpz *side = i < MOVED_PRIMES && (moved >> i & 1) ? a : b;
            if (fmpz_is_odd(search->primes->p + i))
                fmpz_mul(side, side, search->primes->p + i);
        }
        try_signs(search, a, b, s * t);
    }
    fmpz_clear(a);
    fmpz_clear(b);
}

void division_algebra_find_symbol(DivisionAlgebra *algebra, Budget *budget)
{
    bool possible = algebra->index == 2 && algebra->complete;
    SymbolSearch search = {.algebra = algebra, .budget = budget};
    fmpz_factor_init(search.primes);
    for (slong k = 0; k < algebra->invariant_count && possible; k++) {
        const fmpz *p = algebra->invariants[k].prime;
        if (k > 0 && fmpz_equal(p, algebra->invariants[k - 1].prime))
            continue;
        possible = comes_from_below(algebra, k, budget);
        if (fmpz_is_zero(p))
            search.definite = true;
        else
            _fmpz_factor_append(search.primes, p, 1);
    }
    const ulong limit = algebra->center.degree == 1 ? RATIONAL_COFACTOR : GENERAL_COFACTOR;
    for (ulong product = 1; possible && product <= limit && !budget_exhausted(budget); product++) {
        for (ulong s = 1; s * s <= product; s++)
            if (product % s == 0) {
                try_cofactors(&search, s, product / s);
                try_cofactors(&search, product / s, s);
            }
        possible = fmpz_is_zero(algebra->a);
    }
    fmpz_factor_clear(search.primes);
}
