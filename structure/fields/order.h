/* An order in a number field or in a simple algebra over Q: a subring that is a lattice. Elements
 * are integer row vectors on its basis b_0, b_1, ... */
#pragma once

#include "gb/base/budget.h"
#include "structure/fields/submodule.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpz_poly.h>

typedef struct {
    slong rank;
    slong degree;     /* of the algebra over its centre: 1 for a field */
    fmpz_mat_t table; /* row i holds b_i b_0, b_i b_1, ... */
    fmpq_mat_t basis; /* row i is b_i on the basis with which the order began */
    fmpz *one;
} Order;

typedef enum { ON_THE_LEFT, ON_THE_RIGHT } FactorSide;

/* The caller fills in `table` and `one`. */
void order_init(Order *order, slong rank, slong degree);
/* Z[x]/(f) on the powers of x, for a monic f. */
void order_init_monogenic(Order *order, const fmpz_poly_t f);
void order_clear(Order *order);
/* Whether the budget has room for an order of this rank. */
bool order_fits(slong rank, Budget *budget);

/* The matrix of y -> xy if x is on the left, and of y -> yx if it is on the right. */
void order_multiplication(fmpz_mat_t matrix, const Order *order, const fmpz *x, FactorSide side);
/* Both work modulo an integer; the first over Z if that is NULL. Outputs may alias inputs. */
void order_multiply(fmpz *product, const Order *order, const fmpz *x, const fmpz *y,
                    const fmpz_t modulus);
void order_power(fmpz *power, const Order *order, const fmpz *x, const fmpz_t exponent,
                 const fmpz_t modulus);

/* f(x), over Z. */
void order_evaluate(fmpz *value, const Order *order, const fmpz_poly_t f, const fmpz *x);

/* The reduced traces, down to Q, of the basis elements. */
void order_traces(fmpz *traces, const Order *order);
/* The matrix of (x, y) -> f(xy), where f is the linear form with these values on the basis. */
void order_bilinear_form(fmpz_mat_t form, const Order *order, const fmpz *values);
/* The determinant of the reduced trace form. */
void order_discriminant(fmpz_t discriminant, const Order *order);
/* The reduced characteristic polynomial over Q, of degree rank / degree. */
void order_characteristic_polynomial(fmpz_poly_t polynomial, const Order *order, const fmpz *x);

/* Takes as the new basis the rows of `numerator` divided by `denominator`. They must span an order
 * that contains the old one. Changes nothing and returns false if the budget ran out. */
bool order_change_basis(Order *order, const fmpz_mat_t numerator, const fmpz_t denominator,
                        Budget *budget);
/* Makes the basis LLL-reduced for the norm in which b_i has the length of row i of `vectors`, which
 * has been scaled far up and rounded. */
bool order_reduce_basis(Order *order, const fmpz_mat_t vectors, Budget *budget);

/* Between coordinates on the basis and on the first basis. The way back is modulo an integer, and
 * returns false if a denominator is not prime to it. */
void order_to_first_basis(fmpq *first, const Order *order, const fmpz *x);
bool order_from_first_basis(fmpz *x, const Order *order, const fmpq *first, const fmpz_t modulus);
