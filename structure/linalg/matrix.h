/* Dense matrices over Q or GF(p), so that an algorithm on modules is written once for both. A
 * vector is a matrix with one row.
 *
 * A Matrix is passed by value, as a handle on its entries. One that a function returns is the
 * caller's to clear, unless it is called a view. `Matrix matrix = {0}` is safe to clear.
 *
 * Once the budget has run out, long operations return early with results of the right shape but
 * meaningless entries. So whoever draws a conclusion asks `stopped` first. */
#pragma once

#include "gb/base/budget.h"
#include "gb/base/field.h"
#include "gb/base/random.h"

#include <flint/fmpq_mat.h>

/* Outlives every matrix over it. */
typedef struct {
    Field field;
    Budget *budget;
} GroundField;

/* Primes from here on stand in for Q. A double holds a thousand products of their residues. */
enum { FIRST_MODULUS = 1 << 22 };

/* GF(p) for the first prime p above `bound`. */
GroundField ground_field_after(ulong bound, Budget *budget);

static inline bool is_rational(const GroundField *scalars)
{
    return scalars->field.characteristic == 0;
}

static inline bool stopped(const GroundField *scalars)
{
    return budget_exhausted(scalars->budget);
}

typedef struct {
    const GroundField *scalars;
    slong rows, columns;
    slong capacity;  /* the entries that it owns: none in a view */
    ulong *residues; /* row by row, over GF(p) */
    fmpq *rationals; /* the same over Q */
} Matrix;

/* Whether that many more entries fit the budget. */
bool matrix_fits(const GroundField *scalars, slong rows, slong columns);

Matrix matrix_zero(const GroundField *scalars, slong rows, slong columns);
/* For the caller to fill. Over Q it is zero. */
Matrix matrix_unset(const GroundField *scalars, slong rows, slong columns);
Matrix matrix_identity(const GroundField *scalars, slong size);
/* A vector with the one entry 1. */
Matrix matrix_unit_vector(const GroundField *scalars, slong length, slong position);
/* Uniform over GF(p); over Q the entries are integers of absolute value at most `bound`. */
Matrix matrix_random(const GroundField *scalars, slong rows, slong columns, slong bound,
                     Random *random);
Matrix matrix_copy(Matrix source);
void matrix_clear(Matrix *matrix);
/* Clears the matrix and hands it `value`, which may have been computed from it. */
void matrix_replace(Matrix *matrix, Matrix value);
void matrix_append(Matrix *matrix, Matrix rows);

/* Views. A reshaped view has the same entries in the same order. */
Matrix matrix_rows(Matrix matrix, slong start, slong count);
Matrix matrix_row(Matrix matrix, slong row);
Matrix matrix_reshaped(Matrix matrix, slong rows, slong columns);

Matrix matrix_select_rows(Matrix matrix, const slong *rows, slong count);
Matrix matrix_select_columns(Matrix matrix, const slong *columns, slong count);
Matrix matrix_block(Matrix matrix, slong row, slong column, slong rows, slong columns);
Matrix matrix_transpose(Matrix matrix);
/* The block may be a view of later rows of the matrix. */
void matrix_set_block(Matrix matrix, slong row, slong column, Matrix block);

/* A scalar is an element of the field, as gb/base/field.h has it. */
void matrix_get(fmpq_t scalar, Matrix matrix, slong row, slong column);
void matrix_put(Matrix matrix, slong row, slong column, const fmpq_t scalar);
void matrix_put_one(Matrix matrix, slong row, slong column);

static inline bool matrix_is_zero_at(Matrix matrix, slong row, slong column)
{
    const slong index = row * matrix.columns + column;
    return is_rational(matrix.scalars) ? fmpq_is_zero(matrix.rationals + index)
                                       : matrix.residues[index] == 0;
}

bool matrix_is_zero(Matrix matrix);
bool matrix_equal(Matrix a, Matrix b);

/* sum += scalar · term */
void matrix_add_multiple(Matrix sum, const fmpq_t scalar, Matrix term);
void matrix_add(Matrix sum, Matrix term);
void matrix_subtract(Matrix difference, Matrix term);
void matrix_negate(Matrix matrix);
/* Multiplies by the common denominator, which is 1 over GF(p); and undoes that. */
void matrix_clear_denominator(fmpz_t denominator, Matrix matrix);
void matrix_divide(Matrix matrix, const fmpz_t denominator);

/* sum += a b, where sum shares no entries with a or b. Zero entries cost next to nothing. */
void matrix_add_product(Matrix sum, Matrix a, Matrix b);
Matrix matrix_product(Matrix a, Matrix b);

/* Sets `image` to the matrix modulo the prime, which over GF(p) must be p. False if it divides a
 * denominator. */
bool matrix_reduce(Matrix *image, Matrix matrix, const GroundField *prime);
/* False if the prime divides the denominator. */
bool rational_reduce(ulong *residue, const fmpq_t rational, nmod_t mod);

/* Initialises the FLINT matrix. */
void matrix_export(fmpq_mat_t exported, Matrix matrix);
Matrix matrix_import(const GroundField *scalars, const fmpq_mat_t matrix);

/* sum += a b. Most entries are small integers, and for those FLINT's gcds are skipped. */
static inline void rational_addmul(fmpq_t sum, const fmpq_t a, const fmpq_t b)
{
    if (fmpz_is_one(fmpq_denref(sum)) && fmpz_is_one(fmpq_denref(a)) && fmpz_is_one(fmpq_denref(b)))
        fmpz_addmul(fmpq_numref(sum), fmpq_numref(a), fmpq_numref(b));
    else
        fmpq_addmul(sum, a, b);
}
