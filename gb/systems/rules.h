/* The inside of a system. Here letters stand for basis elements, and not for generators. */
#pragma once

#include "gb/systems/construct.h"

/* The product of a tuple is the terms from `start` up to `end` of a rule's `values`. */
typedef struct {
    slong tuple, start, end;
} StoredProduct;

/* One operation. Its tuples are numbered in lexicographic order. */
typedef struct {
    Operation operation;
    Poly formula, negated; /* over the field */
    WordList symmetries;   /* the permutations other than 1 that only scale the formula */
    slong tuples;
    StoredProduct *products; /* ascending: the nonzero ones, unless the system has units */
    slong product_count, product_capacity;
    Poly values; /* negated, as relations need them */
} Rule;

/* The basis elements whose first unit is in one row of the matrix. */
typedef struct {
    int32_t first_column, end_column, first_element;
    int32_t block;
} UnitRow;

typedef struct {
    int32_t row, column;
} Unit;

struct System {
    FreeAlgebra indices; /* letters of weight 1, enough for the elements and the matrix's rows */
    slong dimension;
    Letter *generators; /* ascending */
    bool *odd;          /* for each possible generator; NULL unless this is a superalgebra */
    Rule rules[MAX_OPERATIONS];
    slong rule_count;
    slong matrix_size;
    PolyList matrices; /* as in a Definition; none for products */
    char *name;        /* of a shape */
    /* Unless the products are stored: element i is units[i], plus `mirror` times its transpose off
     * the diagonal. */
    Unit *units;
    UnitRow *rows;
    int mirror;
};

/* Sets the dimension and the matrices' size and counts the tuples, unless they pass the limit. The
 * basis starts as the first generators. */
Status system_set_size(Presentation *presentation, slong dimension, slong matrix_size, slong limit,
                       Place place, Error *error);
void system_free(System *system);

void rule_tuple(Letter *tuple, const System *system, const Rule *rule, slong number);
slong rule_tuple_number(const System *system, const Rule *rule, const Letter *tuple);
/* Whether no symmetry takes the tuple to a smaller one. */
bool rule_is_least(const Rule *rule, const Letter *tuple);
/* The product is linear. Those of the least tuples must be stored, in any order, and then sorted.
 */
void rule_store_product(System *system, Rule *rule, const Letter *tuple, const Poly *product);
void rule_sort_products(Rule *rule);
/* NULL if the product of the tuple with this number is zero. */
const StoredProduct *rule_find_product(const Rule *rule, slong number);

/* The relation of a tuple, in the generators of `ring`. */
void rule_relation(Poly *relation, const System *system, const Rule *rule, const Letter *tuple,
                   const FreeAlgebra *ring);

/* The coefficient of a term of the formula on a tuple. By Koszul's rule its sign changes for each
 * pair of odd arguments that the term exchanges. A symmetry still only scales the formula. */
const fmpq *rule_signed_coefficient(const System *system, const Rule *rule, slong term,
                                    const Letter *tuple);
/* Bad input, unless every element in the product has the parity of the tuple. */
Status system_check_parity(const Presentation *presentation, Word tuple, const Poly *product,
                           Place place, Error *error);

/* Append the bases of sl(n) and of sp(n), in row order of their first entries. */
void traceless_basis(Definitions *basis, slong size, const Field *field);
void symplectic_basis(Definitions *basis, slong size, const Field *field);

/* The operation on the matrices of a tuple. `scratch` is two polynomials. */
void rule_matrix_product(Poly *product, const System *system, const Rule *rule, const Letter *tuple,
                         Poly *scratch);

/* As in "[a, b, a]". */
void tuple_print(Text *text, Word tuple, const System *system, const FreeAlgebra *ring);
/* Bad input, because the product of the tuple leaves the span of the matrices. */
Status system_not_closed(const Presentation *presentation, const Rule *rule, const Letter *tuple,
                         Place place, Error *error);
Status system_stopped(Error *error);
