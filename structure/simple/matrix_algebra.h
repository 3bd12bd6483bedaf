/* A simple algebra of rational matrices, on a basis of words in its generators: its centre, and an
 * order in it. Elements are row vectors on that basis, which is the order's first basis. */
#pragma once

#include "structure/fields/order.h"
#include "structure/finite/module.h"

#include <flint/fmpq_poly.h>

/* It refers to its own members, so it must not be moved. */
typedef struct {
    GroundField rationals; /* whoever goes on to use the algebra puts their budget here */
    Module module;         /* the generators as they were given */
    Cyclic regular;
    slong degree;           /* over the centre */
    Order order;            /* only if the degree is above 1 */
    Matrix central;         /* generates the centre */
    fmpz_poly_t polynomial; /* its minimal polynomial, which need not be monic */
} MatrixAlgebra;

/* Returns false, leaving it safe to clear, if the budget ran out. */
bool matrix_algebra_init(MatrixAlgebra *algebra, const fmpq_mat_struct *generators, slong count,
                         slong size, Budget *budget);
void matrix_algebra_clear(MatrixAlgebra *algebra);

/* The matrix of y -> xy. */
Matrix matrix_algebra_left_multiplication(const MatrixAlgebra *algebra, Matrix x);
/* The matrix, among the given ones, that an element stands for. */
Matrix matrix_algebra_matrix(const MatrixAlgebra *algebra, Matrix x);
/* The element with these coordinates on the order's basis. */
Matrix matrix_algebra_from_order(const MatrixAlgebra *algebra, const fmpz *coordinates);
/* Initialises the coordinates of the rows on the order's basis, times a positive integer. */
void matrix_algebra_to_order(fmpz_mat_t coordinates, fmpz_t multiple, const MatrixAlgebra *algebra,
                             Matrix rows);
