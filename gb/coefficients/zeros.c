/* The zeros of an irreducible g in F[t], over K = F[w]/(f): its factors over K, and their fields.
 */
#include <flint/fmpq_vec.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_poly.h>

#include "gb/base/memory.h"
#include "gb/coefficients/domain.h"
#include "gb/coefficients/specialisation.h"

/* A polynomial over some field, from its constant term on. The last coefficient is not zero. */
typedef struct {
    fmpq *coefficients;
    slong length, capacity;
} Dense;

static Dense dense_new(slong length)
{
    return (Dense){_fmpq_vec_init(length), length, length};
}

static void dense_clear(Dense dense)
{
    _fmpq_vec_clear(dense.coefficients, dense.capacity);
}

/* a(shift + slope · x), for a slope that is not zero in the field. */
static Dense compose(const fmpz_poly_t a, const fmpq_t shift, slong slope, const Field *field)
{
    const Dense result = dense_new(a->length);
    fmpq *c = result.coefficients, *factor = _fmpq_vec_init(2), *constant = factor + 1;
    field_set_si(factor, slope, field);
    for (slong i = a->length - 1; i >= 0; i--) {
        field_from_rational(constant, &(fmpq){a->coeffs[i], 1}, field);
        for (slong k = a->length - 1 - i; k > 0; k--) {
            field_mul(c + k, c + k, shift, field);
            field_addmul(c + k, c + k - 1, factor, field);
        }
        field_mul(c, c, shift, field);
        field_add(c, c, constant, field);
    }
    _fmpq_vec_clear(factor, 2);
    return result;
}

static Dense dense_of(const fmpz_poly_t a, const Field *field)
{
    return compose(a, &(fmpq){0, 1}, 1, field);
}

/* Takes both, and returns their monic gcd. The second is not zero. */
static Dense dense_gcd(Dense a, Dense b, const Field *field)
{
    fmpq_t factor;
    fmpq_init(factor);
    while (b.length > 0) {
        field_inv(factor, b.coefficients + b.length - 1, field);
        for (slong k = 0; k < b.length; k++)
            field_mul(b.coefficients + k, b.coefficients + k, factor, field);
        while (a.length >= b.length) {
            field_neg(factor, a.coefficients + a.length - 1, field);
            for (slong k = 0; k < b.length; k++)
                field_addmul(a.coefficients + a.length - b.length + k, factor, b.coefficients + k,
                             field);
            while (a.length > 0 && fmpq_is_zero(a.coefficients + a.length - 1))
                a.length--;
        }
        const Dense rest = a;
        a = b;
        b = rest;
    }
    dense_clear(b);
    fmpq_clear(factor);
    return a;
}

/* Takes the target, and the factor over K. */
static void append(SpecialisationList *list, const Field *field, Field target, const fmpq *root,
                   const fmpq_t value, Dense factor)
{
    RESERVE(Specialisation, list->items, list->capacity, list->length + 1);
    Specialisation *map = list->items + list->length++;
    specialisation_init(map, field, &target, root, value);
    const Field constants = field_constants(field);
    const slong degree = field_degree(field);
    fmpq *t = _fmpq_vec_init(2 + degree), *term = t + 1, *coordinates = t + 2;
    field_parameter(t, field, 0);
    for (slong k = factor.length - 1; k >= 0; k--) {
        field_get_coordinates(coordinates, factor.coefficients + k, &constants);
        field_set_coordinates(term, coordinates, field);
        field_mul(map->where, map->where, t, field);
        field_add(map->where, map->where, term, field);
    }
    field_get_fraction(map->where, term, map->where, field);
    _fmpq_vec_clear(t, 2 + degree);
    dense_clear(factor);
    field_clear(&target);
}

/* Takes a linear factor. */
static void append_constant(SpecialisationList *list, const Field *field, Dense factor)
{
    const Field constants = field_constants(field);
    fmpq *root = _fmpq_vec_init(2), *value = root + 1;
    if (field_degree(field) > 1)
        field_root(root, &constants);
    field_div(value, factor.coefficients, factor.coefficients + 1, &constants);
    field_neg(value, value, &constants);
    append(list, field, field_copy(&constants), root, value, factor);
    _fmpq_vec_clear(root, 2);
}

/* A name for a root that is neither w nor t. */
static const char *new_root_name(const Field *field)
{
    if (!field_has_name(field, "theta"))
        return "theta";
    return field_has_name(field, "xi") ? "eta" : "xi";
}

/* The resultant in w of f(w) and g(x - c w), whose zeros are all the t + c w. */
static void shifted_norm(fmpz_poly_t norm, const fmpz_poly_t f, const fmpz_poly_t g, slong c)
{
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_ctx_init(context, 2, ORD_LEX);
    fmpz_mpoly_t modulus, shifted, line;
    fmpz_mpoly_init(modulus, context);
    fmpz_mpoly_init(shifted, context);
    fmpz_mpoly_init(line, context);
    fmpz_mpoly_set_coeff_si_ui(line, -c, (ulong[]){1, 0}, context);
    fmpz_mpoly_set_coeff_si_ui(line, 1, (ulong[]){0, 1}, context);
    for (slong k = g->length - 1; k >= 0; k--) {
        fmpz_mpoly_mul(shifted, shifted, line, context);
        fmpz_mpoly_add_fmpz(shifted, shifted, g->coeffs + k, context);
    }
    fmpz_mpoly_set_fmpz_poly(modulus, f, 0, context);
    fmpz_mpoly_resultant(line, modulus, shifted, 0, context);
    fmpz_mpoly_get_fmpz_poly(norm, line, 1, context);
    fmpz_mpoly_clear(modulus, context);
    fmpz_mpoly_clear(shifted, context);
    fmpz_mpoly_clear(line, context);
    fmpz_mpoly_ctx_clear(context);
}

/* For a factor h of a squarefree norm. In Q[θ]/(h), w is the one common zero of f(y) and
 * g(θ - c y). */
static void append_number_field(SpecialisationList *list, const Field *field, const fmpz_poly_t g,
                                const fmpz_poly_t h, slong c, Dense factor)
{
    const Field target = field_with_root(0, h, new_root_name(field), NULL);
    fmpq *value = _fmpq_vec_init(2), *root = value + 1;
    field_root(value, &target);
    const Dense linear =
        dense_gcd(compose(g, value, -c, &target), dense_of(field_modulus(field), &target), &target);
    field_neg(root, linear.coefficients, &target);
    field_addmul(value, root, &(fmpq){-c, 1}, &target);
    append(list, field, target, root, value, factor);
    dense_clear(linear);
    _fmpq_vec_clear(value, 2);
}

/* Trager's algorithm: if the norm is squarefree, its factors h give those of g as the gcds of g(t)
 * and h(t + c w). */
static void zeros_over_number_field(SpecialisationList *list, const fmpz_poly_t g,
                                    const Field *field)
{
    const Field constants = field_constants(field);
    fmpz_poly_t norm;
    fmpz_poly_init(norm);
    slong c = 0;
    do
        shifted_norm(norm, field_modulus(field), g, ++c);
    while (!fmpz_poly_is_squarefree(norm));
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, norm);
    fmpq_t shift;
    fmpq_init(shift);
    field_root(shift, &constants);
    field_mul(shift, shift, &(fmpq){c, 1}, &constants);
    for (slong i = 0; i < factors->num; i++) {
        const Dense factor = dense_gcd(compose(factors->p + i, shift, 1, &constants),
                                       dense_of(g, &constants), &constants);
        if (factor.length == 2)
            append_constant(list, field, factor);
        else
            append_number_field(list, field, g, factors->p + i, c, factor);
    }
    fmpq_clear(shift);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(norm);
}

/* Over a finite field of degree above 1: takes the polynomial, and returns its monic irreducible
 * factors, up to one of length 0. */
static Dense *factors_over_finite_field(Dense a, const Field *field)
{
    const slong degree = field_degree(field);
    nmod_poly_t element;
    nmod_poly_init(element, field->characteristic);
    fmpz_poly_get_nmod_poly(element, field_modulus(field));
    fq_nmod_ctx_t context;
    fq_nmod_ctx_init_modulus(context, element, "w");
    fq_nmod_poly_t poly;
    fq_nmod_poly_init(poly, context);
    fmpq *coordinates = _fmpq_vec_init(degree);
    for (slong k = 0; k < a.length; k++) {
        field_get_coordinates(coordinates, a.coefficients + k, field);
        nmod_poly_zero(element);
        for (slong j = 0; j < degree; j++)
            nmod_poly_set_coeff_ui(element, j, fmpz_get_ui(fmpq_numref(coordinates + j)));
        fq_nmod_poly_set_coeff(poly, k, element, context);
    }
    fq_nmod_poly_factor_t found;
    fq_nmod_poly_factor_init(found, context);
    fq_nmod_poly_factor(found, element, poly, context);
    Dense *factors = NEW_ARRAY(Dense, found->num + 1);
    for (slong i = 0; i < found->num; i++) {
        factors[i] = dense_new(found->poly[i].length);
        for (slong k = 0; k < factors[i].length; k++) {
            for (slong j = 0; j < degree; j++)
                fmpq_set_ui(coordinates + j, nmod_poly_get_coeff_ui(found->poly[i].coeffs + k, j),
                            1);
            field_set_coordinates(factors[i].coefficients + k, coordinates, field);
        }
    }
    _fmpq_vec_clear(coordinates, degree);
    fq_nmod_poly_factor_clear(found, context);
    fq_nmod_poly_clear(poly, context);
    fq_nmod_ctx_clear(context);
    nmod_poly_clear(element);
    dense_clear(a);
    return factors;
}

/* Takes a polynomial that splits. */
static void finite_field_zero(fmpq_t zero, Dense a, const Field *field)
{
    Dense *factors = factors_over_finite_field(a, field);
    field_neg(zero, factors->coefficients, field);
    for (const Dense *factor = factors; factor->length > 0; factor++)
        dense_clear(*factor);
    flint_free(factors);
}

static void append_finite_field(SpecialisationList *list, const Field *field, Dense factor)
{
    const Field constants = field_constants(field);
    const ulong p = field->characteristic;
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    finite_field_modulus(modulus, p, field_degree(field) * (factor.length - 1));
    const Field target = field_with_root(p, modulus, new_root_name(field), NULL);
    fmpq *value = _fmpq_vec_init(2), *root = value + 1;
    finite_field_zero(root, dense_of(field_modulus(field), &target), &target);
    Specialisation embedding;
    specialisation_init(&embedding, &constants, &target, root, NULL);
    const Dense image = dense_new(factor.length);
    for (slong k = 0; k < factor.length; k++)
        specialise(image.coefficients + k, factor.coefficients + k, &embedding);
    finite_field_zero(value, image, &target);
    append(list, field, target, root, value, factor);
    specialisation_clear(&embedding);
    _fmpq_vec_clear(value, 2);
    fmpz_poly_clear(modulus);
}

static void zeros_over_finite_field(SpecialisationList *list, const fmpz_poly_t g,
                                    const Field *field)
{
    const Field constants = field_constants(field);
    Dense *factors = factors_over_finite_field(dense_of(g, &constants), &constants);
    for (const Dense *factor = factors; factor->length > 0; factor++)
        (factor->length == 2 ? append_constant : append_finite_field)(list, field, *factor);
    flint_free(factors);
}

void specialisations_at_zeros(SpecialisationList *list, const fmpq_t divisor, const Field *field)
{
    const FieldExtension *domain = field->extension;
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    fraction_get(parts, parts + 1, divisor, domain);
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_mpoly_get_fmpz_poly(g, parts, 1, domain->context);
    domain_vector_free(parts, 2, domain);
    if (g->length == 2) {
        append_constant(list, field, dense_of(g, &domain->prime));
    } else if (domain->degree > 1) {
        (field->characteristic ? zeros_over_finite_field : zeros_over_number_field)(list, g, field);
    } else {
        const Field target = field_with_root(field->characteristic, g, domain->parameters[0], NULL);
        fmpq_t value;
        fmpq_init(value);
        field_root(value, &target);
        append(list, field, target, NULL, value, dense_of(g, &domain->prime));
        fmpq_clear(value);
    }
    fmpz_poly_clear(g);
}
