/* Whether a list of invariants that a user wrote belongs to a division algebra. */
#include "structure/fields/factor.h"
#include "structure/simple/places.h"

static const char *real_entry_fault(DivisionAlgebra *algebra, slong k)
{
    LocalInvariant *entry = &algebra->invariants[k];
    const slong places = algebra->center.real_places;
    if (places == 0 || entry->real_place < 0 || entry->real_place > places)
        return "the centre has no such real place";
    if (entry->index != 2)
        return "the invariant at a real place can only be 1/2";
    for (slong place = 0; place < places; place++)
        for (slong j = 0; j < k; j++)
            if (invariant_covers_real_place(entry, place) &&
                invariant_covers_real_place(&algebra->invariants[j], place))
                return "a place is listed twice";
    entry->count = entry->real_place == 0 ? places : 1;
    return NULL;
}

static const char *prime_entry_fault(DivisionAlgebra *algebra, slong k, Budget *budget)
{
    LocalInvariant *entry = &algebra->invariants[k];
    if (!is_proved_prime(entry->prime, EFFORT_FULL))
        return "this is not a prime of at most 200 digits";
    if (!is_algebraic_integer(entry->element, &algebra->center))
        return "the element is not an algebraic integer";
    PrimeIdeals primes;
    prime_ideals_init(&primes, &algebra->center, entry->prime, budget);
    bool repeated = false;
    entry->count = 0;
    for (slong i = 0; i < primes.count; i++) {
        if (!invariant_covers_prime(entry, &primes, i, NULL))
            continue;
        entry->count++;
        for (slong j = 0; j < k; j++)
            repeated =
                repeated || invariant_covers_prime(&algebra->invariants[j], &primes, i, NULL);
    }
    prime_ideals_clear(&primes);
    if (entry->count == 0)
        return "no prime of the centre contains both";
    return repeated ? "a place is listed twice" : NULL;
}

static const char *entry_fault(DivisionAlgebra *algebra, slong k, slong index, Budget *budget)
{
    const LocalInvariant *entry = &algebra->invariants[k];
    if (entry->index == 1)
        return "the invariant is 0 modulo 1, so leave the place out";
    if (entry->index == 0 || index % entry->index != 0)
        return "the denominator of the invariant does not divide the index";
    return fmpz_is_zero(entry->prime) ? real_entry_fault(algebra, k)
                                      : prime_entry_fault(algebra, k, budget);
}

static bool sums_to_integer(const DivisionAlgebra *algebra)
{
    fmpq_t sum, term;
    fmpq_init(sum);
    fmpq_init(term);
    for (slong i = 0; i < algebra->invariant_count; i++) {
        const LocalInvariant *entry = &algebra->invariants[i];
        fmpq_set_si(term, entry->count * entry->numerator, entry->index);
        fmpq_add(sum, sum, term);
    }
    const bool integral = fmpz_is_one(fmpq_denref(sum));
    fmpq_clear(sum);
    fmpq_clear(term);
    return integral;
}

Status division_algebra_validate(DivisionAlgebra *algebra, slong index, bool complete, Place place,
                                 Budget *budget, Error *error)
{
    slong lcm = 1;
    for (slong k = 0; k < algebra->invariant_count; k++) {
        const char *fault = entry_fault(algebra, k, index, budget);
        if (budget_exhausted(budget))
            return error_set(error, STATUS_STOPPED, "stopped while reading a division algebra");
        const slong local = algebra->invariants[k].index;
        if (!fault)
            lcm *= local / (slong)n_gcd(lcm, local);
        if (lcm > INT32_MAX)
            fault = "the index is too large";
        if (!fault)
            continue;
        Text places = {0};
        local_invariant_print_places(&places, &algebra->invariants[k]);
        error_at(error, place, "at %s: %s", text_string(&places), fault);
        text_clear(&places);
        return STATUS_BAD_INPUT;
    }
    if (complete && !sums_to_integer(algebra))
        return error_at(error, place,
                        "no algebra has these invariants: their sum over all places must be an "
                        "integer");
    if (complete && index > 0 && index != lcm)
        return error_at(error, place, "an algebra with these invariants has index %ld, not %ld",
                        lcm, index);
    algebra->complete = algebra->real_places_known = complete;
    division_algebra_set_index(algebra, index);
    if (index > 0)
        algebra->index = algebra->index_divisor = index;
    return STATUS_OK;
}
