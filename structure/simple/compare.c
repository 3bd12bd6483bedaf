/* Two division algebras are isomorphic over Q exactly if some isomorphism of their centres carries
 * the invariants of one to those of the other. */
#include "structure/fields/isomorphism.h"
#include "structure/fields/polynomial.h"
#include "structure/simple/places.h"

enum { FIRST_PRECISION = 64 };
static const LocalInvariant UNRAMIFIED = {.numerator = 0, .index = 1};

static bool is_ramified_at_real_place(const DivisionAlgebra *algebra, slong place)
{
    for (slong k = 0; k < algebra->invariant_count; k++)
        if (invariant_covers_real_place(&algebra->invariants[k], place))
            return true;
    return false;
}

/* The real place of `to` that a place of `from` gives, when `image` is the generator of `to`. */
static slong corresponding_place(const NumberField *from, slong place, const NumberField *to,
                                 const fmpq_poly_t image)
{
    slong match = -1;
    acb_t value;
    acb_init(value);
    for (slong precision = FIRST_PRECISION; match < 0; precision *= 2) {
        acb_ptr from_roots = polynomial_roots(from->polynomial, precision);
        acb_ptr to_roots = polynomial_roots(to->polynomial, precision);
        element_evaluate(value, image, from_roots + place, precision);
        match = matching_root(value, to_roots, to->degree);
        _acb_vec_clear(from_roots, from->degree);
        _acb_vec_clear(to_roots, to->degree);
    }
    acb_clear(value);
    return match;
}

/* For algebras that are ramified at equally many real places. */
static bool agree_at_real_places(const DivisionAlgebra *a, const DivisionAlgebra *b,
                                 const fmpq_poly_t image)
{
    for (slong k = 0; k < a->invariant_count; k++) {
        const slong place = a->invariants[k].real_place - 1;
        if (place >= 0 &&
            !is_ramified_at_real_place(
                b, image ? corresponding_place(&a->center, place, &b->center, image) : place))
            return false;
    }
    return true;
}

static const LocalInvariant *invariant_at(const DivisionAlgebra *algebra, const PrimeIdeals *primes,
                                          slong i, const fmpq_poly_t image)
{
    for (slong k = 0; k < algebra->invariant_count; k++)
        if (invariant_covers_prime(&algebra->invariants[k], primes, i, image))
            return &algebra->invariants[k];
    return &UNRAMIFIED;
}

static bool same_invariant(const LocalInvariant *a, const LocalInvariant *b)
{
    return a->numerator == b->numerator && a->index == b->index;
}

/* `image` is the generator of b's centre in that of a, or NULL if they are the same. */
static bool agree_under(const DivisionAlgebra *a, const DivisionAlgebra *b, const fmpq_poly_t image,
                        Budget *budget)
{
    bool agree = agree_at_real_places(a, b, image);
    for (slong k = 0; k < a->invariant_count && agree; k++) {
        if (fmpz_is_zero(a->invariants[k].prime))
            continue;
        PrimeIdeals primes;
        agree = prime_ideals_init(&primes, &a->center, a->invariants[k].prime, budget);
        for (slong i = 0; i < primes.count && agree; i++)
            agree = same_invariant(invariant_at(a, &primes, i, NULL),
                                   invariant_at(b, &primes, i, image));
        prime_ideals_clear(&primes);
    }
    return agree;
}

/* How many places above the same prime have the same invariant as this entry. */
static slong places_like(const DivisionAlgebra *algebra, const LocalInvariant *entry)
{
    slong count = 0;
    for (slong k = 0; k < algebra->invariant_count; k++) {
        const LocalInvariant *other = &algebra->invariants[k];
        if (fmpz_equal(other->prime, entry->prime) && same_invariant(other, entry))
            count += other->count;
    }
    return count;
}

/* Whether something that is known of a rules b out, whatever the isomorphism of centres. */
static bool excludes(const DivisionAlgebra *a, const DivisionAlgebra *b)
{
    if (b->index_multiple % a->index_divisor != 0)
        return true;
    for (slong k = 0; k < a->invariant_count; k++) {
        const LocalInvariant *entry = &a->invariants[k];
        const bool known_for_b =
            b->complete ||
            (fmpz_is_zero(entry->prime) ? b->real_places_known
                                        : !fmpz_divisible(b->unfactored, entry->prime));
        if (known_for_b && places_like(b, entry) < places_like(a, entry))
            return true;
    }
    return false;
}

/* Whether no entry singles out some of the places above a prime. */
static bool is_uniform(const DivisionAlgebra *algebra)
{
    for (slong k = 0; k < algebra->invariant_count; k++)
        if (algebra->invariants[k].real_place != 0 ||
            !fmpq_poly_is_zero(algebra->invariants[k].element))
            return false;
    return true;
}

static Answer search_isomorphisms(const DivisionAlgebra *a, const DivisionAlgebra *b,
                                  Budget *budget)
{
    if (fmpz_poly_equal(a->center.polynomial, b->center.polynomial) &&
        agree_under(a, b, NULL, budget))
        return ANSWER_YES;
    FieldRoots images;
    const bool all = field_roots_init(&images, b->center.polynomial, a->center.polynomial,
                                      a->center.degree, budget);
    bool found = false;
    for (slong i = 0; i < images.count && !found; i++)
        found = agree_under(a, b, &images.roots[i], budget);
    field_roots_clear(&images);
    if (found)
        return ANSWER_YES;
    return all && !budget_exhausted(budget) ? ANSWER_NO : ANSWER_UNDECIDED;
}

Answer division_algebra_is_isomorphic(const DivisionAlgebra *a, const DivisionAlgebra *b,
                                      Budget *budget)
{
    if (excludes(a, b) || excludes(b, a))
        return ANSWER_NO;
    const Answer centers = number_field_is_isomorphic(&a->center, &b->center, budget);
    if (centers != ANSWER_YES)
        return centers;
    if (!fmpz_is_zero(a->a) && fmpz_equal(a->a, b->a) && fmpz_equal(a->b, b->b))
        return ANSWER_YES;
    if (!a->complete || !b->complete)
        return ANSWER_UNDECIDED;
    /* Both have equally many places with each invariant above each prime. */
    return is_uniform(a) || is_uniform(b) ? ANSWER_YES : search_isomorphisms(a, b, budget);
}
