#include "structure/simple/division_algebra.h"

#include "gb/base/memory.h"
#include "structure/fields/polynomial.h"
#include "structure/simple/places.h"

void division_algebra_init(DivisionAlgebra *algebra, const NumberField *center)
{
    *algebra = (DivisionAlgebra){.index = 1,
                                 .index_divisor = 1,
                                 .index_multiple = 1,
                                 .real_places_known = true,
                                 .complete = true};
    number_field_init_copy(&algebra->center, center);
}

static LocalInvariant *append_invariant(DivisionAlgebra *algebra, const fmpz_t prime,
                                        slong real_place, const fmpq_poly_t element)
{
    algebra->invariants = (LocalInvariant *)flint_realloc(
        algebra->invariants, (algebra->invariant_count + 1) * sizeof(LocalInvariant));
    LocalInvariant *entry = &algebra->invariants[algebra->invariant_count++];
    *entry = (LocalInvariant){.real_place = real_place, .count = 1, .numerator = 1, .index = 2};
    if (prime)
        fmpz_set(entry->prime, prime);
    fmpq_poly_init(entry->element);
    if (element)
        fmpq_poly_set(entry->element, element);
    return entry;
}

void division_algebra_init_copy(DivisionAlgebra *algebra, const DivisionAlgebra *source)
{
    *algebra = *source;
    number_field_init_copy(&algebra->center, &source->center);
    fmpz_init_set(algebra->unfactored, source->unfactored);
    fmpz_init_set(algebra->a, source->a);
    fmpz_init_set(algebra->b, source->b);
    algebra->invariants = NULL;
    algebra->invariant_count = 0;
    for (slong i = 0; i < source->invariant_count; i++) {
        const LocalInvariant *from = &source->invariants[i];
        LocalInvariant *to =
            append_invariant(algebra, from->prime, from->real_place, from->element);
        to->count = from->count;
        to->numerator = from->numerator;
        to->index = from->index;
    }
}

void division_algebra_clear(DivisionAlgebra *algebra)
{
    for (slong i = 0; i < algebra->invariant_count; i++) {
        fmpz_clear(algebra->invariants[i].prime);
        fmpq_poly_clear(algebra->invariants[i].element);
    }
    flint_free(algebra->invariants);
    number_field_clear(&algebra->center);
    fmpz_clear(algebra->unfactored);
    fmpz_clear(algebra->a);
    fmpz_clear(algebra->b);
}

/* An invariant whose denominator is too large for any algebra gets the index 0. */
void division_algebra_add_invariant(DivisionAlgebra *algebra, const fmpz_t prime, slong real_place,
                                    const fmpq_poly_t element, const fmpq_t invariant)
{
    LocalInvariant *entry = append_invariant(algebra, prime, real_place, element);
    const bool fits = fmpz_cmp_si(fmpq_denref(invariant), INT32_MAX) <= 0;
    entry->index = fits ? fmpz_get_si(fmpq_denref(invariant)) : 0;
    entry->numerator = fits ? (slong)fmpz_fdiv_ui(fmpq_numref(invariant), entry->index) : 0;
}

void division_algebra_add_real_places(DivisionAlgebra *algebra, const bool *ramified)
{
    const slong places = algebra->center.real_places;
    slong count = 0;
    for (slong i = 0; i < places; i++)
        count += ramified[i];
    if (count == places && count > 0)
        append_invariant(algebra, NULL, 0, NULL)->count = count;
    for (slong i = 0; i < places && count < places; i++)
        if (ramified[i])
            append_invariant(algebra, NULL, i + 1, NULL);
}

void division_algebra_add_primes(DivisionAlgebra *algebra, const PrimeIdeals *primes,
                                 const fmpq *invariants)
{
    bool uniform = true;
    for (slong i = 1; i < primes->count; i++)
        uniform = uniform && fmpq_equal(invariants + i, invariants);
    for (slong i = 0; i < (uniform ? 1 : primes->count); i++) {
        if (fmpq_is_zero(invariants + i))
            continue;
        division_algebra_add_invariant(algebra, primes->p, 0,
                                       uniform ? NULL : primes->ideals[i].inside, invariants + i);
        algebra->invariants[algebra->invariant_count - 1].count = uniform ? primes->count : 1;
    }
}

void division_algebra_set_index(DivisionAlgebra *algebra, slong degree)
{
    slong lcm = 1;
    for (slong i = 0; i < algebra->invariant_count; i++)
        lcm *= algebra->invariants[i].index / (slong)n_gcd(lcm, algebra->invariants[i].index);
    algebra->index_divisor = lcm;
    algebra->index_multiple = algebra->complete ? lcm : degree;
    algebra->index = algebra->index_multiple == lcm ? lcm : 0;
}

void division_algebra_forget_index(DivisionAlgebra *algebra, slong multiple)
{
    algebra->complete = false;
    algebra->real_places_known = algebra->center.real_places == 0;
    fmpz_zero(algebra->unfactored);
    division_algebra_set_index(algebra, multiple);
}

void division_algebra_bound_index(DivisionAlgebra *algebra, slong multiple)
{
    multiple = (slong)n_gcd(multiple, algebra->index_multiple);
    if (multiple == 1)
        algebra->complete = algebra->real_places_known = true;
    division_algebra_set_index(algebra, multiple);
}

bool invariant_covers_real_place(const LocalInvariant *invariant, slong place)
{
    return fmpz_is_zero(invariant->prime) &&
           (invariant->real_place == 0 || invariant->real_place == place + 1);
}

bool invariant_covers_prime(const LocalInvariant *invariant, const PrimeIdeals *primes, slong i,
                            const fmpq_poly_t image)
{
    if (!fmpz_equal(invariant->prime, primes->p))
        return false;
    fmpq_poly_t element;
    fmpq_poly_init(element);
    fmpq_poly_set(element, invariant->element);
    if (image)
        element_compose(element, element, image, primes->field->polynomial);
    const bool covers = fmpq_poly_is_zero(element) || prime_ideal_contains(primes, i, element);
    fmpq_poly_clear(element);
    return covers;
}

slong division_algebra_ramified_real_places(const DivisionAlgebra *algebra)
{
    slong count = 0;
    for (slong i = 0; i < algebra->invariant_count; i++)
        if (fmpz_is_zero(algebra->invariants[i].prime))
            count += algebra->invariants[i].count;
    return algebra->real_places_known ? count : -1;
}

void local_invariant_print_places(Text *text, const LocalInvariant *invariant)
{
    if (fmpz_is_zero(invariant->prime)) {
        text_append(text, "inf");
        if (invariant->real_place != 0)
            text_printf(text, "_%ld", invariant->real_place);
    } else if (fmpq_poly_is_zero(invariant->element)) {
        text_append_fmpz(text, invariant->prime);
    } else {
        text_append(text, "(");
        text_append_fmpz(text, invariant->prime);
        text_append(text, ", ");
        number_field_print_element(text, invariant->element);
        text_append(text, ")");
    }
}

static void print_symbol(Text *text, const DivisionAlgebra *algebra)
{
    if (algebra->center.degree == 1 && fmpz_equal_si(algebra->a, -1) &&
        fmpz_equal_si(algebra->b, -1)) {
        text_append(text, "H");
        return;
    }
    text_append(text, "(");
    text_append_fmpz(text, algebra->a);
    text_append(text, ",");
    text_append_fmpz(text, algebra->b);
    text_append(text, ")_");
    number_field_print(text, &algebra->center);
}

static void print_invariants(Text *text, const DivisionAlgebra *algebra)
{
    if (algebra->index > 0)
        text_printf(text, "Div_%ld(", algebra->index);
    else
        text_append(text, "Div_?(");
    number_field_print(text, &algebra->center);
    const char *separator = "; ";
    for (slong i = 0; i < algebra->invariant_count; i++) {
        const LocalInvariant *invariant = &algebra->invariants[i];
        text_append(text, separator);
        local_invariant_print_places(text, invariant);
        text_printf(text, ": %ld/%ld", invariant->numerator, invariant->index);
        separator = ", ";
    }
    if (!algebra->complete)
        text_printf(text, "%s...", separator);
    text_append(text, ")");
}

void division_algebra_print(Text *text, const DivisionAlgebra *algebra)
{
    if (algebra->index == 1)
        number_field_print(text, &algebra->center);
    else if (!fmpz_is_zero(algebra->a))
        print_symbol(text, algebra);
    else
        print_invariants(text, algebra);
}
