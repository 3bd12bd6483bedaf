#include "structure/linalg/span.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"

RowSpan row_span_empty(const GroundField *scalars, slong columns)
{
    RowSpan span = {.vectors = matrix_zero(scalars, 0, columns)};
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
    span->prime = NULL;
}

/* -1 if the prime divides a denominator. */
static slong extend_modulo_prime(RowSpan *span, Matrix rows, slong *chosen)
{
    Matrix image;
    const slong count = matrix_reduce(&image, rows, span->prime)
                            ? echelon_extend(&span->echelon, image, chosen)
                            : -1;
    matrix_clear(&image);
    return count;
}

void row_span_change_prime(RowSpan *span)
{
    do {
        *span->prime = ground_field_after(span->prime->field.characteristic, span->prime->budget);
        span->echelon.basis.rows = 0;
    } while (extend_modulo_prime(span, span->vectors, NULL) < span->vectors.rows &&
             !stopped(span->prime));
}

slong row_span_extend(RowSpan *span, Matrix rows, slong *chosen)
{
    slong *numbers = chosen ? chosen : NEW_ARRAY(slong, rows.rows);
    slong count = span->prime ? extend_modulo_prime(span, rows, numbers)
                              : echelon_extend(&span->echelon, rows, numbers);
    while (count < 0 && span->prime && !stopped(rows.scalars)) {
        row_span_change_prime(span);
        count = extend_modulo_prime(span, rows, numbers);
    }
    for (slong i = 0; i < count; i++)
        matrix_append(&span->vectors, matrix_row(rows, numbers[i]));
    if (!chosen)
        flint_free(numbers);
    return FLINT_MAX(count, 0);
}

/* Replaces `coordinates` by those of the rows. If some row is outside the span the result is false,
 * and the span turns to another prime, so that row_span_extend may be tried again. */
static bool row_span_coordinates(Matrix *coordinates, RowSpan *span, Matrix rows)
{
    if (matrix_solve(coordinates, span->vectors, span->echelon.pivots, rows))
        return true;
    if (span->prime)
        row_span_change_prime(span);
    return false;
}

Krylov krylov_start(Matrix vector)
{
    Krylov krylov = {.span = row_span_empty(vector.scalars, vector.columns),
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
            krylov->span.vectors.rows = before; /* only an unlucky prime leaves a gap */
            row_span_change_prime(&krylov->span);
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
