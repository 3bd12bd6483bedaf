/* Algebras of known structure, given by their structure constants on a random basis. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "structure/linalg/solve.h"
#include "tests/support/structures.h"

enum { MAX_BLOCKS = 3, MAX_LAYERS = 4, MAX_DIMENSION = 18 };

/* The algebra with basis i^s j^t, where i^n = a, j^m = b and ji = -ij. */
typedef struct {
    ulong characteristic;
    slong n, a, m, b;
    slong degree, center_degree, schur_index;
} Core;

static const Core CORES[] = {
    {0, 1, 1, 1, 1, 1, 1, 1},       {0, 2, 5, 1, 1, 1, 2, 1},       {0, 3, 2, 1, 1, 1, 3, 1},
    {0, 2, -1, 2, -1, 2, 1, 2},     {0, 2, -1, 2, 3, 2, 1, 2},      {0, 2, 2, 2, 7, 2, 1, 1},
    {2, 1, 1, 1, 1, 1, 1, 1},       {3, 1, 1, 1, 1, 1, 1, 1},       {3, 2, -1, 1, 1, 1, 2, 1},
    {3, 2, -1, 2, -1, 2, 1, 1},     {7, 1, 1, 1, 1, 1, 1, 1},       {7, 3, 2, 1, 1, 1, 3, 1},
    {1000003, 1, 1, 1, 1, 1, 1, 1}, {1000003, 2, -1, 1, 1, 1, 2, 1}};

/* Over a core, the matrices of this size or the upper triangular ones, with entries mod t^depth. */
typedef struct {
    const Core *core;
    slong size, depth;
    bool triangular;
} Block;

typedef struct {
    slong block, row, column, i, j, t;
} Unit;

typedef struct {
    Block blocks[MAX_BLOCKS];
    Unit units[MAX_DIMENSION];
    slong block_count, dimension;
} Model;

static void add_block(Model *model, Block block)
{
    const Core *core = block.core;
    const slong entries =
        block.triangular ? block.size * (block.size + 1) / 2 : block.size * block.size;
    const slong scalars = core->n * core->m * block.depth;
    if (model->dimension + entries * scalars > MAX_DIMENSION)
        return;
    for (slong row = 0; row < block.size; row++)
        for (slong column = block.triangular ? row : 0; column < block.size; column++)
            for (slong k = 0; k < scalars; k++)
                model->units[model->dimension++] =
                    (Unit){model->block_count,     row, column, k % core->n, k / core->n % core->m,
                           k / (core->n * core->m)};
    model->blocks[model->block_count++] = block;
}

static Model random_model(ulong characteristic, Random *random)
{
    Model model = {0};
    for (slong tries = 0; model.block_count < MAX_BLOCKS && (tries < 4 || model.dimension == 0);
         tries++) {
        const Core *core = NULL;
        while (!core || core->characteristic != characteristic)
            core = CORES + random_below(random, COUNT_OF(CORES));
        const slong size = random_between(random, 1, 3), depth = random_between(random, 1, 2);
        add_block(&model, (Block){core, size, depth, random_below(random, 2)});
    }
    return model;
}

/* The coefficient of c in ab. */
static slong structure_constant(const Model *model, Unit a, Unit b, Unit c)
{
    const Core *core = model->blocks[a.block].core;
    if (a.block != b.block || a.block != c.block || a.column != b.row || a.row != c.row ||
        b.column != c.column || a.t + b.t != c.t || (a.i + b.i) % core->n != c.i ||
        (a.j + b.j) % core->m != c.j)
        return 0;
    return (a.j * b.i % 2 ? -1 : 1) * (a.i + b.i >= core->n ? core->a : 1) *
           (a.j + b.j >= core->m ? core->b : 1);
}

/* Row a holds the products of unit a with every unit, side by side. */
static Matrix multiplication_table(const Model *model, const GroundField *scalars)
{
    const slong size = model->dimension;
    const Matrix table = matrix_zero(scalars, size, size * size);
    fmpq_t entry;
    fmpq_init(entry);
    for (slong a = 0; a < size; a++)
        for (slong k = 0; k < size * size; k++) {
            field_set_si(entry,
                         structure_constant(model, model->units[a], model->units[k / size],
                                            model->units[k % size]),
                         &scalars->field);
            matrix_put(table, a, k, entry);
        }
    fmpq_clear(entry);
    return table;
}

/* The first row is 1. The rest come from the units by random row operations. */
static Matrix random_basis(const Model *model, const GroundField *scalars, Random *random)
{
    const slong size = model->dimension;
    const Matrix basis = matrix_identity(scalars, size);
    for (slong k = 0; k < size; k++) {
        const Unit unit = model->units[k];
        if (unit.row == unit.column && unit.i + unit.j + unit.t == 0)
            matrix_put_one(basis, 0, k);
    }
    for (slong step = 0; size > 1 && step < 5 * size; step++) {
        const slong target = random_between(random, 1, size - 1);
        const slong source = (target + random_between(random, 1, size - 1)) % size;
        if (random_below(random, 2))
            matrix_add(matrix_row(basis, target), matrix_row(basis, source));
        else
            matrix_subtract(matrix_row(basis, target), matrix_row(basis, source));
    }
    return basis;
}

/* The relation x_a x_b = Σ coordinates[k] x_k, where x_0 is 1 and x_k is letter k - 1. */
static void add_relation(Presentation *presentation, slong a, slong b, Matrix coordinates)
{
    Poly *relation = poly_list_append(&presentation->relations);
    const Letter pair[] = {a - 1, b - 1};
    fmpq_t coefficient;
    fmpq_init(coefficient);
    field_set_si(coefficient, -1, &presentation->ring.field);
    poly_push(relation, coefficient, (Word){pair, 2});
    for (slong k = 0; k < coordinates.columns; k++) {
        const Letter letter = k - 1;
        matrix_get(coefficient, coordinates, 0, k);
        poly_push(relation, coefficient, k > 0 ? (Word){&letter, 1} : EMPTY_WORD);
    }
    poly_normalise(relation, &presentation->ring);
    fmpq_clear(coefficient);
}

static void disguise(Presentation *presentation, const Model *model, Field field, Random *random)
{
    Budget budget = {.threads = 1};
    const GroundField scalars = {field, &budget};
    const slong size = model->dimension;
    Matrix basis = random_basis(model, &scalars, random);
    Matrix table = multiplication_table(model, &scalars);
    matrix_replace(&table, matrix_product(basis, table));
    presentation_init(presentation, field);
    free_algebra_add_standard_generators(&presentation->ring, size - 1);
    for (slong a = 1; a < size; a++) {
        Matrix products = matrix_product(basis, matrix_reshaped(matrix_row(table, a), size, size));
        assert_true(matrix_solve(&products, basis, NULL, products));
        for (slong b = 1; b < size; b++)
            add_relation(presentation, a, b, matrix_row(products, b));
        matrix_clear(&products);
    }
    matrix_clear(&table);
    matrix_clear(&basis);
}

static slong code_of(slong degree, slong center_degree, slong schur_index)
{
    return 100 * degree + 10 * center_degree + schur_index;
}

static void check_recovered(const Structure *structure, const Model *model)
{
    slong surplus[1000] = {0}, layers[MAX_LAYERS + 1] = {0};
    for (slong k = 0; k < model->block_count; k++) {
        const Block block = model->blocks[k];
        surplus[code_of(block.core->degree * (block.triangular ? 1 : block.size),
                        block.core->center_degree, block.core->schur_index)] +=
            block.triangular ? block.size : 1;
    }
    for (slong k = 0; k < structure->component_count; k++) {
        const Component *found = structure->components + k;
        surplus[code_of(found->degree, found->center_degree, found->schur_index)]--;
    }
    for (slong k = 0; k < COUNT_OF(surplus); k++)
        assert_int_equal(surplus[k], 0);
    for (slong k = 0; k < model->dimension; k++) {
        const Unit unit = model->units[k];
        layers[unit.t + (model->blocks[unit.block].triangular ? unit.column - unit.row : 0)]++;
    }
    assert_in_range(structure->loewy_length, 1, MAX_LAYERS);
    assert_memory_equal(structure->layers, layers, structure->loewy_length * sizeof(slong));
    assert_int_equal(layers[structure->loewy_length], 0);
    assert_int_equal(structure->block_count, model->block_count);
}

static void recover(ulong characteristic, slong cases)
{
    for (slong seed = 0; seed < cases; seed++) {
        Random random = {characteristic * 1000 + seed};
        const Model model = random_model(characteristic, &random);
        Specimen specimen;
        disguise(&specimen.presentation, &model, field_of_characteristic(characteristic), &random);
        specimen_analyse(&specimen, ALL_PARTS);
        check_recovered(&specimen.structure, &model);
        assert_structure_holds(&specimen);
        specimen_clear(&specimen);
    }
}

static void over_the_rationals(void **state)
{
    (void)state;
    recover(0, 20);
}

static void over_prime_fields(void **state)
{
    (void)state;
    recover(2, 15);
    recover(3, 15);
    recover(7, 10);
    recover(1000003, 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(over_the_rationals),
                                       cmocka_unit_test(over_prime_fields)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
