#include "gb/completion/overlaps/source.h"

#include "gb/base/memory.h"

void source_list_push(SourceList *list, Source source)
{
    RESERVE(Source, list->items, list->capacity, list->length + 1);
    list->items[list->length++] = source;
}

void source_list_push_element(SourceList *list, const Element *element)
{
    source_list_push(list, (Source){element, NULL, element->degree});
}

void source_list_move(SourceList *list, SourceList *other)
{
    if (other->length > 0) {
        RESERVE(Source, list->items, list->capacity, list->length + other->length);
        memcpy(list->items + list->length, other->items, other->length * sizeof(Source));
        list->length += other->length;
    }
    source_list_clear(other);
}

void source_list_clear(SourceList *list)
{
    flint_free(list->items);
    *list = (SourceList){0};
}

void source_key(ulong *key, slong limbs, const Source *source, int bits)
{
    const slong overhang = source->degree - source->element->degree;
    if (limbs == 1) {
        const int shift = (int)overhang * bits;
        *key = *element_key(source->element, 0) << shift;
        if (source->partner)
            *key |= *element_key(source->partner, 0) & ((UWORD(1) << shift) - 1);
        return;
    }
    for (slong i = 0; i < limbs; i++)
        key[i] = 0;
    packed_copy_digits(key, overhang, element_key(source->element, 0), 0, source->element->degree,
                       bits);
    if (source->partner)
        packed_copy_digits(key, 0, element_key(source->partner, 0), 0, overhang, bits);
}
