#include "gb/base/memory.h"
#include "gb/completion/elimination/echelon.h"

typedef struct {
    Row *pivots;
    slong width;
    nmod_t mod;
    slong entries;     /* of all pivots */
    slong work;        /* since the last back-substitution */
    slong last_change; /* the rightmost pivot found since then, or -1 */
} Echelon;

static slong residue_of(const fmpz *value, nmod_t mod)
{
    if (!COEFF_IS_MPZ(*value) && (ulong)FLINT_ABS(*value) < mod.n / 2)
        return *value;
    return centred(fmpz_fdiv_ui(value, mod.n), mod);
}

Row row_modulo(const Row *row, nmod_t mod)
{
    const Row image = row_new(row->length);
    for (uint32_t t = 0; t < image.length; t++) {
        image.coefficients[t] = residue_of(row->coefficients + t, mod);
        image.columns[t] = row->columns[t];
    }
    return image;
}

static bool meets_pivot(const Row *row, const Row *pivots)
{
    for (uint32_t t = 1; t < row->length; t++)
        if (pivots[row->columns[t]].length > 0)
            return true;
    return false;
}

static void back_substitute(Echelon *echelon, const Team *team)
{
    const Pivots pivots = {echelon->pivots, echelon->width};
    for (slong j = echelon->last_change - 1; j >= 0; j--) {
        Row *row = echelon->pivots + j;
        if (!meets_pivot(row, echelon->pivots) || team_halted(team))
            continue;
        const Row reduced =
            reduce_modulo(row, 1, pivots, echelon->mod, team->workspaces, &echelon->work);
        echelon->entries += (slong)reduced.length - (slong)row->length;
        row_clear(row);
        *row = reduced;
    }
    echelon->last_change = -1;
    echelon->work = 0;
}

/* Takes the row, and returns whether it gave a new pivot. */
static bool insert(Echelon *echelon, Row *row, Workspace *workspace)
{
    Row remainder = *row;
    if (row->length > 0 &&
        (echelon->pivots[row->columns[0]].length > 0 || meets_pivot(row, echelon->pivots))) {
        remainder = reduce_modulo(row, 0, (Pivots){echelon->pivots, echelon->width}, echelon->mod,
                                  workspace, &echelon->work);
        row_clear(row);
    }
    if (remainder.length == 0)
        return false;
    coefficients_make_monic(remainder.coefficients, remainder.length, echelon->mod);
    echelon->pivots[remainder.columns[0]] = remainder;
    echelon->entries += remainder.length;
    echelon->last_change = FLINT_MAX(echelon->last_change, (slong)remainder.columns[0]);
    return true;
}

/* In rounds: the team reduces some rows by the pivots known so far, and one thread inserts what is
 * left. Reduced pivots make the many dependent rows cheap, so back-substitution is repeated
 * whenever the work since the last one has paid for it. */
Row *echelon_modulo(bool *independent, const Row *rows, slong count, slong width, nmod_t mod,
                    const Team *team)
{
    enum { ROUND = 32, PASSES_BETWEEN_BACK_SUBSTITUTIONS = 24 };
    Echelon echelon = {NEW_ARRAY(Row, width), width, mod, 0, 0, -1};
    for (slong first = 0; first < count && !team_halted(team); first += ROUND) {
        const slong size = FLINT_MIN(ROUND, count - first);
        const int threads = team_threads_for(team, (double)echelon.entries * (double)size / 4);
        Row images[ROUND];
        slong work = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : work) num_threads(threads)
        for (slong i = 0; i < size; i++) {
            Row image = row_modulo(rows + first + i, mod);
            images[i] = reduce_modulo(&image, 0, (Pivots){echelon.pivots, width}, mod,
                                      team_member(team).workspaces, &work);
            row_clear(&image);
        }
        echelon.work += work;
        for (slong i = 0; i < size; i++) {
            const bool inserted = insert(&echelon, images + i, team->workspaces);
            if (independent)
                independent[first + i] = inserted;
        }
        if (echelon.work > PASSES_BETWEEN_BACK_SUBSTITUTIONS * echelon.entries + width)
            back_substitute(&echelon, team);
    }
    back_substitute(&echelon, team);
    if (!team_halted(team))
        return echelon.pivots;
    rows_free(echelon.pivots, width);
    return NULL;
}
