/* Number fields up to isomorphism: a small defining polynomial, a name, and invariants. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/text.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>

typedef enum { ANSWER_NO, ANSWER_YES, ANSWER_UNDECIDED } Answer;

typedef enum {
    NUMBER_FIELD_RATIONAL,        /* Q; x = 0 */
    NUMBER_FIELD_QUADRATIC,       /* Q(sqrt(d)); x = sqrt(d) */
    NUMBER_FIELD_CYCLOTOMIC,      /* Q(zeta_n); x = zeta_n */
    NUMBER_FIELD_REAL_CYCLOTOMIC, /* Q(zeta_n)^+; x = zeta_n + 1/zeta_n */
    NUMBER_FIELD_GENERAL          /* Q[x]/(x^3 - 2) */
} NumberFieldKind;

typedef struct {
    NumberFieldKind kind;
    fmpz_t parameter;       /* the d or n of the name */
    fmpz_poly_t polynomial; /* of the generator x: monic and irreducible */
    slong degree, real_places;
} NumberField;

/* The field of a root y of an irreducible polynomial. Unless `generator` is NULL it is set to x as
 * a polynomial in y. Whatever the budget, the result is that field; only its name may be worse. */
void number_field_init(NumberField *field, fmpq_poly_t generator, const fmpq_poly_t polynomial,
                       Budget *budget);
void number_field_init_rational(NumberField *field);
/* These three keep the name and the generator as they are given, unless the field is Q: Q(sqrt(d))
 * for any integer d, Q(zeta_n) or its real subfield for n >= 1, and Q[x]/(f). The last returns
 * false, and gives Q, unless f is monic and irreducible. */
void number_field_init_quadratic(NumberField *field, const fmpz_t d);
void number_field_init_cyclotomic(NumberField *field, ulong n, bool real);
bool number_field_init_as_given(NumberField *field, const fmpz_poly_t f);
void number_field_init_copy(NumberField *field, const NumberField *source);
void number_field_clear(NumberField *field);

/* The discriminant of the maximal order. False if it was not found within the limits. */
bool number_field_discriminant(fmpz_t discriminant, const NumberField *field, Budget *budget);
/* The same, but false if it would take more than a moment. That bound counts operations. */
bool number_field_cheap_discriminant(fmpz_t discriminant, const NumberField *field, Budget *budget);
Answer number_field_is_isomorphic(const NumberField *a, const NumberField *b, Budget *budget);

/* The name, as in the list of kinds. */
void number_field_print(Text *text, const NumberField *field);
/* A polynomial in the generator, as "x^2 - 3" or "1/2*(x + 1)". */
void number_field_print_element(Text *text, const fmpq_poly_t element);
