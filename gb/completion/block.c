#include "gb/completion/block.h"

#include "gb/base/memory.h"
#include "gb/completion/elimination/echelon.h"
#include "gb/completion/multimodular/multimodular.h"

/* The nonzero rows, last leading column first and then shortest first. Returns their number. */
static slong arrange(Tagged *order, const Row *rows, slong count)
{
    slong nonzero = 0;
    for (slong i = 0; i < count; i++)
        if (rows[i].length > 0)
            order[nonzero++] =
                (Tagged){(uint64_t)~rows[i].columns[0] << 32 | rows[i].length, (uint32_t)i};
    sort_tagged(order, order + count, nonzero);
    return nonzero;
}

/* Remainders, arranged for an echelon form, on just the columns that they use. */
typedef struct {
    Row *rows;

    uint32_t *columns; /* of the matrix */
    slong count, width;
} Remainders;

static void drop_unused_columns(Remainders *remainders, slong width)
{
    uint32_t *renamed = NEW_ARRAY(uint32_t, width);
    for (slong i = 0; i < remainders->count; i++)
        for (uint32_t t = 0; t < remainders->rows[i].length; t++)
            renamed[remainders->rows[i].columns[t]] = 1;
    remainders->columns = flint_malloc(width * sizeof(uint32_t));
    for (slong j = 0; j < width; j++) {
        if (renamed[j]) {
            renamed[j] = (uint32_t)remainders->width;
            remainders->columns[remainders->width++] = (uint32_t)j;
        }
    }
    for (slong i = 0; i < remainders->count; i++)
        for (uint32_t t = 0; t < remainders->rows[i].length; t++)
            remainders->rows[i].columns[t] = renamed[remainders->rows[i].columns[t]];
    flint_free(renamed);
}

static void remainders_init(Remainders *remainders, const Row *rows, slong count, Pivots pivots,
                            const Team *team)
{
    Row *all = NEW_ARRAY(Row, count);
    reduce_rows(all, rows, count, pivots, team);
    *remainders = (Remainders){NEW_ARRAY(Row, count), NULL, 0, 0};
    Tagged *order = NEW_ARRAY(Tagged, 2 * count);
    remainders->count = arrange(order, all, count);
    for (slong i = 0; i < remainders->count; i++)
        remainders->rows[i] = all[order[i].item];
    flint_free(order);
    flint_free(all);
    if (remainders->count > 0)
        drop_unused_columns(remainders, pivots.width);
}

static void remainders_clear(Remainders *remainders)
{
    rows_free(remainders->rows, remainders->count);

    flint_free(remainders->columns);
}

/* The exact remainders, and then their echelon form. It has *width rows, some of them empty. */
static Row *echelon_of_remainders(slong *width, const Row *rows, slong count, Pivots pivots,
                                  const Team *team)
{
    const Field *field = team->field;
    Remainders rest;
    remainders_init(&rest, rows, count, pivots, team);
    Row *form = NULL;
    if (rest.count > 0)
        form = field->characteristic
                   ? echelon_modulo(rest.rows, rest.count, rest.width, field->mod, team)
                   : echelon_rational(rest.rows, rest.count, rest.width, team);
    *width = form ? rest.width : 0;
    for (slong j = 0; j < *width; j++)
        for (uint32_t t = 0; t < form[j].length; t++)
            form[j].columns[t] = rest.columns[form[j].columns[t]];
    remainders_clear(&rest);
    return form;
}

/* The packs save a product of long integers for each entry of a pivot row that has them, and cost
 * several such products for each pivot. For very long integers GMP overtakes them. */
static bool suits_many_primes(slong count, Pivots pivots)
{
    enum { LEAST_ROWS = 8, LEAST_BITS = 128, MOST_BITS = 4096, ENTRIES_PER_PIVOT = 3 };
    slong pivot_count = 0;
    slong long_entries = 0;
    for (slong j = 0; count >= LEAST_ROWS && j < pivots.width; j++) {
        const Row *pivot = pivots.rows + j;
        const flint_bitcnt_t bits = pivot->norm >= LARGE_NORM ? fmpz_bits(pivot->coefficients) : 0;
        if (bits > MOST_BITS)
            return false;
        pivot_count += pivot->length > 0;
        long_entries += bits >= LEAST_BITS ? pivot->length : 0;
    }
    return long_entries > ENTRIES_PER_PIVOT * pivot_count;
}

/* Moves `count` entries of the row into the element's terms from `first` on. */
static void move_terms(Element *element, slong first, Row *row, slong count,
                       const MacaulayMatrix *matrix)
{
    for (slong t = 0; t < count; t++) {
        fmpz_swap(element->coefficients + first + t, row->coefficients + t);
        element_set_key(element, first + t, macaulay_key(matrix, row->columns[t]),
                        matrix->words.limbs);
    }
}

static Element *element_from_row(Row *row, const MacaulayMatrix *matrix, const FreeAlgebra *ring)
{
    const slong degree = packed_degree(macaulay_key(matrix, row->columns[0]), matrix->words.limbs,
                                       packed_digit_bits(ring));
    Element *element = element_new(row->length, degree, ring);
    move_terms(element, 0, row, row->length, matrix);
    element_normalise(element, &ring->field);
    return element;
}

bool block_echelon(Element **results, const MacaulayMatrix *matrix, slong count,
                   const FreeAlgebra *ring, const Team *team)
{
    const Pivots pivots = {matrix->pivots, matrix->width};
    Tagged *order = NEW_ARRAY(Tagged, 2 * count);
    Row *rows = NEW_ARRAY(Row, count);
    arrange(order, matrix->rows, count);
    for (slong i = 0; i < count; i++)
        rows[i] = matrix->rows[order[i].item];
    slong width = pivots.width;
    Row *form =
        suits_many_primes(count, pivots) ? multimodular_echelon(rows, count, pivots, team) : NULL;
    const bool proved = !form || !team->probable;
    if (!form)
        form = echelon_of_remainders(&width, rows, count, pivots, team);
    for (slong j = width - 1; j >= 0; j--)
        if (form[j].length > 0)
            *results++ = element_from_row(form + j, matrix, ring);
    rows_free(form, width);
    flint_free(rows);
    flint_free(order);
    return proved;
}

void block_reduce_tails(Element **results, const MacaulayMatrix *matrix, const Source *sources,
                        slong count, const FreeAlgebra *ring, const Team *team)
{
    Row *remainders = NEW_ARRAY(Row, count);
    reduce_rows(remainders, matrix->rows, count, (Pivots){matrix->pivots, matrix->width}, team);
    for (slong i = 0; i < count && !team_halted(team); i++) {
        const Element *old = sources[i].element;
        Row *row = remainders + i;
        Element *element = results[i] = element_new(row->length, old->degree, ring);
        element_set_key(element, 0, element_key(old, 0), old->limbs);
        fmpz_swap(element->coefficients, row->coefficients + row->length - 1);
        move_terms(element, 1, row, row->length - 1, matrix);
        element_normalise(element, &ring->field);
        element->unresolved = old->unresolved;
        element->born = old->born;
    }
    rows_free(remainders, count);
}
