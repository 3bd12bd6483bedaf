/* The class of an operation of arity n: the left ideal that it generates in the group algebra
 * Q[S_n], which acts by permuting the arguments. Operations of one class are linear combinations
 * of permutations of each other, so over Q they have the same envelopes. */
#pragma once

#include "gb/base/budget.h"
#include "gb/systems/operation.h"

enum { MAX_CLASSIFIED_ARITY = 8, MAX_PARTITIONS = 22 };

/* The irreducible module of a partition, and how often it occurs in the left ideal. */
typedef struct {
    slong parts[MAX_CLASSIFIED_ARITY], length;
    slong dimension, multiplicity;
} Constituent;

typedef struct {
    slong arity;
    slong dimension;       /* of the left ideal */
    slong group_order;     /* n! */
    slong partition_count; /* all of them, from (n) to (1, …, 1), whether they occur or not */
    Constituent constituents[MAX_PARTITIONS];
    char *name; /* as --op takes it, such as "jordan-0" or "jordan(q=3)"; NULL if it has none */
    /* For arity 3, the triple [x, Y, z] of Bremner and Peresi's table, in row canonical form:
     * x, then the 2 × 2 matrix Y by rows, then z. */
    fmpq triple[6];
} OperationClass;

/* Returns false, leaving nothing to clear, if the arity is above MAX_CLASSIFIED_ARITY, a
 * coefficient is not rational, or the budget ran out. */
bool operation_class_init(OperationClass *result, const Operation *operation, Budget *budget);
void operation_class_clear(OperationClass *result);
