#include "gb/completion/elimination/row.h"

#include <stdlib.h>
#include <string.h>

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"
#include "gb/completion/elimination/vector.h"
#include "gb/completion/symbolic/sort.h"

Row row_new(slong length)
{
    if (length == 0)
        return (Row){0};
    fmpz *coefficients = flint_malloc(length * (sizeof(fmpz) + sizeof(uint32_t)));
    memset(coefficients, 0, length * sizeof(fmpz));
    return (Row){coefficients, (uint32_t *)(coefficients + length), (uint32_t)length, 0};
}

void row_clear(Row *row)
{
    const bool small = row->norm > 0 && row->norm < LARGE_NORM;
    for (uint32_t i = 0; !small && i < row->length; i++)
        fmpz_clear(row->coefficients + i);
    flint_free(row->coefficients);
    *row = (Row){0};
}

void row_truncate(Row *row, slong length)
{
    if (2 * length < (slong)row->length) {
        const Row shorter = row_new(length);
        for (slong t = 0; t < length; t++) {
            shorter.coefficients[t] = row->coefficients[t];
            shorter.columns[t] = row->columns[t];
        }
        flint_free(row->coefficients);
        *row = shorter;
    }
    row->length = (uint32_t)length;
}

void rows_free(Row *rows, slong count)
{
    for (slong i = 0; i < count; i++)
        if (rows[i].coefficients)
            row_clear(rows + i);
    flint_free(rows);
}

void row_list_push(RowList *list, Row row)
{
    RESERVE(Row, list->rows, list->capacity, list->count + 1);
    list->rows[list->count++] = row;
}

void row_list_clear(RowList *list)
{
    rows_free(list->rows, list->count);
    *list = (RowList){0};
}

slong rows_arrange(Row *rows, slong count)
{
    Tagged *order = NEW_UNSET_ARRAY(Tagged, 2 * count);
    Row *given = NEW_UNSET_ARRAY(Row, count);
    slong nonzero = 0;
    for (slong i = 0; i < count; i++) {
        given[i] = rows[i];
        if (rows[i].length > 0)
            order[nonzero++] =
                (Tagged){(uint64_t)~rows[i].columns[0] << 32 | rows[i].length, (uint32_t)i};
    }
    sort_tagged(order, order + count, nonzero);
    for (slong i = 0; i < count; i++)
        rows[i] = i < nonzero ? given[order[i].item] : (Row){0};
    flint_free(given);
    flint_free(order);
    return nonzero;
}

float coefficient_norm(const fmpz *coefficients, slong length)
{
    UnsignedWide sum = 0;
    for (slong i = 0; i < length; i++) {
        if (COEFF_IS_MPZ(coefficients[i]))
            return LARGE_NORM;
        sum += (ulong)labs(coefficients[i]);
    }
    return norm_rounded_up(sum >> 63 ? (double)sum : (double)(slong)sum);
}

slong coefficient_bits(const fmpz *coefficients, slong length)
{
    ulong small = 0;
    for (slong i = 0; i < length; i++) {
        if (COEFF_IS_MPZ(coefficients[i]))
            return labs(_fmpz_vec_max_bits(coefficients, length));
        small |= (ulong)labs(coefficients[i]);
    }
    return (slong)FLINT_BIT_COUNT(small);
}

static void make_monic(fmpz *coefficients, slong length, nmod_t mod)
{
    const slong inverse = (slong)nmod_inv(uncentred(coefficients[0], mod), mod);
    const double p = (double)mod.n;
    const double reciprocal = 1 / p;
    if (p * p < EXACT)
        for (slong i = 0; i < length; i++)
            coefficients[i] =
                (slong)nearest_residue((double)(inverse * coefficients[i]), p, reciprocal);
    else
        for (slong i = 0; i < length; i++)
            coefficients[i] = residue_of_sum((Wide)inverse * coefficients[i], mod);
    coefficients[0] = 1; /* and not -1, if p is 2 */
}

static void make_primitive(fmpz *coefficients, slong length)
{
    if (coefficients[0] == -1) {
        _fmpz_vec_neg(coefficients, coefficients, length);
        return;
    }
    fmpz_t content;
    fmpz_init(content);
    fmpz_abs(content, coefficients);
    for (slong i = length - 1; i > 0 && !fmpz_is_one(content); i--)
        if (!fmpz_divisible(coefficients + i, content))
            fmpz_gcd(content, content, coefficients + i);
    if (fmpz_sgn(coefficients) < 0)
        fmpz_neg(content, content);
    if (!fmpz_is_one(content))
        _fmpz_vec_scalar_divexact_fmpz(coefficients, coefficients, length, content);
    fmpz_clear(content);
}

float coefficients_normalise(fmpz *coefficients, slong length, const Field *field)
{
    const bool scaled = coefficients[0] != 1 && coefficients[0] != 0;
    if (scaled && field->characteristic)
        make_monic(coefficients, length, field->mod);
    else if (scaled)
        make_primitive(coefficients, length);
    return coefficient_norm(coefficients, length);
}
