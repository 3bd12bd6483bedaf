/* The span of any matrices. With M_i - x_i as the rows of a span, a matrix reduces to its
 * coordinates in the x_i, or else keeps a position and so lies outside. */
#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "gb/systems/poly_span.h"
#include "gb/systems/rules.h"

/* The first term in a row that is not above this one. */
static slong row_start(const Poly *matrix, Letter row)
{
    slong low = 0;
    for (slong high = poly_length(matrix); low < high;) {
        const slong middle = (low + high) / 2;
        if (term_letters(matrix, middle)[0] > row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void multiply(Poly *product, const Poly *a, const Poly *b, const FreeAlgebra *indices)
{
    poly_zero(product);
    for (slong i = 0; i < poly_length(a); i++) {
        const Letter *left = term_letters(a, i);
        for (slong j = row_start(b, left[1]);
             j < poly_length(b) && term_letters(b, j)[0] == left[1]; j++) {
            const Letter position[] = {left[0], term_letters(b, j)[1]};
            poly_push(product, poly_coefficient(a, i), (Word){position, 2});
            fmpq *entry = product->coefficients + poly_length(product) - 1;
            field_mul(entry, entry, poly_coefficient(b, j), &indices->field);
        }
    }
    poly_normalise(product, indices);
}

void rule_matrix_product(Poly *product, const System *system, const Rule *rule, const Letter *tuple,
                         Poly *scratch)
{
    const Poly *matrices = system->matrices.items;
    poly_zero(product);
    for (slong term = 0; term < poly_length(&rule->formula); term++) {
        const Letter *order = term_letters(&rule->formula, term);
        const Poly *partial = matrices + tuple[order[0]];
        for (slong i = 1; i < operation_arity(&rule->operation) && !poly_is_zero(partial); i++) {
            multiply(scratch + i % 2, partial, matrices + tuple[order[i]], &system->indices);
            partial = scratch + i % 2;
        }
        if (!poly_is_zero(partial))
            poly_push_multiple(product, rule_signed_coefficient(system, rule, term, tuple),
                               EMPTY_WORD, partial, EMPTY_WORD, &system->indices);
    }
    poly_normalise(product, &system->indices);
}

static Status refuse_dependent(const Presentation *presentation, const Definition *matrix,
                               Poly *coordinates, Error *error)
{
    Text text = {0};
    for (slong i = 0; i < poly_length(coordinates); i++)
        coordinates->words.letters[i] =
            presentation->system->generators[coordinates->words.letters[i]];
    poly_print(&text, coordinates, &presentation->ring, NOTATION_PLAIN);
    text_append(&text, " over ");
    field_print(&text, &presentation->ring.field);
    error_at(error, matrix->place, "the matrices must be linearly independent, but %s = %s",
             presentation->ring.names[matrix->letters[0]], text_string(&text));
    text_clear(&text);
    return STATUS_BAD_INPUT;
}

static Status add_matrix(Presentation *presentation, PolySpan *span, const Definition *definition,
                         Error *error)
{
    System *system = presentation->system;
    const Letter element = (Letter)system->matrices.length;
    Poly *matrix = poly_list_append(&system->matrices);
    Poly row = {0};
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &system->indices.field);
    system->generators[element] = definition->letters[0];
    poly_set(matrix, &definition->value);
    poly_normalise(matrix, &system->indices);
    poly_set(&row, matrix);
    poly_span_reduce(&row, span, &system->indices);
    Status status = STATUS_OK;
    if (poly_degree(&row, &system->indices) < 2) {
        status = refuse_dependent(presentation, definition, &row, error);
    } else {
        poly_push(&row, minus_one, (Word){&element, 1});
        poly_normalise(&row, &system->indices);
        poly_span_add(span, &row, &system->indices);
    }
    fmpq_clear(minus_one);
    poly_clear(&row);
    return status;
}

static Status tabulate(Presentation *presentation, Rule *rule, PolySpan *span, const Place *places,
                       Budget *budget, Error *error)
{
    System *system = presentation->system;
    Poly product = {0};
    Poly scratch[2] = {0};
    Status status = STATUS_OK;
    for (slong number = 0; number < rule->tuples && status == STATUS_OK; number++) {
        Letter tuple[MAX_ARITY];
        rule_tuple(tuple, system, rule, number);
        if (!rule_is_least(rule, tuple))
            continue;
        rule_matrix_product(&product, system, rule, tuple, scratch);
        poly_span_reduce(&product, span, &system->indices);
        if (poly_degree(&product, &system->indices) == 2)
            status = system_not_closed(presentation, rule, tuple, places[tuple[0]], error);
        else if (budget_exhausted(budget))
            status = system_stopped(error);
        else
            status =
                system_check_parity(presentation, (Word){tuple, operation_arity(&rule->operation)},
                                    &product, places[tuple[0]], error);
        if (status == STATUS_OK)
            rule_store_product(system, rule, tuple, &product);
    }
    poly_clear(&product);
    poly_clear(scratch);
    poly_clear(scratch + 1);
    return status;
}

Status system_set_matrices(Presentation *presentation, const Definitions *matrices, slong size,
                           Budget *budget, Error *error)
{
    System *system = presentation->system;
    Status status = system_set_size(presentation, matrices->length, size, MAX_LISTED_RELATIONS,
                                    matrices->items[0].place, error);
    const Definition **by_generator = NEW_ARRAY(const Definition *, presentation->ring.rank);
    Place *places = NEW_ARRAY(Place, matrices->length);
    PolySpan span = {0};
    for (slong i = 0; i < matrices->length; i++)
        by_generator[matrices->items[i].letters[0]] = matrices->items + i;
    for (slong i = 0; i < presentation->ring.rank && status == STATUS_OK; i++)
        if (by_generator[i]) {
            places[system->matrices.length] = by_generator[i]->place;
            status = budget_exhausted(budget)
                         ? system_stopped(error)
                         : add_matrix(presentation, &span, by_generator[i], error);
        }
    for (slong i = 0; i < system->rule_count && status == STATUS_OK; i++)
        status = tabulate(presentation, system->rules + i, &span, places, budget, error);
    poly_span_clear(&span);
    flint_free(places);
    flint_free(by_generator);
    return status;
}
