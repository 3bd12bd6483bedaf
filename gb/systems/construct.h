/* How a reader builds the system of a presentation: system_begin, then the operations, then for a
 * superalgebra the odd generators, then the basis in one of three ways. Whatever the status, the
 * presentation owns the system. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/error.h"
#include "gb/systems/system.h"

enum {
    MAX_OPERATIONS = 100,
    MAX_MATRIX_SIZE = 10000,
    MAX_RELATIONS = 1000000000,      /* d^n, summed over the operations */
    MAX_LISTED_RELATIONS = 30000000, /* the same, for matrices that a file lists */
    MAX_PRODUCT_ARITY = 8            /* for products that a file lists */
};

void system_begin(Presentation *presentation);
Status system_add_operation(Presentation *presentation, const Operation *operation, Place place,
                            Error *error);

/* Makes the generator odd, so that the operations take Koszul signs.
 * Errors of parity are reported where the products are defined. */
void system_set_odd(Presentation *presentation, Letter generator);

typedef enum {
    SHAPE_BLOCKS,
    SHAPE_FULL,
    SHAPE_SYMMETRIC,
    SHAPE_SKEW,
    SHAPE_UPPER,
    SHAPE_TRACELESS,
    SHAPE_ORTHOGONAL,
    SHAPE_SYMPLECTIC,
    SHAPE_COUNT
} Shape;

/* As --system has them. */
extern const char *const SHAPE_NAMES[SHAPE_COUNT];

/* A named system of matrices. Only SHAPE_BLOCKS has more than one size, and each is from 1 to
 * MAX_MATRIX_SIZE. The basis is the first generators, which are added if there are none. The first
 * function does no more than that, for a caller who needs their names before the second. */
Status system_name_shape(Presentation *presentation, Shape shape, const slong *sizes, slong count,
                         Place place, Error *error);
Status system_set_shape(Presentation *presentation, Shape shape, const slong *sizes, slong count,
                        Place place, Budget *budget, Error *error);

/* One line of a file. A matrix is written as a polynomial whose words are the positions (row,
 * column), from 0, and its terms may come in any order. */
typedef struct {
    Letter letters[MAX_PRODUCT_ARITY]; /* a matrix's generator, or a product's arguments */
    Poly value;                        /* the matrix, or a linear polynomial in the generators */
    Place place;
} Definition;

typedef struct {
    Definition *items;
    slong length, capacity;
} Definitions;

/* The span of square matrices of this size, for distinct generators. */
Status system_set_matrices(Presentation *presentation, const Definitions *matrices, slong size,
                           Budget *budget, Error *error);

/* The span of the generators, with these values of the one operation. If there is a basis already
 * they are only checked against it. */
Status system_set_products(Presentation *presentation, const Definitions *products, Place place,
                           Budget *budget, Error *error);
