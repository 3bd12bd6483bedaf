#include "gb/systems/system.h"

#include "gb/base/memory.h"
#include "gb/systems/rules.h"

slong system_dimension(const System *system)
{
    return system->dimension;
}

Letter system_generator(const System *system, slong element)
{
    return system->generators[element];
}

slong system_operation_count(const System *system)
{
    return system->rule_count;
}

const Operation *system_operation(const System *system, slong index)
{
    return &system->rules[index].operation;
}

const char *system_name(const System *system)
{
    return system->name;
}

slong system_matrix_size(const System *system)
{
    return system->matrix_size;
}

void system_matrix(fmpq_mat_t matrix, const System *system, slong element)
{
    const Poly *entries = system->matrices.items + element;
    for (slong i = 0; i < poly_length(entries); i++) {
        const Letter *position = term_letters(entries, i);
        fmpq_set(fmpq_mat_entry(matrix, position[0], position[1]), poly_coefficient(entries, i));
    }
}

static void print_matrix(Text *text, const Poly *entries, const Field *field)
{
    for (slong i = poly_length(entries) - 1; i >= 0; i--) {
        const Letter *position = term_letters(entries, i);
        print_multiplier(text, poly_coefficient(entries, i), i == poly_length(entries) - 1, " ",
                         field);
        text_printf(text, "E(%d,%d)", position[0] + 1, position[1] + 1);
    }
}

void system_print_matrix(Text *text, const System *system, slong element, const Field *field)
{
    print_matrix(text, system->matrices.items + element, field);
}

void system_begin(Presentation *presentation)
{
    presentation->system = NEW(System);
    free_algebra_init(&presentation->system->indices, presentation->ring.field);
}

void system_free(System *system)
{
    for (Rule *rule = system->rules; rule < system->rules + system->rule_count; rule++) {
        operation_clear(&rule->operation);
        poly_clear(&rule->formula);
        poly_clear(&rule->negated);
        word_list_clear(&rule->symmetries);
        flint_free(rule->products);
        poly_clear(&rule->values);
    }
    free_algebra_clear(&system->indices);
    poly_list_clear(&system->matrices);
    flint_free(system->generators);
    flint_free(system->odd);
    flint_free(system->name);
    flint_free(system->units);
    flint_free(system->rows);
    flint_free(system);
}

Status system_set_size(Presentation *presentation, slong dimension, slong matrix_size, slong limit,
                       Place place, Error *error)
{
    System *system = presentation->system;
    slong total = 0;
    for (Rule *rule = system->rules; rule < system->rules + system->rule_count; rule++) {
        const slong arity = operation_arity(&rule->operation);
        rule->tuples = 1;
        for (slong i = 0; i < arity && rule->tuples <= limit; i++)
            rule->tuples *= dimension;
        if ((total += rule->tuples) > limit)
            return error_at(error, place,
                            "the system has dimension %ld, and its %ld^%ld relations pass the "
                            "limit of %ld in all",
                            dimension, dimension, arity, limit);
    }
    system->dimension = dimension;
    system->matrix_size = matrix_size;
    system->generators = NEW_ARRAY(Letter, dimension);
    for (slong i = 0; i < dimension; i++)
        system->generators[i] = (Letter)i;
    free_algebra_add_standard_generators(&system->indices, FLINT_MAX(dimension, matrix_size));
    return STATUS_OK;
}

void tuple_print(Text *text, Word tuple, const System *system, const FreeAlgebra *ring)
{
    for (slong i = 0; i < tuple.length; i++)
        text_printf(text, "%s%s", i ? ", " : "[",
                    ring->names[system->generators[tuple.letters[i]]]);
    text_append(text, "]");
}

Status system_not_closed(const Presentation *presentation, const Rule *rule, const Letter *tuple,
                         Place place, Error *error)
{
    const System *system = presentation->system;
    const FreeAlgebra *ring = &presentation->ring;
    const Word arguments = {tuple, operation_arity(&rule->operation)};
    Poly product = {0};
    Poly scratch[2] = {0};
    Text text = {0};
    rule_matrix_product(&product, system, rule, tuple, scratch);
    text_printf(&text, "%s is not closed under %.200s%s: the product ",
                system->name ? system->name : "the span of the matrices", rule->operation.name,
                system->odd ? " with Koszul signs" : "");
    tuple_print(&text, arguments, system, ring);
    text_append(&text, " = ");
    print_matrix(&text, &product, &ring->field);
    text_append(&text, " leaves it");
    for (slong i = 0; system->name && i < arguments.length; i++)
        if (word_find(arguments, word_slice(arguments, i, i + 1)) == i) {
            text_printf(&text, "%s%s = ", i ? ", " : ", where ", ring->names[tuple[i]]);
            system_print_matrix(&text, system, tuple[i], &ring->field);
        }
    error_at(error, place, "%s", text_string(&text));
    text_clear(&text);
    poly_clear(&product);
    poly_clear(scratch);
    poly_clear(scratch + 1);
    return STATUS_BAD_INPUT;
}

Status system_stopped(Error *error)
{
    return error_set(error, STATUS_STOPPED, "stopped while checking the system's products");
}
