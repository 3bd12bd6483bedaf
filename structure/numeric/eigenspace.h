/* Enclosing the eigenspaces of a diagonalisable integer matrix c whose eigenvalues all have the
 * same multiplicity, and the action on them of the matrices that commute with c. Vectors are rows.
 */
#pragma once

#include "gb/base/flint.h"
#include "gb/base/random.h"

#include <acb.h>
#include <acb_mat.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

/* What the eigenspaces share: some random vectors times each power of c. */
typedef struct {
    const fmpz_poly_struct *polynomial; /* the minimal polynomial of c; borrowed */
    slong dimension, length;            /* of an eigenspace, and of the whole space */
    fmpz_mat_t entries; /* row i · length + j holds entry j of vector i times 1, c, c^2, ... */
} PowerImages;

void power_images_init(PowerImages *powers, const fmpz_mat_t c, const fmpz_poly_t polynomial,
                       Random *random);
void power_images_clear(PowerImages *powers);

/* The balls contain the one basis of the eigenspace that is the identity matrix in these columns.
 */
typedef struct {
    acb_mat_t basis;
    slong *columns;
    slong precision;
} Eigenspace;

/* For a ball around an eigenvalue. Returns false, leaving it safe to clear, if that basis could not
 * be proved to exist at this precision. */
bool eigenspace_init(Eigenspace *space, const PowerImages *powers, const acb_t eigenvalue,
                     slong precision);
void eigenspace_clear(Eigenspace *space);

/* Encloses the matrix, on that basis, of an operator that commutes with c. */
void eigenspace_action(acb_mat_t action, const Eigenspace *space, const fmpq_mat_t matrix);
