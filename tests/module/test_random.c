/* Random one-sided ideals of finite-dimensional algebras, against linear algebra in the algebra. */
#include "tests/support/check.h"

#include "gb/free/paths.h"
#include "structure/finite/structure.h"
#include "structure/finite/words.h"
#include "structure/linalg/solve.h"
#include "structure/module/action.h"
#include "structure/module/factors.h"
#include "tests/support/quivers.h"
#include "tests/support/reading.h"

static const char *const ALGEBRAS[] = {
    "generators: a, b\nrelations: a^4 = b^2 = (ab)^3 = 1",
    "generators: a, b\nrelations: a^3 = b^2 = (ab)^5 = 1",
    "generators: a, b\nrelations: a^4 = 1, a^2 = b^2, aba = b",
    "generators: a, b\nrelations: a^7 = b^3 = 1, ab = ba^2",
    "generators: a, b\nrelations: a^3 = 1, b^3 = 0, ab = ba^2",
    "generators: a, b\nrelations: a^2 = a, b^2 = b, (ab)^3 = 2(ab)^2, (ba)^3 = 2(ba)^2"};

/* As coordinates on algebra->words, in which 1 takes the place of the last vertex. */
static Matrix ideal_generators(const Presentation *presentation, const Algebra *algebra,
                               const Module *regular)
{
    const GroundField *scalars = module_scalars(regular);
    const Matrix rows = matrix_zero(scalars, presentation->ideal.length, algebra->dimension);
    for (slong i = 0; i < rows.rows; i++)
        for (slong t = 0; t < poly_length(presentation->ideal.items + i); t++) {
            const Word word = poly_word(presentation->ideal.items + i, t);
            Matrix vector = matrix_unit_vector(scalars, algebra->dimension, 0);
            for (slong k = 0; k < word.length; k++)
                matrix_replace(
                    &vector,
                    module_act(
                        vector, regular,
                        word.letters[presentation->side == SIDE_RIGHT ? k : word.length - 1 - k]));
            matrix_add_multiple(matrix_row(rows, i),
                                poly_coefficient(presentation->ideal.items + i, t), vector);
            matrix_clear(&vector);
        }
    return rows;
}

static slong codimension(const Presentation *presentation, const Algebra *algebra,
                         const GroundField *scalars)
{
    Module regular;
    module_regular(&regular, algebra,
                   presentation->side == SIDE_RIGHT ? algebra->right : algebra->left, scalars);
    Matrix rows = ideal_generators(presentation, algebra, &regular);
    Echelon ideal = module_closure(&regular, rows);
    const slong result = algebra->dimension - ideal.basis.rows;
    echelon_clear(&ideal);
    matrix_clear(&rows);
    module_clear(&regular);
    return result;
}

static Module dense(const CyclicModule *module, const GroundField *scalars)
{
    Module result = module_of_matrices(matrix_zero(scalars, 0, module->words.length), 0);
    for (slong x = 0; x < module->presentation->ring.rank; x++) {
        fmpq_mat_t entries;
        cyclic_module_matrix(entries, module, x);
        Matrix matrix = matrix_import(scalars, entries);
        module_add_generator(&result, matrix);
        matrix_clear(&matrix);
        fmpq_mat_clear(entries);
    }
    return result;
}

static slong rank_of(const fmpq_mat_t element, const Module *module, const Algebra *algebra)
{
    Matrix coordinates = matrix_import(module_scalars(module), element);
    Matrix matrix = matrix_identity(module_scalars(module), module->dimension);
    matrix_replace(&matrix, element_images(matrix, module, algebra, coordinates));
    const slong rank = matrix_rank(matrix_reshaped(matrix, module->dimension, module->dimension));
    matrix_clear(&matrix);
    matrix_clear(&coordinates);
    return rank;
}

/* The factors of each component are counted by the rank of its idempotent on the whole module. */
static void check_factors(const CyclicModule *module, const Algebra *algebra, bool by_image,
                          const GroundField *scalars)
{
    CompositionFactors factors;
    composition_factors_init(&factors, module, by_image ? NULL : algebra, scalars->budget);
    assert_int_equal(factors.end, FACTORS_FOUND);
    Structure structure;
    Error error;
    assert_int_equal(structure_init(&structure, algebra, PART_IDEMPOTENTS, scalars->budget, &error),
                     STATUS_OK);
    Module matrices = dense(module, scalars);
    slong matched = 0;
    for (slong i = 0; i < structure.component_count; i++) {
        const Component *component = structure.components + i;
        const slong rank = rank_of(component->idempotent, &matrices, algebra);
        const slong dimension =
            component->degree * component->schur_index * component->center_degree;
        slong k = 0;
        while (k < factors.length && (factors.items[k].dimension != dimension ||
                                      factors.items[k].multiplicity * dimension != rank))
            k++;
        if (rank > 0) {
            assert_in_range(k, 0, factors.length - 1);
            factors.items[k].dimension = 0;
            matched++;
        }
    }
    assert_int_equal(matched, factors.length);
    module_clear(&matrices);
    structure_clear(&structure);
    composition_factors_clear(&factors);
}

static Groebner *basis_up_to(const Presentation *presentation, slong bound, Budget *budget)
{
    Groebner *basis;
    Error error;
    assert_int_equal(groebner_compute(&basis, presentation,
                                      &(CompletionOptions){.max_degree = bound}, budget, &error),
                     STATUS_OK);
    return basis;
}

static void module_up_to(CyclicModule *module, const Presentation *presentation,
                         const Groebner *basis, slong bound, Budget *budget)
{
    const CyclicModuleOptions options = {
        .completion = {.max_degree = bound}, .hilbert = {.counts_only = true}, .action = true};
    Error error;
    assert_int_equal(cyclic_module_init(module, presentation, basis, &options, budget, &error),
                     STATUS_OK);
}

/* Whatever a truncated run calls exact is so, and the rest are bounds. Returns how often the action
 * was the proof. */
static slong check_truncations(const Presentation *presentation, const Hilbert *whole,
                               Budget *budget)
{
    slong by_action = 0;
    for (slong bound = 0; bound <= 8; bound += 1 + bound / 3) {
        Groebner *basis = basis_up_to(presentation, bound, budget);
        CyclicModule module;
        module_up_to(&module, presentation, basis, bound, budget);
        const Hilbert *part = &module.hilbert;
        assert_int_equal(hilbert_first_conflict(part, whole->dimensions, whole->terms), -1);
        if (part->size == SIZE_FINITE)
            assert_true(fmpz_equal(part->dimension, whole->dimension));
        if (part->size == SIZE_BOUNDED)
            assert_true(fmpz_cmp(part->dimension, whole->dimension) >= 0);
        by_action += module.by_action;
        cyclic_module_clear(&module);
        groebner_free(basis);
    }
    return by_action;
}

typedef struct {
    slong nonzero, by_action;
} Tally;

static void check_ideal(Tally *tally, Presentation *presentation, Random *random)
{
    Budget budget = {.threads = 1};
    const GroundField scalars = {presentation->ring.field, &budget};
    presentation->side = random_below(random, 2) ? SIDE_RIGHT : SIDE_LEFT;
    for (slong count = random_between(random, 0, 2); count > 0; count--)
        random_walks(poly_list_append(&presentation->ideal), 0, 3, &presentation->ring, random);
    presentation_make_uniform(presentation, (Place){0}, (Place){0}, NULL);
    Groebner *basis = basis_up_to(presentation, presentation->ring.vertices ? 9 : -1, &budget);
    Hilbert size;
    hilbert_init(&size, basis, presentation, &(HilbertOptions){.counts_only = true}, &budget);
    if (groebner_summary(basis)->end == COMPLETION_COMPLETE && size.size == SIZE_FINITE &&
        !fmpz_is_zero(size.dimension) && fmpz_cmp_si(size.dimension, 60) <= 0) {
        Algebra algebra;
        assert_true(algebra_init(&algebra, basis, &budget));
        CyclicModule module;
        module_up_to(&module, presentation, basis, -1, &budget);
        assert_int_equal(module.hilbert.size, SIZE_FINITE);
        assert_int_equal(module.words.length, codimension(presentation, &algebra, &scalars));
        assert_true(fmpz_equal_si(module.hilbert.dimension, module.words.length));
        assert_true(action_satisfies_relations(&module, &budget));
        if (module.words.length > 0)
            check_factors(&module, &algebra, random_below(random, 2), &scalars);
        tally->nonzero += module.words.length > 0;
        tally->by_action += check_truncations(presentation, &module.hilbert, &budget);
        cyclic_module_clear(&module);
        algebra_clear(&algebra);
    }
    hilbert_clear(&size);
    groebner_free(basis);
    presentation_clear(presentation);
}

static void of_algebras(void **state)
{
    (void)state;
    Random random = {1};
    Tally tally = {0};
    for (slong c = 0; c < 150; c++) {
        Text text = {0};
        text_printf(&text, "field: %s\n%s",
                    (const char *[]){"Q", "GF(2)", "Q", "GF(3)", "GF(32003)"}[c % 5],
                    ALGEBRAS[c % 6]);
        Presentation presentation;
        read_presentation(&presentation, text_string(&text));
        check_ideal(&tally, &presentation, &random);
        text_clear(&text);
    }
    assert_true(tally.nonzero > 50 && tally.by_action > 10);
}

static void of_quivers(void **state)
{
    (void)state;
    Random random = {2};
    Tally tally = {0};
    for (slong c = 0; c < 500; c++) {
        Presentation presentation;
        random_quiver(&presentation, (ulong[]){0, 2, 5}[c % 3], c % 2, &random);
        check_ideal(&tally, &presentation, &random);
    }
    assert_true(tally.nonzero > 100 && tally.by_action > 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(of_algebras), cmocka_unit_test(of_quivers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
