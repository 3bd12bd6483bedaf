/* If f is the minimal polynomial of c and h = f / (x - λ), then every vector times h(c) lies in the
 * eigenspace of λ, exactly. LAPACKE finds a well-conditioned basis among the combinations of such
 * vectors, and the coordinates in which to describe it. Arb repeats its steps in ball arithmetic
 * and proves the vectors independent, so no error of LAPACKE's can make an enclosure wrong. */
#include "structure/numeric/eigenspace.h"

#include "gb/base/machine.h"
#include "gb/base/memory.h"

#include <complex.h>
#include <lapacke.h>

enum { VECTOR_HEIGHT = 1 << 12, BITS_GAINED_PER_ROUND = 40 };
/* Singular values below the first, relative to the largest, are noise in double precision. A basis
 * with none below the second is good enough. */
static const double NOISE = 1e-13, WELL_CONDITIONED = 1e-2;

void power_images_init(PowerImages *powers, const fmpz_mat_t c, const fmpz_poly_t polynomial,
                       Random *random)
{
    const slong degree = fmpz_poly_degree(polynomial), length = fmpz_mat_nrows(c);
    *powers =
        (PowerImages){.polynomial = polynomial, .dimension = length / degree, .length = length};
    fmpz_mat_init(powers->entries, powers->dimension * length, degree);
    fmpz_mat_t vectors, next;
    fmpz_mat_init(vectors, powers->dimension, length);
    fmpz_mat_init(next, powers->dimension, length);
    for (slong i = 0; i < powers->dimension; i++)
        for (slong j = 0; j < length; j++)
            fmpz_set_si(fmpz_mat_entry(vectors, i, j),
                        random_between(random, -VECTOR_HEIGHT, VECTOR_HEIGHT));
    for (slong k = 0; k < degree; k++) {
        fmpz_mat_mul(next, vectors, c);
        for (slong i = 0; i < powers->dimension; i++)
            for (slong j = 0; j < length; j++)
                fmpz_swap(fmpz_mat_entry(powers->entries, i * length + j, k),
                          fmpz_mat_entry(vectors, i, j));
        fmpz_mat_swap(vectors, next);
    }
    fmpz_mat_clear(vectors);
    fmpz_mat_clear(next);
}

void power_images_clear(PowerImages *powers)
{
    fmpz_mat_clear(powers->entries);
}

/* The vectors times h(c). */
static void project(acb_mat_t rows, const PowerImages *powers, const acb_t eigenvalue,
                    slong precision)
{
    const slong degree = fmpz_poly_degree(powers->polynomial);
    acb_ptr h = _acb_vec_init(degree);
    acb_one(h + degree - 1);
    for (slong k = degree - 1; k > 0; k--) {
        acb_mul(h + k - 1, h + k, eigenvalue, precision);
        acb_add_fmpz(h + k - 1, h + k - 1, powers->polynomial->coeffs + k, precision);
    }
    for (slong i = 0; i < powers->dimension; i++)
        for (slong j = 0; j < powers->length; j++)
            acb_dot_fmpz(acb_mat_entry(rows, i, j), NULL, 0, h, 1,
                         fmpz_mat_entry(powers->entries, i * powers->length + j, 0), 1, degree,
                         precision);
    _acb_vec_clear(h, degree);
}

/* Scales the rows so that their largest entry is near 1, and returns their midpoints by columns. */
static double complex *scaled_midpoints(acb_mat_t rows)
{
    const slong count = acb_mat_nrows(rows), length = acb_mat_ncols(rows);
    mag_t norm;
    mag_init(norm);
    acb_mat_bound_inf_norm(norm, rows);
    acb_mat_scalar_mul_2exp_si(rows, rows, -fmpz_get_si(MAG_EXPREF(norm)));
    mag_clear(norm);
    double complex *values = NEW_ARRAY(double complex, count *length);
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < length; j++) {
            acb_srcptr entry = acb_mat_entry(rows, i, j);
            values[j * count + i] = arf_get_d(arb_midref(acb_realref(entry)), ARF_RND_NEAR) +
                                    I * arf_get_d(arb_midref(acb_imagref(entry)), ARF_RND_NEAR);
        }
    return values;
}

/* Multiplies the rows U S V by S^-1 U*, as far as double precision sees S. Returns whether they
 * were well conditioned already, or cannot be improved. */
static bool orthonormalise(acb_mat_t rows, slong precision)
{
    const lapack_int count = (lapack_int)acb_mat_nrows(rows);
    double complex *values = scaled_midpoints(rows), *u = NEW_ARRAY(double complex, count *count);
    double *singular = NEW_ARRAY(double, 2 * count);
    const bool done =
        !machine_has_room_for_blas(1) ||
        LAPACKE_zgesvd(LAPACK_COL_MAJOR, 'S', 'N', count, (lapack_int)acb_mat_ncols(rows), values,
                       count, singular, u, count, NULL, 1, singular + count) != 0 ||
        singular[count - 1] >= WELL_CONDITIONED * singular[0];
    if (!done) {
        acb_mat_t change;
        acb_mat_init(change, count, count);
        for (slong i = 0; i < count; i++)
            for (slong j = 0; j < count; j++) {
                const double complex entry =
                    conj(u[i * count + j]) / FLINT_MAX(singular[i] / singular[0], NOISE);
                acb_set_d_d(acb_mat_entry(change, i, j), creal(entry), cimag(entry));
            }
        acb_mat_mul(rows, change, rows, precision);
        acb_mat_clear(change);
    }
    flint_free(values);
    flint_free(u);
    flint_free(singular);
    return done;
}

/* The pivots of a QR decomposition, ascending. Columns that tie, as in group algebras, would be
 * chosen by rounding errors, so each is weighted a little less than the one before. */
static bool choose_columns(slong *columns, acb_mat_t rows)
{
    const lapack_int count = (lapack_int)acb_mat_nrows(rows);
    const lapack_int length = (lapack_int)acb_mat_ncols(rows);
    double complex *values = scaled_midpoints(rows), *reflectors = NEW_ARRAY(double complex, count);
    lapack_int *pivots = NEW_ARRAY(lapack_int, length);
    for (slong j = 0; j < length; j++)
        for (slong i = 0; i < count; i++)
            values[j * count + i] /= 1 + (double)j / (double)length;
    const bool found =
        LAPACKE_zgeqp3(LAPACK_COL_MAJOR, count, length, values, count, pivots, reflectors) == 0;
    for (slong i = 0; i < count && found; i++) {
        slong k = i;
        for (; k > 0 && columns[k - 1] >= pivots[i]; k--)
            columns[k] = columns[k - 1];
        columns[k] = pivots[i] - 1;
    }
    flint_free(values);
    flint_free(reflectors);
    flint_free(pivots);
    return found;
}

/* Divides the rows by their square part in the chosen columns, if Arb proves that invertible. */
static bool normalise(Eigenspace *space, const acb_mat_t rows)
{
    const slong count = acb_mat_nrows(rows);
    acb_mat_t square;
    acb_mat_init(square, count, count);
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < count; j++)
            acb_set(acb_mat_entry(square, i, j), acb_mat_entry(rows, i, space->columns[j]));
    const bool invertible = acb_mat_solve(space->basis, square, rows, space->precision);
    acb_mat_clear(square);
    return invertible;
}

bool eigenspace_init(Eigenspace *space, const PowerImages *powers, const acb_t eigenvalue,
                     slong precision)
{
    acb_mat_init(space->basis, powers->dimension, powers->length);
    space->columns = NEW_ARRAY(slong, powers->dimension);
    space->precision = precision;
    acb_mat_t rows;
    acb_mat_init(rows, powers->dimension, powers->length);
    project(rows, powers, eigenvalue, precision);
    bool conditioned = false;
    for (slong bits = 0; bits < precision && !conditioned; bits += BITS_GAINED_PER_ROUND)
        conditioned = orthonormalise(rows, precision);
    const bool found =
        conditioned && choose_columns(space->columns, rows) && normalise(space, rows);
    acb_mat_clear(rows);
    return found;
}

void eigenspace_clear(Eigenspace *space)
{
    acb_mat_clear(space->basis);
    flint_free(space->columns);
}

/* The image of a basis vector is in the eigenspace, so its coordinates are in the chosen columns.
 */
void eigenspace_action(acb_mat_t action, const Eigenspace *space, const fmpq_mat_t matrix)
{
    const slong dimension = acb_mat_nrows(space->basis), length = acb_mat_ncols(space->basis);
    arb_ptr column = _arb_vec_init(length);
    for (slong j = 0; j < dimension; j++) {
        for (slong k = 0; k < length; k++)
            arb_set_fmpq(column + k, fmpq_mat_entry(matrix, k, space->columns[j]),
                         space->precision);
        for (slong i = 0; i < dimension; i++) {
            acb_srcptr row = acb_mat_entry(space->basis, i, 0);
            acb_ptr entry = acb_mat_entry(action, i, j);
            arb_dot(acb_realref(entry), NULL, 0, acb_realref(row), 2, column, 1, length,
                    space->precision);
            arb_dot(acb_imagref(entry), NULL, 0, acb_imagref(row), 2, column, 1, length,
                    space->precision);
        }
    }
    _arb_vec_clear(column, length);
}
