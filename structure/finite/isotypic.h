/* A simple component of A/J, by a cyclic module M on which A acts as exactly that component.
 *
 * If the component has degree d over a centre K of degree c, then M has dimension d·r·c and its
 * endomorphisms form a simple algebra E of degree r over K. The Schur index divides r, and equals
 * it just when M is simple. So r = 1 proves that the component splits. */
#pragma once

#include "structure/finite/module.h"
#include "structure/simple/division_algebra.h"

typedef struct {
    Cyclic cyclic;
    Module endomorphisms; /* generators of E, acting on M */
    slong degree, rank, center_degree;
    bool simple;  /* whether M is known to be */
    Matrix frame; /* vectors that generate M under E: a basis over E, if M is simple */

    Matrix center; /* how a generator of K acts on M; not set if K is the field itself */
    fmpq_poly_t center_polynomial;
    DivisionAlgebra *division; /* over Q */

    /* Over GF(p): an element that acts as `center` on the first basis vector, and whose
     * characteristic polynomial has the centre's polynomial as a simple factor. */
    Matrix probe;
    fmpq_poly_t probe_factor;
    uint64_t traces; /* a hash of those of the generators */
} Isotypic;

/* Takes over the module. It has no endomorphisms and no frame yet, and its centre is the field. */
Isotypic isotypic_new(Cyclic cyclic, slong degree, slong rank);
void isotypic_clear(Isotypic *isotypic);

static inline slong isotypic_component_dimension(const Isotypic *isotypic)
{
    return isotypic->degree * isotypic->degree * isotypic->center_degree;
}

/* Vectors that generate the module under its endomorphisms. */
Matrix isotypic_choose_frame(const Isotypic *isotypic);

/* Distinct components. */
typedef struct {
    Isotypic *items;
    slong count, capacity;
    slong dimension; /* of their sum */
} IsotypicList;

/* Takes it over, and chooses its frame. */
void isotypic_list_add(IsotypicList *list, Isotypic isotypic);
void isotypic_list_clear(IsotypicList *list);

/* An element of the component is known by the images of the frame, side by side. */
static inline slong isotypic_width(const Isotypic *isotypic)
{
    return isotypic->frame.rows * isotypic->frame.columns;
}

/* The size of the matrix units that the frame defines: 1 if M is not known to be simple. */
slong isotypic_unit_count(const Isotypic *isotypic);
/* The matrix unit E_ij, in that form. */
Matrix isotypic_matrix_unit(const Isotypic *isotypic, slong i, slong j);
