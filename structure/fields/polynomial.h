/* Elements of Q[x]/(f), for a monic irreducible f over Z, and their values at the roots of f. */
#pragma once

#include "structure/fields/order.h"

#include <acb.h>
#include <flint/fmpq_poly.h>

/* g(h) modulo f. Outputs may alias inputs. */
void element_compose(fmpq_poly_t result, const fmpq_poly_t g, const fmpq_poly_t h,
                     const fmpz_poly_t f);
/* For an element h that generates the field, which is not Q: the g with g(h) = x. */
void element_invert_composition(fmpq_poly_t g, const fmpq_poly_t h, const fmpz_poly_t f);
void element_characteristic_polynomial(fmpq_poly_t characteristic, const fmpq_poly_t element,
                                       const fmpz_poly_t f);
/* An element of an order that began as Z[x]/(f). */
void order_element_polynomial(fmpq_poly_t polynomial, const Order *order, const fmpz *x);

/* Disjoint balls around the roots of a squarefree polynomial, to be released with _acb_vec_clear:
 * the real ones, ascending, then the pairs of others, the upper of each first. */
acb_ptr polynomial_roots(const fmpz_poly_t f, slong precision);
/* The only one of these balls that meets the value, or -1. */
slong matching_root(const acb_t value, acb_srcptr roots, slong count);
void element_evaluate(acb_t value, const fmpq_poly_t element, const acb_t root, slong precision);
