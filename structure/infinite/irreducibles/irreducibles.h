/* The irreducible representations over the algebraic closure of an algebra with no quiver, by
 * dimension. Every count is proved, and all matrices are checked against every relation. */
#pragma once

#include "structure/infinite/irreducibles/search.h"

enum { MAX_IRREDUCIBLE_DIMENSION = 100 };
enum { COUNT_UNDECIDED = -1, COUNT_INFINITE = -2 };

typedef struct {
    slong dimension; /* up to which to answer */
    double seconds;  /* for all of it */
    bool numerical;  /* over Q, also enclose the representations over the extension */
    Extension extension;
} IrreduciblesOptions;

/* Why a count holds. The quotient is by relations that hold in all of that dimension. */
typedef enum {
    REASON_NONE,
    REASON_CLASSIFIED,      /* see Classification */
    REASON_FINITE_QUOTIENT, /* of the dimension `size` */
    REASON_COMMUTATIVE,     /* the quotient is commutative; for dimension 1, and infinite */
    REASON_SMALL_RANK,      /* `size` elements generate the quotient over its centre */
    REASON_FIBRES,          /* the quotient is finite over one central element */
    REASON_FAMILY
} CountReason;

typedef struct {
    slong dimension, count;
    CountReason reason;
    slong size;
    /* All of them if the count is finite, and otherwise some. A family proves it infinite. */
    Finds finds;
} IrreduciblesOfDimension;

/* The irreducible representations in which the central element is a root of a polynomial. */
typedef struct {
    fmpq_poly_t value; /* monic and irreducible */
    slong *dimensions; /* ascending, one for each representation with a given root */
    slong count;
    RepresentationList representations;
} Fibre;

/* All irreducible representations of an algebra that is finite-dimensional, or is a finite module
 * over one central element. The first has just one fibre, with no value. */
typedef struct {
    Poly central; /* 0 for a finite-dimensional algebra */
    Fibre *fibres;
    slong fibre_count;
    Fibre generic; /* every value without a fibre of its own has these dimensions */
    slong largest; /* dimension; 0 if there is no representation */
} Classification;

typedef struct Irreducibles {
    /* For the dimensions from 1: those that were asked for, and with a classification all that
     * occur. */
    IrreduciblesOfDimension *items;
    slong asked, length;
    Classification *classification; /* or NULL; its representations have moved to the items */
} Irreducibles;

/* The basis may be incomplete. A limit is no error. Clear the result in every case. */
Status irreducibles_init(Irreducibles *irreducibles, Groebner *basis,
                         const IrreduciblesOptions *options, Budget *budget, Error *error);
void irreducibles_clear(Irreducibles *irreducibles);

bool irreducibles_are_decided(const Irreducibles *irreducibles);
