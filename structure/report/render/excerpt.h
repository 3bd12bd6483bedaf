/* How much of a long list, matrix or table is shown. */
#pragma once

#include "structure/report/document/document.h"

/* A list is one column. Headings count as a row and a column. */
typedef struct {
    slong rows, columns;
} Excerpt;

/* The top left corner of the block, of at most the size given. */
Excerpt excerpt_of(const Block *block, Excerpt most);
/* Appends, as plain words, what is left out. Returns false if nothing is. */
bool excerpt_note(Text *note, const Block *block, Excerpt shown);
