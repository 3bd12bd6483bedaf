/* The built-in systems against their definitions, with dense matrices. */
#include <string.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/input/read.h"
#include "gb/systems/poly_span.h"
#include "gb/systems/system.h"
#include "tests/support/check.h"
#include "tests/support/formulas.h"

enum { SIZE = 4 };

typedef struct {
    slong at[SIZE][SIZE];
} Matrix;

/* A picture by rows: + is a unit, and s and k are E_ij + E_ji and E_ij - E_ji. */
static const struct {
    const char *name, *picture;
} SYSTEMS[] = {
    {"A(1,1)", ".+/+."},
    {"A(2)", ".++/+../+.."},
    {"A(2,1)", "..+/..+/++."},
    {"A(1,1,1)", "..+/+../.+."},
    {"A(1,2,1)", "...+/+.../+.../.++."},
    {"A(1,1,1,1)", "...+/+.../.+../..+."},
    {"M(2)", "++/++"},
    {"Upper(3)", "+++/.++/..+"},
    {"Sym(2)", "+s/.+"},
    {"Sym(3)", "+ss/.+s/..+"},
    {"Skew(2)", ".k/.."},
    {"Skew(3)", ".kk/..k/..."},
    {"Skew(4)", ".kkk/..kk/...k/...."},
};

typedef struct {
    slong dimension;
    Matrix matrices[SIZE * SIZE];
    int rows[SIZE * SIZE], columns[SIZE * SIZE];
} Basis;

static Basis basis_of(const char *picture)
{
    Basis basis = {0};
    for (int row = 0, column = 0; *picture; picture++, column++) {
        if (*picture == '/') {
            row++;
            column = -1;
        } else if (*picture != '.') {
            Matrix *matrix = basis.matrices + basis.dimension;
            matrix->at[column][row] = (*picture == 's') - (*picture == 'k');
            matrix->at[row][column] = 1;
            basis.rows[basis.dimension] = row;
            basis.columns[basis.dimension++] = column;
        }
    }
    return basis;
}

static void add_multiple(Matrix *sum, slong scalar, const Matrix *matrix)
{
    for (int i = 0; i < SIZE * SIZE; i++)
        sum->at[i / SIZE][i % SIZE] += scalar * matrix->at[i / SIZE][i % SIZE];
}

static Matrix evaluate(const Operation *operation, const Basis *basis, const Letter *tuple)
{
    Matrix sum = {0};
    for (slong term = 0; term < poly_length(&operation->formula); term++) {
        const Word order = {term_letters(&operation->formula, term), operation_arity(operation)};
        Matrix product = basis->matrices[tuple[order.letters[0]]];
        for (slong factor = 1; factor < order.length; factor++) {
            const Matrix *right = basis->matrices + tuple[order.letters[factor]];
            Matrix next = {0};
            for (int i = 0; i < SIZE * SIZE; i++)
                for (int k = 0; k < SIZE; k++)
                    next.at[i / SIZE][i % SIZE] += product.at[i / SIZE][k] * right->at[k][i % SIZE];
            product = next;
        }
        add_multiple(&sum, fmpz_get_si(fmpq_numref(poly_coefficient(&operation->formula, term))),
                     &product);
    }
    return sum;
}

/* Appends the relation of every tuple. Returns whether all products lie in the span. */
static bool plain_relations(PolyList *relations, const Operation *operation, const Basis *basis,
                            const FreeAlgebra *ring)
{
    const slong arity = operation_arity(operation);
    const slong p = (slong)ring->field.characteristic;
    bool closed = true;
    Letter tuple[MAX_ARITY] = {0};
    for (ulong left = n_pow(basis->dimension, arity); left > 0; left--) {
        Poly *relation = poly_list_append(relations);
        operation_substitute(relation, &operation->formula, tuple, ring);
        Matrix product = evaluate(operation, basis, tuple);
        for (slong element = 0; element < basis->dimension; element++) {
            const slong coordinate = product.at[basis->rows[element]][basis->columns[element]];
            add_multiple(&product, -coordinate, basis->matrices + element);
            poly_push(relation, &(fmpq){-coordinate, 1}, (Word){&(Letter){(Letter)element}, 1});
        }
        for (slong i = 0; i < poly_length(relation); i++)
            field_from_rational(relation->coefficients + i, relation->coefficients + i,
                                &ring->field);
        poly_normalise(relation, ring);
        for (int i = 0; i < SIZE * SIZE; i++)
            closed &=
                (p ? product.at[i / SIZE][i % SIZE] % p : product.at[i / SIZE][i % SIZE]) == 0;
        for (slong i = arity - 1; i >= 0 && ++tuple[i] == basis->dimension; i--)
            tuple[i] = 0;
    }
    return closed;
}

/* Each relation is the plain one, or else zero where the plain one follows from earlier ones. */
static void assert_same_relations(const Presentation *presentation, const PolyList *plain)
{
    PolySpan earlier = {0};
    Poly relation = {0};
    assert_int_equal(presentation_relation_count(presentation), plain->length);
    for (slong i = 0; i < plain->length; i++) {
        presentation_relation(&relation, presentation, i);
        const bool left_out = poly_is_zero(&relation);
        assert_true(left_out || poly_equal(&relation, plain->items + i));
        poly_set(&relation, plain->items + i);
        poly_span_reduce(&relation, &earlier, &presentation->ring);
        assert_true(!left_out || poly_is_zero(&relation));
        if (!poly_is_zero(&relation))
            poly_span_add(&earlier, &relation, &presentation->ring);
    }
    poly_clear(&relation);
    poly_span_clear(&earlier);
}

static void print_matrices(Text *file, const Basis *basis)
{
    text_append(file, "matrices:");
    for (slong element = 0; element < basis->dimension; element++) {
        text_printf(file, "\n%c = [", (int)('a' + element));
        for (int i = 0; i < SIZE * SIZE; i++)
            text_printf(file, "%ld%s", basis->matrices[element].at[i / SIZE][i % SIZE],
                        (i + 1) % SIZE ? ", " : "; ");
        text_append(file, "]");
    }
}

/* Tries the system by its name and by its matrices. Returns whether it is closed. */
static bool check_system(slong index, const char *formula, const char *field_name)
{
    const Basis basis = basis_of(SYSTEMS[index].picture);
    const ReadOptions options = {.field = field_name, .operation = formula};
    Operation operation;
    Field field;
    Error error;
    assert_int_equal(operation_read(&operation, formula, (Place){0}, NO_VARIABLES, &error),
                     STATUS_OK);
    assert_int_equal(field_read(&field, field_name, (Place){0}, NO_VARIABLES, &error), STATUS_OK);
    FreeAlgebra ring;
    free_algebra_init(&ring, field);
    free_algebra_add_standard_generators(&ring, basis.dimension);
    for (slong i = 0; i < poly_length(&operation.formula); i++)
        field_from_rational(operation.formula.coefficients + i, operation.formula.coefficients + i,
                            &field);
    PolyList plain = {0};
    const bool closed = plain_relations(&plain, &operation, &basis, &ring);
    Text file = {0};
    print_matrices(&file, &basis);
    for (int listed = 0; listed < 2; listed++) {
        Presentation presentation;
        const Status status =
            listed
                ? presentation_read(&presentation, file.bytes, file.length, "in", &options, &error)
                : presentation_read_system(&presentation, SYSTEMS[index].name, &options, &error);
        if ((status == STATUS_OK) != closed)
            fail_msg("%s on %s over %s", formula, SYSTEMS[index].name, field_name);
        if (closed)
            assert_same_relations(&presentation, &plain);
        else
            assert_non_null(strstr(error.message, "is not closed"));
        presentation_clear(&presentation);
    }
    text_clear(&file);
    poly_list_clear(&plain);
    free_algebra_clear(&ring);
    operation_clear(&operation);
    return closed;
}

static const char *const FIELDS[] = {"Q", "GF(2)", "GF(3)"};

static void named_operations_give_the_plain_relations(void **state)
{
    (void)state;
    slong counts[2] = {0, 0};
    for (const NamedOperation *row = NAMED_OPERATIONS; row->name; row++)
        for (slong i = 0; i < COUNT_OF(SYSTEMS); i++)
            for (slong j = 0; j < COUNT_OF(FIELDS); j++)
                counts[check_system(i, row->name, FIELDS[j])]++;
    assert_true(counts[false] > 100 && counts[true] > 100);
}

static void random_formulas_give_the_plain_relations(void **state)
{
    (void)state;
    Random random = {7};
    for (int round = 0; round < 300; round++) {
        const int arity = (int)random_between(&random, 2, 4);
        char word[] = "abcd";
        Text formula = {0};
        text_printf(&formula, "50%.*s", arity, word);
        for (int term = 0; term < round % 6; term++) {
            const uint64_t i = random_below(&random, arity);
            const char first = word[0];
            word[0] = word[i];
            word[i] = first;
            text_printf(&formula, "%+d%.*s", (int)random_between(&random, -3, 3), arity, word);
        }
        check_system(round % COUNT_OF(SYSTEMS), formula.bytes, FIELDS[random_below(&random, 3)]);
        text_clear(&formula);
    }
}

/* The standard polynomial of degree 4 vanishes on M(2), by Amitsur and Levitzki, so it closes
 * subspaces that no argument from its form would. */
static void vanishing_operations_are_closed(void **state)
{
    (void)state;
    const char *standard = "{[a,b],[c,d]} - {[a,c],[b,d]} + {[a,d],[b,c]}";
    assert_true(check_system(0, standard, "Q"));
    assert_true(check_system(8, standard, "Q"));
    assert_false(check_system(1, standard, "Q"));
    assert_true(check_system(6, "[a,[b,[c,[d,e]]]] + [[a,b],[c,d]]e + e{[a,c],{b,d}}", "Q"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(named_operations_give_the_plain_relations),
        cmocka_unit_test(random_formulas_give_the_plain_relations),
        cmocka_unit_test(vanishing_operations_are_closed),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
