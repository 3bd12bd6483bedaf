#include "gb/completion/multimodular/echelon_residues.h"

#include "gb/base/memory.h"
#include "gb/completion/multimodular/reduce_residues.h"

/* The echelon form modulo one modulus, as it grows. Its rows stand at the end of the modulus's
 * table. */
typedef struct {
    ModularImage *image;
    RowSlice *pivots;
    slong width, table_length;
    ResidueRow *rows; /* monic, in the order found */
    slong rank;
    ResidueRow remainder;
    Trace trace;
    Workspace *workspace;
} Form;

static void reduce(Form *form, RowSlice row, slong first)
{
    modular_remainder(
        &form->remainder, &form->trace, first,
        &(ModularReduction){row, form->pivots, form->width, form->image, form->workspace});
}

/* Makes the row the given first entry followed by the remainder from `first` on, times a scale. */
static void store(Form *form, ResidueRow *row, uint32_t column, slong first, ResidueVector scale)
{
    const ResidueVector one = {{1, 1, 1, 1, 1, 1, 1, 1}};
    const slong length = form->remainder.length - first + 1;
    residue_row_clear(row);
    *row =
        (ResidueRow){NEW_ARRAY(uint32_t, length), NEW_ARRAY(ResidueVector, length), length, 0, 0};
    row->columns[0] = column;
    row->values[0] = one;
    for (slong t = 1; t < length; t++) {
        row->columns[t] = form->remainder.columns[first + t - 1];
        row->values[t] = residue_vector_mul(form->remainder.values + first + t - 1, &scale,
                                            &form->image->modulus);
    }
    ModularImage *image = form->image;
    RESERVE(ResidueVector, image->table, image->capacity, form->table_length + length + 1);
    image->table[form->table_length] = one;
    memcpy(image->table + form->table_length + 1, row->values, length * sizeof(ResidueVector));
    form->pivots[column] = (RowSlice){row->columns, (uint32_t)form->table_length, (uint32_t)length};
    form->table_length += length + 1;
}

static void back_substitute(Form *form, const Team *team)
{
    slong *row_at = NEW_ARRAY(slong, form->width);
    for (slong i = 0; i < form->rank; i++)
        row_at[form->rows[i].columns[0]] = i + 1;
    for (slong j = form->width - 1; j >= 0 && !(row_at[j] && team_halted(team)); j--) {
        if (row_at[j] == 0)
            continue;
        ResidueRow *row = form->rows + row_at[j] - 1;
        reduce(form, form->pivots[j], 1);
        store(form, row, (uint32_t)j, 0, row->values[0]);
    }
    flint_free(row_at);
}

static bool is_dependent(const Form *form, RowSlice row, const Team *member)
{
    ResidueRow remainder = {0};
    Trace trace = {0};
    modular_remainder(
        &remainder, &trace, 0,
        &(ModularReduction){row, form->pivots, form->width, form->image, member->workspaces});
    const bool zero = remainder.length == 0;
    residue_row_clear(&remainder);
    trace_clear(&trace);
    return zero;
}

/* Returns false if the primes disagree. */
static bool insert(Form *form, slong *independent, slong row, const ModularMatrix *images)
{
    reduce(form, images->rows[row], 0);
    if (form->remainder.length == 0)
        return true;
    ResidueVector inverse;
    if (!residue_vector_invert(&inverse, form->remainder.values, &form->image->modulus) ||
        form->table_length >= INT32_MAX / 2)
        return false;
    independent[form->rank] = row;
    store(form, form->rows + form->rank++, form->remainder.columns[0], 1, inverse);
    return true;
}

/* The dependent rows take the most work, so a team weeds them out before one thread inserts. */
slong modular_echelon(ResidueRow *rows, slong *list, slong count, const ModularMatrix *images,
                      slong k, const Team *team)
{
    enum { ROUND = 32 };
    Form form = {.image = images->images + k,
                 .pivots = NEW_UNSET_ARRAY(RowSlice, images->width),
                 .width = images->width,
                 .table_length = images->table_length,
                 .rows = rows,
                 .workspace = team->workspaces};
    memcpy(form.pivots, images->pivots, images->width * sizeof(RowSlice));
    const int threads = team_threads_for(team, 4.0 * ROUND * (double)images->width);
    bool agree = true;
    for (slong first = 0; agree && first < count; first += ROUND) {
        const slong size = FLINT_MIN(ROUND, count - first);
        bool dependent[ROUND] = {0};
        if (threads > 1)
            TEAM_FOR(member, i, size, team, threads,
                     dependent[i] = team_halted(team) ||
                                    is_dependent(&form, images->rows[list[first + i]], &member));
        for (slong i = 0; agree && i < size && !team_halted(team); i++)
            agree = dependent[i] || insert(&form, list, list[first + i], images);
    }
    if (agree)
        back_substitute(&form, team);
    residue_row_clear(&form.remainder);
    trace_clear(&form.trace);
    flint_free(form.pivots);
    return agree ? form.rank : -1;
}
