/* Eigenvectors split the module as far as they can, and prove most factors simple. What is left is
 * a module of a finite-dimensional algebra, A or its image, and there the rank of the idempotent of
 * a simple component is the dimension of all the factors that belong to it. */
#include "structure/module/factors.h"

#include <flint/fmpq_vec.h>

#include "gb/base/memory.h"
#include "structure/conjecture/decomposition.h"
#include "structure/finite/words.h"
#include "structure/linalg/solve.h"
#include "structure/module/image.h"
#include "structure/module/norton.h"

/* With zero traces. Takes over the name. */
static CompositionFactor *add_factor(CompositionFactors *factors, slong dimension,
                                     slong multiplicity, Text *name)
{
    RESERVE(CompositionFactor, factors->items, factors->capacity, factors->length + 1);
    factors->items[factors->length] = (CompositionFactor){
        dimension, multiplicity, text_release(name), _fmpq_vec_init(factors->generator_count + 1)};
    return factors->items + factors->length++;
}

static CompositionFactor *add_split_factor(CompositionFactors *factors, slong dimension,
                                           slong multiplicity, const Field *field)
{
    Text name = {0};
    if (dimension > 1)
        text_printf(&name, "M_%ld(", dimension);
    field_print(&name, field);
    text_append(&name, dimension > 1 ? ")" : "");
    return add_factor(factors, dimension, multiplicity, &name);
}

/* The module is a sum of copies of the factor, and over GF(p) is a single one. */
static void set_traces(CompositionFactor *factor, const Module *module)
{
    fmpq_t entry;
    fmpq_init(entry);
    for (slong x = 0; x < module->generator_count; x++) {
        fmpq *trace = factor->traces + x;
        for (slong i = 0; i < module->dimension; i++) {
            matrix_get(entry, module_matrix(module, x), i, i);
            field_add(trace, trace, entry, &module_scalars(module)->field);
        }
        fmpq_div_fmpz(trace, trace, &(fmpz){module->dimension / factor->dimension});
    }
    fmpq_clear(entry);
}

static int compare_traces(const fmpq *a, const fmpq *b, slong count)
{
    int order = 0;
    for (slong x = 0; order == 0 && x < count; x++)
        order = fmpq_cmp(b + x, a + x);
    return order;
}

static bool is_triangular(const CyclicModule *module)
{
    bool above = false, below = false;
    for (slong x = 0; x < module->presentation->ring.rank; x++)
        for (slong i = 0; i < module->words.length; i++)
            for (slong t = module->action[x].starts[i]; t < module->action[x].starts[i + 1]; t++) {
                above |= module->action[x].columns[t] > i;
                below |= module->action[x].columns[t] < i;
            }
    return !above || !below;
}

/* Each place on the diagonal of triangular matrices is a factor. */
static void read_diagonal(CompositionFactors *factors, const CyclicModule *module, Budget *budget)
{
    const slong count = factors->generator_count;
    fmpq *values = _fmpq_vec_init(count + 1);
    for (slong i = 0; i < module->words.length && !budget_exhausted(budget); i++) {
        for (slong x = 0; x < count; x++) {
            const SparseMatrix *matrix = module->action + x;
            fmpq_zero(values + x);
            for (slong t = matrix->starts[i]; t < matrix->starts[i + 1]; t++)
                if (matrix->columns[t] == i)
                    fmpq_set(values + x, matrix->entries + t);
        }
        slong k = 0;
        while (k < factors->length && compare_traces(factors->items[k].traces, values, count) != 0)
            k++;
        if (k == factors->length) {
            CompositionFactor *factor =
                add_split_factor(factors, 1, 0, &module->presentation->ring.field);
            for (slong x = 0; x < count; x++)
                fmpq_set(factor->traces + x, values + x);
        }
        factors->items[k].multiplicity++;
    }
    _fmpq_vec_clear(values, count + 1);
}

static Module import_module(const fmpq_mat_struct *matrices, slong count,
                            const GroundField *scalars)
{
    Module module = module_of_matrices(matrix_zero(scalars, 0, fmpq_mat_ncols(matrices)), 0);
    for (slong x = 0; x < count; x++) {
        Matrix matrix = matrix_import(scalars, matrices + x);
        module_add_generator(&module, matrix);
        matrix_clear(&matrix);
    }
    return module;
}

static Module dense_module(const CyclicModule *module, const GroundField *scalars)
{
    const slong count = module->presentation->ring.rank;
    fmpq_mat_struct *matrices = NEW_ARRAY(fmpq_mat_struct, count);
    for (slong x = 0; x < count; x++)
        cyclic_module_matrix(matrices + x, module, x);
    const Module dense = import_module(matrices, count, scalars);
    exported_module_free(matrices, count);
    return dense;
}

static slong rank_on_others(const fmpq_mat_t element, const Layers *layers, const Algebra *algebra)
{
    const GroundField *scalars = module_scalars(layers->others);
    Matrix coordinates = matrix_import(scalars, element);
    slong rank = 0;
    for (slong i = 0; i < layers->other_count; i++) {
        const slong size = layers->others[i].dimension;
        Matrix matrix = matrix_identity(scalars, size);
        matrix_replace(&matrix, element_images(matrix, layers->others + i, algebra, coordinates));
        if (!stopped(scalars))
            rank += matrix_rank(matrix_reshaped(matrix, size, size));
        matrix_clear(&matrix);
    }
    matrix_clear(&coordinates);
    return rank;
}

/* The first factors are the simple layers. Returns false if the Schur index is not known. */
static bool add_component(CompositionFactors *factors, const Component *component,
                          const Layers *layers, const Algebra *algebra)
{
    const slong rank = rank_on_others(component->idempotent, layers, algebra);
    const slong dimension = component->degree * component->schur_index * component->center_degree;
    if (rank == 0 || dimension == 0)
        return rank == 0;
    Module module =
        import_module(component->action, factors->generator_count, module_scalars(layers->others));
    slong k = 0;
    while (k < layers->simple_count && !(factors->items[k].dimension == dimension &&
                                         simple_module_is_type_of(layers->simples + k, &module)))
        k++;
    if (k < layers->simple_count) {
        factors->items[k].multiplicity += rank / dimension;
    } else {
        Text name = {0};
        component_print(&name, component, &algebra->ring->field);
        set_traces(add_factor(factors, dimension, rank / dimension, &name), &module);
    }
    module_clear(&module);
    return true;
}

static bool add_by_structure(CompositionFactors *factors, const Layers *layers,
                             const Algebra *algebra, Budget *budget)
{
    Structure structure;
    Error error;
    bool found = structure_init(&structure, algebra, PART_IDEMPOTENTS, budget, &error) == STATUS_OK;
    for (slong i = 0; found && i < structure.component_count; i++)
        found = add_component(factors, structure.components + i, layers, algebra);
    structure_clear(&structure);
    return found;
}

static bool add_by_image(CompositionFactors *factors, const Layers *layers, Budget *budget)
{
    Presentation presentation;
    Groebner *basis = NULL;
    Algebra image = {0};
    Error error;
    const bool found =
        image_presentation_init(&presentation, layers->others, layers->other_count) &&
        groebner_compute(&basis, &presentation, &(CompletionOptions){.max_degree = -1}, budget,
                         &error) == STATUS_OK &&
        groebner_summary(basis)->end == COMPLETION_COMPLETE &&
        algebra_init(&image, basis, budget) && add_by_structure(factors, layers, &image, budget);
    algebra_clear(&image);
    groebner_free(basis);
    presentation_clear(&presentation);
    return found;
}

static bool add_by_layers(CompositionFactors *factors, const CyclicModule *module,
                          const Algebra *algebra, Budget *budget)
{
    const GroundField scalars = {module->presentation->ring.field, budget};
    if (!matrix_fits(&scalars, 4 * factors->generator_count * module->words.length,
                     module->words.length))
        return false;
    Layers layers = {0};
    layers_add(&layers, dense_module(module, &scalars));
    for (slong i = 0; i < layers.simple_count; i++) {
        const SimpleModule *simple = layers.simples + i;
        set_traces(add_split_factor(factors, simple->module.dimension, simple->multiplicity,
                                    &scalars.field),
                   &simple->module);
    }
    slong entries = 0;
    for (slong i = 0; i < layers.other_count; i++)
        entries += layers.others[i].dimension * layers.others[i].dimension;
    const bool found = !stopped(&scalars) &&
                       (entries == 0 || (algebra && algebra->dimension <= entries
                                             ? add_by_structure(factors, &layers, algebra, budget)
                                             : add_by_image(factors, &layers, budget)));
    layers_clear(&layers);
    return found;
}

static bool precedes(const CompositionFactor *a, const CompositionFactor *b, slong count)
{
    return a->dimension != b->dimension ? a->dimension < b->dimension
                                        : compare_traces(a->traces, b->traces, count) < 0;
}

static void sort_factors(CompositionFactors *factors)
{
    for (slong i = 1; i < factors->length; i++) {
        const CompositionFactor moved = factors->items[i];
        slong j = i;
        for (; j > 0 && precedes(&moved, factors->items + j - 1, factors->generator_count); j--)
            factors->items[j] = factors->items[j - 1];
        factors->items[j] = moved;
    }
}

void composition_factors_init(CompositionFactors *factors, const CyclicModule *module,
                              const Algebra *algebra, Budget *budget)
{
    *factors = (CompositionFactors){.generator_count = module->presentation->ring.rank};
    if (is_triangular(module))
        read_diagonal(factors, module, budget);
    else if (module->words.length > MAX_FACTORED_DIMENSION)
        factors->end = FACTORS_TOO_LARGE;
    else if (!add_by_layers(factors, module, algebra, budget))
        factors->end = FACTORS_STOPPED;
    if (factors->end == FACTORS_STOPPED || budget_stop_reason(budget) != STOP_NONE) {
        composition_factors_clear(factors);
        factors->end = FACTORS_STOPPED;
    }
    sort_factors(factors);
}

void composition_factors_clear(CompositionFactors *factors)
{
    for (slong i = 0; i < factors->length; i++) {
        flint_free(factors->items[i].component);
        _fmpq_vec_clear(factors->items[i].traces, factors->generator_count + 1);
    }
    flint_free(factors->items);
    *factors = (CompositionFactors){0};
}
