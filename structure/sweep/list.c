#include "structure/sweep/list.h"

#include <ctype.h>
#include <string.h>

#include "gb/base/memory.h"

void item_list_clear(ItemList *list)
{
    for (slong i = 0; i < list->length; i++)
        flint_free(list->items[i].text);
    flint_free(list->items);
    *list = (ItemList){0};
}

void item_list_add(ItemList *list, const char *text, size_t start, size_t end)
{
    while (start < end && isspace((unsigned char)text[start]))
        start++;
    while (start < end && isspace((unsigned char)text[end - 1]))
        end--;
    if (start == end)
        return;
    Text copy = {0};
    text_append_bytes(&copy, text + start, end - start);
    RESERVE(Item, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = (Item){text_release(&copy), start};
}

void item_list_split(ItemList *list, const char *text, const char *separator)
{
    const size_t width = strlen(separator);
    size_t start = 0, at = 0;
    for (slong depth = 0; text[at]; at++) {
        depth += (strchr("([{", text[at]) != NULL) - (strchr(")]}", text[at]) != NULL);
        if (depth <= 0 && at >= start && strncmp(text + at, separator, width) == 0) {
            item_list_add(list, text, start, at);
            start = at + width;
        }
    }
    item_list_add(list, text, start, at);
}
