/* What a batch reduces: elements, and the S-polynomials of overlaps. */
#pragma once

#include "gb/completion/basis/element.h"

/* With a partner, the word of this degree that begins with the element's leading word and ends
 * with the partner's. Without one, the element itself. */
typedef struct {
    const Element *element, *partner;
    slong degree;
} Source;

typedef struct {
    Source *items;
    slong length, capacity;
} SourceList;

void source_list_push(SourceList *list, Source source);
void source_list_push_element(SourceList *list, const Element *element);
/* Appends the other list, and clears it. */
void source_list_move(SourceList *list, SourceList *other);
void source_list_clear(SourceList *list);

/* The source's word, as a key of `limbs` limbs. */
void source_key(ulong *key, slong limbs, const Source *source, int bits);
