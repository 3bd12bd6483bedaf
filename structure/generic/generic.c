#include "structure/generic/generic.h"

#include "gb/base/memory.h"
#include "structure/extension/relative.h"
#include "structure/finite/local.h"
#include "structure/generic/radical.h"
#include "structure/generic/splitting.h"

/* In a smaller field too many points are special, or make eigenvalues meet. */
enum { LEAST_ORDER = 100, TRIALS_PER_FIELD = 4 };

static void good_reduction_clear(GoodReduction *fibre)
{
    structure_clear(&fibre->structure);
    algebra_image_free(fibre->image);
    specialisation_clear(&fibre->map);
}

static slong least_degree(const Field *field)
{
    slong degree = 1;
    double order = 1;
    for (slong i = 1; order < LEAST_ORDER; i++) {
        order *= (double)field->characteristic;
        degree = (i + field_degree(field) - 1) / field_degree(field);
    }
    return degree;
}

/* Nearly every point will do, and the fields grow. Only STATUS_OK leaves a fibre to be cleared. */
static Status find_good_reduction(GoodReduction *fibre, const Algebra *algebra,
                                  slong radical_dimension, Budget *budget, Error *error)
{
    const Field *field = &algebra->ring->field;
    ulong prime = FIRST_MODULUS;
    for (slong trial = 0; !budget_exhausted(budget); trial++) {
        *fibre = (GoodReduction){0};
        if (field->characteristic == 0)
            specialisation_init_modular(&fibre->map, field, &prime);
        else
            specialisation_init_finite(
                &fibre->map, field, least_degree(field) + trial / TRIALS_PER_FIELD, (ulong)trial);
        fibre->image = algebra_image_new(algebra, &fibre->map);
        const StructureOptions options = {.wanted = PART_COMPONENTS};
        Status status = fibre->image
                            ? structure_init_relative(&fibre->structure, &fibre->image->algebra,
                                                      &options, budget, error)
                            : STATUS_OK;
        if (status == STATUS_OK && fibre->image) {
            if (fibre->structure.radical_dimension == radical_dimension)
                return STATUS_OK;
            if (fibre->structure.radical_dimension < radical_dimension)
                status = error_set(error, STATUS_INTERNAL, "the generic radical is too large");
        }
        good_reduction_clear(fibre);
        if (status != STATUS_OK)
            return status;
    }
    return error_set(error, STATUS_STOPPED, "stopped while finding the simple components");
}

static void add_matrix_algebras(Structure *structure, slong degree, slong count)
{
    structure->components = (Component *)flint_realloc(
        structure->components, (size_t)(structure->component_count + count) * sizeof(Component));
    for (slong i = 0; i < count; i++) {
        Component *component = structure->components + structure->component_count++;
        *component = (Component){.degree = degree, .center_degree = 1, .schur_index = 1};
        fmpq_poly_init(component->center_polynomial);
        fmpq_poly_set_coeff_si(component->center_polynomial, 1, 1);
    }
}

static Status find_components(Structure *structure, const Algebra *algebra, Budget *budget,
                              Error *error)
{
    if (algebra_is_positively_graded(algebra)) {
        if (algebra->dimension > 0)
            add_matrix_algebras(structure, 1, FLINT_MAX(algebra->vertices, 1));
        return STATUS_OK;
    }
    GoodReduction fibre = {0};
    const Status status =
        find_good_reduction(&fibre, algebra, structure_closure_radical(structure), budget, error);
    if (status != STATUS_OK)
        return status;
    for (slong i = 0; i < fibre.structure.component_count; i++)
        add_matrix_algebras(structure, fibre.structure.components[i].degree,
                            fibre.structure.components[i].center_degree);
    budget_report_stage(budget, "splitting");
    structure->over_closure =
        structure->inseparability > 0 || !prove_split(algebra, &fibre, budget);
    good_reduction_clear(&fibre);
    return STATUS_OK;
}

static void set_layers(Structure *structure, const Algebra *algebra)
{
    RadicalSeries series = {0};
    if (structure->radical_dimension == 0) {
        structure->layers = NEW(slong);
        structure->layers[0] = structure->dimension;
        structure->loewy_length = structure->dimension > 0;
    } else if (graded_series_init(&series, algebra, false)) {
        structure->layers = series.layers;
        structure->loewy_length = series.loewy_length;
        series.layers = NULL;
    }
    radical_series_clear(&series);
    structure->known |= structure->layers ? PART_LAYERS : 0;
}

static void set_radical_basis(Structure *structure, const VectorList *basis, Budget *budget)
{
    if (!budget_allows(budget, (double)(basis->length * structure->dimension) * sizeof(fmpq)))
        return;
    fmpq_mat_init(structure->radical_basis, basis->length, structure->dimension);
    for (slong i = 0; i < basis->length; i++)
        for (slong t = 0; t < basis->items[i].length; t++)
            fmpq_set(fmpq_mat_entry(structure->radical_basis, i, basis->items[i].columns[t]),
                     basis->items[i].entries + t);
    structure->known |= PART_RADICAL;
}

Status structure_init_generic(Structure *structure, Divisors *divisors, const Algebra *algebra,
                              unsigned wanted, Budget *budget, Error *error)
{
    *structure = (Structure){.dimension = algebra->dimension,
                             .generator_count = algebra->ring->rank,
                             .field = algebra->ring->field};
    budget_report_stage(budget, "radical");
    GenericRadical radical;
    Status status = generic_radical_init(&radical, algebra, budget)
                        ? STATUS_OK
                        : error_set(error, STATUS_STOPPED, "stopped while finding the radical");
    if (status == STATUS_OK) {
        structure->radical_dimension = radical.dimension;
        structure->inseparability = radical.closure_dimension - radical.dimension;
        status = find_components(structure, algebra, budget, error);
    }
    if (status == STATUS_OK) {
        structure->known = PART_COMPONENTS;
        divisors_merge(divisors, &radical.divisors);
        set_layers(structure, algebra);
        if (wanted & PART_RADICAL)
            set_radical_basis(structure, &radical.basis, budget);
    }
    generic_radical_clear(&radical);
    return status;
}
