#include "structure/linalg/span.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"

/* A sample has at least twice as many columns as there are vectors, and is a small share of all. */
enum { FIRST_SAMPLE = 128, SAMPLE_SHARE = 4 };

RowSpan row_span_empty(const GroundField *scalars, slong columns)
{
    RowSpan span = {.vectors = matrix_zero(scalars, 0, columns),
                    .pivots = NEW_UNSET_ARRAY(slong, columns)};
    if (is_rational(scalars)) {
        span.prime = NEW(GroundField);
        *span.prime = ground_field_after(FIRST_MODULUS, scalars->budget);
    }
    span.echelon = echelon_empty(span.prime ? span.prime : scalars, columns);
    return span;
}

void row_span_clear(RowSpan *span)
{
    matrix_clear(&span->vectors);
    echelon_clear(&span->echelon);
    flint_free(span->prime);
    flint_free(span->sample);
    flint_free(span->pivots);
    *span = (RowSpan){0};
}

/* -1 if the prime divides a denominator. */
static slong extend_echelon(RowSpan *span, Matrix rows, slong *chosen)
{
    Matrix sampled = {0}, image = {0};
    if (span->sample)
        rows = sampled = matrix_select_columns(rows, span->sample, span->echelon.basis.columns);
    const slong count = !span->prime ? echelon_extend(&span->echelon, rows, chosen)
                        : matrix_reduce(&image, rows, span->prime)
                            ? echelon_extend(&span->echelon, image, chosen)
                            : -1;
    for (slong i = span->echelon.basis.rows - count; i < span->echelon.basis.rows; i++)
        span->pivots[i] =
            span->sample ? span->sample[span->echelon.pivots[i]] : span->echelon.pivots[i];
    matrix_clear(&image);
    matrix_clear(&sampled);
    return count;
}

/* Tests the vectors anew. Over Q it tries primes until one keeps them independent. */
static void restart_echelon(RowSpan *span, slong columns, bool next_prime)
{
    const GroundField *scalars = span->prime ? span->prime : span->vectors.scalars;
    do {
        if (next_prime && span->prime)
            *span->prime = ground_field_after(scalars->field.characteristic, scalars->budget);
        echelon_clear(&span->echelon);
        span->echelon = echelon_empty(scalars, columns);
        next_prime = true;
    } while (extend_echelon(span, span->vectors, NULL) < span->vectors.rows && !stopped(scalars));
}

/* The first columns, and one at random from each stretch of the others. The pivots are among them,
 * so the vectors stay independent. */
static void choose_sample(RowSpan *span, slong size)
{
    const slong columns = span->vectors.columns;
    flint_free(span->sample);
    span->sample = NULL;
    if (SAMPLE_SHARE * size > columns) {
        restart_echelon(span, columns, false);
        return;
    }
    bool *taken = NEW_ARRAY(bool, columns);
    const slong stretch = columns / (size / 2);
    Random random = {0};
    for (slong i = 0; i < size / 2; i++)
        taken[i] = taken[i * stretch + (slong)random_below(&random, stretch)] = true;
    for (slong i = 0; i < span->vectors.rows; i++)
        taken[span->pivots[i]] = true;
    span->sample = NEW_ARRAY(slong, size + span->vectors.rows);
    slong count = 0;
    for (slong j = 0; j < columns; j++)
        if (taken[j])
            span->sample[count++] = j;
    flint_free(taken);
    restart_echelon(span, count, false);
}

RowSpan row_span_sampled(const GroundField *scalars, slong columns)
{
    RowSpan span = row_span_empty(scalars, columns);
    if (columns > 4 * SAMPLE_SHARE * FIRST_SAMPLE)
        choose_sample(&span, FIRST_SAMPLE);
    return span;
}

void row_span_change_test(RowSpan *span)
{
    const bool sampled = span->sample != NULL;
    flint_free(span->sample);
    span->sample = NULL;
    restart_echelon(span, span->vectors.columns, !sampled);
}

slong row_span_extend(RowSpan *span, Matrix rows, slong *chosen)
{
    const slong most = span->vectors.rows + rows.rows;
    if (span->sample && 2 * most > span->echelon.basis.columns && !stopped(rows.scalars))
        choose_sample(span, 3 * most);
    slong *numbers = chosen ? chosen : NEW_ARRAY(slong, rows.rows);
    slong count = extend_echelon(span, rows, numbers);
    while (count < 0 && !stopped(rows.scalars)) {
        restart_echelon(span, span->echelon.basis.columns, true);
        count = extend_echelon(span, rows, numbers);
    }
    for (slong i = 0; i < count; i++)
        matrix_append(&span->vectors, matrix_row(rows, numbers[i]));
    if (!chosen)
        flint_free(numbers);
    return FLINT_MAX(count, 0);
}

/* Replaces `coordinates` by those of the rows. If some row is outside the span the result is false,
 * and the span turns to another test, so that row_span_extend may be tried again. */
static bool row_span_coordinates(Matrix *coordinates, RowSpan *span, Matrix rows)
{
    if (stopped(rows.scalars))
        return false;
    if (matrix_solve(coordinates, span->vectors, span->pivots, rows))
        return true;
    row_span_change_test(span);
    return false;
}

Krylov krylov_start(Matrix vector)
{
    Krylov krylov = {.span = row_span_sampled(vector.scalars, vector.columns),
                     .pending = matrix_copy(vector)};
    fmpq_poly_init(krylov.minimal);
    fmpq_poly_one(krylov.minimal);
    return krylov;
}

void krylov_clear(Krylov *krylov)
{
    row_span_clear(&krylov->span);
    matrix_clear(&krylov->pending);
    fmpq_poly_clear(krylov->minimal);
}

/* Whether the first pending vector depends on the span; if so, the relation is the polynomial. */
static bool find_relation(Krylov *krylov)
{
    Matrix relation = {0};
    const bool found =
        row_span_coordinates(&relation, &krylov->span, matrix_row(krylov->pending, 0));
    if (found) {
        matrix_negate(relation);
        polynomial_from_vector(krylov->minimal, relation);
        fmpq_poly_set_coeff_si(krylov->minimal, relation.columns, 1);
    }
    matrix_clear(&relation);
    return found;
}

/* Vectors are tested in batches, of a size that keeps those computed in vain to a fixed share. */
bool krylov_continues(Krylov *krylov)
{
    Matrix *pending = &krylov->pending;
    while (!stopped(pending->scalars)) {
        if (pending->rows <= krylov->span.vectors.rows / 6)
            return true;
        const slong before = krylov->span.vectors.rows;
        const slong kept = row_span_extend(&krylov->span, *pending, NULL);
        if (!matrix_equal(matrix_rows(krylov->span.vectors, before, kept),
                          matrix_rows(*pending, 0, kept))) {
            krylov->span.vectors.rows = before; /* only an unlucky test leaves a gap */
            row_span_change_test(&krylov->span);
            continue;
        }
        matrix_replace(pending, matrix_copy(matrix_rows(*pending, kept, pending->rows - kept)));
        if (pending->rows > 0 && find_relation(krylov))
            return false;
    }
    return false;
}

Matrix krylov_last(const Krylov *krylov)
{
    const Matrix rows = krylov->pending.rows > 0 ? krylov->pending : krylov->span.vectors;
    return matrix_row(rows, rows.rows - 1);
}

void krylov_push(Krylov *krylov, Matrix vector)
{
    matrix_append(&krylov->pending, vector);
    matrix_clear(&vector);
}

Krylov krylov_of_matrix(Matrix vector, Matrix matrix)
{
    Krylov krylov = krylov_start(vector);
    while (krylov_continues(&krylov))
        krylov_push(&krylov, matrix_product(krylov_last(&krylov), matrix));
    return krylov;
}

Matrix krylov_evaluate(const Krylov *krylov, const fmpq_poly_t f)
{
    const Matrix powers = krylov->span.vectors;
    Matrix vector = polynomial_to_vector(f, powers.rows, powers.scalars);
    matrix_replace(&vector, matrix_product(vector, powers));
    return vector;
}

Matrix krylov_kernel_vector(const Krylov *krylov, const fmpq_poly_t f)
{
    fmpq_poly_t cofactor;
    fmpq_poly_init(cofactor);
    polynomial_quotient(cofactor, krylov->minimal, f, krylov->pending.scalars);
    const Matrix vector = krylov_evaluate(krylov, cofactor);
    fmpq_poly_clear(cofactor);
    return vector;
}
