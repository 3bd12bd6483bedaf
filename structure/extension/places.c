#include "structure/extension/places.h"

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"
#include "structure/fields/polynomial.h"
#include "structure/simple/real_places.h"

enum { FIRST_PRECISION = 128 };

bool field_is_real(const Field *field)
{
    return field->characteristic == 0 && field_parameter_count(field) == 0 &&
           (field_degree(field) == 1 || fmpz_poly_num_real_roots(field_modulus(field)) > 0);
}

/* Among the roots of the modulus, as polynomial_roots lists them. */
static slong chosen_root(acb_srcptr roots, const Field *field)
{
    const slong real = fmpz_poly_num_real_roots(field_modulus(field));
    slong best = FLINT_MAX(real - 1, 0);
    for (slong i = 2; real == 0 && i < field_degree(field); i += 2)
        if (arb_overlaps(acb_realref(roots + i), acb_realref(roots + best))
                ? arb_gt(acb_imagref(roots + i), acb_imagref(roots + best))
                : arb_gt(acb_realref(roots + i), acb_realref(roots + best)))
            best = i;
    return best;
}

/* Sets whether the component ramifies at each real root of the polynomial of x. Its list of
 * invariants holds only up to an automorphism of the centre, so where the places differ they are
 * examined anew, in the endomorphisms of its module. False if the budget ran out. */
static bool find_ramified_roots(bool *ramified, const Component *component, Budget *budget)
{
    const NumberField *center = &component->division.center;
    const slong count = division_algebra_ramified_real_places(&component->division);
    for (slong i = 0; i < center->real_places; i++)
        ramified[i] = count > 0;
    if (count == 0 || count == center->real_places)
        return true;
    fmpq_mat_struct *views = NEW_ARRAY(fmpq_mat_struct, 1 + component->endomorphism_count);
    views[0] = *component->center_action;
    memcpy(views + 1, component->endomorphisms,
           (size_t)component->endomorphism_count * sizeof(fmpq_mat_struct));
    MatrixAlgebra algebra;
    const bool found =
        matrix_algebra_init(&algebra, views, 1 + component->endomorphism_count,
                            component->module_dimension, budget) &&
        find_real_ramification(ramified, &algebra,
                               matrix_row(module_matrix(&algebra.regular.module, 0), 0),
                               center->polynomial);
    matrix_algebra_clear(&algebra);
    flint_free(views);
    return found;
}

/* Counts, by RealType, the embeddings of the centre that extend that of K. Returns false if the
 * precision is too low to tell. */
static bool count_embeddings(slong counts[3], const bool *ramified, const Component *component,
                             const Field *field, slong precision)
{
    const NumberField *center = &component->division.center;
    acb_ptr below = polynomial_roots(field_modulus(field), precision);
    acb_ptr above = polynomial_roots(center->polynomial, precision);
    const slong chosen = chosen_root(below, field);
    acb_t value;
    acb_init(value);
    counts[TYPE_REAL] = counts[TYPE_COMPLEX] = counts[TYPE_QUATERNIONIC] = 0;
    slong match = 0;
    for (slong i = 0; i < center->degree && match >= 0; i++) {
        element_evaluate(value, component->root, above + i, precision);
        match = matching_root(value, below, field_degree(field));
        counts[i >= center->real_places ? TYPE_COMPLEX
               : ramified[i]            ? TYPE_QUATERNIONIC
                                        : TYPE_REAL] += match == chosen;
    }
    acb_clear(value);
    _acb_vec_clear(below, field_degree(field));
    _acb_vec_clear(above, center->degree);
    return match >= 0;
}

slong component_over_real_place(ExtendedBlock blocks[3], const Component *component,
                                const Field *field, Budget *budget)
{
    const slong absolute = component_over_reals(blocks, component->degree, &component->division);
    if (absolute < 0 || field_degree(field) == 1)
        return absolute;
    slong counts[3], length = 0;
    bool *ramified = NEW_ARRAY(bool, component->division.center.real_places);
    const bool found = find_ramified_roots(ramified, component, budget);
    for (slong precision = FIRST_PRECISION;
         !count_embeddings(counts, ramified, component, field, precision);)
        precision *= 2;
    flint_free(ramified);
    if (!found)
        return -1;
    for (slong i = 0; i < absolute; i++) {
        blocks[length] = blocks[i];
        blocks[length].count = counts[blocks[i].type] / (blocks[i].type == TYPE_COMPLEX ? 2 : 1);
        length += blocks[length].count > 0;
    }
    return length;
}

/* The last generator is w, which acts as a scalar: over R, at a real place of K, a real one. */
static bool lies_over(const NumericRepresentation *item, slong generator, acb_srcptr roots,
                      const Field *field)
{
    if (!item->enclosed)
        return false;
    const acb_mat_struct *matrix = item->matrices + generator;
    for (slong j = 1; j < item->dimension; j++)
        if (!acb_contains_zero(acb_mat_entry(matrix, 0, j)))
            return false;
    return matching_root(acb_mat_entry(matrix, 0, 0), roots, field_degree(field)) ==
           chosen_root(roots, field);
}

/* Keeps those in which w is the chosen root, without its matrix. One that is truly over that root
 * passes the test unless its enclosure is poor. So unless as many pass as there must be, none is
 * kept. */
static void keep_chosen(NumericRepresentations *list, slong expected, const Field *field)
{
    const slong last = list->generator_count - 1;
    acb_ptr roots = polynomial_roots(field_modulus(field), FIRST_PRECISION);
    slong passed = 0;
    bool enclosed = true;
    for (slong i = 0; i < list->count; i++) {
        passed += lies_over(list->items + i, last, roots, field);
        enclosed &= list->items[i].enclosed;
    }
    slong kept = 0;
    for (slong i = 0; i < list->count; i++) {
        const NumericRepresentation item = list->items[i];
        const bool keep = enclosed && passed == expected && lies_over(&item, last, roots, field);
        for (slong x = keep ? last : 0; item.enclosed && x <= last; x++)
            acb_mat_clear(item.matrices + x);
        if (keep)
            list->items[kept++] = item;
        else
            flint_free(item.matrices);
    }
    list->count = kept;
    list->generator_count = last;
    _acb_vec_clear(roots, field_degree(field));
}

void component_numeric_representations(NumericRepresentations *list, const Component *component,
                                       const Structure *structure, bool real, Budget *budget)
{
    const bool extended = field_degree(&structure->field) > 1;
    const IsotypicModule module = {component->module_dimension, component->action,
                                   structure->generator_count + extended, component->endomorphisms,
                                   component->endomorphism_count};
    numeric_representations_init(list, &module, real ? OVER_REALS : OVER_CLOSURE, budget);
    if (!extended)
        return;
    ExtendedBlock blocks[3] = {component_over_closure(component->degree, component->center_degree)};
    const slong length =
        real ? component_over_real_place(blocks, component, &structure->field, budget) : 1;
    slong expected = 0;
    for (slong i = 0; i < length; i++)
        expected += blocks[i].count;
    keep_chosen(list, expected, &structure->field);
}
