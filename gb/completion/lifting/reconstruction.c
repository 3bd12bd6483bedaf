#include "gb/completion/lifting/reconstruction.h"

#include "gb/base/memory.h"
#include "gb/completion/elimination/lift.h"

void modular_bases_clear(ModularBases *bases)
{
    for (slong k = 0; k < bases->count; k++)
        element_list_clear(bases->bases + k);
    flint_free(bases->bases);
    flint_free(bases->primes);
    *bases = (ModularBases){0};
}

static ElementList take_basis(State *state)
{
    ElementList basis = {0};
    if (state->trivial) {
        Element *one = element_new(1, 0, &state->presentation->ring);
        fmpz_one(one->coefficients);
        element_list_push(&basis, one);
        return basis;
    }
    ElementList *elements = state_basis(state);
    Tagged *order = state_descending_order(state);
    for (slong i = elements->length - 1; i >= 0; i--)
        element_list_push(&basis, elements->items[order[i].item]);
    elements->length = 0;
    flint_free(order);
    return basis;
}

static bool same_words(const ElementList *a, const ElementList *b)
{
    bool same = a->length == b->length;
    for (slong i = 0; same && i < a->length; i++) {
        const Element *x = a->items[i];
        const Element *y = b->items[i];
        same =
            x->length == y->length && x->limbs == y->limbs &&
            memcmp(element_key(x, 0), element_key(y, 0), sizeof(ulong) * x->length * x->limbs) == 0;
    }
    return same;
}

void modular_bases_add(ModularBases *bases, State *state)
{
    const ElementList basis = take_basis(state);
    if (bases->count > 0 && !same_words(bases->bases, &basis))
        modular_bases_clear(bases);
    RESERVE(ElementList, bases->bases, bases->basis_capacity, bases->count + 1);
    RESERVE(nmod_t, bases->primes, bases->prime_capacity, bases->count + 1);
    bases->primes[bases->count] = state->presentation->ring.field.mod;
    bases->bases[bases->count++] = basis;
}

/* NULL if it takes more primes. */
static Element *lift_element(const ModularBases *bases, slong i, const Moduli *moduli,
                             const FreeAlgebra *ring)
{
    const Element *first = bases->bases[0].items[i];
    uint32_t *columns = NEW_UNSET_ARRAY(uint32_t, first->length);
    for (uint32_t t = 0; t < first->length; t++)
        columns[t] = t;
    Row *images = NEW_UNSET_ARRAY(Row, bases->count);
    for (slong k = 0; k < bases->count; k++) {
        images[k] = element_row(bases->bases[k].items[i]);
        images[k].columns = columns;
    }
    Row lifted = {0};
    Element *element = NULL;
    if (lift_row(&lifted, images, moduli)) {
        element = element_new(first->length, first->degree, ring);
        for (uint32_t t = 0; t < first->length; t++) {
            fmpz_swap(element->coefficients + t, lifted.coefficients + t);
            element_set_key(element, t, element_key(first, t), first->limbs);
        }
        element_normalise(element, &ring->field);
    }
    row_clear(&lifted);
    flint_free(images);
    flint_free(columns);
    return element;
}

/* The last elements go first, since they tend to be the longest. */
bool modular_bases_lift(ElementList *candidate, const ModularBases *bases, const FreeAlgebra *ring)
{
    Moduli moduli;
    moduli_init(&moduli, bases->primes, bases->count);
    bool found = true;
    for (slong i = bases->bases[0].length - 1; found && i >= 0; i--) {
        Element *element = lift_element(bases, i, &moduli, ring);
        element_list_push(candidate, element);
        found = element != NULL;
    }
    moduli_clear(&moduli);
    if (!found)
        element_list_clear(candidate);
    return found;
}
