/* Matrices for the generators whose entries are polynomials in one scalar x: a root of an
 * irreducible polynomial, or a parameter. They act on rows, and a word's is the product in order.
 */
#pragma once

#include "gb/completion/groebner.h"
#include "structure/finite/module.h"
#include "structure/finite/structure.h"
#include "structure/numeric/representation.h"

typedef struct {
    slong dimension, generator_count;
    /* Generator g has the matrix Σ_k coefficients[g * terms + k] · x^(lowest + k). A power is
     * negative only in a family. NULL if no matrices were found for a component. */
    fmpq_mat_struct *coefficients;
    slong terms, lowest;
    fmpq_poly_t modulus; /* monic and irreducible, with the root x; or 0 for a family */
    /* It stands for so many representations over the closure, which are conjugate over the field.
     * That is the degree of the modulus, unless the field of the character is smaller. */
    slong conjugates;
    NumericRepresentations numeric; /* of those, if they were asked for */
} Representation;

typedef struct {
    Representation *items;
    slong length, capacity;
} RepresentationList;

/* With zero matrices, and the modulus x. */
void representation_init(Representation *representation, slong dimension, slong generator_count,
                         slong lowest, slong terms);
/* The absolutely irreducible representation of a simple component that has its small module. */
void representation_init_component(Representation *representation, const Component *component,
                                   slong generator_count, const GroundField *scalars);
void representation_clear(Representation *representation);

/* Takes over the representation. */
void representation_list_add(RepresentationList *list, Representation representation);
void representation_list_clear(RepresentationList *list);

static inline bool representation_is_family(const Representation *representation)
{
    return fmpq_poly_is_zero(representation->modulus);
}

/* The coefficient of x^(lowest + k) in an entry. */
static inline fmpq *representation_coefficient(const Representation *representation,
                                               slong generator, slong k, slong row, slong column)
{
    return fmpq_mat_entry(representation->coefficients + generator * representation->terms + k, row,
                          column);
}
