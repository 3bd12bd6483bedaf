/* The values that --set and --for give to names. */
#pragma once

#include "gb/base/text.h"

typedef struct {
    const char *name;
    slong value;
    slong divisor; /* 0 for an integer; otherwise the value is over this, in lowest terms */
    bool watched;  /* a file may name it only in statements that are shown to an observer */
} Variable;

/* A view. */
typedef struct {
    const Variable *items;
    slong length;
} Variables;

#define NO_VARIABLES ((Variables){NULL, 0})

void variable_get(fmpq_t value, const Variable *variable);
/* As in 3 or -1/2. */
void variable_print_value(Text *text, const Variable *variable);

/* As prose: n=3, q=1/2. */
void variables_print(Text *text, Variables variables);

/* Owns the names. `VariableList list = {0}` is empty. */
typedef struct {
    Variable *items;
    slong length, capacity;
} VariableList;

void variable_list_append(VariableList *list, Variable variable);
void variable_list_clear(VariableList *list);

/* It lasts until the next append. */
static inline Variables variable_list_view(const VariableList *list)
{
    return (Variables){list->items, list->length};
}
