/* An element of the ideal as the engine keeps it: integer coefficients and packed words, in one
 * allocation. Over Q it is primitive with a positive leading coefficient. Over GF(p) it is monic,
 * and its coefficients are the residues of least absolute value. Over an extension they are codes
 * (see gb/coefficients/domain.h), which in the basis have the form of domain_normalise. */
#pragma once

#include "gb/completion/basis/packed.h"
#include "gb/completion/elimination/row.h"
#include "gb/free/poly.h"

enum { NO_DEGREE = INT32_MAX };

typedef struct {
    uint32_t length;
    uint32_t limbs : 31;
    bool rewrites : 1; /* it is a difference of two words */
    int32_t degree;
    int32_t unresolved; /* its overlaps with itself and older elements are done below this degree */
    int32_t born;       /* the highest degree that completion had reached when it was found */
    float norm;         /* see coefficient_norm */
    fmpz coefficients[]; /* the keys follow, descending, with `limbs` limbs each */
} Element;

static inline const ulong *element_key(const Element *element, slong term)
{
    return (const ulong *)(element->coefficients + element->length) + term * element->limbs;
}

/* A row that borrows the coefficients, and has no columns yet. */
static inline Row element_row(const Element *element)
{
    return (Row){(fmpz *)element->coefficients, NULL, element->length, element->norm};
}

/* With zero coefficients and keys, for the caller to set before element_normalise. */
Element *element_new(slong length, slong degree, const FreeAlgebra *ring);
/* The key may have any number of limbs, as long as it fits the element's degree. */
void element_set_key(Element *element, slong term, const ulong *key, slong limbs);
void element_normalise(Element *element, const Field *field);
void element_free(Element *element);

/* NULL for zero. */
Element *element_from_poly(const Poly *poly, const FreeAlgebra *ring);
/* The terms from `first` on, divided by the leading coefficient. */
void element_to_poly(Poly *poly, const Element *element, slong first, const FreeAlgebra *ring);
/* `letters` has room for as many as the element's degree. */
Word element_leading_word(Letter *letters, const Element *element, const FreeAlgebra *ring);
void element_push_leading_word(WordList *words, const Element *element, const FreeAlgebra *ring);
bool element_is_homogeneous(const Element *element, const FreeAlgebra *ring);

/* Over an extension: the coefficients of a multiple that has no denominators and no content, the
 * quotient of two coefficients, and the sum of the norms of the polynomials. */
void element_codes_from_poly(fmpz *codes, const Poly *poly, const FieldExtension *domain);
void element_codes_quotient(fmpq_t quotient, const fmpz_t top, const fmpz_t bottom,
                            const FieldExtension *domain);
float element_codes_norm(const fmpz *codes, slong length, const FieldExtension *domain);

/* Owns its elements. An item may be NULL. */
typedef struct {
    Element **items;
    slong length, capacity;
} ElementList;

void element_list_push(ElementList *list, Element *element);

void element_list_clear(ElementList *list);
