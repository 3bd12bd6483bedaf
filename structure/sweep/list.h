/* Lists of strings, as they are typed in one option. */
#pragma once

#include "gb/base/text.h"

typedef struct {
    char *text;
    size_t offset; /* of the item in what was split */
} Item;

/* `ItemList list = {0}` is empty. */
typedef struct {
    Item *items;
    slong length, capacity;
} ItemList;

void item_list_clear(ItemList *list);
/* Appends a copy of text[start..end), without the spaces around it, unless nothing is left. */
void item_list_add(ItemList *list, const char *text, size_t start, size_t end);
/* Appends the items between the separators that are outside of all brackets. */
void item_list_split(ItemList *list, const char *text, const char *separator);
