/* The structure of a finite-dimensional algebra A with radical J. All is proved. The functions here
 * are for Q and GF(p); structure/extension and structure/generic fill the same types for the rest.
 *
 * Elements of A are rows of coordinates on the normal words (see algebra_element_poly). Modules are
 * right modules of row vectors, so the matrix of a word is the product of those of its letters, in
 * order. Over GF(p) an entry is an integer in [0, p). */
#pragma once

#include "gb/quotient/algebra.h"
#include "structure/simple/division_algebra.h"

#include <flint/fmpq_mat.h>

/* The parts of a structure, as bits. The components are always computed. */
enum {
    PART_COMPONENTS = 1 << 0,      /* with their modules, and the dimension of J */
    PART_LAYERS = 1 << 1,          /* layers, loewy_length */
    PART_QUIVER = 1 << 2,          /* cartan, arrows, block_count and each component's block */
    PART_CENTER = 1 << 3,          /* center_dimension */
    PART_RADICAL = 1 << 4,         /* radical_basis */
    PART_REPRESENTATIONS = 1 << 5, /* small modules, and each split component's representation */
    PART_MATRIX_UNITS = 1 << 6,    /* implies the representations */
    PART_IDEMPOTENTS = 1 << 7      /* each component's idempotents and complement; center_basis */
};

/* A simple component M_k(D) of A/J. */
typedef struct {
    slong degree;                  /* its dimension over its centre is degree^2 */
    slong center_degree;           /* over the field */
    slong schur_index;             /* degree / k: 1 over GF(p), and 0 if it is unknown */
    fmpq_poly_t center_polynomial; /* monic; the centre is F[x] modulo this */
    DivisionAlgebra division;      /* D, over Q and number fields only */
    /* Over K = F(w), for the prime field F, the two above and the module below are still over F,
     * and w is one more generator of the module. All else is over K. These are set only then: */
    fmpq *relative_polynomial; /* of x over K: monic, by its center_degree + 1 coefficients */
    fmpq_poly_t root;          /* w as a polynomial in x */

    /* A module on which A acts as exactly this component. It is simple over GF(p). */
    slong module_dimension;
    fmpq_mat_struct *action;        /* one matrix per generator */
    fmpq_mat_struct *endomorphisms; /* with 1 they generate all that commutes with the action */
    slong endomorphism_count;
    fmpq_mat_t center_action; /* how x acts, if center_degree > 1 */

    /* An isomorphism with M_degree(centre), or NULL if the component is not split, or no such map
     * was found. Generator g has the matrix Σ_t representation[g * center_degree + t] · x^t. */
    fmpq_mat_struct *representation;
    /* Elements of A that multiply as matrix units: row i * degree + j is E_ij. One more row holds
     * x, if center_degree > 1. There are no rows where there is no representation. */
    fmpq_mat_t matrix_units;

    /* One row: an idempotent of A that maps to the unit of this component and to 0 in the others.
     * These are orthogonal with sum 1. Modulo J they are the primitive central idempotents. */
    fmpq_mat_t idempotent;
    /* Orthogonal idempotents with that sum. They are primitive if there are k of them. */
    fmpq_mat_t orthogonal_idempotents;
    /* A basis of a subalgebra with that unit which maps isomorphically onto the component. Together
     * these span a Wedderburn–Malcev complement of J, which holds all of the elements above. A
     * semisimple algebra over Q above dimension 5000 has no rows here without the matrix units. */
    fmpq_mat_t complement;

    bool natural; /* the representation is by the matrices that the options gave */
    slong block;  /* from 0, in order of first appearance */
} Component;

typedef struct {
    unsigned known; /* the parts that were computed; the fields of the others are 0 or empty */
    bool hurried;   /* index_seconds cut a search short: a run without it would know more */
    slong dimension, generator_count;
    Field field;

    slong radical_dimension;
    /* With parameters: by how much the radical is larger over the algebraic closure; and whether
     * the components are those over the closure, as A/J is not proved to split over the field. */
    slong inseparability;
    bool over_closure;
    /* Ascending by degree, then by the centre's degree, the Schur index, and the centre. */
    Component *components;
    slong component_count;

    slong *layers; /* dim J^k/J^(k+1), for k < loewy_length */
    slong loewy_length;

    /* With S_i the simple right module of component i and P_i its projective cover, entry
     * i * component_count + j is the multiplicity of S_j in P_i (cartan), or in P_i J / P_i J^2
     * (arrows from i to j in the Gabriel quiver). Not known if a Schur index that matters is not.
     */
    slong *cartan, *arrows;
    slong block_count;

    slong center_dimension;   /* of A, over the field */
    fmpq_mat_t center_basis;  /* in rows */
    fmpq_mat_t radical_basis; /* in rows: monic, with ascending leading words, and interreduced */
} Structure;

/* Computes the parts wanted, and perhaps others that come for free. If the budget runs out the
 * status is STATUS_STOPPED, and `known` tells what was proved. Clear the structure in every case.
 */
Status structure_init(Structure *structure, const Algebra *algebra, unsigned wanted, Budget *budget,
                      Error *error);

typedef struct {
    unsigned wanted;
    /* The time for the search for one Schur index, or 0 for no bound. Degrees and centres do not
     * need those searches. If one is cut short, no part is computed beyond the layers. */
    double index_seconds;
    /* Or NULL: a square matrix for each generator. If they are an absolutely irreducible
     * representation, then they are that of their component. */
    const fmpq_mat_struct *natural;
    /* Over Q the layers can cost far more than the components. This allows them, and so the quiver,
     * to be left out. */
    bool without_layers;
} StructureOptions;

Status structure_init_with(Structure *structure, const Algebra *algebra,
                           const StructureOptions *options, Budget *budget, Error *error);
void structure_clear(Structure *structure);

static inline slong structure_closure_radical(const Structure *structure)
{
    return structure->radical_dimension + structure->inseparability;
}

/* Over the field. */
static inline slong component_dimension(const Component *component)
{
    return component->degree * component->degree * component->center_degree;
}

/* Sets the center_degree + 1 coefficients of the polynomial of the centre's x over the field. */
void component_center_coefficients(fmpq *coefficients, const Component *component);
/* An entry of a generator's matrix in the representation: its center_degree coefficients as a
 * polynomial in x. */
void component_representation_entry(fmpq *entry, const Component *component, slong generator,
                                    slong row, slong column);
