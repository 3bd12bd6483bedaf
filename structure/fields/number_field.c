#include "structure/fields/number_field.h"

#include "structure/fields/factor.h"
#include "structure/fields/isomorphism.h"
#include "structure/fields/polynomial.h"
#include "structure/fields/small_polynomial.h"

#include <flint/fmpz_poly_factor.h>

/* Above this degree a cyclotomic field is only named if it is given by its usual polynomial. */
enum { LARGEST_RECOGNISED_DEGREE = 60 };
/* n / phi(n) is below this for every n up to 10^10. */
enum { TOTIENT_RATIO = 7 };

void number_field_init_rational(NumberField *field)
{
    *field = (NumberField){.kind = NUMBER_FIELD_RATIONAL, .degree = 1, .real_places = 1};
    fmpz_init(field->parameter);
    fmpz_poly_init(field->polynomial);
    fmpz_poly_set_coeff_si(field->polynomial, 1, 1);
}

void number_field_init_quadratic(NumberField *field, const fmpz_t d)
{
    number_field_init_rational(field);
    if (fmpz_is_square(d))
        return;
    field->kind = NUMBER_FIELD_QUADRATIC;
    field->degree = 2;
    field->real_places = fmpz_sgn(d) > 0 ? 2 : 0;
    fmpz_set(field->parameter, d);
    fmpz_poly_shift_left(field->polynomial, field->polynomial, 1);
    fmpz_neg(field->polynomial->coeffs, d);
}

void number_field_init_cyclotomic(NumberField *field, ulong n, bool real)
{
    number_field_init_rational(field);
    const slong degree = (slong)n_euler_phi(n) / (real ? 2 : 1);
    if (degree <= 1)
        return;
    field->kind = real ? NUMBER_FIELD_REAL_CYCLOTOMIC : NUMBER_FIELD_CYCLOTOMIC;
    field->degree = degree;
    field->real_places = real ? degree : 0;
    fmpz_set_ui(field->parameter, n);
    if (real)
        fmpz_poly_cos_minpoly(field->polynomial, n);
    else
        fmpz_poly_cyclotomic(field->polynomial, n);
}

static void init_general(NumberField *field, const fmpz_poly_t f)
{
    number_field_init_rational(field);
    if (fmpz_poly_degree(f) == 1)
        return;
    field->kind = NUMBER_FIELD_GENERAL;
    field->degree = fmpz_poly_degree(f);
    field->real_places = fmpz_poly_num_real_roots(f);
    fmpz_poly_set(field->polynomial, f);
}

bool number_field_init_as_given(NumberField *field, const fmpz_poly_t f)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    if (fmpz_poly_degree(f) > 0 && fmpz_is_one(fmpz_poly_lead(f)))
        fmpz_poly_factor(factors, f);
    const bool irreducible = factors->num == 1 && factors->exp[0] == 1;
    fmpz_poly_factor_clear(factors);
    if (irreducible)
        init_general(field, f);
    else
        number_field_init_rational(field);
    return irreducible;
}

void number_field_init_copy(NumberField *field, const NumberField *source)
{
    *field = *source;
    fmpz_init_set(field->parameter, source->parameter);
    fmpz_poly_init(field->polynomial);
    fmpz_poly_set(field->polynomial, source->polynomial);
}

void number_field_clear(NumberField *field)
{
    fmpz_clear(field->parameter);
    fmpz_poly_clear(field->polynomial);
}

/* The polynomial f of an integral multiple of y, and that multiple. */
static void make_monic(fmpz_poly_t f, fmpq_poly_t multiple, const fmpq_poly_t polynomial)
{
    fmpq_poly_t monic;
    fmpq_t scale;
    fmpq_poly_init(monic);
    fmpq_init(scale);
    fmpq_poly_make_monic(monic, polynomial);
    fmpq_one(scale);
    fmpz_set(fmpq_denref(scale), fmpq_poly_denref(monic));
    fmpq_poly_zero(multiple);
    fmpq_poly_set_coeff_fmpz(multiple, 1, fmpq_denref(scale));
    fmpq_poly_rescale(monic, monic, scale);
    fmpq_poly_make_monic(monic, monic);
    fmpq_poly_get_numerator(f, monic);
    fmpq_poly_clear(monic);
    fmpq_clear(scale);
}

/* For f = y^2 + by + c with discriminant d s^2, the square root of d is (2y + b) / s. */
static void init_degree_two(NumberField *field, fmpq_poly_t generator, const fmpz_poly_t f,
                            Budget *budget)
{
    fmpz_t d, s;
    fmpz_init(d);
    fmpz_init(s);
    fmpz_poly_discriminant(s, f);
    fmpz_set(d, s);
    remove_square_factors(d, budget);
    fmpz_divexact(s, s, d);
    fmpz_sqrt(s, s);
    number_field_init_quadratic(field, d);
    fmpq_poly_set_fmpz(generator, f->coeffs + 1);
    fmpq_poly_set_coeff_si(generator, 1, 2);
    fmpq_poly_scalar_div_fmpz(generator, generator, s);
    fmpz_clear(d);
    fmpz_clear(s);
}

/* Whether `named` is the field of f. If so, writes its generator in terms of a root of f. */
static bool find_generator(fmpq_poly_t generator, const NumberField *named, const fmpz_poly_t f,
                           Budget *budget)
{
    if (fmpz_poly_equal(f, named->polynomial)) {
        if (generator)
            fmpq_poly_set_coeff_si(generator, 1, 1);
        return true;
    }
    if (named->degree > LARGEST_RECOGNISED_DEGREE)
        return false;
    FieldRoots roots;
    field_roots_init(&roots, f, named->polynomial, 1, budget);
    const bool found = roots.count > 0;
    if (found && generator)
        element_invert_composition(generator, roots.roots, named->polynomial);
    field_roots_clear(&roots);
    return found;
}

/* Each prime of the conductor n divides the discriminant of every polynomial for the field. */
static bool may_be_conductor(ulong n, const fmpz_t discriminant)
{
    fmpz_t power, modulus;
    fmpz_init(power);
    fmpz_init_set_ui(modulus, n);
    fmpz_powm_ui(power, discriminant, FLINT_BITS, modulus);
    const bool divides = fmpz_is_zero(power);
    fmpz_clear(power);
    fmpz_clear(modulus);
    return divides && n % 4 != 2;
}

/* Renames the field if it is cyclotomic or the real subfield of one. `generator` may be NULL. */
static void recognise_cyclotomic(NumberField *field, fmpq_poly_t generator, Budget *budget)
{
    const bool real = field->real_places == field->degree;
    if (!real && field->real_places > 0)
        return;
    const ulong totient = field->degree * (real ? 2 : 1);
    fmpz_t discriminant;
    fmpz_init(discriminant);
    fmpz_poly_discriminant(discriminant, field->polynomial);
    for (ulong n = totient + 1; n < TOTIENT_RATIO * totient && field->kind == NUMBER_FIELD_GENERAL;
         n++) {
        if (n_euler_phi(n) != totient || !may_be_conductor(n, discriminant))
            continue;
        NumberField named;
        number_field_init_cyclotomic(&named, n, real);
        if (find_generator(generator, &named, field->polynomial, budget)) {
            number_field_clear(field);
            number_field_init_copy(field, &named);
        }
        number_field_clear(&named);
    }
    fmpz_clear(discriminant);
}

static void init_higher_degree(NumberField *field, fmpq_poly_t generator, bool wants_generator,
                               const fmpz_poly_t f, Budget *budget)
{
    const ulong n = fmpz_poly_is_cyclotomic(f);
    if (n > 0) {
        /* For odd m, minus a root of unity of order 2m has order m. */
        number_field_init_cyclotomic(field, n % 4 == 2 ? n / 2 : n, false);
        fmpq_poly_set_coeff_si(generator, 1, n % 4 == 2 ? -1 : 1);
        return;
    }
    init_general(field, f);
    recognise_cyclotomic(field, wants_generator ? generator : NULL, budget);
    if (field->kind == NUMBER_FIELD_GENERAL)
        make_polynomial_small(field->polynomial, generator, budget);
}

void number_field_init(NumberField *field, fmpq_poly_t generator, const fmpq_poly_t polynomial,
                       Budget *budget)
{
    fmpz_poly_t f;
    fmpq_poly_t multiple, x;
    fmpz_poly_init(f);
    fmpq_poly_init(multiple);
    fmpq_poly_init(x);
    make_monic(f, multiple, polynomial);
    if (fmpz_poly_degree(f) == 1)
        number_field_init_rational(field);
    else if (fmpz_poly_degree(f) == 2)
        init_degree_two(field, x, f, budget);
    else
        init_higher_degree(field, x, generator != NULL, f, budget);
    if (generator)
        fmpq_poly_compose(generator, x, multiple);
    fmpz_poly_clear(f);
    fmpq_poly_clear(multiple);
    fmpq_poly_clear(x);
}
