#include "tests/support/structures.h"

#include "gb/base/memory.h"
#include "gb/input/read.h"
#include "structure/linalg/solve.h"
#include "tests/support/check.h"

#include <string.h>

void specimen_read(Specimen *specimen, const char *text, const char *field, unsigned wanted)
{
    const ReadOptions options = {.field = field};
    Error error;
    if (presentation_read(&specimen->presentation, text, strlen(text), "in", &options, &error))
        fail_msg("%s", error.message);
    specimen_analyse(specimen, wanted);
}

void specimen_analyse(Specimen *specimen, unsigned wanted)
{
    const CompletionOptions options = {.max_degree = -1};
    Budget budget = {.threads = 1};
    Error error;
    assert_int_equal(
        groebner_compute(&specimen->basis, &specimen->presentation, &options, &budget, &error),
        STATUS_OK);
    assert_true(algebra_init(&specimen->algebra, specimen->basis, &budget));
    assert_int_equal(
        structure_init(&specimen->structure, &specimen->algebra, wanted, &budget, &error),
        STATUS_OK);
    assert_int_equal(specimen->structure.known & wanted, wanted);
}

void specimen_clear(Specimen *specimen)
{
    structure_clear(&specimen->structure);
    algebra_clear(&specimen->algebra);
    groebner_free(specimen->basis);
    presentation_clear(&specimen->presentation);
}

void assert_structure_is(const Structure *structure, const char *expected)
{
    Text text = {0};
    for (slong i = 0; i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        text_printf(&text, "%ld", component->degree);
        if (component->center_degree != 1)
            text_printf(&text, ":c%ld", component->center_degree);
        if (component->schur_index != 1)
            text_printf(&text, ":i%ld", component->schur_index);
        text_append(&text, " ");
    }
    text_append(&text, "/");
    for (slong i = 0; i < structure->loewy_length; i++)
        text_printf(&text, " %ld", structure->layers[i]);
    assert_string_equal(text_string(&text), expected);
    text_clear(&text);
}

/* The matrices that a check makes are kept until it ends. */
typedef struct {
    const Specimen *specimen;
    GroundField scalars;
    Random random;
    Matrix *kept;
    slong count, capacity;
} Checker;

static Matrix keep(Checker *checker, Matrix matrix)
{
    RESERVE(Matrix, checker->kept, checker->capacity, checker->count + 1);
    return checker->kept[checker->count++] = matrix;
}

static Matrix imported(Checker *checker, const fmpq_mat_t matrix)
{
    return keep(checker, matrix_import(&checker->scalars, matrix));
}

static Matrix times(Checker *checker, Matrix a, Matrix b)
{
    return keep(checker, matrix_product(a, b));
}

static Matrix combination(Checker *checker, Matrix rows)
{
    return times(checker,
                 keep(checker, matrix_random(rows.scalars, 1, rows.rows, 9, &checker->random)),
                 rows);
}

/* By the left action of the generators, which the structure is not computed from. */
static Matrix product(Checker *checker, Matrix a, Matrix b)
{
    const Algebra *algebra = &checker->specimen->algebra;
    const Field *field = &checker->scalars.field;
    Matrix multiples = matrix_zero(a.scalars, a.columns, a.columns);
    matrix_set_block(multiples, 0, 0, b);
    fmpq_t entry, sum;
    fmpq_init(entry);
    fmpq_init(sum);
    for (slong word = 1; word < a.columns; word++) {
        const Letter first = algebra->words.letters[algebra->words.ends[word - 1]];
        const SparseMatrix *left = algebra->left + first;
        for (slong i = 0; i < a.columns; i++) {
            matrix_get(entry, multiples, algebra->suffix[word], i);
            for (slong t = left->starts[i]; !fmpq_is_zero(entry) && t < left->starts[i + 1]; t++) {
                matrix_get(sum, multiples, word, left->columns[t]);
                field_addmul(sum, entry, left->entries + t, field);
                matrix_put(multiples, word, left->columns[t], sum);
            }
        }
    }
    fmpq_clear(sum);
    fmpq_clear(entry);
    const Matrix result = times(checker, a, multiples);
    matrix_clear(&multiples);
    return result;
}

static Matrix value_of_poly(Checker *checker, const Poly *poly, const Component *component)
{
    const slong size = component->module_dimension;
    const Matrix value = keep(checker, matrix_zero(&checker->scalars, size, size));
    for (slong term = 0; term < poly_length(poly); term++) {
        const Word word = poly_word(poly, term);
        Matrix matrix = matrix_identity(&checker->scalars, size);
        for (slong i = 0; i < word.length; i++) {
            Matrix letter = matrix_import(&checker->scalars, component->action + word.letters[i]);
            matrix_replace(&matrix, matrix_product(matrix, letter));
            matrix_clear(&letter);
        }
        matrix_add_multiple(value, poly_coefficient(poly, term), matrix);
        matrix_clear(&matrix);
    }
    return value;
}

static Matrix value_of(Checker *checker, Matrix element, const Component *component)
{
    fmpq_mat_t coordinates;
    Poly poly = {0};
    matrix_export(coordinates, element);
    algebra_element_poly(&poly, &checker->specimen->algebra, fmpq_mat_entry(coordinates, 0, 0));
    const Matrix value = value_of_poly(checker, &poly, component);
    poly_clear(&poly);
    fmpq_mat_clear(coordinates);
    return value;
}

static void check_module(Checker *checker, const Component *component)
{
    const Presentation *presentation = &checker->specimen->presentation;
    Poly relation = {0};
    for (slong i = 0; i < presentation_relation_count(presentation); i++) {
        presentation_relation(&relation, presentation, i);
        assert_true(matrix_is_zero(value_of_poly(checker, &relation, component)));
    }
    poly_clear(&relation);
    for (slong x = 0; x < presentation->ring.rank; x++)
        for (slong i = 0; i < component->endomorphism_count; i++) {
            const Matrix a = imported(checker, component->action + x);
            const Matrix b = imported(checker, component->endomorphisms + i);
            assert_true(matrix_equal(times(checker, a, b), times(checker, b, a)));
        }
}

static Matrix value_at_center(Checker *checker, const fmpq_poly_t polynomial, Matrix unit, Matrix x)
{
    Matrix value = keep(checker, matrix_zero(unit.scalars, 1, unit.columns));
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong t = fmpq_poly_degree(polynomial); t >= 0; t--) {
        if (!matrix_is_zero(value))
            value = product(checker, value, x);
        fmpq_poly_get_coeff_fmpq(coefficient, polynomial, t);
        matrix_add_multiple(value, coefficient, unit);
    }
    fmpq_clear(coefficient);
    return value;
}

/* E_ij E_kl = δ_jk E_il, x is a central root, and E_ij · g · E_kl has the entry (j, k) of g. */
static void check_matrix_units(Checker *checker, const Component *component)
{
    const slong degree = component->degree, dimension = checker->specimen->algebra.dimension;
    const Matrix units = imported(checker, component->matrix_units);
    const Matrix x = matrix_row(units, units.rows - 1);
    assert_int_equal(units.rows, degree * degree + (component->center_degree > 1));
    for (slong trial = 0; trial < FLINT_MIN(degree * degree, 4); trial++) {
        slong at[4];
        for (slong i = 0; i < 4; i++)
            at[i] = (slong)random_below(&checker->random, degree);
        const Matrix a = matrix_row(units, at[0] * degree + at[1]);
        const Matrix b = matrix_row(units, at[2] * degree + at[3]);
        const Matrix c = matrix_row(units, at[0] * degree + at[3]);
        assert_true(at[1] == at[2] || matrix_is_zero(product(checker, a, b)));
        assert_true(
            matrix_equal(product(checker, a, matrix_row(units, at[1] * degree + at[3])), c));
        if (component->center_degree > 1) {
            assert_true(matrix_equal(product(checker, a, x), product(checker, x, a)));
            assert_true(
                matrix_is_zero(value_at_center(checker, component->center_polynomial, a, x)));
        }
        if (dimension == 1)
            continue;
        const slong word = 1 + (slong)random_below(&checker->random, 2) * (dimension > 2);
        const Word letters = word_list_get(&checker->specimen->algebra.words, word);
        if (letters.length > 1)
            continue;
        fmpq_poly_t entry;
        fmpq_poly_init(entry);
        fmpq *coefficients = _fmpq_vec_init(component->center_degree);
        component_representation_entry(coefficients, component, letters.letters[0], at[1], at[2]);
        for (slong t = 0; t < component->center_degree; t++)
            fmpq_poly_set_coeff_fmpq(entry, t, coefficients + t);
        _fmpq_vec_clear(coefficients, component->center_degree);
        const Matrix generator = keep(checker, matrix_unit_vector(units.scalars, dimension, word));
        const Matrix gap = product(checker, product(checker, a, generator), b);
        matrix_subtract(gap, value_at_center(checker, entry, c, x));
        assert_true(matrix_is_zero(value_of(checker, gap, component)));
        fmpq_poly_clear(entry);
    }
}

static void check_complement(Checker *checker, const Component *component, Matrix total)
{
    const Matrix unit = imported(checker, component->idempotent);
    const Matrix parts = imported(checker, component->orthogonal_idempotents);
    const Matrix sum = keep(checker, matrix_zero(unit.scalars, 1, unit.columns));
    assert_int_equal(parts.rows * component->schur_index, component->degree);
    for (slong i = 0; i < parts.rows; i++) {
        const Matrix part = matrix_row(parts, i);
        assert_false(matrix_is_zero(part));
        assert_true(matrix_equal(product(checker, part, part), part));
        assert_true(matrix_is_zero(product(checker, part, total)));
        assert_true(matrix_is_zero(product(checker, total, part)));
        matrix_add(total, part);
        matrix_add(sum, part);
    }
    assert_true(matrix_equal(sum, unit));
    assert_int_equal(matrix_rank(value_of(checker, unit, component)), component->module_dimension);
    Matrix basis = matrix_import(unit.scalars, component->complement);
    assert_int_equal(basis.rows, component_dimension(component));
    const Matrix a = combination(checker, basis), b = combination(checker, basis);
    assert_true(matrix_equal(product(checker, unit, a), a));
    matrix_append(&basis, product(checker, a, b));
    matrix_append(&basis, parts);
    assert_int_equal(matrix_rank(keep(checker, basis)), component_dimension(component));
}

static void check_radical(Checker *checker)
{
    const Structure *structure = &checker->specimen->structure;
    const Matrix radical = imported(checker, structure->radical_basis);
    assert_int_equal(matrix_rank(radical), structure->radical_dimension);
    if (radical.rows == 0)
        return;
    Matrix power = combination(checker, radical);
    for (slong i = 0; i < structure->component_count; i++)
        assert_true(matrix_is_zero(value_of(checker, power, structure->components + i)));
    for (slong i = 1; i < structure->loewy_length; i++)
        power = product(checker, power, combination(checker, radical));
    assert_true(matrix_is_zero(power));
}

static void check_center(Checker *checker)
{
    const Structure *structure = &checker->specimen->structure;
    const Matrix center = imported(checker, structure->center_basis);
    assert_int_equal(matrix_rank(center), structure->center_dimension);
    const Matrix z = combination(checker, center);
    const Matrix a = keep(checker, matrix_random(z.scalars, 1, z.columns, 9, &checker->random));
    assert_true(matrix_equal(product(checker, a, z), product(checker, z, a)));
}

/* A is the sum of k_i copies of each P_i. */
static slong dimension_of_multiplicities(const Structure *structure, const slong *multiplicities)
{
    slong dimension = 0;
    for (slong i = 0; i < structure->component_count; i++)
        for (slong j = 0; j < structure->component_count; j++) {
            const Component *top = structure->components + i, *factor = structure->components + j;
            const slong count = multiplicities[i * structure->component_count + j];
            assert_true(count == 0 || top->block == factor->block);
            dimension += top->degree / top->schur_index * count * factor->degree *
                         factor->schur_index * factor->center_degree;
        }
    return dimension;
}

void assert_structure_holds(const Specimen *specimen)
{
    const Structure *structure = &specimen->structure;
    if (structure->dimension == 0)
        return;
    Budget budget = {.threads = 1};
    Checker checker = {.specimen = specimen, .scalars = {structure->field, &budget}};
    const Matrix total = keep(&checker, matrix_zero(&checker.scalars, 1, structure->dimension));
    for (slong i = 0; i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        check_module(&checker, component);
        if ((structure->known & PART_MATRIX_UNITS) && component->schur_index == 1)
            check_matrix_units(&checker, component);
        if (structure->known & PART_IDEMPOTENTS)
            check_complement(&checker, component, total);
    }
    if (structure->known & PART_IDEMPOTENTS) {
        assert_true(matrix_equal(
            total, keep(&checker, matrix_unit_vector(total.scalars, total.columns, 0))));
        check_center(&checker);
    }
    if (structure->known & PART_RADICAL)
        check_radical(&checker);
    if (structure->known & PART_QUIVER) {
        assert_int_equal(dimension_of_multiplicities(structure, structure->cartan),
                         structure->dimension);
        assert_int_equal(dimension_of_multiplicities(structure, structure->arrows),
                         structure->loewy_length > 1 ? structure->layers[1] : 0);
    }
    for (slong i = 0; i < checker.count; i++)
        matrix_clear(checker.kept + i);
    flint_free(checker.kept);
}
