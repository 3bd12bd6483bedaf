/* LLL in steps short enough to poll the budget between them. Nothing is proved by reducing a
 * lattice: it only makes things small. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/flint.h"

#include <flint/fmpz_mat.h>

/* Reduces independent rows in one step; `change`, unless NULL, is multiplied along with them. */
void lattice_reduce(fmpz_mat_t rows, fmpz_mat_t change);

/* A unimodular matrix that makes the rows of `vectors` short. They stand for real vectors that have
 * been scaled and rounded, and need not be independent. False if the budget ran out. */
bool lattice_reducing_matrix(fmpz_mat_t change, const fmpz_mat_t vectors, Budget *budget);

/* Replaces independent rows by short ones that span the same lattice. */
bool lattice_shorten(fmpz_mat_t rows, Budget *budget);
/* Replaces independent rows by a basis of all the integer vectors in their span over Q. */
void lattice_saturate(fmpz_mat_t rows);
