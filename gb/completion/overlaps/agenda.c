#include "gb/completion/overlaps/agenda.h"

#include "gb/base/memory.h"
#include "gb/completion/basis/element.h"

void agenda_clear(Agenda *agenda)
{
    flint_free(agenda->entries);
    *agenda = (Agenda){0};
}

void agenda_push(Agenda *agenda, slong degree, slong element)
{
    if (degree == NO_DEGREE)
        return;
    RESERVE(uint64_t, agenda->entries, agenda->capacity, agenda->length + 1);
    const uint64_t entry = (uint64_t)degree << 32 | (uint64_t)element;
    slong i = agenda->length++;
    for (; i > 0 && agenda->entries[(i - 1) / 2] > entry; i = (i - 1) / 2)
        agenda->entries[i] = agenda->entries[(i - 1) / 2];
    agenda->entries[i] = entry;
}

slong agenda_degree(const Agenda *agenda)
{
    return agenda->length > 0 ? (slong)(agenda->entries[0] >> 32) : NO_DEGREE;
}

slong agenda_pop(Agenda *agenda)
{
    uint64_t *entries = agenda->entries;
    const slong element = (uint32_t)entries[0];
    const uint64_t last = entries[--agenda->length];
    slong i = 0;
    for (slong child = 1; child < agenda->length; i = child, child = 2 * i + 1) {
        if (child + 1 < agenda->length && entries[child + 1] < entries[child])
            child++;
        if (entries[child] >= last)
            break;
        entries[i] = entries[child];
    }
    entries[i] = last;
    return element;
}
