/* A semisimple algebra up to isomorphism, as a sum of matrix algebras over division algebras. */
#pragma once

#include "gb/coefficients/extension.h"
#include "gb/evaluation/number.h"
#include "structure/finite/structure.h"

/* The scalars: the field itself, R (for a real field only), or an algebraic closure, for which a
 * number field has C. */
typedef enum { SCALARS_FIELD, SCALARS_REAL, SCALARS_CLOSURE } Scalars;

/* `count` copies of M_k(D), where k is degree / index. */
typedef struct {
    slong count;
    slong degree;        /* the dimension over the centre is its square */
    slong center_degree; /* over the scalars */
    slong index;         /* the Schur index, or 0 if it is unknown */
    DivisionAlgebra
        division; /* D if the scalars are a number field; else the numbers determine it */
} Summand;

/* Ascending by degree, centre's degree and index. Summands known to be isomorphic are joined. */
typedef struct {
    Field field;
    Scalars scalars;
    Summand *summands;
    slong length, capacity;
} Decomposition;

/* What an expected decomposition speaks of. */
typedef struct {
    Field field;
    Scalars scalars;
    bool modulo_radical;
    Warnings *warnings; /* about how it was read; or NULL */
} Setting;

/* With no summands: the zero algebra. */
void decomposition_init(Decomposition *decomposition, Field field, Scalars scalars);
void decomposition_clear(Decomposition *decomposition);
/* Adds a copy. `division` is read only if the scalars are a number field. */
void decomposition_add(Decomposition *decomposition, const Summand *summand, Budget *budget);

/* That of A/J, after extending the scalars. That is to the closure, whatever is asked, if the
 * structure is known only there. Returns false, leaving nothing to clear, if a limit left the real
 * places of some component unexamined. */
bool decomposition_init_structure(Decomposition *decomposition, const Structure *structure,
                                  Scalars scalars, Budget *budget);
/* Reads an expression such as "F + 2*M_<n+1>(F)". After an error there is nothing to clear. */
Status decomposition_read(Decomposition *decomposition, const char *text, Place place,
                          const Setting *setting, Variables variables, Budget *budget,
                          Error *error);

/* Whether the scalars are Q or a number field. */
static inline bool decomposition_is_rational(const Decomposition *decomposition)
{
    return decomposition->field.characteristic == 0 && decomposition->scalars == SCALARS_FIELD &&
           field_parameter_count(&decomposition->field) == 0;
}

/* Over the scalars. */
void decomposition_dimension(fmpz_t dimension, const Decomposition *decomposition);
/* For summands of decompositions with the same scalars as this one. Counts do not matter. */
Answer summand_is_isomorphic(const Summand *a, const Summand *b, const Decomposition *decomposition,
                             Budget *budget);

/* All of these print what decomposition_read reads. */
void decomposition_print(Text *text, const Decomposition *decomposition);
/* `count` copies of a summand. One of unknown index is CSA_n(K): central simple of degree n. */
void summand_print(Text *text, const Summand *summand, slong count,
                   const Decomposition *decomposition);
/* One component over its own field, as in "M_2(Q(sqrt(-3)))". */
void component_print(Text *text, const Component *component, const Field *field);
/* As in Q, Q(i), GF(7), Q(t), R and C; or GF(7)bar and Q(t)bar for their closures. */
void scalars_print(Text *text, const Field *field, Scalars scalars);
