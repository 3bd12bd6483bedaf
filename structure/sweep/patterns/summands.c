#include "structure/sweep/patterns/summands.h"

#include <stdlib.h>
#include <string.h>

#include "gb/base/memory.h"
#include "structure/sweep/list.h"

static void read_name(SummandName *name, const char *text)
{
    char *end = NULL;
    name->count = strtol(text, &end, 10);
    if (*end == '*' && name->count > 0)
        text = end + 1;
    else
        name->count = 1;

    name->size = strncmp(text, "M_", 2) == 0 ? strtol(text + 2, &end, 10) : 0;
    if (name->size > 0 && *end == '(' && end[strlen(end) - 1] == ')') {
        text_append_bytes(&name->division, end + 1, strlen(end) - 2);
    } else {
        name->size = 1;
        text_append(&name->division, text);
    }
}

void summand_names_read(SummandNames *names, const char *decomposition)
{
    ItemList terms = {0};
    item_list_split(&terms, decomposition, " + ");
    *names = (SummandNames){NEW_ARRAY(SummandName, terms.length), terms.length};
    for (slong i = 0; i < terms.length; i++)
        read_name(names->items + i, terms.items[i].text);
    item_list_clear(&terms);
}

void summand_names_clear(SummandNames *names)
{
    for (slong i = 0; i < names->length; i++)
        text_clear(&names->items[i].division);
    flint_free(names->items);
    *names = (SummandNames){0};
}
