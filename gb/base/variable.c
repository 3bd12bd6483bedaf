#include "gb/base/variable.h"

#include "gb/base/memory.h"
#include "gb/base/prose.h"

void variable_get(fmpq_t value, const Variable *variable)
{
    fmpq_set_si(value, variable->value, (ulong)FLINT_MAX(variable->divisor, 1));
}

void variable_print_value(Text *text, const Variable *variable)
{
    text_printf(text, "%ld", variable->value);
    if (variable->divisor)
        text_printf(text, "/%ld", variable->divisor);
}

void variables_print(Text *text, Variables variables)
{
    for (slong i = 0; i < variables.length; i++) {
        text_printf(text, "%s%c%s=", i > 0 ? ", " : "", MARK_MATH, variables.items[i].name);
        variable_print_value(text, variables.items + i);
        text_printf(text, "%c", MARK_END);
    }
}

void variable_list_append(VariableList *list, Variable variable)
{
    RESERVE(Variable, list->items, list->capacity, list->length + 1);
    variable.name = copy_string(variable.name);
    list->items[list->length++] = variable;
}

void variable_list_clear(VariableList *list)
{
    for (slong i = 0; i < list->length; i++)
        flint_free((char *)list->items[i].name);
    flint_free(list->items);
    *list = (VariableList){0};
}
