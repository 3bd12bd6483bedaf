/* A system from some of its products.
 *
 * The operation's symmetries are the linear relations among its values on the rearrangements of a
 * tuple, such as [a, b] + [b, a] = 0 or [a, b, c] + [b, c, a] + [c, a, b] = 0. They are found, and
 * imposed, by row reducing (formula on the tuple) - (its product) over all rearrangements: a row
 * that is left with only a linear part breaks one. */
#include <stdlib.h>
#include <string.h>

#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "gb/free/rearrange.h"
#include "gb/systems/poly_span.h"
#include "gb/systems/rules.h"

typedef struct {
    Letter sorted[MAX_PRODUCT_ARITY];
    const Definition *definition;
} Given;

/* The rearrangements of one tuple. */
typedef struct {
    Presentation *presentation;
    Rule *rule;
    slong arity;
    PolySpan span;
    Poly row;
    Budget *budget;
    Error *error;
} Orbit;

static int by_sorted_tuple(const void *left, const void *right)
{
    const Given *a = left;
    const Given *b = right;
    const int order = word_compare_letters((Word){a->sorted, MAX_PRODUCT_ARITY},
                                           (Word){b->sorted, MAX_PRODUCT_ARITY});
    return order ? order : (a->definition > b->definition) - (a->definition < b->definition);
}

/* Returns whether the rows so far determine the tuple's product, which orbit->row then is. */
static bool follows(Orbit *orbit, const Letter *tuple)
{
    const System *system = orbit->presentation->system;
    const FreeAlgebra *indices = &system->indices;
    poly_zero(&orbit->row);
    for (slong term = 0; term < poly_length(&orbit->rule->formula); term++) {
        Letter letters[MAX_PRODUCT_ARITY];
        for (slong i = 0; i < orbit->arity; i++)
            letters[i] = tuple[term_letters(&orbit->rule->formula, term)[i]];
        poly_push(&orbit->row, rule_signed_coefficient(system, orbit->rule, term, tuple),
                  (Word){letters, orbit->arity});
    }
    poly_normalise(&orbit->row, indices);
    poly_span_reduce(&orbit->row, &orbit->span, indices);
    return poly_degree(&orbit->row, indices) <= 1;
}

static Status refuse_product(const Presentation *presentation, Word tuple, const Poly *actual,
                             const char *reason, Place place, Error *error)
{
    Text product = {0};
    Text value = {0};
    const System *system = presentation->system;
    for (slong i = 0; i < tuple.length; i++)
        text_printf(&product, "%s%s", i ? ", " : "[", presentation->ring.names[tuple.letters[i]]);
    poly_print(&value, actual, &presentation->ring, NOTATION_PLAIN);
    error_at(error, place, "%s] %s %.200s%s, which make it %s", text_string(&product), reason,
             system->rules[0].operation.name, system->odd ? " with Koszul signs" : "",
             text_string(&value));
    text_clear(&product);
    text_clear(&value);
    return STATUS_BAD_INPUT;
}

static Status impose(Orbit *orbit, const Definition *product, bool repeated)
{
    const FreeAlgebra *indices = &orbit->presentation->system->indices;
    Poly value = {0};
    poly_set(&value, &product->value);
    poly_normalise(&value, indices);
    Status status = system_check_parity(orbit->presentation, (Word){product->letters, orbit->arity},
                                        &value, product->place, orbit->error);
    if (status == STATUS_OK && !follows(orbit, product->letters)) {
        fmpq_t minus_one;
        fmpq_init(minus_one);
        field_set_si(minus_one, -1, &indices->field);
        poly_add_multiple(&orbit->row, minus_one, EMPTY_WORD, &value, EMPTY_WORD, indices);
        poly_span_add(&orbit->span, &orbit->row, indices);
        fmpq_clear(minus_one);
    } else if (status == STATUS_OK && !poly_equal(&orbit->row, &value)) {
        status =
            refuse_product(orbit->presentation, (Word){product->letters, orbit->arity}, &orbit->row,
                           repeated ? "contradicts the earlier products for the operation"
                                    : "breaks the symmetries of the operation",
                           product->place, orbit->error);
    }
    poly_clear(&value);
    return status;
}

/* Stores the products that follow from the given ones. The others are zero, and that must agree
 * with the symmetries too. */
static Status complete(Orbit *orbit, Given given)
{
    System *system = orbit->presentation->system;
    WordList omitted = {0};
    Status status = STATUS_OK;
    do {
        if (!rule_is_least(orbit->rule, given.sorted))
            continue;
        if (follows(orbit, given.sorted))
            rule_store_product(system, orbit->rule, given.sorted, &orbit->row);
        else
            word_list_push(&omitted, (Word){given.sorted, orbit->arity});
    } while (next_rearrangement(given.sorted, orbit->arity) && !budget_exhausted(orbit->budget));
    for (slong i = 0; i < omitted.length && !status && !budget_exhausted(orbit->budget); i++) {
        const Word tuple = word_list_get(&omitted, i);
        if (!follows(orbit, tuple.letters))
            poly_span_add(&orbit->span, &orbit->row, &system->indices);
        else if (!poly_is_zero(&orbit->row))
            status = refuse_product(orbit->presentation, tuple, &orbit->row,
                                    "must be given: it and the other products left out cannot all "
                                    "be zero, by the symmetries of the operation",
                                    given.definition->place, orbit->error);
    }
    word_list_clear(&omitted);
    return status;
}

static bool same_letters(const Letter *a, const Letter *b)
{
    return memcmp(a, b, MAX_PRODUCT_ARITY * sizeof(Letter)) == 0;
}

static Status tabulate(Orbit *orbit, const Definitions *products)
{
    Given *given = NEW_ARRAY(Given, products->length);
    for (slong i = 0; i < products->length; i++) {
        given[i].definition = products->items + i;
        memcpy(given[i].sorted, products->items[i].letters, sizeof given[i].sorted);
        sort_letters(given[i].sorted, orbit->arity);
    }
    qsort(given, products->length, sizeof(Given), by_sorted_tuple);
    Status status = STATUS_OK;
    for (slong i = 0, first = 0; i < products->length && status == STATUS_OK; i++) {
        bool repeated = false;
        for (slong j = first; j < i && !repeated; j++)
            repeated = same_letters(given[j].definition->letters, given[i].definition->letters);
        status = impose(orbit, given[i].definition, repeated);
        const bool last =
            i + 1 == products->length || !same_letters(given[i].sorted, given[i + 1].sorted);
        if (status == STATUS_OK && last) {
            status = complete(orbit, given[first]);
            poly_list_clear(&orbit->span.rows);
            first = i + 1;
        }
        if (status == STATUS_OK && budget_exhausted(orbit->budget))
            status = system_stopped(orbit->error);
    }
    rule_sort_products(orbit->rule);
    flint_free(given);
    return status;
}

/* The matrices satisfy a product if, and only if, the same combination of them is its matrix. */
static Status check_against_matrices(const Presentation *presentation, const Definition *product,
                                     Error *error)
{
    const System *system = presentation->system;
    const Rule *rule = system->rules;
    const slong arity = operation_arity(&rule->operation);
    const slong count = arity + poly_length(&product->value);
    Letter tuple[MAX_ARITY] = {0};
    Poly claimed = {0};
    Poly actual = {0};
    Poly scratch[2] = {0};
    Status status = STATUS_OK;
    for (slong i = 0; i < count && status == STATUS_OK; i++) {
        const Letter generator =
            i < arity ? product->letters[i] : term_letters(&product->value, i - arity)[0];
        const slong element =
            word_find((Word){system->generators, system->dimension}, (Word){&generator, 1});
        if (element < 0)
            status = error_at(error, product->place, "%s has no matrix",
                              presentation->ring.names[generator]);
        else if (i < arity)
            tuple[i] = (Letter)element;
        else
            poly_add_multiple(&claimed, poly_coefficient(&product->value, i - arity), EMPTY_WORD,
                              system->matrices.items + element, EMPTY_WORD, &system->indices);
    }
    if (status == STATUS_OK)
        rule_matrix_product(&actual, system, rule, tuple, scratch);
    if (status == STATUS_OK && !poly_equal(&claimed, &actual)) {
        Text text = {0};
        tuple_print(&text, (Word){tuple, arity}, system, &presentation->ring);
        status = error_at(error, product->place, "the matrices give another value for %s",
                          text_string(&text));
        text_clear(&text);
    }
    poly_clear(&claimed);
    poly_clear(&actual);
    poly_clear(scratch);
    poly_clear(scratch + 1);
    return status;
}

Status system_set_products(Presentation *presentation, const Definitions *products, Place place,
                           Budget *budget, Error *error)
{
    System *system = presentation->system;
    Status status = STATUS_OK;
    if (system->matrix_size > 0) {
        for (slong i = 0; i < products->length && status == STATUS_OK; i++)
            status = check_against_matrices(presentation, products->items + i, error);
        return status;
    }
    Orbit orbit = {.presentation = presentation,
                   .rule = system->rules,
                   .budget = budget,
                   .error = error,
                   .arity = operation_arity(&system->rules->operation)};
    status = system_set_size(presentation, presentation->ring.rank, 0, MAX_RELATIONS, place, error);
    if (status == STATUS_OK)
        status = tabulate(&orbit, products);
    poly_span_clear(&orbit.span);
    poly_clear(&orbit.row);
    return status;
}
