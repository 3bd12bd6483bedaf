/* The discriminant of a number field: that of its polynomial, or of an order that is maximal. */
#include "structure/fields/maximal_order.h"
#include "structure/fields/number_field.h"
#include "structure/fields/prime_ideal.h"

#include <math.h>

/* Above this degree a discriminant is only found if the defining polynomial has it. */
enum { LARGEST_ORDER_DEGREE = 100 };
/* Of the estimates below, so much takes a few tenths of a second. */
static const double CHEAP_WORK = 1e9;
/* About so many bits of the index are removed by one round of enlargement. */
static const double BITS_PER_ROUND = 512;

/* The ring of integers is Z[x], with the
 * discriminant ± n^φ / ∏ p^(φ/(p-1)) over the primes of n. */
static void cyclotomic_discriminant(fmpz_t discriminant, const NumberField *field)
{
    const ulong totient = (ulong)field->degree;
    n_factor_t primes;
    n_factor_init(&primes);
    n_factor(&primes, fmpz_get_ui(field->parameter), 1);
    fmpz_set_si(discriminant, totient % 4 == 0 ? 1 : -1);
    fmpz_t power;
    fmpz_init(power);
    for (int i = 0; i < primes.num; i++) {
        fmpz_set_ui(power, primes.p[i]);
        fmpz_pow_ui(power, power, totient * (ulong)primes.exp[i] - totient / (primes.p[i] - 1));
        fmpz_mul(discriminant, discriminant, power);
    }
    fmpz_clear(power);
}

static bool is_monogenic(const NumberField *field, const fmpz_t discriminant, Budget *budget)
{
    fmpz_factor_t primes;
    fmpz_t rest;
    fmpz_factor_init(primes);
    fmpz_init(rest);
    find_prime_divisors(primes, rest, discriminant, EFFORT_NONE, budget);
    bool monogenic = fmpz_is_one(rest);
    for (slong i = 0; i < primes->num && monogenic; i++)
        monogenic = is_monogenic_at(field->polynomial, primes->p + i);
    fmpz_factor_clear(primes);
    fmpz_clear(rest);
    return monogenic;
}

static bool find_discriminant(fmpz_t discriminant, const NumberField *field, Effort effort,
                              double most_work, Budget *budget)
{
    if (field->kind == NUMBER_FIELD_CYCLOTOMIC) {
        cyclotomic_discriminant(discriminant, field);
        return true;
    }
    const double degree = (double)field->degree;
    const double height = fabs((double)fmpz_poly_max_bits(field->polynomial)) + log2(degree);
    if (pow(degree, 3) * height > most_work)
        return false;
    fmpz_poly_discriminant(discriminant, field->polynomial);
    if (is_monogenic(field, discriminant, budget))
        return true;
    const double bits = (double)fmpz_bits(discriminant);
    if (field->degree > LARGEST_ORDER_DEGREE ||
        pow(degree, 4) * bits * ceil(bits / BITS_PER_ROUND) > most_work)
        return false;
    Order order;
    fmpz_factor_t primes;
    fmpz_t unfactored;
    order_init_monogenic(&order, field->polynomial);
    fmpz_factor_init(primes);
    fmpz_init(unfactored);
    const bool maximal = order_make_hereditary(&order, primes, unfactored, effort, budget) &&
                         fmpz_is_one(unfactored);
    if (maximal)
        order_discriminant(discriminant, &order);
    fmpz_clear(unfactored);
    fmpz_factor_clear(primes);
    order_clear(&order);
    return maximal;
}

bool number_field_discriminant(fmpz_t discriminant, const NumberField *field, Budget *budget)
{
    return find_discriminant(discriminant, field, EFFORT_FULL, INFINITY, budget);
}

bool number_field_cheap_discriminant(fmpz_t discriminant, const NumberField *field, Budget *budget)
{
    return find_discriminant(discriminant, field, EFFORT_MODERATE, CHEAP_WORK, budget);
}
