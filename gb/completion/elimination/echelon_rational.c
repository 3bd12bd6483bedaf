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
    for (slong i = rank - 1; i >= 0; i--)
        if (form[i].columns[0] != images->forms[0][i].columns[0])
            return (slong)images->forms[0][i].columns[0] - (slong)form[i].columns[0];
    return 0;
}

static void admit(Images *images, RowList image, nmod_t prime)
{
    Row *form = image.rows;
    const slong rank = image.count;
    const slong order = compare_pivots(form, rank, images);
    if (order < 0) {
        rows_free(form, rank);
        return;
    }
    if (order > 0) {
        drop_images(images);
        images->rank = rank;
        images->hardest = rank - 1;
    }
    RESERVE(nmod_t, images->primes, images->prime_capacity, images->count + 1);
    RESERVE(Row *, images->forms, images->form_capacity, images->count + 1);
    images->primes[images->count] = prime;
    images->forms[images->count++] = form;
}

/* The first few are known, because a small block should not pay for primality tests. */
static ulong next_prime(ulong after)
{
    static const ulong offsets[] = {159, 163, 187, 345, 373, 403};
    for (slong i = 0; i < COUNT_OF(offsets); i++)
        if (ECHELON_PRIMES_ABOVE + offsets[i] > after)
            return ECHELON_PRIMES_ABOVE + offsets[i];
    return n_nextprime(after, 1);
}

static RowList echelon_modulo(const RowList *given, slong width, nmod_t prime, Team team)
{
    const Field field = {.characteristic = prime.n, .mod = prime};
    team.field = &field;
    Row *pivots = NEW_ARRAY(Row, width);
    const RowList form = echelon_of_remainders(given->rows, given->count, pivots, width, &team);
    flint_free(pivots);
    return form;
}

static void add_primes(Images *images, slong more, const RowList *given, slong entries,
                       const Team *team)
{
    nmod_t *primes = NEW_ARRAY(nmod_t, more);
    RowList *forms = NEW_ARRAY(RowList, more);
    for (slong k = 0; k < more; k++)
        nmod_init(primes + k, images->last_prime = next_prime(images->last_prime));
    if (more == 1)
        forms[0] = echelon_modulo(given, images->width, primes[0], *team);
    else
        TEAM_FOR(member, k, more, team, team_threads_for(team, 20.0 * entries * more),
                 forms[k] = echelon_modulo(given, images->width, primes[k], member));
    for (slong k = 0; k < more; k++)
        admit(images, forms[k], primes[k]);
    flint_free(primes);
    flint_free(forms);
}

static bool lift_one(Row *lifted, const Images *images, slong i, const Moduli *moduli)
{
    Row *same_row = NEW_ARRAY(Row, images->count);
    for (slong k = 0; k < images->count; k++)
        same_row[k] = images->forms[k][i];
    const bool found = lift_row(lifted + i, same_row, moduli);
    flint_free(same_row);
    return found;
}

/* How many primes prove the rows lifted so far. */
static slong primes_for_proof(const Row *lifted, const Images *images, slong given_bits)
{
    fmpz_t multiple;
    fmpz_init_set_ui(multiple, 1);
    slong ratio_bits = 0; /* every |R_i| / d_i is at most 2 to this power */
    for (slong j = 0; j < images->rank; j++) {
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
        PARALLEL_FOR(k, images->rank, team_threads_for(team, 10.0 * entries * images->count), {
            const slong i = (images->hardest + images->rank - k) % images->rank;
            if ((k % stride == 0) == (pass == 0) && failed < 0 &&
                (team_halted(team) || !lift_one(lifted, images, i, &moduli)))
                failed = i;
        });
        wanted = primes_for_proof(lifted, images, given_bits);
    }
    moduli_clear(&moduli);
    if (failed < 0)
        return wanted;
    images->hardest = failed;
    return FLINT_MAX(wanted, images->count + images->count / 4 + 1);
}

static void rename_columns(RowList *list, const uint32_t *names)
{
    for (slong i = 0; i < list->count; i++)
        for (uint32_t t = 0; t < list->rows[i].length; t++)
            list->rows[i].columns[t] = names[list->rows[i].columns[t]];
}

/* Renumbers the columns that the rows use, and returns what each of them was. */
static uint32_t *drop_unused_columns(slong *width, RowList *given)
{
    uint32_t *renamed = NEW_ARRAY(uint32_t, *width);
    uint32_t *columns = NEW_UNSET_ARRAY(uint32_t, *width);
    for (slong i = 0; i < given->count; i++)
        for (uint32_t t = 0; t < given->rows[i].length; t++)
            renamed[given->rows[i].columns[t]] = 1;
    slong used = 0;
    for (slong j = 0; j < *width; j++) {
        if (renamed[j]) {
            renamed[j] = (uint32_t)used;
            columns[used++] = (uint32_t)j;
        }
    }
    rename_columns(given, renamed);
    flint_free(renamed);
    *width = used;
    return columns;
}

RowList echelon_rational(RowList *rows, slong width, const Team *team)
{
    rows_arrange(rows->rows, rows->count);
    slong given_bits = 0;
    slong entries = 0;
    for (slong i = 0; i < rows->count; i++) {
        const Row *row = rows->rows + i;
        const slong bits = coefficient_bits(row->coefficients, row->length);
        given_bits = FLINT_MAX(given_bits, bits);
        entries += row->length;
    }
    /* Primes cost the square of an entry's length, and GMP multiplies in much less. But it does so
     * for each pair of rows, whose entries grow with their number. */
    if (given_bits >= FLINT_BITS * FLINT_MAX(8 * rows->count * rows->count, 64))
        return echelon_integers(rows, width, team);
    uint32_t *columns = drop_unused_columns(&width, rows);
    Images images = {.width = width, .last_prime = ECHELON_PRIMES_ABOVE};
    RowList lifted = {0};
    for (slong wanted = given_bits / ECHELON_PRIME_BITS + 1; !lifted.rows && !team_halted(team);) {
        add_primes(&images, FLINT_MAX(wanted - images.count, 1), rows, entries, team);
        if (team_halted(team))
            break;
        lifted = (RowList){NEW_ARRAY(Row, images.rank), images.rank, images.rank};
        wanted = lift_all(lifted.rows, &images, given_bits, entries, team);
        if (wanted > images.count)
            row_list_clear(&lifted);
    }
    rename_columns(&lifted, columns);
    row_list_clear(rows);
    drop_images(&images);
    flint_free(images.primes);
    flint_free(images.forms);
    flint_free(columns);
    return lifted;
}
