#include "gb/completion/reduction/block.h"

#include "gb/base/memory.h"
#include "gb/completion/elimination/echelon.h"
#include "gb/completion/elimination/shortcuts.h"
#include "gb/completion/fractions/fractions.h"
#include "gb/completion/multimodular/multimodular.h"

/* Residue vectors save a product of long integers for each entry of a pivot row that has them, and
 * cost several such products for each pivot. For very long integers GMP overtakes them. */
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

bool block_echelon(Element **results, MacaulayMatrix *matrix, slong count, const FreeAlgebra *ring,
                   const Team *team)
{
    const Pivots pivots = {matrix->pivots, matrix->width};
    rows_arrange(matrix->rows, count);
    RowList form = {0};
    const bool multimodular = !team->fractions && suits_many_primes(count, pivots) &&
                              multimodular_echelon(&form, matrix->rows, count, pivots, team);
    if (team->fractions) {
        form = fractions_echelon(matrix->rows, count, pivots, team);
    } else if (!multimodular) {
        Shortcuts shortcuts = {0};
        shortcuts_take(&shortcuts, matrix->pivots, matrix->width,
                       sampled_work(matrix->rows, count, pivots, team), team);
        form = echelon_of_remainders(matrix->rows, count, matrix->pivots, matrix->width, team);
        shortcuts_clear(&shortcuts);
    }
    for (slong i = 0; i < form.count && !team_halted(team); i++)
        results[i] = element_from_row(form.rows + i, matrix, ring);
    row_list_clear(&form);
    return !multimodular || !team->probable;
}

void block_reduce_tails(Element **results, const MacaulayMatrix *matrix, const Source *sources,
                        slong count, const FreeAlgebra *ring, const Team *team)
{
    Row *remainders = NEW_ARRAY(Row, count);
    reduce_start(team);
    (team->fractions ? fractions_reduce_tracked : reduce_rows)(
        remainders, matrix->rows, count, (Pivots){matrix->pivots, matrix->width}, team);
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
