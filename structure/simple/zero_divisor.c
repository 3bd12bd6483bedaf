#include "structure/simple/zero_divisor.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/numeric/regular.h"

#include <flint/fmpz_poly_factor.h>

enum { MOST_ROUNDS = 12, GUARD_BITS = 40, TWIST_BITS = 10, MOST_CANDIDATES = 4000, MOST_TERMS = 6 };
/* The products of integers that the candidates of one round may take. */
static const double ROUND_WORK = 5e7;
/* A reduction costs about the fourth power of the rank. All after the first may cost this much. */
static const double REDUCTION_WORK = 2e7;

/* If the characteristic polynomial of x has several irreducible factors, leaving out the smallest
 * gives an element of small rank. If it is a power of g, then g(x) is nilpotent. */
static bool zero_divisor_from_element(fmpz *zero_divisor, const Order *order, const fmpz *x)
{
    fmpz_poly_t characteristic, part;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(characteristic);
    fmpz_poly_init(part);
    fmpz_poly_factor_init(factors);
    order_characteristic_polynomial(characteristic, order, x);
    fmpz_poly_factor(factors, characteristic);
    slong least = 0;
    for (slong i = 1; i < factors->num; i++)
        if (factors->exp[i] * fmpz_poly_degree(factors->p + i) <
            factors->exp[least] * fmpz_poly_degree(factors->p + least))
            least = i;
    if (factors->num > 1) {
        fmpz_poly_pow(part, factors->p + least, factors->exp[least]);
        fmpz_poly_div(part, characteristic, part);
    } else if (factors->exp[0] > 1) {
        fmpz_poly_set(part, factors->p);
    }
    order_evaluate(zero_divisor, order, part, x);
    fmpz_poly_clear(characteristic);
    fmpz_poly_clear(part);
    fmpz_poly_factor_clear(factors);
    return !_fmpz_vec_is_zero(zero_divisor, order->rank);
}

static slong ideal_dimension(const Order *order, const fmpz *x)
{
    fmpz_mat_t times;
    fmpz_mat_init(times, order->rank, order->rank);
    order_multiplication(times, order, x, ON_THE_LEFT);
    const slong dimension = fmpz_mat_rank(times);
    fmpz_mat_clear(times);
    return dimension;
}

/* The least rank is preferred: the next order, in a corner, would have new primes to factor. */
bool zero_divisor_from_basis(fmpz *zero_divisor, const Order *order, Budget *budget)
{
    const slong rank = order->rank;
    fmpz *x = _fmpz_vec_init(rank), *candidate = _fmpz_vec_init(rank);
    slong least = rank;
    for (slong i = 0; i < rank && least > rank / order->degree && !budget_exhausted(budget); i++) {
        fmpz_one(x + i);
        const slong dimension = zero_divisor_from_element(candidate, order, x)
                                    ? ideal_dimension(order, candidate)
                                    : rank;
        if (dimension < least) {
            least = dimension;
            _fmpz_vec_swap(zero_divisor, candidate, rank);
        }
        fmpz_zero(x + i);
    }
    _fmpz_vec_clear(x, rank);
    _fmpz_vec_clear(candidate, rank);
    return least < rank;
}

static bool zero_divisor_from_sums(fmpz *zero_divisor, const Order *order, Random *random,
                                   Budget *budget)
{
    const slong rank = order->rank;
    const double work = (double)rank * (double)rank * (double)rank / (double)order->degree;
    const slong candidates = (slong)FLINT_MIN(MOST_CANDIDATES, ROUND_WORK / work);
    fmpz *x = _fmpz_vec_init(rank);
    bool found = false;
    for (slong k = 0; k < candidates && !found && !budget_exhausted(budget); k++) {
        _fmpz_vec_zero(x, rank);
        for (slong terms = 2 + (MOST_TERMS - 1) * k / candidates; terms > 0; terms--) {
            fmpz *coordinate = x + random_below(random, rank);
            fmpz_add_si(coordinate, coordinate, random_below(random, 2) ? 1 : -1);
        }
        found = zero_divisor_from_element(zero_divisor, order, x);
    }
    _fmpz_vec_clear(x, rank);
    return found;
}

/* Writes the entries into the columns from `column` on, and returns the next column. The first
 * `degree` rows of a representation determine the rest. Conjugating by a diagonal matrix of powers
 * of 2 keeps the covolume and makes other vectors short. */
static slong append_entries(fmpz_mat_t vectors, slong column,
                            const NumericRepresentation *representation, slong degree, slong scale,
                            slong twist, Random *random)
{
    slong *exponents = NEW_ARRAY(slong, degree);
    for (slong row = 0; row < degree && representation->type != TYPE_QUATERNIONIC; row++)
        exponents[row] = random_between(random, 0, twist);
    for (slong row = 0; row < degree; row++)
        for (slong k = 0; k < representation->dimension; k++, column++)
            for (slong i = 0; i < fmpz_mat_nrows(vectors); i++)
                arf_get_fmpz_fixed_si(
                    fmpz_mat_entry(vectors, i, column),
                    arb_midref(acb_realref(acb_mat_entry(&representation->matrices[i], row, k))),
                    exponents[row] - exponents[k % degree] - scale);
    flint_free(exponents);
    return column;
}

static bool reduce_in_frobenius_norm(MatrixAlgebra *algebra, slong twist, Random *random,
                                     Budget *budget)
{
    Order *order = &algebra->order;
    const slong scale = GUARD_BITS + twist + 2 * FLINT_ABS(fmpz_mat_max_bits(order->table));
    NumericRepresentations representations;
    numeric_representations_of_order(&representations, algebra, scale + twist);
    bool enclosed = representations.count > 0;
    slong columns = 0;
    for (slong k = 0; k < representations.count; k++) {
        enclosed = enclosed && representations.items[k].enclosed;
        columns += order->degree * representations.items[k].dimension;
    }
    fmpz_mat_t vectors;
    fmpz_mat_init(vectors, order->rank, columns);
    for (slong k = 0, column = 0; k < representations.count && enclosed; k++)
        column = append_entries(vectors, column, &representations.items[k], order->degree, scale,
                                twist, random);
    const bool reduced = enclosed && order_reduce_basis(order, vectors, budget);
    fmpz_mat_clear(vectors);
    numeric_representations_clear(&representations);
    return reduced;
}

bool zero_divisor_from_short_vectors(fmpz *zero_divisor, MatrixAlgebra *algebra, bool split,
                                     Budget *budget)
{
    const Order *order = &algebra->order;
    Random random = {0};
    const double square = (double)order->rank * (double)order->rank;
    const slong rounds =
        split ? (slong)FLINT_MIN(MOST_ROUNDS, 1 + REDUCTION_WORK / (square * square)) : 1;
    for (slong round = 0; round < rounds; round++) {
        if (!reduce_in_frobenius_norm(algebra, round == 0 ? 0 : TWIST_BITS, &random, budget))
            return false;
        if (zero_divisor_from_basis(zero_divisor, order, budget) ||
            zero_divisor_from_sums(zero_divisor, order, &random, budget))
            return true;
    }
    return false;
}
