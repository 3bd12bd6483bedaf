#include "structure/finite/isotypic.h"

#include "gb/base/memory.h"

Isotypic isotypic_new(Cyclic cyclic, slong degree, slong rank)
{
    const slong dimension = cyclic.module.dimension;
    const Matrix none = matrix_zero(module_scalars(&cyclic.module), 0, dimension);
    Isotypic isotypic = {.cyclic = cyclic,
                         .endomorphisms = module_of_matrices(none, 0),
                         .degree = degree,
                         .rank = rank,
                         .center_degree = dimension / (degree * rank),
                         .simple = rank == 1};
    matrix_clear(&isotypic.cyclic.basis);
    fmpq_poly_init(isotypic.center_polynomial);
    fmpq_poly_set_coeff_si(isotypic.center_polynomial, 1, 1);
    fmpq_poly_init(isotypic.probe_factor);
    return isotypic;
}

void isotypic_clear(Isotypic *isotypic)
{
    cyclic_clear(&isotypic->cyclic);
    module_clear(&isotypic->endomorphisms);
    matrix_clear(&isotypic->frame);
    matrix_clear(&isotypic->center);
    matrix_clear(&isotypic->probe);
    fmpq_poly_clear(isotypic->center_polynomial);
    fmpq_poly_clear(isotypic->probe_factor);
    if (isotypic->division)
        division_algebra_clear(isotypic->division);
    flint_free(isotypic->division);
}

Matrix isotypic_choose_frame(const Isotypic *isotypic)
{
    const Module *module = &isotypic->endomorphisms;
    if (isotypic->degree == isotypic->rank)
        return matrix_unit_vector(module_scalars(module), module->dimension, 0);
    Matrix frame = matrix_identity(module_scalars(module), module->dimension);
    matrix_replace(&frame, module_select_generators(module, frame));
    return frame;
}

void isotypic_list_add(IsotypicList *list, Isotypic isotypic)
{
    isotypic.frame = isotypic_choose_frame(&isotypic);
    RESERVE(Isotypic, list->items, list->capacity, list->count + 1);
    list->items[list->count++] = isotypic;
    list->dimension += isotypic_component_dimension(&isotypic);
}

void isotypic_list_clear(IsotypicList *list)
{
    for (slong i = 0; i < list->count; i++)
        isotypic_clear(list->items + i);
    flint_free(list->items);
    *list = (IsotypicList){0};
}

slong isotypic_unit_count(const Isotypic *isotypic)
{
    return isotypic->simple ? isotypic->frame.rows : 1;
}

Matrix isotypic_matrix_unit(const Isotypic *isotypic, slong i, slong j)
{
    const Matrix frame = isotypic->frame;
    if (!isotypic->simple)
        return matrix_copy(matrix_reshaped(frame, 1, isotypic_width(isotypic)));
    const Matrix unit = matrix_zero(frame.scalars, 1, isotypic_width(isotypic));
    matrix_set_block(unit, 0, i * frame.columns, matrix_row(frame, j));
    return unit;
}
