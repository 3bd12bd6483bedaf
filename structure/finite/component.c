#include "structure/finite/component.h"

#include "gb/base/memory.h"
#include "structure/finite/lattice_basis.h"
#include "structure/finite/words.h"
#include "structure/linalg/solve.h"

#include <stdlib.h>

/* Larger or higher modules are left on their standard basis, as LLL would take long. */
enum { MAX_REDUCED_DIMENSION = 80, MAX_REDUCED_HEIGHT = 1 << 22 };

typedef struct {
    Isotypic isotypic;
    const Algebra *algebra;
} SortEntry;

static slong schur_index(const Isotypic *isotypic)
{
    return isotypic->division ? isotypic->division->index : 1;
}

/* The trace on one simple module over the algebraic closure, summed over its conjugates. */
static void character_value(fmpq_t value, const SortEntry *entry, slong word)
{
    Matrix matrix = word_matrix(&entry->isotypic.cyclic.module, entry->algebra, word);
    const Field *field = &matrix.scalars->field;
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(value);
    for (slong i = 0; i < matrix.rows; i++) {
        matrix_get(term, matrix, i, i);
        field_add(value, value, term, field);
    }
    fmpq_set_si(term, 1, entry->isotypic.rank);
    fmpq_mul(value, value, term);
    fmpq_clear(term);
    matrix_clear(&matrix);
}

/* Distinct components have distinct characters. The greater comes first, as a trivial one does. */
static int compare_characters(const SortEntry *a, const SortEntry *b)
{
    fmpq_t left, right;
    fmpq_init(left);
    fmpq_init(right);
    const GroundField *scalars = a->isotypic.frame.scalars;
    for (slong word = 1;
         word < a->algebra->dimension && fmpq_equal(left, right) && !stopped(scalars); word++) {
        character_value(left, a, word);
        character_value(right, b, word);
    }
    const int order = fmpq_cmp(right, left);
    fmpq_clear(right);
    fmpq_clear(left);
    return order;
}

static int compare_entries(const void *first, const void *second)
{
    const SortEntry *left = (const SortEntry *)first, *right = (const SortEntry *)second;
    const Isotypic *a = &left->isotypic, *b = &right->isotypic;
    if (a->degree != b->degree)
        return a->degree < b->degree ? -1 : 1;
    if (a->center_degree != b->center_degree)
        return a->center_degree < b->center_degree ? -1 : 1;
    if (schur_index(a) != schur_index(b))
        return schur_index(a) < schur_index(b) ? -1 : 1;
    const int order = a->division ? fmpq_poly_cmp(a->center_polynomial, b->center_polynomial) : 0;
    return order != 0 ? order : compare_characters(left, right);
}

void sort_components(IsotypicList *components, const Algebra *algebra)
{
    SortEntry *entries = NEW_ARRAY(SortEntry, components->count);
    for (slong i = 0; i < components->count; i++)
        entries[i] = (SortEntry){components->items[i], algebra};
    qsort(entries, components->count, sizeof(SortEntry), compare_entries);
    for (slong i = 0; i < components->count; i++)
        components->items[i] = entries[i].isotypic;
    flint_free(entries);
}

static void set_module(Component *component, const Module *module, const Module *endomorphisms,
                       Matrix center)
{
    component->module_dimension = module->dimension;
    component->action = module_export(module);
    component->endomorphisms = module_export(endomorphisms);
    component->endomorphism_count = endomorphisms->generator_count;
    matrix_export(component->center_action, center);
}

static void clear_module(Component *component, slong generator_count)
{
    exported_module_free(component->action, generator_count);
    exported_module_free(component->endomorphisms, component->endomorphism_count);
    fmpq_mat_clear(component->center_action);
}

void component_init(Component *component, const Isotypic *isotypic)
{
    *component = (Component){.degree = isotypic->degree,
                             .center_degree = isotypic->center_degree,
                             .schur_index = schur_index(isotypic)};
    fmpq_poly_init(component->center_polynomial);
    fmpq_poly_set(component->center_polynomial, isotypic->center_polynomial);
    if (isotypic->division)
        division_algebra_init_copy(&component->division, isotypic->division);
    set_module(component, &isotypic->cyclic.module, &isotypic->endomorphisms, isotypic->center);
    fmpq_mat_init(component->matrix_units, 0, 0);
    fmpq_mat_init(component->idempotent, 0, 0);
    fmpq_mat_init(component->orthogonal_idempotents, 0, 0);
    fmpq_mat_init(component->complement, 0, 0);
}

void component_clear(Component *component, slong generator_count)
{
    fmpq_poly_clear(component->center_polynomial);
    if (component->division.center.degree > 0)
        division_algebra_clear(&component->division);
    clear_module(component, generator_count + (component->relative_polynomial != NULL));
    if (component->relative_polynomial) {
        _fmpq_vec_clear(component->relative_polynomial, component->center_degree + 1);
        fmpq_poly_clear(component->root);
    }
    exported_module_free(component->representation, generator_count * component->center_degree);
    fmpq_mat_clear(component->matrix_units);
    fmpq_mat_clear(component->idempotent);
    fmpq_mat_clear(component->orthogonal_idempotents);
    fmpq_mat_clear(component->complement);
}

/* Row i·c + t is vector i of the frame times x^t. */
static Matrix basis_over_field(Matrix frame, const Isotypic *isotypic)
{
    Matrix basis = matrix_zero(frame.scalars, 0, frame.columns);
    for (slong i = 0; i < frame.rows; i++) {
        Matrix vector = matrix_copy(matrix_row(frame, i));
        for (slong t = 0; t < isotypic->center_degree; t++) {
            if (t > 0)
                matrix_replace(&vector, matrix_product(vector, isotypic->center));
            matrix_append(&basis, vector);
        }
        matrix_clear(&vector);
    }
    return basis;
}

static bool rebase_on_frame(Module *rebased, const Module *module, Matrix frame,
                            const Isotypic *isotypic)
{
    Matrix basis = basis_over_field(frame, isotypic);
    const bool done = module_rebase(rebased, module, basis);
    matrix_clear(&basis);
    return done;
}

/* Adopts a reduced frame, and the module on it, if that is lower. */
static void try_reduced_frame(Module *rebased, Isotypic *isotypic, const Algebra *algebra)
{
    const Module *module = &isotypic->cyclic.module;
    if (!isotypic->division || isotypic->degree == 1 || module->dimension > MAX_REDUCED_DIMENSION ||
        module_height(module) > MAX_REDUCED_HEIGHT)
        return;
    Matrix frame = module_reduced_basis(module, algebra);
    matrix_replace(&frame, module_select_generators(&isotypic->endomorphisms, frame));
    Module reduced = {0};
    if (rebase_on_frame(&reduced, module, frame, isotypic) &&
        module_height(&reduced) < module_height(rebased)) {
        module_clear(rebased);
        *rebased = reduced;
        matrix_replace(&isotypic->frame, frame);
    } else {
        module_clear(&reduced);
        matrix_clear(&frame);
    }
}

/* A basis of the vectors to which a homomorphism can send the first one of a cyclic module. */
static Matrix homomorphic_images(const Cyclic *source, const Module *target)
{
    const slong size = target->dimension;
    Matrix images = matrix_identity(module_scalars(target), size);
    for (slong x = 0; x < target->generator_count && images.rows > 0; x++) {
        Matrix defects = matrix_zero(images.scalars, 0, source->module.dimension * size);
        for (slong i = 0; i < images.rows; i++) {
            Matrix map = cyclic_map(source, target, matrix_row(images, i));
            Matrix defect = matrix_product(module_matrix(&source->module, x), map);
            matrix_replace(&map, module_act(map, target, x));
            matrix_subtract(defect, map);
            matrix_append(&defects, matrix_reshaped(defect, 1, defects.columns));
            matrix_clear(&defect);
            matrix_clear(&map);
        }
        matrix_replace(&images, matrix_kernel_within(images, defects));
        matrix_clear(&defects);
    }
    return images;
}

/* A homomorphism that is not 0 onto a simple module of the same dimension is an isomorphism. The
 * images of the unit vectors are then a frame on which the generators act by the given matrices. */
static bool adopt_natural_frame(Isotypic *isotypic, const fmpq_mat_struct *natural)
{
    const Module *module = &isotypic->cyclic.module;
    const GroundField *scalars = module_scalars(module);
    const slong size = module->dimension;
    if (!natural || isotypic->center_degree > 1 || fmpq_mat_nrows(natural) != size)
        return false;
    Module given = module_of_matrices(matrix_zero(scalars, 0, size), 0);
    for (slong x = 0; x < module->generator_count; x++) {
        Matrix matrix = matrix_import(scalars, natural + x);
        module_add_generator(&given, matrix);
        matrix_clear(&matrix);
    }
    Matrix first = matrix_unit_vector(scalars, size, 0), images = {0};
    Cyclic cyclic = cyclic_spin(&given, first);
    if (cyclic.module.dimension == size)
        images = homomorphic_images(&cyclic, module);
    bool found = images.rows > 0 && !stopped(scalars);
    if (found) {
        Matrix frame = matrix_identity(scalars, size);
        matrix_replace(&images, cyclic_map(&cyclic, module, matrix_row(images, 0)));
        found = matrix_solve(&frame, cyclic.basis, NULL, frame);
        if (found)
            matrix_replace(&isotypic->frame, matrix_product(frame, images));
        matrix_clear(&frame);
    }
    matrix_clear(&images);
    matrix_clear(&first);
    cyclic_clear(&cyclic);
    module_clear(&given);
    return found;
}

static void read_representation(Component *component, const Module *module)
{
    const slong degree = component->degree, center_degree = component->center_degree;
    component->representation = NEW_ARRAY(fmpq_mat_struct, module->generator_count * center_degree);
    for (slong k = 0; k < module->generator_count * center_degree; k++) {
        const Matrix matrix = module_matrix(module, k / center_degree);
        fmpq_mat_init(component->representation + k, degree, degree);
        for (slong i = 0; i < degree; i++)
            for (slong j = 0; j < degree; j++)
                matrix_get(fmpq_mat_entry(component->representation + k, i, j), matrix,
                           i * center_degree, j * center_degree + k % center_degree);
    }
}

bool component_set_representation(Component *component, Isotypic *isotypic,
                                  const fmpq_mat_struct *natural, const Module *regular,
                                  const Algebra *algebra)
{
    const bool extended = isotypic->center_degree > 1;
    Module module = {0}, center = {0};
    const bool is_natural = adopt_natural_frame(isotypic, natural);
    bool valid = rebase_on_frame(&module, &isotypic->cyclic.module, isotypic->frame, isotypic);
    if (valid && !is_natural)
        try_reduced_frame(&module, isotypic, algebra);
    if (valid && extended) {
        const Module standard = module_of_matrices(isotypic->center, 1);
        valid = rebase_on_frame(&center, &standard, isotypic->frame, isotypic);
    }
    valid = valid && is_module_of_algebra(&module, regular, algebra);
    if (valid) {
        clear_module(component, module.generator_count);
        set_module(component, &module, &center, center.action);
        read_representation(component, &module);
        component->natural = is_natural;
    }
    module_clear(&center);
    module_clear(&module);
    return valid;
}

void component_center_coefficients(fmpq *coefficients, const Component *component)
{
    for (slong t = 0; t <= component->center_degree; t++)
        if (component->relative_polynomial)
            fmpq_set(coefficients + t, component->relative_polynomial + t);
        else
            fmpq_poly_get_coeff_fmpq(coefficients + t, component->center_polynomial, t);
}

void component_representation_entry(fmpq *entry, const Component *component, slong generator,
                                    slong row, slong column)
{
    const fmpq_mat_struct *terms = component->representation + generator * component->center_degree;
    for (slong t = 0; t < component->center_degree; t++)
        fmpq_set(entry + t, fmpq_mat_entry(terms + t, row, column));
}
