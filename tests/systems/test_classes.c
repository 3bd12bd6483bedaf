/* Classes of operations, against the regular representation and Bremner and Peresi's table. */
#include <string.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/input/read.h"
#include "gb/systems/operation_class.h"
#include "gb/systems/poly_span.h"
#include "tests/support/check.h"
#include "tests/support/formulas.h"

static OperationClass class_of(Operation *operation, const char *text)
{
    OperationClass result;
    Budget budget;
    Error error;
    budget_init(&budget);
    assert_int_equal(operation_read(operation, text, (Place){0}, NO_VARIABLES, &error), STATUS_OK);
    assert_true(operation_class_init(&result, operation, &budget));
    return result;
}

static void assert_class(const char *text, const char *name, const char *triple)
{
    Operation operation;
    OperationClass result = class_of(&operation, text);
    Text entries = {0};
    for (slong i = 0; i < COUNT_OF(result.triple) && result.arity == 3; i++) {
        text_append(&entries, i ? " " : "");
        text_append_fmpq(&entries, result.triple + i);
    }
    assert_string_equal(text_string(&entries), triple);
    assert_string_equal(result.name ? result.name : "none", name);
    text_clear(&entries);
    operation_class_clear(&result);
    operation_clear(&operation);
}

static void the_table_has_its_triples(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"symmetric-sum", "1 0 0 0 0 0"},
        {"alternating-sum", "0 0 0 0 0 1"},
        {"cyclic-sum", "1 0 0 0 0 1"},
        {"lie-inf", "0 0 1 0 0 0"},
        {"lie-half", "0 1 1/2 0 0 0"},
        {"jordan-inf", "1 0 1 0 0 0"},
        {"jordan-0", "1 1 0 0 0 0"},
        {"jordan-1", "1 1 1 0 0 0"},
        {"jordan-half", "1 1 1/2 0 0 0"},
        {"anti-jordan-inf", "0 0 1 0 0 1"},
        {"anti-jordan-minus1", "0 1 -1 0 0 1"},
        {"anti-jordan-half", "0 1 1/2 0 0 1"},
        {"anti-jordan-2", "0 1 2 0 0 1"},
        {"fourth-inf", "1 0 1 0 0 1"},
        {"fourth-0", "1 1 0 0 0 1"},
        {"fourth-1", "1 1 1 0 0 1"},
        {"fourth-minus1", "1 1 -1 0 0 1"},
        {"fourth-2", "1 1 2 0 0 1"},
        {"fourth-half", "1 1 1/2 0 0 1"},
        {"cyclic-commutator", "0 1 0 0 1 0"},
        {"weakly-commutative", "1 1 0 0 1 0"},
        {"weakly-anticommutative", "0 1 0 0 1 1"},
    };
    for (slong i = 0; i < COUNT_OF(rows); i++)
        assert_class(rows[i][0], rows[i][0], rows[i][1]);
}

static void families_have_any_parameter(void **state)
{
    (void)state;
    assert_class("jordan(q=3)", "jordan(q=3)", "1 1 3 0 0 0");
    assert_class("lie(q=0)", "lie(q=0)", "0 1 0 0 0 0");
    assert_class("anti-jordan(q=-7/5)", "anti-jordan(q=-7/5)", "0 1 -7/5 0 0 1");
    assert_class("fourth(q=10^20)", "fourth(q=100000000000000000000)",
                 "1 1 100000000000000000000 0 0 1");
}

static void equivalent_operations_share_a_name(void **state)
{
    (void)state;
    assert_class("[[a,b],c]", "lie-inf", "0 0 1 0 0 0");
    assert_class("2bac + 2cab + acb + bca", "jordan-inf", "1 0 1 0 0 0");
    assert_class("2abc-3bca+5cba", "none", "1 1 0 0 1 1");
    assert_class("bacd + dcab + 2abcd + 2dcba", "tetrad", "");
    assert_class("abcd + badc", "none", "");
    assert_class("3ba - 3ab", "lie", "");
}

static void shuffle(Letter *letters, slong count, Random *random)
{
    for (slong i = 0; i < count; i++) {
        const uint64_t j = random_below(random, i + 1);
        letters[i] = letters[j];
        letters[j] = (Letter)i;
    }
}

/* The dimension of the span of the operation on all orders of its arguments. */
static slong plain_dimension(const Operation *operation)
{
    const slong arity = operation_arity(operation);
    PolySpan span = {0};
    Poly row = {0};
    for (ulong number = 0; number < n_pow(arity, arity); number++) {
        Letter order[MAX_ARITY];
        ulong used = 0;
        for (slong i = 0; i < arity; i++) {
            order[i] = (Letter)(number / n_pow(arity, i) % arity);
            used |= UWORD(1) << order[i];
        }
        if (used + 1 != UWORD(1) << arity)
            continue;
        operation_substitute(&row, &operation->formula, order, &operation->ring);
        poly_span_reduce(&row, &span, &operation->ring);
        if (!poly_is_zero(&row))
            poly_span_add(&span, &row, &operation->ring);
    }
    const slong dimension = span.rows.length;
    poly_span_clear(&span);
    poly_clear(&row);
    return dimension;
}

static void dimensions_are_those_of_the_left_ideals(void **state)
{
    (void)state;
    Random random = {3};
    for (int round = 0; round < 60; round++) {
        const slong arity = 2 + round % 4;
        Text formula = {0};
        for (int term = 0; term < 2 + round / 4 % 3; term++) {
            Letter order[MAX_ARITY] = {0};
            shuffle(order, arity, &random);
            text_append(&formula, term == 0 || arity < 4 || random_below(&random, 2) ? "+" : "-");
            for (slong i = 0; i < arity; i++)
                text_printf(&formula, "%c", 'a' + order[i]);
        }
        Operation operation;
        OperationClass result = class_of(&operation, formula.bytes);
        assert_int_equal(result.dimension, plain_dimension(&operation));
        operation_class_clear(&result);
        operation_clear(&operation);
        text_clear(&formula);
    }
}

/* The multilinear Lie elements of degree n have dimension (n - 1)!. For n = 6 they lack just the
 * partitions (6), (2,2,2) and (1^6), by Klyachko's theorem. */
static void lie_elements_have_klyachkos_constituents(void **state)
{
    (void)state;
    Operation operation;
    OperationClass result = class_of(&operation, "[a,[b,[c,[d,[e,f]]]]]");
    assert_int_equal(result.dimension, 120);
    assert_int_equal(result.group_order, 720);
    assert_int_equal(result.partition_count, 11);
    for (slong i = 0; i < result.partition_count; i++) {
        const Constituent *part = result.constituents + i;
        const bool absent = part->dimension == 1 || (part->length == 3 && part->parts[0] == 2);
        assert_int_equal(part->multiplicity == 0, absent);
    }
    operation_class_clear(&result);
    operation_clear(&operation);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_has_its_triples),
        cmocka_unit_test(families_have_any_parameter),
        cmocka_unit_test(equivalent_operations_share_a_name),
        cmocka_unit_test(dimensions_are_those_of_the_left_ideals),
        cmocka_unit_test(lie_elements_have_klyachkos_constituents),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
