#include "gb/free/free_algebra.h"

#include "gb/base/memory.h"

void free_algebra_init(FreeAlgebra *ring, Field field)
{
    *ring = (FreeAlgebra){.field = field_copy(&field)};
}

void free_algebra_clear(FreeAlgebra *ring)
{
    for (slong i = 0; i < ring->rank; i++)
        flint_free(ring->names[i]);
    flint_free(ring->names);
    flint_free(ring->weights);
    flint_free(ring->ends);
    field_clear(&ring->field);
    free_algebra_init(ring, ring->field);
}

void free_algebra_init_copy(FreeAlgebra *ring, const FreeAlgebra *source)
{
    free_algebra_init(ring, source->field);
    for (slong i = 0; i < source->rank; i++) {
        free_algebra_add_generator(ring, source->names[i], source->weights[i]);
        ring->ends[i] = source->ends[i];
    }
    ring->vertices = source->vertices;
    ring->side = source->side;
}

void free_algebra_add_generator(FreeAlgebra *ring, const char *name, slong weight)
{
    slong capacity = ring->capacity;
    RESERVE(char *, ring->names, capacity, ring->rank + 1);
    capacity = ring->capacity;
    RESERVE(Ends, ring->ends, capacity, ring->rank + 1);
    RESERVE(slong, ring->weights, ring->capacity, ring->rank + 1);
    ring->ends[ring->rank] = (Ends){0, 0};
    ring->names[ring->rank] = copy_string(name);
    ring->weights[ring->rank++] = weight;
}

void free_algebra_add_standard_generators(FreeAlgebra *ring, slong count)
{
    for (slong i = 0; i < count; i++) {
        char name[24] = {(char)('a' + i % 26)};
        if (count > 26)
            snprintf(name, sizeof name, "x%ld", i + 1);
        free_algebra_add_generator(ring, name, 1);
    }
}

bool free_algebra_is_weighted(const FreeAlgebra *ring)
{
    for (slong i = 0; i < ring->rank; i++)
        if (ring->weights[i] != 1)
            return true;
    return false;
}

static const char INVERSE[] = "^-1";

size_t inverted_name_size(const char *name)
{
    const size_t size = strlen(name), suffix = strlen(INVERSE);
    return size > suffix && strcmp(name + size - suffix, INVERSE) == 0 ? size - suffix : 0;
}

void print_inverse_name(Text *text, const char *name)
{
    const size_t size = inverted_name_size(name);
    text_append_bytes(text, name, size ? size : strlen(name));
    text_append(text, size ? "" : INVERSE);
}
