#include "gb/completion/multimodular/echelon_pack.h"

#include "gb/base/memory.h"
#include "gb/completion/multimodular/reduce_pack.h"

/* The echelon form modulo one pack, as it grows. Its rows stand at the end of the pack's table. */
typedef struct {
    PackImage *image;
    Span *pivots;
    slong width, table_length;
    PackRow *rows; /* monic, in the order found */
    slong rank;
    PackRow remainder;
    Trace trace;
    Workspace *workspace;
} Form;

static void reduce(Form *form, Span row, slong first)
{
    pack_remainder(&form->remainder, &form->trace, first,
                   &(PackReduction){row, form->pivots, form->width, form->image, form->workspace});
}

/* Makes the row the given first entry followed by the remainder from `first` on, times a scale. */
static void store(Form *form, PackRow *row, uint32_t column, slong first, Residues scale)
{
    const Residues one = {{1, 1, 1, 1, 1, 1, 1, 1}};
    const slong length = form->remainder.length - first + 1;
    pack_row_clear(row);
    *row = (PackRow){NEW_ARRAY(uint32_t, length), NEW_ARRAY(Residues, length), length, 0, 0};
    row->columns[0] = column;
    row->values[0] = one;
    for (slong t = 1; t < length; t++) {
        row->columns[t] = form->remainder.columns[first + t - 1];
        row->values[t] =
            pack_mul(form->remainder.values + first + t - 1, &scale, &form->image->pack);
    }
    PackImage *image = form->image;
    RESERVE(Residues, image->table, image->capacity, form->table_length + length + 1);
    image->table[form->table_length] = one;
    memcpy(image->table + form->table_length + 1, row->values, length * sizeof(Residues));
    form->pivots[column] = (Span){row->columns, (uint32_t)form->table_length, (uint32_t)length};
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
        PackRow *row = form->rows + row_at[j] - 1;
        reduce(form, form->pivots[j], 1);
        store(form, row, (uint32_t)j, 0, row->values[0]);
    }
    flint_free(row_at);
}

static bool is_dependent(const Form *form, Span row, const Team *member)
{
    PackRow remainder = {0};
    Trace trace = {0};
    pack_remainder(
        &remainder, &trace, 0,
        &(PackReduction){row, form->pivots, form->width, form->image, member->workspaces});
    const bool zero = remainder.length == 0;
    pack_row_clear(&remainder);
    trace_clear(&trace);
    return zero;
}

/* Returns false if the primes disagree. */
static bool insert(Form *form, slong *independent, slong row, const PackedMatrix *images)
{
    reduce(form, images->rows[row], 0);
    if (form->remainder.length == 0)
        return true;
    Residues inverse;
    if (!pack_invert(&inverse, form->remainder.values, &form->image->pack) ||
        form->table_length >= INT32_MAX / 2)
        return false;
    independent[form->rank] = row;
    store(form, form->rows + form->rank++, form->remainder.columns[0], 1, inverse);
    return true;
}

/* The dependent rows take the most work, so a team weeds them out before one thread inserts. */
slong echelon_modulo_pack(PackRow *rows, slong *list, slong count, const PackedMatrix *images,
                          slong k, const Team *team)
{
    enum { ROUND = 32 };
    Form form = {.image = images->images + k,
                 .pivots = NEW_UNSET_ARRAY(Span, images->width),
                 .width = images->width,
                 .table_length = images->table_length,
                 .rows = rows,
                 .workspace = team->workspaces};
    memcpy(form.pivots, images->pivots, images->width * sizeof(Span));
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
    pack_row_clear(&form.remainder);
    trace_clear(&form.trace);
    flint_free(form.pivots);
    return agree ? form.rank : -1;
}
