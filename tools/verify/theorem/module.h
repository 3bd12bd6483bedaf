/* The module of one component, on the basis that the certificate names. */
#pragma once

#include "tools/verify/theorem/checker.h"

typedef struct {
    long line;
    Letter generator;          /* its number among the checker's symbols */
    WordList vectors;          /* each is the generator, followed by a word */
    IndexSet anchor, *indices; /* of the generator, and of each vector */
    bool growing;
    fmpq_mat_struct *action; /* of each letter on the vectors; NULL until they are a basis */
    Poly projection;
} TypedModule;

/* Reads the module of component `index`, and finds its matrices. Clear it in every case. */
bool typed_module_scan(TypedModule *module, slong index, Checker *checker);
void typed_module_clear(TypedModule *module, const Checker *checker);
/* Conditions 6 and 7, for one of the modules. */
bool typed_module_is_simple(const TypedModule *modules, slong index, Checker *checker);
