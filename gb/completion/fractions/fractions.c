/* Gaussian elimination that divides by as little as it can. Every new divisor is a value at which
 * the caller must compute again, so a row whose first entry is no unit yet waits: mostly the rows
 * after it reduce it to zero. When only such rows are left, the simplest goes first. */
#include "gb/completion/fractions/fractions.h"

#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/completion/fractions/domain_row.h"
#include "gb/completion/fractions/record.h"
#include "gb/completion/fractions/selection.h"

typedef struct {
    DomainRow row;
    fmpz_mpoly_t novelty; /* what would have to be inverted to make the first entry a unit */
    double size;
    slong place; /* among the rows that were given */
} Candidate;

typedef struct {
    DomainMatrix matrix;
    const FieldExtension *domain;
    bool recording;
    Divisors divisors; /* the team's, and those of this matrix */
    Candidate *candidates;
    slong candidate_count;
    uint32_t *found; /* the columns of the new pivots */
    slong rank;
    slong settled_rank, reductions; /* at the last back-substitution, and since then */
} Echelon;

static double size_of(const fmpz_mpoly_t a)
{
    return (double)a->length * (double)(FLINT_BITS + labs(fmpz_mpoly_max_bits(a)));
}

/* Divides the row by as much of its content as is a unit. */
static void cancel_units(DomainRow *row, const Echelon *echelon)
{
    const FieldExtension *domain = echelon->domain;
    fmpz_mpoly_struct *content = domain_vector(2, domain), *rest = content + 1;
    domain_content(content, row->entries, row->length, domain);
    if (echelon->recording) {
        fmpz_mpoly_set(rest, content, domain->context);
        divisors_remove(rest, &echelon->divisors, domain);
        domain_divides(content, content, rest, domain);
    }
    for (slong t = 0; t < row->length && !fmpz_mpoly_is_one(content, domain->context); t++)
        domain_divides(row->entries + t, row->entries + t, content, domain);
    domain_vector_free(content, 2, domain);
}

/* Replaces the candidate's row by the remainder of `row`, which may be that same row. */
static void set_remainder(Candidate *candidate, const DomainRow *row, const Echelon *echelon,
                          int thread)
{
    const FieldExtension *domain = echelon->domain;
    DomainRow rest = domain_row_reduce(row, &echelon->matrix, thread);
    domain_row_clear(&candidate->row, domain);
    if (team_halted(echelon->matrix.team))
        domain_row_clear(&rest, domain);
    candidate->row = rest;
    if (rest.length == 0)
        return;
    cancel_units(&rest, echelon);
    candidate->size = 0;
    for (slong t = 0; t < rest.length; t++)
        candidate->size += size_of(rest.entries + t);
    fmpz_mpoly_one(candidate->novelty, domain->context);
    if (echelon->recording) {
        if (!domain_is_plain(rest.entries, domain))
            domain_cofactor(candidate->novelty, rest.entries, domain);
        domain_mul(candidate->novelty, candidate->novelty, rest.entries, domain);
        divisors_remove(candidate->novelty, &echelon->divisors, domain);
    }
}

static bool meets_pivot(const DomainRow *row, slong first, const DomainMatrix *matrix)
{
    for (slong t = first; t < row->length; t++)
        if (matrix->pivots[row->columns[t]].length > 0)
            return true;
    return false;
}

static int descending_columns(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a < b) - (a > b);
}

static void back_substitute(Echelon *echelon)
{
    DomainMatrix *matrix = &echelon->matrix;
    qsort(echelon->found, echelon->rank, sizeof(uint32_t), descending_columns);
    for (slong i = 1; i < echelon->rank && !team_halted(matrix->team); i++) {
        DomainRow *pivot = matrix->pivots + echelon->found[i], row = *pivot;
        if (!meets_pivot(pivot, 1, matrix))
            continue;
        *pivot = (DomainRow){0};
        *pivot = domain_row_reduce(&row, matrix, 0);
        if (!team_halted(matrix->team))
            domain_normalise(pivot->entries, pivot->length, echelon->domain);
        domain_row_clear(&row, echelon->domain);
    }
    echelon->settled_rank = echelon->rank;
    echelon->reductions = 0;
}

static void make_pivot(Echelon *echelon, Candidate *candidate)
{
    const DomainRow row = candidate->row;
    domain_normalise(row.entries, row.length, echelon->domain);
    echelon->matrix.pivots[row.columns[0]] = row;
    echelon->found[echelon->rank++] = row.columns[0];
    candidate->row = (DomainRow){0};
}

/* Reduces each candidate by the new pivots, and makes it one if that needs no new divisor. Returns
 * whether any became one. */
static bool take_units(Echelon *echelon)
{
    const slong rank = echelon->rank;
    slong left = 0;
    for (slong i = 0; i < echelon->candidate_count; i++) {
        Candidate *candidate = echelon->candidates + i;
        if (meets_pivot(&candidate->row, 0, &echelon->matrix)) {
            /* Reduced pivots make the many dependent rows cheap. */
            if (echelon->rank > echelon->settled_rank && ++echelon->reductions > echelon->rank)
                back_substitute(echelon);
            set_remainder(candidate, &candidate->row, echelon, 0);
        }
        if (candidate->row.length > 0 && !team_halted(echelon->matrix.team) &&
            fmpz_mpoly_is_one(candidate->novelty, echelon->domain->context))
            make_pivot(echelon, candidate);
        if (candidate->row.length > 0)
            echelon->candidates[left++] = *candidate;
        else
            fmpz_mpoly_clear(candidate->novelty, echelon->domain->context);
    }
    echelon->candidate_count = left;
    return echelon->rank > rank;
}

static void invert_simplest(Echelon *echelon)
{
    const Candidate *best = echelon->candidates;
    for (slong i = 1; i < echelon->candidate_count; i++)
        if (size_of(echelon->candidates[i].novelty) < size_of(best->novelty))
            best = echelon->candidates + i;
    divisors_add_plain(&echelon->divisors, best->novelty, echelon->domain);
    for (slong i = 0; i < echelon->candidate_count; i++)
        divisors_remove(echelon->candidates[i].novelty, &echelon->divisors, echelon->domain);
}

static int smallest_first(const void *left, const void *right)
{
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return a->place < b->place ? -1 : 1;
}

/* A product of polynomials costs as much as some hundred of words. */
static int threads_for(const DomainMatrix *matrix)
{
    return team_threads_for(matrix->team, 100.0 * (double)matrix->count * (double)matrix->width);
}

static void eliminate(Echelon *echelon)
{
    const DomainMatrix *matrix = &echelon->matrix;
    PARALLEL_FOR(i, matrix->count, threads_for(matrix), {
        Candidate *candidate = echelon->candidates + i;
        candidate->place = i;
        fmpz_mpoly_init(candidate->novelty, echelon->domain->context);
        set_remainder(candidate, matrix->rows + i, echelon, this_thread);
    });
    qsort(echelon->candidates, matrix->count, sizeof(Candidate), smallest_first);
    while (echelon->candidate_count > 0 && !team_halted(matrix->team))
        if (!take_units(echelon) && echelon->candidate_count > 0 && !team_halted(matrix->team))
            invert_simplest(echelon);
    back_substitute(echelon);
    for (slong i = 0; i < echelon->candidate_count; i++) {
        domain_row_clear(&echelon->candidates[i].row, echelon->domain);
        fmpz_mpoly_clear(echelon->candidates[i].novelty, echelon->domain->context);
    }
}

RowList fractions_echelon(const Row *rows, slong count, Pivots pivots, const Team *team)
{
    Fractions *fractions = team->fractions;
    Echelon echelon = {.domain = fractions->domain,
                       .recording = fractions->recording,
                       .candidates = NEW_ARRAY(Candidate, count),
                       .found = NEW_UNSET_ARRAY(uint32_t, count)};
    domain_matrix_init(&echelon.matrix, rows, count, pivots, team);
    if (fractions->selecting)
        select_rows(&echelon.matrix, fractions->selecting);
    echelon.candidate_count = echelon.matrix.count;
    divisors_merge(&echelon.divisors, &fractions->known);
    eliminate(&echelon);
    RowList form = {0};
    for (slong i = 0; i < echelon.rank; i++)
        row_list_push(&form,
                      domain_row_encode(echelon.matrix.pivots + echelon.found[i], echelon.domain));
    if (echelon.divisors.length > fractions->known.length) {
#pragma omp critical(divisors)
        divisors_merge(&fractions->all, &echelon.divisors);
    }
    divisors_clear(&echelon.divisors);
    domain_matrix_clear(&echelon.matrix);
    flint_free(echelon.candidates);
    flint_free(echelon.found);
    return form;
}

static Row reduce_tracked(const DomainRow *row, const DomainMatrix *matrix, int thread)
{
    const FieldExtension *domain = matrix->domain;
    DomainRow rest = domain_row_reduce(row, matrix, thread);
    if (!team_halted(matrix->team)) {
        fmpz_mpoly_swap(rest.entries, rest.entries + rest.length - 1, domain->context);
        domain_normalise(rest.entries, rest.length, domain);
        fmpz_mpoly_swap(rest.entries, rest.entries + rest.length - 1, domain->context);
    }
    return domain_row_encode(&rest, domain);
}

void fractions_reduce_tracked(Row *remainders, const Row *rows, slong count, Pivots pivots,
                              const Team *team)
{
    DomainMatrix matrix;
    domain_matrix_init(&matrix, rows, count, pivots, team);
    PARALLEL_FOR(i, count, threads_for(&matrix),
                 remainders[i] = reduce_tracked(matrix.rows + i, &matrix, this_thread));
    domain_matrix_clear(&matrix);
}
