/* What a certificate says. Reading checks its syntax and shape, and none of its mathematics. */
#pragma once

#include "gb/base/error.h"
#include "gb/free/poly.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpz_poly.h>

/* A term c·u·(k)·v of a derivation is stored as the term c·uv, with k and the length of u. */
typedef struct {
    slong equation, split;
} CitedEquation;

/* "(k) poly", and unless it is a relation "= derivation". Stored from 0, written from 1. */
typedef struct {
    long line;
    Poly poly, cofactors;
    CitedEquation *cited; /* one for each term of the cofactors */
    slong capacity;
} ClaimedEquation;

/* A square matrix, all of one size, for each of some distinct generators. */
typedef struct {
    fmpq_mat_struct *items;
    Letter *letters;
    slong length, size;
} GeneratorMatrices;

typedef enum {
    NO_SYSTEM,
    UNNAMED,
    BLOCKS,
    FULL,
    SYMMETRIC,
    SKEW,
    UPPER,
    TRACELESS,
    ORTHOGONAL,
    SYMPLECTIC
} SystemFamily;

typedef struct {
    long line;
    SystemFamily family;
    Text name;
    slong *sizes; /* the numbers in the name */
    slong size_count, size_capacity;
    GeneratorMatrices basis;
    bool *odd;             /* for each generator; NULL if none is */
    FreeAlgebra arguments; /* a to z, over Q */
    PolyList operations;
} ClaimedSystem;

typedef struct {
    long line;
    slong degree;
    GeneratorMatrices action; /* of every generator, in order */
    fmpz_poly_t center;       /* x where the certificate gives none */
    fmpq_mat_t root;          /* of that polynomial, with the size of the action */
} ClaimedComponent;

typedef enum { CLAIM_TRUNCATED, CLAIM_COMPLETE, CLAIM_FINITE, CLAIM_SERIES } ClaimKind;

typedef struct Claims {
    FreeAlgebra ring; /* with the quiver, if there is one */
    ClaimedSystem system;

    /* In turn: the relations that are given, those of the system, the lemmas, and the basis. */
    ClaimedEquation *equations;
    slong first_of_system, first_lemma, first_of_basis, equation_count, equation_capacity;

    long result_line;
    ClaimKind kind;
    slong resolved_degree;              /* truncated */
    fmpz_t dimension;                   /* finite */
    fmpz_poly_t numerator, denominator; /* series; truncated and finite have counts as numerator */

    long structure_line; /* 0 if there is no structure */
    fmpz_poly_t layers;
    PolyList radical; /* its generators as a left ideal */
    ClaimedComponent *components;
    slong component_count, component_capacity;

    /* Or NULL. Its ring has the marker, and it has only equations and a result. */
    struct Claims *module;
    long module_line;
} Claims;

/* Initialises the claims, also when it fails. */
bool claims_read(Claims *claims, const Text *certificate, const char *name, Error *error);
void claims_clear(Claims *claims);
