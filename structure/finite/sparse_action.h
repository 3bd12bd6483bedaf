/* How a generator acts on the regular module. */
#pragma once

#include "gb/quotient/algebra.h"
#include "structure/linalg/matrix.h"

/* The entries of a square matrix. Where most products of a word and the letter are words again, one
 * entry 1 of each column is also listed in `sources`, and a row's image is mostly a copy. */
typedef struct {
    int32_t *rows, *columns;
    Matrix entries;   /* one row */
    int32_t *sources; /* over GF(p), for each column a row or -1; or NULL */
    slong copied;     /* the first entries are those of `sources` */
} SparseAction;

/* False if the prime divides a denominator; the action is to be cleared either way. */
bool sparse_action_init(SparseAction *action, const SparseMatrix *matrix, slong size,
                        const GroundField *scalars);
void sparse_action_clear(SparseAction *action);

/* Sets a row, which over Q must be zero, to the image of another. */
void sparse_action_apply(Matrix image, Matrix vector, const SparseAction *action);
/* Some distinct columns of the images of the rows. */
Matrix sparse_action_in_columns(Matrix rows, const SparseAction *action, const slong *columns,
                                slong count);
/* Adds to a row the images of another under several actions, and then that row itself, each times
 * its entry of the form. */
void sparse_actions_combine(Matrix sum, Matrix vector, const SparseAction *actions, Matrix form);
