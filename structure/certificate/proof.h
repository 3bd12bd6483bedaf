/* A straight-line program that derives polynomials from relations. */
#pragma once

#include "gb/free/poly.h"

/* A step c·u·(equation)·v is stored as the term c·uv, with the equation and the length of u. */
typedef struct {
    slong equation, split;
} Citation;

/* A sum of steps. `Derivation derivation = {0}` is empty. */
typedef struct {
    Poly cofactors;
    Citation *citations;
    slong capacity;
} Derivation;

void derivation_clear(Derivation *derivation);
void derivation_push(Derivation *derivation, const fmpq_t scalar, Word left, slong equation,
                     Word right);

/* A relation has an empty derivation. Any other equation is a lemma, and cites earlier ones. */
typedef struct {
    Poly poly;
    Derivation derivation;
} Equation;

typedef struct {
    Equation *equations;
    slong length, capacity;
} Proof;

void proof_clear(Proof *proof);
/* Copies both, and returns the index of the equation. A relation has the derivation NULL. */
slong proof_append(Proof *proof, const Poly *poly, const Derivation *derivation);
/* Sets needed[i] for everything that the equations so marked depend on. */
void proof_mark_needed(bool *needed, const Proof *proof);
