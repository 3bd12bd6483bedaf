#include "gb/evaluation/number.h"

#include <string.h>

#include "gb/syntax/parser.h"

const Variable *variable_at(const char *text, Variables variables)
{
    const Variable *longest = NULL;
    for (slong i = 0; i < variables.length; i++) {
        const Variable *variable = variables.items + i;
        const size_t size = strlen(variable->name);
        if (strncmp(text, variable->name, size) == 0 && (!longest || size > strlen(longest->name)))
            longest = variable;
    }
    return longest;
}

Status rational_read(fmpq_t value, const char *text, Place place, Variables variables, Error *error)
{
    Parser parser;
    parser_init_typed(&parser, text, place, NULL, variables, error);
    parse_rational(value, &parser, "this");
    return parser_finish(&parser);
}

Status integer_read(fmpz_t value, const char *text, Place place, Variables variables, Error *error)
{
    Parser parser;
    parser_init_typed(&parser, text, place, NULL, variables, error);
    parse_integer(value, &parser, "this");
    return parser_finish(&parser);
}

Status bounded_integer_read(slong *value, const char *text, Place place, Variables variables,
                            const char *what, slong low, slong high, Error *error)
{
    Parser parser;
    parser_init_typed(&parser, text, place, NULL, variables, error);
    *value = parse_bounded_integer(&parser, what, low, high);
    return parser_finish(&parser);
}
