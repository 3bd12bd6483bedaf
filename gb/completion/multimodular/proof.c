/* Each row takes only as many moduli as its multiples need. */
#include "gb/base/memory.h"
#include "gb/completion/multimodular/multimodular.h"
#include "gb/completion/multimodular/multiples.h"

/* Rows go through each modulus in groups, while its table is in the cache. */
enum { GROUP = 8 };
/* By about this much the terms of a row's sum exceed its denominator. */
enum { USUAL_EXCESS_BITS = 96 };

typedef enum { PROVED, MORE_PRIMES, GIVEN_UP } Outcome;

/* The remainder theorem for rising numbers of the first moduli. The last step has all. */
typedef struct {
    Remaindering *steps;
    slong count;
} Ladder;

/* What one thread keeps from group to group. */
typedef struct {
    Multiples rows[GROUP];
    ResidueRow remainder;
    fmpz_t denominator; /* that served the last row, and saves finding it again */
    char apart[CACHE_LINE];
} Prover;

static slong step_below(slong moduli)
{
    return moduli - 1 - moduli / 8;
}

static Ladder ladder_new(const ModularMatrix *images, const Team *team)
{
    slong *moduli = NEW_ARRAY(slong, images->count);
    slong count = 0;
    for (slong k = images->count; k > 0; k = step_below(k))
        moduli[count++] = k;
    const Ladder ladder = {NEW_ARRAY(Remaindering, count), count};
    PARALLEL_FOR(i, count, team_threads_for(team, 1e3 * (double)(images->count * images->count)),
                 remaindering_init(ladder.steps + count - 1 - i, images->images, moduli[i]));
    flint_free(moduli);
    return ladder;
}

static void ladder_clear(Ladder *ladder)
{
    for (slong i = 0; i < ladder->count; i++)
        remaindering_clear(ladder->steps + i);
    flint_free(ladder->steps);
}

static slong step_for(const Ladder *ladder, const fmpz_t denominator)
{
    slong step = 0;
    while (step + 1 < ladder->count &&
           fmpz_bits(ladder->steps[step].product) < fmpz_bits(denominator) + USUAL_EXCESS_BITS)
        step++;
    return step;
}

static ModularReduction reduction(slong row, slong modulus, const ModularMatrix *images,
                                  const Team *member)
{
    return (ModularReduction){images->rows[row], images->pivots, images->width,
                              images->images + modulus, member->workspaces};
}

/* Finds the rows' multiples modulo this many moduli. False if a remainder is not zero. */
static bool replay_through(Multiples *rows, slong count, slong moduli, const ModularMatrix *images,
                           const Team *member)
{
    for (slong k = 1; k < moduli; k++) {
        for (Multiples *row = rows; row < rows + count; row++) {
            if (row->moduli > k)
                continue;
            const slong used = row->trace.used.length;
            RESERVE(ResidueVector, row->values, row->capacity, moduli * used + 1);
            const ModularReduction job = reduction(row->row, row->moduli++, images, member);
            if (team_halted(member) ||
                !modular_replay(row->values + (k - 1) * used, &row->trace, &job))
                return false;
        }
    }
    return true;
}

static Outcome prove_row(Multiples *row, fmpz_t denominator, const Ladder *ladder,
                         const ModularMatrix *images, const Team *member)
{
    const bool inherited = !fmpz_is_one(denominator);
    for (slong step = step_for(ladder, denominator); step < ladder->count; step++) {
        const Remaindering *crt = ladder->steps + step;
        if (crt->count < row->moduli)
            continue;
        if (!replay_through(row, 1, crt->count, images, member))
            return GIVEN_UP;
        if (multiples_are_bounded(denominator, row, images, crt))
            return PROVED;
    }
    fmpz_one(denominator);
    const Remaindering *top = ladder->steps + ladder->count - 1;
    return inherited && multiples_are_bounded(denominator, row, images, top) ? PROVED : MORE_PRIMES;
}

static Outcome prove_group(Prover *prover, slong first, const Ladder *ladder,
                           const ModularMatrix *images, const Team *member)
{
    const slong count = FLINT_MIN(GROUP, images->row_count - first);
    for (slong i = 0; i < count; i++) {
        Multiples *row = prover->rows + i;
        row->row = first + i;
        row->moduli = 1;
        const ModularReduction job = reduction(row->row, 0, images, member);
        modular_remainder(&prover->remainder, &row->trace, 0, &job);
        if (prover->remainder.length > 0)
            return GIVEN_UP;
    }
    const slong moduli = ladder->steps[step_for(ladder, prover->denominator)].count;
    Outcome outcome =
        replay_through(prover->rows, count, moduli, images, member) ? PROVED : GIVEN_UP;
    for (slong i = 0; outcome == PROVED && i < count; i++)
        outcome = prove_row(prover->rows + i, prover->denominator, ladder, images, member);
    return outcome;
}

static void prover_clear(Prover *prover)
{
    for (slong i = 0; i < GROUP; i++) {
        trace_clear(&prover->rows[i].trace);
        flint_free(prover->rows[i].values);
    }
    residue_row_clear(&prover->remainder);
    fmpz_clear(prover->denominator);
}

/* Goes through the groups that are not yet proved, until one fails. */
static Outcome prove_groups(bool *proved, const ModularMatrix *images, const Team *team)
{
    /* A table of cofactors is about square, and the lower steps add up to four times the last. */
    const double primes = (double)(images->count * LANES);
    if (!budget_allows(team->budget, 5 * primes * primes * sizeof(double)))
        return GIVEN_UP;
    Ladder ladder = ladder_new(images, team);
    Prover *provers = NEW_ARRAY(Prover, team->threads);
    for (int i = 0; i < team->threads; i++)
        fmpz_one(provers[i].denominator);
    atomic_int outcome = PROVED;
    TEAM_FOR(member, g, (images->row_count + GROUP - 1) / GROUP, team,
             team_threads_for(team, (double)images->row_count * (double)images->width), {
                 if (proved[g] || outcome != PROVED)
                     continue;
                 const Outcome own =
                     prove_group(provers + this_thread, g * GROUP, &ladder, images, &member);
                 proved[g] = own == PROVED;
                 if (own != PROVED)
                     outcome = (int)own;
             });
    for (int i = 0; i < team->threads; i++)
        prover_clear(provers + i);
    flint_free(provers);
    ladder_clear(&ladder);
    return (Outcome)outcome;
}

bool multimodular_prove(ModularMatrix *images, slong moduli, const Team *team)
{
    /* Multiples are seldom much longer than the coefficients. Past this, exact reduction is due. */
    const slong most_moduli = 8 * FLINT_MAX(moduli, images->count);
    bool *proved = NEW_ARRAY(bool, images->row_count);
    Outcome outcome = MORE_PRIMES;
    for (; outcome == MORE_PRIMES && moduli <= most_moduli && images_extend(images, moduli, team) &&
           images->count > 0;
         moduli = FLINT_MAX(moduli, images->count) + images->count / 8 + 1)
        outcome = prove_groups(proved, images, team);
    flint_free(proved);
    return outcome == PROVED;
}
