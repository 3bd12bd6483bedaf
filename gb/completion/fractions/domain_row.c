#include "gb/completion/fractions/domain_row.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/completion/fractions/record.h"

enum { MULTIPLIER, FACTOR, PRODUCT, SUM, SCRATCH_COUNT };

void domain_row_clear(DomainRow *row, const FieldExtension *domain)
{
    domain_vector_free(row->entries, row->length, domain);
    flint_free(row->columns);
    *row = (DomainRow){0};
}

Row domain_row_encode(DomainRow *row, const FieldExtension *domain)
{
    const Row encoded = row_new(row->length);
    for (slong t = 0; t < row->length; t++) {
        domain_encode(encoded.coefficients + t, row->entries + t, domain);
        encoded.columns[t] = row->columns[t];
    }
    domain_row_clear(row, domain);
    return encoded;
}

/* The slot that has the key, or else the empty one where it belongs. */
static slong slot_of(const DomainMatrix *matrix, const fmpz *key)
{
    ulong slot = mix_bits((uintptr_t)key);
    while (slot &= matrix->slots - 1, matrix->keys[slot] && matrix->keys[slot] != key)
        slot++;
    return (slong)slot;
}

static DomainRow decode(DomainMatrix *matrix, const Row *row)
{
    if (row->length == 0)
        return (DomainRow){0};
    const slong slot = slot_of(matrix, row->coefficients);
    DomainRow *decoded = matrix->decoded + slot;
    if (!matrix->keys[slot]) {
        matrix->keys[slot] = row->coefficients;
        *decoded = (DomainRow){domain_vector(row->length, matrix->domain), NULL, row->length, slot};
        for (slong t = 0; t < decoded->length; t++)
            domain_decode(decoded->entries + t, row->coefficients + t, matrix->domain);
    }
    return (DomainRow){decoded->entries, row->columns, decoded->length, slot};
}

void domain_matrix_init(DomainMatrix *matrix, const Row *rows, slong count, Pivots pivots,
                        const Team *team)
{
    const slong slots = WORD(1) << FLINT_BIT_COUNT(count + pivots.width);
    *matrix = (DomainMatrix){.domain = team->fractions->domain,
                             .team = team,
                             .width = pivots.width,
                             .count = count,
                             .pivots = NEW_UNSET_ARRAY(DomainRow, pivots.width),
                             .rows = NEW_UNSET_ARRAY(DomainRow, count),
                             .accumulators = NEW_ARRAY(Accumulator, team->threads),
                             .decoded = NEW_UNSET_ARRAY(DomainRow, 2 * slots),
                             .keys = NEW_ARRAY(const fmpz *, 2 * slots),
                             .slots = 2 * slots};
    for (slong j = 0; j < pivots.width; j++)
        matrix->pivots[j] = decode(matrix, pivots.rows + j);
    for (slong i = 0; i < count; i++)
        matrix->rows[i] = decode(matrix, rows + i);
}

void domain_matrix_clear(DomainMatrix *matrix)
{
    for (slong slot = 0; slot < matrix->slots; slot++)
        if (matrix->keys[slot])
            domain_row_clear(matrix->decoded + slot, matrix->domain);
    for (int i = 0; i < matrix->team->threads; i++) {
        const Accumulator *sum = matrix->accumulators + i;
        if (sum->entries)
            domain_vector_free(sum->entries, matrix->width + SCRATCH_COUNT, matrix->domain);
        flint_free(sum->marks);
        flint_free(sum->kept);
    }
    flint_free(matrix->pivots);
    flint_free(matrix->rows);
    flint_free(matrix->accumulators);
    flint_free(matrix->decoded);
    flint_free((void *)matrix->keys);
}

static const Accumulator *accumulator_of(const DomainMatrix *matrix, int thread)
{
    Accumulator *sum = matrix->accumulators + thread;
    if (!sum->entries) {
        sum->entries = domain_vector(matrix->width + SCRATCH_COUNT, matrix->domain);
        sum->scratch = sum->entries + matrix->width;
        sum->marks = NEW_ARRAY(uint8_t, matrix->width + sizeof(uint64_t) + 1);
        sum->kept = NEW_UNSET_ARRAY(uint32_t, matrix->width);
    }
    return sum;
}

/* Sums are reduced, modulo p and the minimal polynomial, only when their column is reached. */
static void subtract_multiple(const Accumulator *sum, const DomainRow *pivot,
                              const FieldExtension *domain)
{
    const fmpz_mpoly_ctx_struct *context = domain->context;
    fmpz_mpoly_struct *scratch = sum->scratch;
    fmpz_mpoly_neg(scratch + MULTIPLIER, scratch + MULTIPLIER, context);
    for (slong t = 1; t < pivot->length; t++) {
        const fmpz_mpoly_struct *entry = pivot->entries + t;
        fmpz_mpoly_struct *target = sum->entries + pivot->columns[t];
        sum->marks[pivot->columns[t]] = 1;
        if (target->length == 0) {
            domain_mul_unreduced(target, scratch + MULTIPLIER, entry, domain);
        } else {
            domain_mul_unreduced(scratch + PRODUCT, scratch + MULTIPLIER, entry, domain);
            fmpz_mpoly_add(scratch + SUM, target, scratch + PRODUCT, context);
            fmpz_mpoly_swap(target, scratch + SUM, context);
        }
    }
}

/* Multiplies the `kept` entries, and those after the column, by the factor. */
static void rescale(const Accumulator *sum, slong kept, slong column, const DomainMatrix *matrix)
{
    const fmpz_mpoly_struct *factor = sum->scratch + FACTOR;
    for (slong i = 0; i < kept && !team_halted(matrix->team); i++)
        domain_mul(sum->entries + sum->kept[i], sum->entries + sum->kept[i], factor,
                   matrix->domain);
    while ((column = next_mark(sum->marks, column + 1, matrix->width)) < matrix->width &&
           !team_halted(matrix->team))
        domain_mul(sum->entries + column, sum->entries + column, factor, matrix->domain);
}

static void eliminate(const Accumulator *sum, slong kept, slong column, const DomainMatrix *matrix)
{
    const FieldExtension *domain = matrix->domain;
    const DomainRow *pivot = matrix->pivots + column;
    fmpz_mpoly_struct *entry = sum->entries + column, *scratch = sum->scratch;
    if (pivot->length == 1 || fmpz_mpoly_is_one(pivot->entries, domain->context)) {
        fmpz_mpoly_swap(scratch + MULTIPLIER, entry, domain->context);
    } else if (!domain_divides(scratch + MULTIPLIER, entry, pivot->entries, domain)) {
        fmpz_mpoly_set(scratch + SUM, pivot->entries, domain->context);
        domain_gcd(scratch + SUM, entry, domain);
        domain_divides(scratch + MULTIPLIER, entry, scratch + SUM, domain);
        domain_divides(scratch + FACTOR, pivot->entries, scratch + SUM, domain);
        rescale(sum, kept, column, matrix);
    }
    subtract_multiple(sum, pivot, domain);
}

/* Short entries keep their storage for the next row. */
static void discard(fmpz_mpoly_t entry, const FieldExtension *domain)
{
    enum { SHORT = 16 };
    if (entry->alloc > SHORT) {
        fmpz_mpoly_clear(entry, domain->context);
        fmpz_mpoly_init(entry, domain->context);
    }
    fmpz_mpoly_zero(entry, domain->context);
}

DomainRow domain_row_reduce(const DomainRow *row, const DomainMatrix *matrix, int thread)
{
    const FieldExtension *domain = matrix->domain;
    const Accumulator *sum = accumulator_of(matrix, thread);
    slong column = matrix->width, kept = 0;
    for (slong t = 0; t < row->length; t++) {
        fmpz_mpoly_struct *target = sum->entries + row->columns[t];
        fmpz_mpoly_add(target, target, row->entries + t, domain->context);
        sum->marks[row->columns[t]] = 1;
        column = FLINT_MIN(column, (slong)row->columns[t]);
    }
    for (; column < matrix->width; column = next_mark(sum->marks, column, matrix->width)) {
        fmpz_mpoly_struct *entry = sum->entries + column;
        sum->marks[column] = 0;
        domain_reduce(entry, domain);
        if (entry->length > 0 && matrix->pivots[column].length == 0) {
            sum->kept[kept++] = (uint32_t)column;
            continue;
        }
        if (entry->length > 0 && !team_halted(matrix->team))
            eliminate(sum, kept, column, matrix);
        discard(entry, domain);
    }
    if (kept == 0)
        return (DomainRow){0};
    const DomainRow rest = {domain_vector(kept, domain), NEW_UNSET_ARRAY(uint32_t, kept), kept, 0};
    for (slong t = 0; t < kept; t++) {
        rest.columns[t] = sum->kept[t];
        fmpz_mpoly_swap(rest.entries + t, sum->entries + sum->kept[t], domain->context);
    }
    return rest;
}
