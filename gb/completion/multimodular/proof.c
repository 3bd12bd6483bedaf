#include "gb/base/memory.h"
#include "gb/completion/multimodular/multimodular.h"
#include "gb/completion/multimodular/remainder_theorem.h"

/* Rows go through each pack in groups, while its table is in the cache. */
enum { GROUP = 12 };

typedef enum { PROVED, MORE_PRIMES, REFUTED } Outcome;

/* Whether d s - Σ q_i (pivot i) must have all its entries smaller than the modulus. */
static bool is_bounded(const Row *multiples, slong row, const PackedMatrix *images,
                       const Remaindering *crt)
{
    slong bits = 0;
    for (uint32_t t = 0; t < multiples->length; t++) {
        const slong term = (slong)fmpz_bits(multiples->coefficients + t) +
                           (t ? images->pivot_bits[multiples->columns[t]] : images->row_bits[row]);
        bits = FLINT_MAX(bits, term);
    }
    return bits + (slong)FLINT_BIT_COUNT((ulong)images->most_terms) <
           (slong)fmpz_bits(crt->product);
}

/* A denominator that served the previous row saves finding it again, unless it is too large. */
static bool prove_row(const PackRow *multiples, slong row, fmpz_t denominator,
                      const PackedMatrix *images, const Remaindering *crt)
{
    for (;; fmpz_one(denominator)) {
        Row lifted = {0};
        const bool proved =
            remaindering_lift(&lifted, multiples, GROUP, denominator, images->leads, crt) &&
            is_bounded(&lifted, row, images, crt);
        if (proved)
            fmpz_set(denominator, lifted.coefficients);
        row_clear(&lifted);
        if (proved || fmpz_is_one(denominator))
            return proved;
    }
}

static Outcome prove_group(PackRow *multiples, slong first, fmpz_t denominator,
                           const PackedMatrix *images, const Remaindering *crt, const Team *member)
{
    const slong count = FLINT_MIN(GROUP, images->row_count - first);
    PackRow remainder = {0};
    bool zero = true;
    for (slong i = 0; zero && i < images->count * count; i++) {
        const slong k = i / count;
        images_reduce(&(PackReduction){&remainder, multiples + k * GROUP + i % count,
                                       images->rows[first + i % count], 0, images->pivots,
                                       images->width, images->images + k, member->workspaces});
        zero = remainder.length == 0 && !team_halted(member);
    }
    pack_row_clear(&remainder);
    for (slong i = 0; zero && i < count; i++)
        if (team_halted(member) || !prove_row(multiples + i, first + i, denominator, images, crt))
            return MORE_PRIMES;
    return zero ? PROVED : REFUTED;
}

/* Goes through the groups that are not yet proved, until one fails. */
static Outcome prove_groups(bool *proved, const PackedMatrix *images, const Team *team)
{
    Remaindering crt;
    remaindering_init(&crt, images->images, images->count);
    atomic_int outcome = PROVED;
#pragma omp parallel num_threads(                                                                  \
    team_threads_for(team, (double)images->row_count *(double)images->width))
    {
        const Team member = team_member(team, omp_get_thread_num());
        PackRow *multiples = NEW_ARRAY(PackRow, images->count * GROUP);
        fmpz_t denominator;
        fmpz_init_set_ui(denominator, 1);
#pragma omp for schedule(dynamic)
        for (slong first = 0; first < images->row_count; first += GROUP) {
            if (proved[first] || outcome != PROVED)
                continue;
            const Outcome own = prove_group(multiples, first, denominator, images, &crt, &member);
            proved[first] = own == PROVED;
            if (own != PROVED)
                outcome = (int)own;
        }
        for (slong i = 0; i < images->count * GROUP; i++)
            pack_row_clear(multiples + i);
        flint_free(multiples);
        fmpz_clear(denominator);
    }
    remaindering_clear(&crt);
    return (Outcome)outcome;
}

bool multimodular_prove(PackedMatrix *images, slong packs, const Team *team)
{
    /* Multiples are seldom much longer than the coefficients. Past this, exact reduction is due. */
    const slong most_packs = 8 * FLINT_MAX(packs, images->count);
    bool *proved = NEW_ARRAY(bool, images->row_count);
    Outcome outcome = MORE_PRIMES;
    for (; outcome == MORE_PRIMES && packs <= most_packs && images_extend(images, packs, team) &&
           images->count > 0;
         packs = FLINT_MAX(packs, images->count) + images->count / 8 + 1)
        outcome = prove_groups(proved, images, team);
    flint_free(proved);
    return outcome == PROVED;
}
