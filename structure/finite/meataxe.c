#include "structure/finite/meataxe.h"

#include "gb/base/memory.h"
#include "structure/linalg/polynomial.h"
#include "structure/linalg/solve.h"
#include "structure/linalg/span.h"

Matrix probe_random(const Module *module, slong products, Random *random)
{
    return matrix_random(module_scalars(module), 1 + 2 * products, module->generator_count + 1, 0,
                         random);
}

static void add_linear_image(Matrix sum, Matrix rows, const Module *module, Matrix form)
{
    if (module->sparse) {
        for (slong i = 0; i < rows.rows; i++)
            sparse_actions_combine(matrix_row(sum, i), matrix_row(rows, i), module->sparse, form);
        return;
    }
    const slong count = module->generator_count, size = module->dimension;
    Matrix form_matrix = matrix_product(matrix_reshaped(form, 1, count),
                                        matrix_reshaped(module->action, count, size * size));
    matrix_add_product(sum, rows, matrix_reshaped(form_matrix, size, size));
    matrix_clear(&form_matrix);
    fmpq_t constant;
    fmpq_init(constant);
    matrix_get(constant, form, 0, count);
    matrix_add_multiple(sum, constant, rows);
    fmpq_clear(constant);
}

Matrix probe_apply(Matrix rows, const Module *module, Matrix probe)
{
    Matrix image = matrix_zero(rows.scalars, rows.rows, rows.columns);
    add_linear_image(image, rows, module, matrix_row(probe, 0));
    for (slong i = 1; i < probe.rows; i += 2) {
        const Matrix next = matrix_zero(rows.scalars, rows.rows, rows.columns);
        add_linear_image(next, image, module, matrix_row(probe, i));
        add_linear_image(next, rows, module, matrix_row(probe, i + 1));
        matrix_replace(&image, next);
    }
    return image;
}

Matrix probe_matrix(const Module *module, Matrix probe)
{
    Matrix matrix = matrix_identity(module_scalars(module), module->dimension);
    matrix_replace(&matrix, probe_apply(matrix, module, probe));
    return matrix;
}

Krylov probe_powers(const Module *module, Matrix probe)
{
    Matrix first = matrix_unit_vector(probe.scalars, module->dimension, 0);
    Krylov powers = krylov_start(first);
    while (krylov_continues(&powers))
        krylov_push(&powers, probe_apply(krylov_last(&powers), module, probe));
    matrix_clear(&first);
    return powers;
}

/* The generalised eigenspace of a matrix a for an irreducible polynomial f. */
typedef struct {
    Matrix a; /* a view */
    const fmpq_poly_struct *f;
    fmpq_poly_t rest; /* the characteristic polynomial without f: rest(a) maps onto the space */
    slong multiplicity;
} Eigenspace;

static void eigenspace_init(Eigenspace *space, Matrix a, const fmpq_poly_t f)
{
    *space = (Eigenspace){.a = a, .f = f};
    fmpq_poly_init(space->rest);
    matrix_characteristic_polynomial(space->rest, a);
    polynomial_coprime_part(space->rest, space->rest, f, a.scalars);
    space->multiplicity = (a.rows - fmpq_poly_degree(space->rest)) / fmpq_poly_degree(f);
}

/* A vector that f(a) kills, and that is not zero unless stopped. */
static Matrix eigenvector(const Eigenspace *space, Random *random)
{
    const GroundField *scalars = space->a.scalars;
    Matrix vector = {0};
    do {
        matrix_replace(&vector, matrix_random(scalars, 1, space->a.rows, 0, random));
        matrix_replace(&vector, polynomial_apply(vector, space->rest, space->a));
    } while (matrix_is_zero(vector) && !stopped(scalars));
    for (slong i = 1; i < space->multiplicity; i++) {
        Matrix next = polynomial_apply(vector, space->f, space->a);
        if (matrix_is_zero(next)) {
            matrix_clear(&next);
            break;
        }
        matrix_replace(&vector, next);
    }
    return vector;
}

static uint64_t hash_traces(const Module *module)
{
    uint64_t hash = (uint64_t)module->dimension;
    for (slong x = 0; x < module->generator_count; x++) {
        const Matrix matrix = module_matrix(module, x);
        ulong trace = 0;
        for (slong i = 0; i < matrix.rows; i++)
            trace =
                nmod_add(trace, matrix.residues[i * (matrix.rows + 1)], matrix.scalars->field.mod);
        hash = mix_bits(hash) + trace;
    }
    return hash;
}

/* The kernel of the probe's factor is a line over the centre, so any vector in it gives the same
 * standard basis. */
static bool is_isomorphic(const Module *module, const Isotypic *simple, Random *random)
{
    Matrix a = probe_matrix(module, simple->probe);
    Eigenspace space;
    eigenspace_init(&space, a, simple->probe_factor);
    bool same = space.multiplicity == 1;
    if (same) {
        Matrix vector = eigenvector(&space, random);
        Cyclic standard = cyclic_spin(module, vector);
        same = matrix_equal(standard.module.action, simple->cyclic.module.action);
        cyclic_clear(&standard);
        matrix_clear(&vector);
    }
    fmpq_poly_clear(space.rest);
    matrix_clear(&a);
    return same;
}

static bool is_known(const Module *module, const IsotypicList *simples, Random *random)
{
    const uint64_t traces = hash_traces(module);
    for (slong i = 0; i < simples->count; i++) {
        const Isotypic *simple = simples->items + i;
        if (simple->traces == traces && simple->cyclic.module.dimension == module->dimension &&
            is_isomorphic(module, simple, random))
            return true;
    }
    return false;
}

/* One module under examination, until it has been split or added to the list. */
typedef struct {
    IsotypicList *simples;
    Random *random;
    const Module *module;
    Module transpose;
    Echelon submodule; /* proper and not zero, once split */
    bool split, added;
} Trial;

static bool try_vector(Trial *trial, Matrix vector, bool transposed)
{
    Echelon closure = module_closure(transposed ? &trial->transpose : trial->module, vector);
    trial->split = closure.basis.rows > 0 && closure.basis.rows < vector.columns;
    if (trial->split && transposed) {
        Matrix annihilator = matrix_transpose(closure.basis);
        matrix_replace(&annihilator, matrix_kernel(annihilator));
        trial->submodule = matrix_echelon(annihilator);
        matrix_clear(&annihilator);
    } else if (trial->split) {
        trial->submodule = closure;
        return true;
    }
    echelon_clear(&closure);
    return trial->split;
}

/* The module is simple, and the eigenspace is a line over the field that the probe generates on it.
 * If v ↦ v a extends to an endomorphism, that field is the centre. */
static void try_to_add(Trial *trial, Matrix probe, const Eigenspace *space, Matrix vector)
{
    const GroundField *scalars = vector.scalars;
    const slong center_degree = fmpq_poly_degree(space->f);
    Cyclic cyclic = cyclic_spin(trial->module, vector);
    Matrix center = {0};
    if (center_degree > 1 && !stopped(scalars)) {
        center = matrix_unit_vector(scalars, vector.columns, 0);
        matrix_replace(&center, probe_apply(center, &cyclic.module, probe));
        matrix_replace(&center, cyclic_map(&cyclic, &cyclic.module, center));
    }
    const bool extends = center.rows == 0 || module_commutes_with(&cyclic.module, center);
    if (!extends || stopped(scalars)) {
        matrix_clear(&center);
        cyclic_clear(&cyclic);
        return;
    }
    Isotypic simple = isotypic_new(cyclic, vector.columns / center_degree, 1);
    simple.probe = matrix_copy(probe);
    fmpq_poly_set(simple.probe_factor, space->f);
    simple.traces = hash_traces(trial->module);
    if (center_degree > 1) {
        simple.center = center;
        fmpq_poly_set(simple.center_polynomial, space->f);
        module_add_generator(&simple.endomorphisms, center);
    }
    isotypic_list_add(trial->simples, simple);
    trial->added = true;
}

/* Where all factors are alike and their extensions twist the centre, eigenvectors generate
 * everything. Then the algebra acts on the eigenspace commutatively modulo its radical, so a
 * commutator leads into the radical (Ivanyos and Lux). */
static void try_commutator(Trial *trial, const Eigenspace *space, Matrix vector, slong products)
{
    Matrix probe = probe_random(trial->module, products, trial->random);
    Matrix pair = matrix_product(vector, space->a);
    matrix_append(&pair, vector);
    matrix_replace(&pair, probe_apply(pair, trial->module, probe));
    matrix_replace(&pair, polynomial_apply(pair, space->rest, space->a));
    Matrix commutator = matrix_product(matrix_row(pair, 1), space->a);
    matrix_subtract(commutator, matrix_row(pair, 0));
    try_vector(trial, commutator, false);
    matrix_clear(&commutator);
    matrix_clear(&pair);
    matrix_clear(&probe);
}

/* An eigenvector for f generates the transposed module. If f is a simple factor and one generates
 * the module too, then the module is simple (Norton's criterion). */
static void try_eigenspace(Trial *trial, Matrix probe, Matrix a, const fmpq_poly_t f)
{
    Eigenspace space;
    eigenspace_init(&space, a, f);
    Matrix vector = eigenvector(&space, trial->random);
    if (!try_vector(trial, vector, false)) {
        if (space.multiplicity == 1)
            try_to_add(trial, probe, &space, vector);
        else
            try_commutator(trial, &space, vector, probe.rows / 2);
    }
    matrix_clear(&vector);
    fmpq_poly_clear(space.rest);
}

static void try_probe(Trial *trial, Matrix probe)
{
    Matrix a = probe_matrix(trial->module, probe), transpose = matrix_transpose(a);
    Matrix vector = matrix_random(a.scalars, 1, a.rows, 0, trial->random);
    Krylov krylov = krylov_of_matrix(vector, transpose);
    Factors factors = polynomial_factors(krylov.minimal, a.scalars);
    if (factors.count > 0) {
        matrix_replace(&vector, krylov_kernel_vector(&krylov, factors.items));
        if (!try_vector(trial, vector, true))
            try_eigenspace(trial, probe, a, factors.items);
    }
    factors_clear(&factors);
    krylov_clear(&krylov);
    matrix_clear(&vector);
    matrix_clear(&transpose);
    matrix_clear(&a);
}

static Trial examine(const Module *module, IsotypicList *simples, Random *random)
{
    Trial trial = {simples, random, module, module_transpose(module), {{0}, NULL}, false, false};
    for (slong round = 0; !trial.split && !trial.added && !stopped(module_scalars(module));
         round++) {
        Matrix probe = probe_random(module, 1 + round, random);
        try_probe(&trial, probe);
        matrix_clear(&probe);
    }
    module_clear(&trial.transpose);
    return trial;
}

void meataxe_collect(IsotypicList *simples, Module module, Random *random)
{
    enum { PATIENCE = 6 };
    const GroundField *scalars = module_scalars(&module);
    Module *stack = NEW_ARRAY(Module, module.dimension + 1);
    slong height = 0, patience = PATIENCE;
    stack[height++] = module;
    while (height > 0) {
        Module current = stack[--height];
        if (patience <= 0 || stopped(scalars) || is_known(&current, simples, random)) {
            patience--;
        } else {
            Trial trial = examine(&current, simples, random);
            patience += trial.added ? PATIENCE : 0;
            if (trial.split && !stopped(scalars)) {
                stack[height++] = module_submodule(&current, &trial.submodule);
                stack[height++] = module_quotient(&current, &trial.submodule);
            }
            echelon_clear(&trial.submodule);
        }
        module_clear(&current);
    }
    flint_free(stack);
}
