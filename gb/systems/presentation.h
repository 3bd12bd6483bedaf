/* An algebra as generators and relations. A system of dimension d with an operation of arity n
 * has d^n relations, so those are made on demand and never stored. */
#pragma once

#include "gb/base/variable.h"
#include "gb/free/poly.h"

/* A space with one or more multilinear operations, whose basis is among the generators. */
typedef struct System System;

typedef struct {
    FreeAlgebra ring;
    PolyList relations; /* those written out, in normal shape */
    System *system;     /* or NULL */
    /* Unless the side is SIDE_NONE, the module A/I is asked for, where these generate the one-sided
     * ideal I. They are no relations of the algebra. */
    ModuleSide side;
    PolyList ideal;
    bool every_characteristic; /* the field is Q, and every GF(p) is asked for too */
    VariableList variables;    /* those that it was read with, and then the defaults of its file */
} Presentation;

/* With no generators and no relations yet. */
void presentation_init(Presentation *presentation, Field field);
void presentation_clear(Presentation *presentation);

/* The relations are numbered from 0: first those written out, then the system's. */
slong presentation_relation_count(const Presentation *presentation);
/* In normal shape. It is zero if it vanishes, or if a symmetry of the operation makes it a
 * multiple of one with a smaller index. Any thread may call this, and reusing `relation` avoids
 * allocation. */
void presentation_relation(Poly *relation, const Presentation *presentation, slong index);
/* The relation of the same operation as relation `like` of the system, for the tuple that these
 * generators stand for. It is zero as above, and also if they are no such tuple. */
void presentation_relation_on(Poly *relation, const Presentation *presentation, slong like,
                              Word generators);
/* No relation has a higher degree. */
slong presentation_degree(const Presentation *presentation);
