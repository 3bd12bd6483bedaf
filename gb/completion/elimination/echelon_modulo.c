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

/* The powers of 2^64 modulo a prime, which turn the reduction of an integer into a dot product. */
enum { POWERS = 64 };

typedef struct {
    ulong values[POWERS];
    slong count;
} Powers;

static slong residue_of_large(const fmpz *value, Powers *powers, nmod_t mod)
{
    const __mpz_struct *integer = COEFF_TO_PTR(*value);
    const slong size = FLINT_ABS(integer->_mp_size);
    if (size > POWERS || mod.n > 2 * ECHELON_PRIMES_ABOVE)
        return centred(fmpz_fdiv_ui(value, mod.n), mod);
    for (; powers->count < size; powers->count++)
        NMOD_RED2(powers->values[powers->count], powers->values[powers->count - 1], UWORD(0), mod);
    UnsignedWide sum = 0;
    for (slong i = 0; i < size; i++)
        sum += (UnsignedWide)integer->_mp_d[i] * powers->values[i];
    const slong sign = integer->_mp_size >> 31;
    return (residue_of_sum((Wide)sum, mod) ^ sign) - sign;
}

/* Entries that vanish are kept. */
static Row row_modulo(const Row *row, nmod_t mod)
{
    const Row image = row_new(row->length);
    Powers powers;
    powers.values[0] = powers.count = 1;
    for (uint32_t t = 0; t < image.length; t++) {
        const fmpz value = row->coefficients[t];
        const fmpz ahead = row->coefficients[FLINT_MIN(t + 8, image.length - 1)];
        if (COEFF_IS_MPZ(ahead)) {
            __builtin_prefetch(COEFF_TO_PTR(ahead)->_mp_d);
            __builtin_prefetch(COEFF_TO_PTR(ahead)->_mp_d + 8);
        }
        if (COEFF_IS_MPZ(value))
            image.coefficients[t] = residue_of_large(&value, &powers, mod);
        else
            image.coefficients[t] =
                (ulong)value + mod.n / 2 < mod.n ? value : residue_of_sum(value, mod);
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

/* Takes the row. */
static void insert(Echelon *echelon, Row *row, Workspace *workspace)
{
    const Row remainder = reduce_modulo(row, 0, (Pivots){echelon->pivots, echelon->width},
                                        echelon->mod, workspace, &echelon->work);
    row_clear(row);
    if (remainder.length == 0)
        return;
    coefficients_make_monic(remainder.coefficients, remainder.length, echelon->mod);
    echelon->pivots[remainder.columns[0]] = remainder;
    echelon->entries += remainder.length;
    echelon->last_change = FLINT_MAX(echelon->last_change, (slong)remainder.columns[0]);
}

/* In rounds: the team reduces some rows by the pivots known so far, and one thread inserts what is
 * left. Reduced pivots make the many dependent rows cheap, so back-substitution is repeated
 * whenever the work since the last one has paid for it. */
Row *echelon_modulo(const Row *rows, slong count, slong width, nmod_t mod, const Team *team)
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
            Row image = images[i] = row_modulo(rows + first + i, mod);
            if (threads > 1) {
                images[i] = reduce_modulo(&image, 0, (Pivots){echelon.pivots, width}, mod,
                                          team_member(team).workspaces, &work);
                row_clear(&image);
            }
        }
        echelon.work += work;
        for (slong i = 0; i < size; i++)
            insert(&echelon, images + i, team->workspaces);
        if (echelon.work > PASSES_BETWEEN_BACK_SUBSTITUTIONS * echelon.entries + width)
            back_substitute(&echelon, team);
    }
    back_substitute(&echelon, team);
    if (!team_halted(team))
        return echelon.pivots;
    rows_free(echelon.pivots, width);
    return NULL;
}
