/* The readers of option values: polynomials, numbers, fields, operations and systems. */
#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "gb/input/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const Place OPTION = {"--option", 1, 1};

/* A polynomial that is accepted must read back from its printed form. */
static void try_poly(const char *text, Variables variables)
{
    static const char *const names[] = {"a", "b", "e", "x_1", "x12", "α"};
    FreeAlgebra ring;
    free_algebra_init(&ring, field_of_characteristic(0));
    for (slong i = 0; i < COUNT_OF(names); i++)
        free_algebra_add_generator(&ring, names[i], 1 + i % 2);
    Poly poly = {0};
    Poly again = {0};
    Text printed = {0};
    Error error;
    if (poly_read(&poly, text, OPTION, &ring, variables, &error) == STATUS_OK &&
        poly_length(&poly) < 100) {
        poly_print(&printed, &poly, &ring, NOTATION_PLAIN);
        if (poly_read(&again, printed.bytes, OPTION, &ring, variables, &error) != STATUS_OK ||
            !poly_equal(&poly, &again))
            abort();
    }
    text_clear(&printed);
    poly_clear(&poly);
    poly_clear(&again);
    free_algebra_clear(&ring);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Variables variables = {&(Variable){"n", 3, 0, false}, 1};
    Text text = {0};
    text_append_bytes(&text, (const char *)data, size);
    try_poly(text.bytes, variables);

    Error error;
    fmpq_t number;
    fmpq_init(number);
    rational_read(number, text.bytes, OPTION, variables, &error);
    fmpq_clear(number);

    Field field;
    field_read(&field, text.bytes, OPTION, variables, &error);

    Operation operation;
    operation_read(&operation, text.bytes, OPTION, variables, &error);
    operation_clear(&operation);

    Presentation presentation;
    presentation_read_system(&presentation, text.bytes,
                             &(ReadOptions){.operation = "jordan-0", .variables = variables},
                             &error);
    presentation_clear(&presentation);
    text_clear(&text);
    return 0;
}
