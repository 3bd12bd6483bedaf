#include "structure/extension/relative.h"

#include "gb/base/memory.h"
#include "structure/extension/restriction.h"
#include "structure/finite/local.h"
#include "structure/finite/module.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"

#include "gb/coefficients/extension.h"

/* Appends the vector times the first `count` powers of the matrix. */
static void append_powers(Matrix *rows, Matrix vector, Matrix matrix, slong count)
{
    Matrix power = matrix_copy(vector);
    for (slong k = 0; k < count; k++) {
        matrix_append(rows, power);
        matrix_replace(&power, matrix_product(power, matrix));
    }
    matrix_clear(&power);
}

/* The centre L = F(x) acts faithfully on any vector, and has the basis x^t w^j over F. Sets the
 * component's root, and entry (s, t) of `powers` to the coefficient in K of x^t in x^s, for s up to
 * [L : F]. */
static void express_powers(fmpq_mat_t powers, Component *component, slong generator,
                           const Field *field)
{
    Budget unlimited = {.threads = 1};
    const GroundField prime = {field_of_characteristic(field->characteristic), &unlimited};
    const slong m = field_degree(field), absolute = component->center_degree;
    Matrix x = matrix_import(&prime, component->center_action);
    Matrix w = matrix_import(&prime, component->action + generator);
    Matrix first = matrix_unit_vector(&prime, x.rows, 0), solution = {0};
    Matrix of_x = matrix_zero(&prime, 0, x.rows), basis = matrix_zero(&prime, 0, x.rows);
    append_powers(&of_x, first, x, absolute + 1);
    for (slong t = 0; t < absolute / m; t++)
        append_powers(&basis, matrix_row(of_x, t), w, m);
    matrix_solve(&solution, matrix_rows(of_x, 0, absolute), NULL, matrix_row(w, 0));
    fmpq_poly_init(component->root);
    polynomial_from_vector(component->root, solution);
    matrix_solve(&solution, basis, NULL, of_x);
    fmpq_mat_t coordinates;
    matrix_export(coordinates, solution);
    fmpq_mat_init(powers, absolute + 1, absolute / m);
    for (slong s = 0; s <= absolute; s++)
        for (slong t = 0; t < absolute / m; t++)
            field_set_coordinates(fmpq_mat_entry(powers, s, t),
                                  fmpq_mat_entry(coordinates, s, t * m), field);
    fmpq_mat_clear(coordinates);
    Matrix *used[] = {&x, &w, &first, &solution, &of_x, &basis};
    for (slong i = 0; i < COUNT_OF(used); i++)
        matrix_clear(used[i]);
}

static void extend_representation(Component *component, const fmpq_mat_t powers, slong rank,
                                  const Field *field)
{
    const slong absolute = component->center_degree, relative = fmpq_mat_ncols(powers);
    const slong degree = component->degree;
    fmpq_mat_struct *terms = NEW_ARRAY(fmpq_mat_struct, rank * relative);
    for (slong k = 0; k < rank * relative; k++) {
        fmpq_mat_init(terms + k, degree, degree);
        for (slong s = 0; s < absolute; s++) {
            const fmpq_mat_struct *term = component->representation + k / relative * absolute + s;
            for (slong i = 0; i < degree * degree; i++)
                field_addmul(fmpq_mat_entry(terms + k, i / degree, i % degree),
                             fmpq_mat_entry(term, i / degree, i % degree),
                             fmpq_mat_entry(powers, s, k % relative), field);
        }
    }
    exported_module_free(component->representation, (rank + 1) * absolute);
    component->representation = terms;
}

static void drop_last_row(fmpq_mat_t rows)
{
    fmpq_mat_t shorter;
    fmpq_mat_init(shorter, fmpq_mat_nrows(rows) - 1, fmpq_mat_ncols(rows));
    for (slong i = 0; i < fmpq_mat_nrows(shorter); i++)
        for (slong j = 0; j < fmpq_mat_ncols(shorter); j++)
            fmpq_swap(fmpq_mat_entry(shorter, i, j), fmpq_mat_entry(rows, i, j));
    fmpq_mat_swap(rows, shorter);
    fmpq_mat_clear(shorter);
}

/* Every complement of the radical holds the separable central element w, so it is a space over K.
 */
static void extend_component(Component *component, const Restriction *restriction, Budget *budget)
{
    const Field *field = restriction->field;
    const slong rank = restriction->ring.rank - 1;
    fmpq_mat_t powers;
    express_powers(powers, component, rank, field);
    const slong degree = fmpq_mat_ncols(powers);
    if (component->representation)
        extend_representation(component, powers, rank, field);
    component->center_degree = degree;
    component->relative_polynomial = _fmpq_vec_init(degree + 1);
    for (slong t = 0; degree > 1 && t < degree; t++)
        field_neg(component->relative_polynomial + t, fmpq_mat_entry(powers, degree, t), field);
    fmpq_one(component->relative_polynomial + degree);
    fmpq_mat_clear(powers);
    if (degree == 1 && fmpq_mat_nrows(component->matrix_units) > 0)
        drop_last_row(component->matrix_units);
    restriction_extend_rows(component->matrix_units, restriction);
    restriction_extend_rows(component->idempotent, restriction);
    restriction_extend_rows(component->orthogonal_idempotents, restriction);
    restriction_extend_basis(component->complement, restriction, budget);
}

static void extend_structure(Structure *structure, const Restriction *restriction, Budget *budget)
{
    const slong m = field_degree(restriction->field);
    for (slong i = 0; i < structure->component_count; i++)
        extend_component(structure->components + i, restriction, budget);
    structure->field = *restriction->field;
    structure->generator_count--;
    structure->dimension /= m;
    structure->radical_dimension /= m;
    structure->center_dimension /= m;
    for (slong k = 0; k < structure->loewy_length; k++)
        structure->layers[k] /= m;
    restriction_extend_basis(structure->center_basis, restriction, budget);
    restriction_extend_basis(structure->radical_basis, restriction, budget);
    if (budget_exhausted(budget))
        structure->known &= ~(unsigned)(PART_RADICAL | PART_IDEMPOTENTS);
}

/* Turns the structure of K into that of a graded algebra K + J with this series. */
static void add_graded_radical(Structure *structure, RadicalSeries *series, slong dimension)
{
    structure->dimension = dimension;
    structure->radical_dimension = dimension - 1;
    if (structure->known & PART_QUIVER) {
        structure->cartan[0] = dimension;
        structure->arrows[0] = series->layers[1];
    }
    flint_free(structure->layers);
    structure->layers = series->layers;
    structure->loewy_length = series->loewy_length;
    series->layers = NULL;
}

/* The restriction would hide a grading, so what the grading gives is taken from it first. */
Status structure_init_relative(Structure *structure, const Algebra *algebra,
                               const StructureOptions *options, Budget *budget, Error *error)
{
    if (!algebra->ring->field.extension || algebra->dimension == 0)
        return structure_init_with(structure, algebra, options, budget, error);
    const unsigned needs_elements =
        PART_CENTER | PART_RADICAL | PART_MATRIX_UNITS | PART_IDEMPOTENTS;
    RadicalSeries series = {0};
    const bool graded = algebra->vertices == 0 && !(options->wanted & needs_elements) &&
                        graded_series_init(&series, algebra, false);
    StructureOptions restricted = *options;
    restricted.natural = NULL;
    *structure = (Structure){0};
    Restriction restriction;
    const Status status =
        restriction_init(&restriction, algebra, graded ? 1 : algebra->dimension, budget)
            ? structure_init_with(structure, &restriction.algebra, &restricted, budget, error)
            : error_set(error, STATUS_STOPPED, "stopped while restricting the scalars");
    if (structure->known & PART_COMPONENTS) {
        extend_structure(structure, &restriction, budget);
        if (graded)
            add_graded_radical(structure, &series, algebra->dimension);
    }
    radical_series_clear(&series);
    restriction_clear(&restriction);
    return status;
}
