/* Products mod p in floating point, with so few terms at a time that every sum is exact. Tiny
 * primes take floats. Large residues are cut into limbs. */
#include "structure/linalg/product.h"

#include "gb/base/memory.h"
#include "gb/base/parallel.h"
#include "structure/linalg/residues.h"

#include <cblas.h>

/* A double holds three times LIMB_DEPTH products of two limbs. */
enum { LIMB_BITS = 21, LIMB_DEPTH = 512, LEAST_DEPTH = 256, MOST_DEPTH = 2048, PANEL = 1024 };
enum { THREADED_STEPS = 1 << 22, CONVERSION_STEPS = 50 };

/* The type holds such a sum and the nearest multiple of the prime, and can round their quotient. */
static const double FLOAT_SUM = 0x1p22, DOUBLE_SUM = 0x1.fp52;

/* The part of a product that one thread does: `width` columns of sum and b from `column` on. */
typedef struct {
    Matrix sum, a, b;
    slong column, width;
} ProductTile;

/* How many products of residues of least absolute value, and one residue, stay below the bound. */
static slong depth_within(double bound, nmod_t mod)
{
    const double half = (double)(mod.n >> 1);
    return (slong)FLINT_MIN((bound - (double)mod.n) / (half * half), (double)MOST_DEPTH);
}

/* Defines add_small_tile_float or add_small_tile_double. Adding the shift rounds to an integer, and
 * the quotient is off by less than 1, so one correction makes a residue. */
#define DEFINE_SMALL_TILE(real, gemm, rounding_shift)                                              \
    static void load_##real(real values[], Matrix matrix, slong column, slong width)               \
    {                                                                                              \
        const int32_t prime = (int32_t)matrix.scalars->field.characteristic;                       \
        for (slong i = 0; i < matrix.rows; i++, values += width) {                                 \
            const ulong *row = matrix.residues + i * matrix.columns + column;                      \
            for (slong j = 0; j < width; j++)                                                      \
                values[j] = (real)((int32_t)row[j] - ((int32_t)row[j] > prime / 2 ? prime : 0));   \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    static void add_##real(ProductTile tile, const real values[])                                  \
    {                                                                                              \
        const int32_t prime = (int32_t)tile.sum.scalars->field.characteristic;                     \
        const real reciprocal = 1 / (real)prime;                                                   \
        for (slong i = 0; i < tile.sum.rows; i++, values += tile.width) {                          \
            ulong *row = tile.sum.residues + i * tile.sum.columns + tile.column;                   \
            for (slong j = 0; j < tile.width; j++) {                                               \
                const real value = values[j] + (real)(int32_t)row[j];                              \
                const real quotient = (value * reciprocal + (rounding_shift)) - (rounding_shift);  \
                const int32_t rest = (int32_t)(value - quotient * (real)prime);                    \
                row[j] = (uint32_t)(rest + (rest < 0 ? prime : 0));                                \
            }                                                                                      \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    static void add_small_tile_##real(ProductTile tile, slong most)                                \
    {                                                                                              \
        const slong rows = tile.a.rows;                                                            \
        most = FLINT_MIN(most, tile.b.rows);                                                       \
        typedef real Real;                                                                         \
        Real *left = NEW_UNSET_ARRAY(Real, (rows + tile.width) * most + rows * tile.width);        \
        Real *right = left + rows * most, *values = right + most * tile.width;                     \
        for (slong k = 0; k < tile.b.rows && !stopped(tile.sum.scalars); k += most) {              \
            const slong depth = FLINT_MIN(most, tile.b.rows - k);                                  \
            load_##real(left, tile.a, k, depth);                                                   \
            load_##real(right, matrix_rows(tile.b, k, depth), tile.column, tile.width);            \
            gemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)rows, (int)tile.width,            \
                 (int)depth, 1, left, (int)depth, right, (int)tile.width, 0, values,               \
                 (int)tile.width);                                                                 \
            add_##real(tile, values);                                                              \
        }                                                                                          \
        flint_free(left);                                                                          \
    }

DEFINE_SMALL_TILE(float, cblas_sgemm, 0x1.8p23F)
DEFINE_SMALL_TILE(double, cblas_dgemm, 0x1.8p52)

static void load_limb(double *limbs, Matrix matrix, slong column, slong width, slong limb)
{
    for (slong i = 0; i < matrix.rows; i++, limbs += width) {
        const ulong *row = matrix.residues + i * matrix.columns + column;
        for (slong j = 0; j < width; j++)
            limbs[j] = (int32_t)(row[j] >> (LIMB_BITS * limb) & ((1U << LIMB_BITS) - 1));
    }
}

/* sum += 2^(LIMB_BITS · shift) · values */
static void add_shifted(ProductTile tile, const double *values, slong shift)
{
    const nmod_t mod = tile.sum.scalars->field.mod;
    const ulong weight = nmod_pow_ui(2, LIMB_BITS * shift, mod);
    const ulong scaled = n_mulmod_precomp_shoup(weight, mod.n);
    for (slong i = 0; i < tile.sum.rows; i++, values += tile.width) {
        ulong *row = tile.sum.residues + i * tile.sum.columns + tile.column;
        for (slong j = 0; j < tile.width; j++)
            row[j] = nmod_add(row[j],
                              n_mulmod_shoup(weight, (ulong)(slong)values[j], scaled, mod.n), mod);
    }
}

static void add_tile_by_limbs(ProductTile tile)
{
    const slong limbs = ((slong)FLINT_BIT_COUNT(tile.sum.scalars->field.mod.n) - 1) / LIMB_BITS + 1;
    const slong rows = tile.a.rows, width = tile.width, most = FLINT_MIN(LIMB_DEPTH, tile.b.rows);
    double *left = NEW_UNSET_ARRAY(double, limbs *(rows + width) * most + rows * width);
    double *right = left + limbs * rows * most, *values = right + limbs * most * width;
    for (slong k = 0; k < tile.b.rows && !stopped(tile.sum.scalars); k += most) {
        const slong depth = FLINT_MIN(most, tile.b.rows - k);
        for (slong s = 0; s < limbs; s++) {
            load_limb(left + s * rows * most, tile.a, k, depth, s);
            load_limb(right + s * most * width, matrix_rows(tile.b, k, depth), tile.column, width,
                      s);
        }
        for (slong shift = 0; shift < 2 * limbs - 1; shift++) {
            const slong first = FLINT_MAX(0, shift - limbs + 1);
            for (slong s = first; s <= shift - first; s++)
                cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)rows, (int)width,
                            (int)depth, 1, left + s * rows * most, (int)depth,
                            right + (shift - s) * most * width, (int)width, s > first, values,
                            (int)width);
            add_shifted(tile, values, shift);
        }
    }
    flint_free(left);
}

static void add_tile(ProductTile tile)
{
    const nmod_t mod = tile.sum.scalars->field.mod;
    if (!is_small_prime(mod))
        add_tile_by_limbs(tile);
    else if (depth_within(FLOAT_SUM, mod) >= FLINT_MIN(LEAST_DEPTH, tile.b.rows))
        add_small_tile_float(tile, depth_within(FLOAT_SUM, mod));
    else
        add_small_tile_double(tile, depth_within(DOUBLE_SUM, mod));
}

static slong divided_up(slong a, slong b)
{
    return (a + b - 1) / b;
}

/* The tiles are about square, and so many that the threads get equal shares. */
void add_product_floating(Matrix sum, Matrix a, Matrix b)
{
    const slong converted = (a.rows + b.rows) * b.columns + a.rows * a.columns;
    const bool large =
        (double)a.rows * (double)(b.rows * b.columns) + CONVERSION_STEPS * (double)converted >
        THREADED_STEPS;
    const int threads = large ? sum.scalars->budget->threads : 1;
    slong down = divided_up(a.rows, PANEL), across = divided_up(b.columns, PANEL);
    if (a.rows / down > b.columns / across)
        down = divided_up(divided_up(down * across, threads) * threads, across);
    else
        across = divided_up(divided_up(down * across, threads) * threads, down);
    PARALLEL_FOR(t, down * across, threads, {
        const slong row = t / across * a.rows / down, column = t % across * b.columns / across;
        const slong rows = (t / across + 1) * a.rows / down - row;
        const slong width = (t % across + 1) * b.columns / across - column;
        if (rows > 0 && width > 0)
            add_tile((ProductTile){matrix_rows(sum, row, rows), matrix_rows(a, row, rows), b,
                                   column, width});
    });
}
