#include "gb/input/inverses.h"

#include "gb/base/memory.h"

/* For each generator its inverse, or -1. The caller frees it. */
static slong *find_inverses(const FreeAlgebra *ring)
{
    slong *inverses = NEW_ARRAY(slong, ring->rank);
    Names names = {0};
    for (slong i = 0; i < ring->rank; i++) {
        inverses[i] = -1;
        names_add(&names, ring->names[i], i);
    }
    for (slong i = 0; i < ring->rank; i++) {
        const size_t size = inverted_name_size(ring->names[i]);
        if (size > 0 && (inverses[i] = names_find(&names, ring->names[i], size)) >= 0)
            inverses[inverses[i]] = i;
    }
    names_clear(&names);
    return inverses;
}

/* Puts each inverse from `declared` on right after its generator. With a < b < a⁻¹ < b⁻¹ even the
 * free abelian group has no finite Gröbner basis. With `all`, each generator gets an inverse. */
static void place_inverses(FreeAlgebra *ring, slong declared, bool all)
{
    slong *inverses = find_inverses(ring);
    FreeAlgebra placed;
    free_algebra_init(&placed, ring->field);
    for (slong i = 0; i < declared; i++) {
        free_algebra_add_generator(&placed, ring->names[i], ring->weights[i]);
        Text name = {0};
        print_inverse_name(&name, ring->names[i]);
        if (inverses[i] >= declared || (all && inverses[i] < 0))
            free_algebra_add_generator(&placed, name.bytes, ring->weights[i]);
        text_clear(&name);
    }
    free_algebra_clear(ring);
    *ring = placed;
    flint_free(inverses);
}

static void add_inverse_relations(Presentation *presentation)
{
    const FreeAlgebra *ring = &presentation->ring;
    slong *inverses = find_inverses(ring);
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &ring->field);
    for (slong i = 0; i < ring->rank; i++)
        if (inverses[i] >= 0) {
            Poly *relation = poly_list_append(&presentation->relations);
            poly_push(relation, &(fmpq){1, 1},
                      (Word){(Letter[]){(Letter)i, (Letter)inverses[i]}, 2});
            poly_push(relation, minus_one, EMPTY_WORD);
        }
    fmpq_clear(minus_one);
    flint_free(inverses);
}

static Status read_lists(Reading *reading, const Section *lists, slong count, ListStyle style)
{
    Status status = STATUS_OK;
    for (slong i = 0; i < count && status == STATUS_OK; i++)
        status = read_relations(&reading->presentation->relations, reading, lists[i],
                                i == 0 ? style : LIST_OF_ALG);
    return status;
}

/* The relations are read again if the letters have moved. Those of a system stay where they are. */
Status read_relations_with_inverses(Reading *reading, const Section *lists, slong count,
                                    ListStyle style)
{
    Presentation *presentation = reading->presentation;
    FreeAlgebra *ring = &presentation->ring;
    const Place start = {count > 0 ? lists->place.file : NULL, 1, 1};
    if (reading->presented != PRESENTS_ALGEBRA && (presentation->system || ring->vertices > 0))
        return error_at(reading->error, start,
                        "a group or a monoid has only generators and relations");
    if (reading->presented == PRESENTS_GROUP)
        place_inverses(ring, ring->rank, true);
    if (ring->rank > MAX_GENERATORS)
        return error_at(reading->error, start,
                        "with their inverses there are more generators than the limit of %d",
                        MAX_GENERATORS);
    const slong declared = ring->rank;
    Status status = read_lists(reading, lists, count, style);
    if (status == STATUS_OK && ring->rank > declared && !presentation->system) {
        place_inverses(ring, declared, false);
        poly_list_clear(&presentation->relations);
        reading->expanded = 0;
        status = read_lists(reading, lists, count, style);
    }
    if (status == STATUS_OK)
        add_inverse_relations(presentation);
    return status;
}
