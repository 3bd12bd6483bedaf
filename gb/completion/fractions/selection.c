#include "gb/completion/fractions/selection.h"

#include "gb/base/memory.h"

/* The entries of an element at the point, scaled so that the first is 1 unless it vanishes. */
static fmpz *evaluate(const DomainRow *element, const ulong *values, const FieldExtension *domain,
                      const Field *target)
{
    fmpz *image = NEW_ARRAY(fmpz, element->length);
    for (slong t = 0; t < element->length; t++)
        image[t] = centred(fmpz_mpoly_evaluate_all_nmod(element->entries + t, values,
                                                        domain->context, target->mod),
                           target->mod);
    if (image[0] != 0)
        coefficients_normalise(image, element->length, target);
    return image;
}

/* Those of W and the parameters. */
static void set_values(ulong *values, const FieldExtension *domain, const Specialisation *point)
{
    const nmod_t mod = point->target.mod;
    values[0] = nmod_mul(fmpz_fdiv_ui(fmpz_poly_lead(domain->modulus), mod.n),
                         fmpz_get_ui(fmpq_numref(point->root)), mod);
    for (slong i = 0; i < domain->parameter_count; i++)
        values[1 + i] = fmpz_get_ui(fmpq_numref(point->values + i));
}

static Row borrow(const DomainRow *row, fmpz *const *images)
{
    return row->length > 0 ? (Row){images[row->element], row->columns, (uint32_t)row->length, 0}
                           : (Row){0};
}

static void keep_independent(DomainMatrix *matrix, Row *pivots, fmpz *const *images,
                             const Field *target)
{
    RowList found = {0};
    for (slong i = 0; i < matrix->count && !team_halted(matrix->team); i++) {
        const Row row = borrow(matrix->rows + i, images);
        const Row rest = reduce_modulo(&row, (Pivots){pivots, matrix->width}, target->mod,
                                       matrix->team->workspaces);
        if (rest.length == 0)
            continue;
        coefficients_normalise(rest.coefficients, rest.length, target);
        pivots[rest.columns[0]] = rest;
        matrix->rows[found.count] = matrix->rows[i];
        row_list_push(&found, rest);
    }
    matrix->count = found.count;
    row_list_clear(&found);
}

void select_rows(DomainMatrix *matrix, const Specialisation *point)
{
    ulong values[1 + MAX_PARAMETERS];
    set_values(values, matrix->domain, point);
    fmpz **images = NEW_ARRAY(fmpz *, matrix->slots);
    for (slong slot = 0; slot < matrix->slots; slot++)
        if (matrix->keys[slot])
            images[slot] = evaluate(matrix->decoded + slot, values, matrix->domain, &point->target);
    Row *pivots = NEW_ARRAY(Row, matrix->width);
    bool regular = true;
    for (slong j = 0; j < matrix->width; j++) {
        pivots[j] = borrow(matrix->pivots + j, images);
        regular &= pivots[j].length == 0 || pivots[j].coefficients[0] != 0;
    }
    if (regular)
        keep_independent(matrix, pivots, images, &point->target);
    for (slong slot = 0; slot < matrix->slots; slot++)
        flint_free(images[slot]);
    flint_free((void *)images);
    flint_free(pivots);
}
