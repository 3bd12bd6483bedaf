#include "gb/coefficients/specialisation.h"

#include <flint/fmpq_vec.h>

#include "gb/base/memory.h"
#include "gb/coefficients/domain.h"

void specialisation_init(Specialisation *map, const Field *source, const Field *target,
                         const fmpq *root, const fmpq *values)
{
    const slong count = field_parameter_count(source);
    *map = (Specialisation){.source = field_copy(source),
                            .target = field_copy(target),
                            .values = _fmpq_vec_init(count + 1)};
    fmpq_init(map->root);
    fmpq_init(map->where);
    if (root)
        fmpq_set(map->root, root);
    for (slong i = 0; i < count; i++)
        fmpq_set(map->values + i, values + i);
}

void specialisation_clear(Specialisation *map)
{
    _fmpq_vec_clear(map->values, field_parameter_count(&map->source) + 1);
    fmpq_clear(map->root);
    fmpq_clear(map->where);
    field_clear(&map->source);
    field_clear(&map->target);
}

void specialisation_list_clear(SpecialisationList *list)
{
    for (slong i = 0; i < list->length; i++)
        specialisation_clear(list->items + i);
    flint_free(list->items);
    *list = (SpecialisationList){0};
}

/* A polynomial in one variable over the target, from its constant term on. */
typedef struct {
    fmpq *coefficients;
    slong length;
} Partial;

/* The image of all but the last parameter, or of all if there is none. */
static Partial partial_image(const fmpz_mpoly_t a, const Specialisation *map)
{
    const FieldExtension *domain = map->source.extension;
    const Field *target = &map->target;
    const slong last = domain->parameter_count;
    const slong length = 1 + (last > 0 ? fmpz_mpoly_degree_si(a, last, domain->context) : 0);
    const Partial partial = {_fmpq_vec_init(length), length};
    fmpq *integral_root = _fmpq_vec_init(3), *term = integral_root + 1, *power = term + 1;
    fmpz_set(fmpq_numref(integral_root), fmpz_poly_lead(domain->modulus));
    field_from_rational(integral_root, integral_root, target);
    field_mul(integral_root, integral_root, map->root, target);
    for (slong i = 0; i < a->length; i++) {
        ulong exponents[1 + MAX_PARAMETERS];
        fmpz_mpoly_get_term_exp_ui(exponents, a, i, domain->context);
        field_from_rational(term, &(fmpq){a->coeffs[i], 1}, target);
        for (slong v = 0; v < FLINT_MAX(last, 1); v++) {
            field_pow(power, v > 0 ? map->values + v - 1 : integral_root, exponents[v], target);
            field_mul(term, term, power, target);
        }
        fmpq *sum = partial.coefficients + (last > 0 ? exponents[last] : 0);
        field_add(sum, sum, term, target);
    }
    _fmpq_vec_clear(integral_root, 3);
    return partial;
}

/* Horner's rule, in place. After it has run for k = 0, 1, …, coefficient k is that of the Taylor
 * series at the last parameter's value. */
static const fmpq *taylor_coefficient(Partial partial, slong k, const Specialisation *map)
{
    static const fmpq ZERO = {0, 1};
    for (slong i = partial.length - 2; i >= k; i--)
        field_addmul(partial.coefficients + i, partial.coefficients + i + 1,
                     map->values + field_parameter_count(&map->source) - 1, &map->target);
    return k < partial.length ? partial.coefficients + k : &ZERO;
}

/* Over constants other than F, a denominator is a norm, and may vanish where there is no pole. */
bool specialise(fmpq_t image, const fmpq_t a, const Specialisation *map)
{
    if (in_prime_field(a))
        return field_from_rational(image, a, &map->target);
    const FieldExtension *domain = map->source.extension;
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    fraction_get(parts, parts + 1, a, domain);
    const Partial top = partial_image(parts, map), bottom = partial_image(parts + 1, map);
    domain_vector_free(parts, 2, domain);
    const bool cancels =
        domain->parameter_count == 1 && map->source.characteristic == map->target.characteristic;
    bool defined = false;
    for (slong k = 0; !defined; k++) {
        const fmpq *numerator = taylor_coefficient(top, k, map);
        const fmpq *denominator = taylor_coefficient(bottom, k, map);
        defined = !fmpq_is_zero(denominator);
        if (defined)
            field_div(image, numerator, denominator, &map->target);
        else if (!cancels || !fmpq_is_zero(numerator))
            break;
    }
    _fmpq_vec_clear(top.coefficients, top.length);
    _fmpq_vec_clear(bottom.coefficients, bottom.length);
    return defined;
}
