/* The sections "left-ideal:" and "right-ideal:", which are lists as the relations are. */
#include "gb/input/sections.h"

Status read_ideal(Reading *reading, Section section, ModuleSide side)
{
    Presentation *presentation = reading->presentation;
    PolyList *ideal = &presentation->ideal;
    presentation->side = side;
    const Status status = read_relations(ideal, reading, section, LIST_OF_ALG);
    slong kept = 0;
    for (slong i = 0; i < ideal->length; i++)
        if (!poly_is_zero(ideal->items + i))
            poly_swap(ideal->items + kept++, ideal->items + i);
    while (ideal->length > kept)
        poly_clear(ideal->items + --ideal->length);
    return status;
}
