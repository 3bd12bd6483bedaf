#include "gb/coefficients/extension.h"

#include <stdlib.h>

#include <flint/fmpq_vec.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/base/univariate.h"
#include "gb/coefficients/domain.h"

/* With a = the leading coefficient, a^(d-1) f(W/a) is monic and integral. */
static void set_minimal_polynomial(FieldExtension *extension)
{
    const fmpz *coefficients = extension->modulus->coeffs;
    ulong exponents[1 + MAX_PARAMETERS] = {extension->degree};
    fmpz_t power, term;
    fmpz_init_set_ui(power, 1);
    fmpz_init(term);
    fmpz_mpoly_set_coeff_ui_ui(extension->minimal, 1, exponents, extension->context);
    for (slong k = extension->degree - 1; k >= 0; k--) {
        exponents[0] = k;
        fmpz_mul(term, power, coefficients + k);
        fmpz_mpoly_set_coeff_fmpz_ui(extension->minimal, term, exponents, extension->context);
        fmpz_mul(power, power, coefficients + extension->degree);
    }
    domain_reduce_coefficients(extension->minimal, extension);
    fmpz_clear(power);
    fmpz_clear(term);
}

/* With no names yet. For degree 1 the modulus is NULL. */
static Field field_new(ulong characteristic, const fmpz_poly_struct *modulus, slong parameter_count)
{
    Field field = field_of_characteristic(characteristic);
    FieldExtension *extension = NEW(FieldExtension);
    extension->references = 1;
    extension->prime = field;
    extension->parameter_count = parameter_count;
    extension->parameters = NEW_ARRAY(char *, parameter_count);
    fmpz_poly_init(extension->modulus);
    if (!modulus) {
        fmpz_poly_set_coeff_si(extension->modulus, 1, 1);
    } else if (characteristic) {
        nmod_poly_t monic;
        nmod_poly_init(monic, characteristic);
        fmpz_poly_get_nmod_poly(monic, modulus);
        nmod_poly_make_monic(monic, monic);
        fmpz_poly_set_nmod_poly_unsigned(extension->modulus, monic);
        nmod_poly_clear(monic);
    } else {
        fmpz_poly_primitive_part(extension->modulus, modulus);
    }
    extension->degree = fmpz_poly_degree(extension->modulus);
    fmpz_mpoly_ctx_init(extension->context, 1 + parameter_count, ORD_LEX);
    if (characteristic)
        nmod_mpoly_ctx_init(extension->residues, 1 + parameter_count, ORD_LEX, characteristic);
    fmpz_mpoly_init(extension->minimal, extension->context);
    set_minimal_polynomial(extension);
    field.extension = extension;
    return field;
}

Field field_of_integers(void)
{
    return field_new(0, NULL, 0);
}

/* A monic polynomial that is irreducible modulo p is so over Q. */
Field field_with_root(ulong characteristic, const fmpz_poly_t modulus, const char *root,
                      const char *name)
{
    const Field field = field_new(characteristic, modulus, 0);
    FieldExtension *extension = field.extension;
    extension->name = name ? copy_string(name) : NULL;
    extension->root = copy_string(root);
    if (characteristic)
        extension->lift = field_with_root(0, extension->modulus, root, NULL);
    return field;
}

Field field_with_parameters(const Field *constants, const char *const *names, slong count)
{
    const bool algebraic = field_degree(constants) > 1;
    const Field field =
        field_new(constants->characteristic, algebraic ? field_modulus(constants) : NULL, count);
    FieldExtension *extension = field.extension;
    extension->constants = field_copy(constants);
    extension->root = algebraic ? copy_string(field_root_name(constants)) : NULL;
    for (slong i = 0; i < count; i++)
        extension->parameters[i] = copy_string(names[i]);
    if (field.characteristic) {
        const Field lift = field_lift(constants);
        extension->lift = field_with_parameters(&lift, names, count);
    }
    return field;
}

Field field_lift(const Field *field)
{
    if (!field->extension)
        return field_of_characteristic(0);
    return field->characteristic ? field->extension->lift : *field;
}

ulong field_root_order(const Field *field)
{
    const char *name = field_degree(field) > 1 ? field_root_name(field) : "";
    if (strncmp(name, "zeta_", strlen("zeta_")) == 0)
        return FLINT_MAX(strtoul(name + strlen("zeta_"), NULL, 10), 1);
    return strcmp(name, "i") == 0 || strcmp(name, "sqrt(-1)") == 0 ? 4 : 1;
}

bool field_has_name(const Field *field, const char *name)
{
    bool found = field_degree(field) > 1 && strcmp(field_root_name(field), name) == 0;
    for (slong i = 0; i < field_parameter_count(field); i++)
        found |= strcmp(field_parameter_name(field, i), name) == 0;
    return found;
}

static void rename_one(char **own, const char *old_name, const char *new_name)
{
    if (*own && strcmp(*own, old_name) == 0) {
        flint_free(*own);
        *own = copy_string(new_name);
    }
}

void field_rename(const Field *field, const char *old_name, const char *new_name)
{
    FieldExtension *extension = field->extension;
    if (!extension)
        return;
    field_rename(&extension->constants, old_name, new_name);
    field_rename(&extension->lift, old_name, new_name);
    rename_one(&extension->root, old_name, new_name);
    for (slong i = 0; i < extension->parameter_count; i++)
        rename_one(extension->parameters + i, old_name, new_name);
}

void extension_print(Text *text, const FieldExtension *extension)
{
    if (extension->name) {
        text_append(text, extension->name);
        return;
    }
    field_print(text, extension->parameter_count > 0 ? &extension->constants : &extension->prime);
    for (slong i = 0; i < extension->parameter_count; i++)
        text_printf(text, "%s%s", i > 0 ? ", " : "(", extension->parameters[i]);
    if (extension->parameter_count == 0 && extension->root) {
        text_printf(text, "[%s]/(", extension->root);
        univariate_print(text, extension->modulus, extension->root, POWERS_DESCENDING);
    }
    text_append(text, extension->parameter_count > 0 || extension->root ? ")" : "");
}

Field field_copy(const Field *field)
{
    if (field->extension)
        field->extension->references++;
    return *field;
}

void field_clear(Field *field)
{
    FieldExtension *extension = field->extension;
    field->extension = NULL;
    if (!extension || --extension->references > 0)
        return;
    field_clear(&extension->constants);
    field_clear(&extension->lift);
    for (slong i = 0; i < extension->parameter_count; i++)
        flint_free(extension->parameters[i]);
    flint_free(extension->parameters);
    flint_free(extension->name);
    flint_free(extension->root);
    fmpz_poly_clear(extension->modulus);
    fmpz_mpoly_clear(extension->minimal, extension->context);
    fmpz_mpoly_ctx_clear(extension->context);
    if (field->characteristic)
        nmod_mpoly_ctx_clear(extension->residues);
    flint_free(extension);
}

static bool conway_polynomial(nmod_poly_t modulus, slong degree)
{
    fq_nmod_ctx_t context;
#if __FLINT_RELEASE >= 30100
    const bool known = _fq_nmod_ctx_init_conway_ui(context, modulus->mod.n, degree, "w");
#else
    const fmpz p = (fmpz)modulus->mod.n;
    const bool known =
        modulus->mod.n <= COEFF_MAX && _fq_nmod_ctx_init_conway(context, &p, degree, "w");
#endif
    if (known) {
        nmod_poly_set(modulus, fq_nmod_ctx_modulus(context));
        fq_nmod_ctx_clear(context);
    }
    return known;
}

bool finite_field_modulus(fmpz_poly_t modulus, ulong p, slong degree)
{
    nmod_poly_t found;
    nmod_poly_init(found, p);
    const bool known = conway_polynomial(found, degree);
    Random random = {0};
    nmod_poly_set_coeff_ui(found, degree, 1);
    /* The search keeps to low terms while that is likely to succeed. */
    for (slong tries = 0; !known && !nmod_poly_is_irreducible(found); tries++)
        for (slong k = 0; k < FLINT_MIN(degree, 2 + tries / 4); k++)
            nmod_poly_set_coeff_ui(found, k, random_below(&random, FLINT_MIN(p, 4 + (ulong)tries)));
    fmpz_poly_set_nmod_poly_unsigned(modulus, found);
    nmod_poly_clear(found);
    return known;
}

slong field_degree(const Field *field)
{
    return field->extension ? field->extension->degree : 1;
}

slong field_parameter_count(const Field *field)
{
    return field->extension ? field->extension->parameter_count : 0;
}

Field field_constants(const Field *field)
{
    return field_parameter_count(field) > 0 ? field->extension->constants : *field;
}

const fmpz_poly_struct *field_modulus(const Field *field)
{
    return field->extension->modulus;
}

const char *field_root_name(const Field *field)
{
    return field->extension->root;
}

const char *field_parameter_name(const Field *field, slong index)
{
    return field->extension->parameters[index];
}

static void set_variable(fmpq_t a, slong variable, const fmpz_t divisor,
                         const FieldExtension *domain)
{
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    fmpz_mpoly_gen(parts, variable, domain->context);
    fmpz_mpoly_set_fmpz(parts + 1, divisor, domain->context);
    fraction_set(a, parts, parts + 1, domain);
    domain_vector_free(parts, 2, domain);
}

void field_root(fmpq_t w, const Field *field)
{
    set_variable(w, 0, fmpz_poly_lead(field_modulus(field)), field->extension);
}

void field_parameter(fmpq_t t, const Field *field, slong index)
{
    set_variable(t, 1 + index, &(fmpz){1}, field->extension);
}

void field_get_coordinates(fmpq *coordinates, const fmpq_t a, const Field *field)
{
    for (slong k = 0; k < field_degree(field); k++)
        fmpq_zero(coordinates + k);
    if (in_prime_field(a)) {
        fmpq_set(coordinates, a);
        return;
    }
    const FieldExtension *domain = field->extension;
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    fraction_get(parts, parts + 1, a, domain);
    for (slong i = 0; i < parts->length; i++) {
        const ulong k = fmpz_mpoly_get_term_var_exp_ui(parts, i, 0, domain->context);
        fmpq *value = coordinates + k;
        fmpz_pow_ui(fmpq_numref(value), fmpz_poly_lead(domain->modulus), k);
        fmpz_mul(fmpq_numref(value), fmpq_numref(value), parts->coeffs + i);
        fmpq_div_fmpz(value, value, parts[1].coeffs);
        field_from_rational(value, value, field);
    }
    domain_vector_free(parts, 2, domain);
}

void field_set_coordinates(fmpq_t a, const fmpq *coordinates, const Field *field)
{
    const slong degree = field_degree(field);
    if (degree == 1) {
        fmpq_set(a, coordinates);
        return;
    }
    const FieldExtension *domain = field->extension;
    fmpq *scaled = _fmpq_vec_init(degree);
    fmpz_t factor, denominator;
    fmpz_init_set_ui(factor, 1);
    fmpz_init_set_ui(denominator, 1);
    for (slong k = 0; k < degree; k++) {
        fmpq_div_fmpz(scaled + k, coordinates + k, factor);
        fmpz_lcm(denominator, denominator, fmpq_denref(scaled + k));
        fmpz_mul(factor, factor, fmpz_poly_lead(domain->modulus));
    }
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    for (slong k = degree - 1; k >= 0; k--) {
        const ulong exponents[1 + MAX_PARAMETERS] = {k};
        fmpq_mul_fmpz(scaled + k, scaled + k, denominator);
        if (!fmpq_is_zero(scaled + k))
            fmpz_mpoly_push_term_fmpz_ui(parts, fmpq_numref(scaled + k), exponents,
                                         domain->context);
    }
    domain_reduce_coefficients(parts, domain);
    fmpz_mpoly_set_fmpz(parts + 1, denominator, domain->context);
    fraction_set(a, parts, parts + 1, domain);
    domain_vector_free(parts, 2, domain);
    _fmpq_vec_clear(scaled, degree);
    fmpz_clear(factor);
    fmpz_clear(denominator);
}

slong field_element_degree(const fmpq_t a, const Field *field)
{
    if (in_prime_field(a) || field_parameter_count(field) == 0)
        return 0;
    const FieldExtension *domain = field->extension;
    fmpz_mpoly_struct *parts = domain_vector(2, domain);
    fraction_get(parts, parts + 1, a, domain);
    slong degree = 0;
    for (slong part = 0; part < 2; part++) {
        slong degrees[1 + MAX_PARAMETERS];
        fmpz_mpoly_degrees_si(degrees, parts + part, domain->context);
        for (slong i = 1; i <= domain->parameter_count; i++)
            degree = FLINT_MAX(degree, degrees[i]);
    }
    domain_vector_free(parts, 2, domain);
    return degree;
}

void field_get_fraction(fmpq_t numerator, fmpq_t denominator, const fmpq_t a, const Field *field)
{
    fmpq_t top, bottom;
    fmpq_init(top);
    fmpq_init(bottom);
    fmpz_set(fmpq_numref(top), fmpq_numref(a));
    fmpz_set(fmpq_numref(bottom), fmpq_denref(a));
    if (!in_prime_field(a)) {
        const FieldExtension *domain = field->extension;
        fmpz_mpoly_struct *parts = domain_vector(2, domain);
        fraction_get(parts, parts + 1, a, domain);
        fraction_set_integral(top, parts, domain);
        fraction_set_integral(bottom, parts + 1, domain);
        domain_vector_free(parts, 2, domain);
    }
    fmpq_swap(numerator, top);
    fmpq_swap(denominator, bottom);
    fmpq_clear(top);
    fmpq_clear(bottom);
}
