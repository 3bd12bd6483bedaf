/* The echelon form R over Q is lifted from its images modulo primes with product M, and then
 * proved.
 *
 * Let row i of R have the leading entry d_i in column c_i, and let D be a common multiple of the
 * d_i. For each given row s, the integer vector D s - Σ s[c_i] (D / d_i) R_i vanishes modulo M. If
 * its entries are provably smaller than M, it is zero: the given rows lie in the span of R. Their
 * rank over Q is at least their rank modulo a prime, which is that of R, so the spans are equal.
 * Nothing here assumes that the primes are lucky; an unlucky one only makes the bound fail. */
#include "gb/base/memory.h"
#include "gb/completion/elimination/echelon.h"
#include "gb/completion/elimination/lift.h"

/* The echelon forms modulo those primes that gave the best pivot columns so far. */
typedef struct {
    slong width, rank;
    nmod_t *primes;
    Row **forms; /* the `rank` nonzero rows of each */
    slong count, prime_capacity, form_capacity;
    ulong last_prime;
    slong hardest; /* the row that last failed to lift */
} Images;

static void drop_images(Images *images)
{
    for (slong k = 0; k < images->count; k++)
        rows_free(images->forms[k], images->rank);
    images->count = 0;
}

/* Positive if the form is nearer the truth than those kept: reduction modulo a prime can only
 * lower the rank or move a pivot to the right. */
static slong compare_pivots(const Row *form, slong rank, const Images *images)
{
    if (images->count == 0 || rank != images->rank)
        return images->count == 0 ? 1 : rank - images->rank;
    for (slong i = 0; i < rank; i++)
        if (form[i].columns[0] != images->forms[0][i].columns[0])
            return (slong)images->forms[0][i].columns[0] - (slong)form[i].columns[0];
    return 0;
}

static void admit(Images *images, Row *form, nmod_t prime)
{
    slong rank = 0;
    for (slong j = 0; j < images->width; j++)
        if (form[j].length > 0)
            form[rank++] = form[j];
    form = flint_realloc(form, (rank + 1) * sizeof(Row));
    const slong order = compare_pivots(form, rank, images);
    if (order < 0) {
        rows_free(form, rank);
        return;
    }
    if (order > 0) {
        drop_images(images);
        images->rank = rank;
        images->hardest = 0;
    }
    RESERVE(nmod_t, images->primes, images->prime_capacity, images->count + 1);
    RESERVE(Row *, images->forms, images->form_capacity, images->count + 1);
    images->primes[images->count] = prime;
    images->forms[images->count++] = form;
}

/* The first few are known, because a tiny block should not pay for primality tests. */
static ulong next_prime(ulong after)
{
    static const ulong offsets[] = {159, 163, 187, 345, 373, 403};
    for (slong i = 0; i < COUNT_OF(offsets); i++)
        if (ECHELON_PRIMES_ABOVE + offsets[i] > after)
            return ECHELON_PRIMES_ABOVE + offsets[i];
    return n_nextprime(after, 1);
}

static void add_primes(Images *images, slong more, const Row *rows, slong count, slong entries,
                       const Team *team)
{
    nmod_t *primes = NEW_ARRAY(nmod_t, more);
    Row **forms = NEW_ARRAY(Row *, more);
    for (slong k = 0; k < more; k++)
        nmod_init(primes + k, images->last_prime = next_prime(images->last_prime));
    if (more == 1) {
        forms[0] = echelon_modulo(rows, count, images->width, primes[0], team);
    } else {
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(team_threads_for(team, 20.0 * entries * more))
        for (slong k = 0; k < more; k++) {
            const Team member = team_member(team);
            forms[k] = echelon_modulo(rows, count, images->width, primes[k], &member);
        }
    }
    for (slong k = 0; k < more; k++)
        if (forms[k])
            admit(images, forms[k], primes[k]);
    flint_free(primes);
    flint_free(forms);
}

static bool lift_one(Row *lifted, const Images *images, slong i, const Moduli *moduli)
{
    Row *same_row = NEW_ARRAY(Row, images->count);
    for (slong k = 0; k < images->count; k++)
        same_row[k] = images->forms[k][i];
    const bool found = lift_row(lifted + same_row[0].columns[0], same_row, moduli);
    flint_free(same_row);
    return found;
}

/* How many primes prove the rows lifted so far. */
static slong primes_for_proof(const Row *lifted, const Images *images, slong given_bits)
{
    fmpz_t multiple;
    fmpz_init_set_ui(multiple, 1);
    slong ratio_bits = 0; /* every |R_i| / d_i is at most 2 to this power */
    for (slong j = 0; j < images->width; j++) {
        if (lifted[j].length == 0)
            continue;
        const fmpz *lead = lifted[j].coefficients;
        if (!fmpz_divisible(multiple, lead))
            fmpz_lcm(multiple, multiple, lead);
        const slong bits = coefficient_bits(lead, lifted[j].length) - (slong)fmpz_bits(lead) + 1;
        ratio_bits = FLINT_MAX(ratio_bits, bits);
    }
    const slong bits = (slong)fmpz_bits(multiple) + given_bits + ratio_bits +
                       (slong)FLINT_BIT_COUNT((ulong)images->rank + 1);
    fmpz_clear(multiple);
    return bits / ECHELON_PRIME_BITS + 1;
}

/* Returns how many primes to try with next: no more than there are only if all rows are lifted and
 * proved. A few rows go first, since they usually tell that more primes are needed. */
static slong lift_all(Row *lifted, Images *images, slong given_bits, slong entries,
                      const Team *team)
{
    const slong stride = images->rank / 8 + 2;

    Moduli moduli;
    moduli_init(&moduli, images->primes, images->count);
    atomic_long failed = -1;
    slong wanted = 0;
    for (int pass = 0; pass < 2 && failed < 0 && wanted <= images->count; pass++) {
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(team_threads_for(team, 10.0 * entries * images->count))
        for (slong k = 0; k < images->rank; k++) {
            const slong i = (images->hardest + k) % images->rank;
            if ((k % stride == 0) == (pass == 0) && failed < 0 &&
                (team_halted(team) || !lift_one(lifted, images, i, &moduli)))
                failed = i;
        }
        wanted = primes_for_proof(lifted, images, given_bits);
    }
    moduli_clear(&moduli);
    if (failed < 0)
        return wanted;
    images->hardest = failed;
    return FLINT_MAX(wanted, images->count + images->count / 4 + 1);
}

Row *echelon_rational(const Row *rows, slong count, slong width, const Team *team)
{
    slong given_bits = 0;
    slong entries = 0;
    for (slong i = 0; i < count; i++) {
        const slong bits = coefficient_bits(rows[i].coefficients, rows[i].length);
        given_bits = FLINT_MAX(given_bits, bits);
        entries += rows[i].length;
    }
    Images images = {.width = width, .last_prime = ECHELON_PRIMES_ABOVE};
    Row *lifted = NULL;
    for (slong wanted = given_bits / ECHELON_PRIME_BITS + 1; !lifted && !team_halted(team);) {
        add_primes(&images, FLINT_MAX(wanted - images.count, 1), rows, count, entries, team);
        if (team_halted(team))
            break;
        lifted = NEW_ARRAY(Row, width);
        wanted = lift_all(lifted, &images, given_bits, entries, team);
        if (wanted > images.count) {
            rows_free(lifted, width);
            lifted = NULL;
        }
    }
    drop_images(&images);
    flint_free(images.primes);
    flint_free(images.forms);
    return lifted;
}
