/* Sparse rows over the ring of an extension, and their reduction by pivot rows. */
#pragma once

#include "gb/coefficients/domain.h"
#include "gb/completion/elimination/reduce.h"

typedef struct {
    fmpz_mpoly_struct *entries;
    uint32_t *columns;
    slong length;
    slong element; /* for a row that was decoded, the slot of its entries */
} DomainRow;

/* For a row that owns its arrays. */
void domain_row_clear(DomainRow *row, const FieldExtension *domain);
/* Takes the row. */
Row domain_row_encode(DomainRow *row, const FieldExtension *domain);

/* A dense row, all zero between uses. `marks` flags the columns that may not be. */
typedef struct {
    fmpz_mpoly_struct *entries, *scratch;
    uint8_t *marks;
    uint32_t *kept;
} Accumulator;

/* A MacaulayMatrix, decoded. Its rows borrow their columns, and share the entries of an element. */
typedef struct {
    const FieldExtension *domain;
    const Team *team;
    slong width, count;
    DomainRow *pivots, *rows;  /* a pivot's first entry is plain */
    Accumulator *accumulators; /* one for each thread, made when it is first used */
    DomainRow *decoded;        /* a hash table, with the codes' addresses as its keys */
    const fmpz **keys;
    slong slots;
} DomainMatrix;

void domain_matrix_init(DomainMatrix *matrix, const Row *rows, slong count, Pivots pivots,
                        const Team *team);
void domain_matrix_clear(DomainMatrix *matrix);

/* The remainder by the pivots, times factors of their first entries, with ascending columns. */
DomainRow domain_row_reduce(const DomainRow *row, const DomainMatrix *matrix, int thread);
