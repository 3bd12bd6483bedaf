/* A matrix modulo many moduli. Rows that are multiples of one element share their
 * coefficients, so each modulus has one table of residues, and rows are slices of it. */
#pragma once

#include "gb/completion/elimination/reduce.h"
#include "gb/completion/multimodular/residue_vector.h"

/* The table holds the inverse of the first coefficient at `start`, and the coefficients after it.
 */
typedef struct {
    const uint32_t *columns;
    uint32_t start, length;
} RowSlice;

typedef struct {
    VectorModulus modulus;
    ResidueVector *table;
    slong filled; /* the runs that the table has */
    slong capacity;
    bool unlucky; /* a prime divides some first coefficient */
} ModularImage;

/* Coefficients that stand in the tables. */
typedef struct {
    const fmpz *coefficients;
    uint32_t start, length;
    slong bits;
} Coefficients;

typedef struct {
    slong width, row_count;
    RowSlice *pivots, *rows;
    slong *pivot_bits, *row_bits;
    const fmpz **leads; /* the first coefficient of each pivot */
    Coefficients *runs;
    slong run_count, run_capacity, table_length, limbs;
    slong most_terms; /* in any one column, even with a further pivot for each row */
    ModularImage *images;
    slong count, capacity;
    ulong prime_bound;
} ModularMatrix;

void images_init(ModularMatrix *images, const Row *rows, slong count, Pivots pivots);
void images_clear(ModularMatrix *images);
/* One more pivot, which must outlive the images. Then call images_extend. */
void images_add_pivot(ModularMatrix *images, const Row *pivot);
/* Adds moduli up to this number, brings all tables up to date, and drops the unlucky moduli.
 * Returns false if that is too many, or the primes or the budget ran out. */
bool images_extend(ModularMatrix *images, slong count, const Team *team);
