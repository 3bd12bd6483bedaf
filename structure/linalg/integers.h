/* Between matrices over Q and FLINT's integer matrices. */
#pragma once

#include "structure/linalg/matrix.h"

#include <flint/fmpz_mat.h>

/* Initialises `integers` to the matrix times its least common denominator. */
void matrix_export_integers(fmpz_mat_t integers, fmpz_t denominator, Matrix matrix);
Matrix matrix_import_integers(const GroundField *rationals, const fmpz_mat_t integers);
