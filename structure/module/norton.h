/* Splitting a module by eigenvectors of short elements, over either field (Parker's Meat-Axe).
 *
 * Norton's criterion: let θ - λ have nullity 1. A proper submodule either contains its null vector,
 * or is annihilated by that of the transpose. So if both generate everything the module is simple,
 * and absolutely so, as an endomorphism must scale the null vector. */
#pragma once

#include "structure/finite/module.h"

/* An absolutely simple module, in which element number `element` has this eigenvalue just once. */
typedef struct {
    Module module;
    slong element;
    fmpq eigenvalue;
    slong multiplicity;
} SimpleModule;

/* The layers of a filtration. `Layers layers = {0}` has none. */
typedef struct {
    SimpleModule *simples; /* distinct */
    Module *others;        /* neither split nor shown to be simple */
    slong simple_count, other_count, simple_capacity, other_capacity;
} Layers;

/* Takes over the module, and adds its layers. They have no meaning if the budget ran out. */
void layers_add(Layers *layers, Module module);
void layers_clear(Layers *layers);

/* Whether the other module, which is a sum of copies of one simple module, consists of this one. */
bool simple_module_is_type_of(const SimpleModule *simple, const Module *isotypic);
