/* From the module of a component to what the Structure shows of it. */
#pragma once

#include "structure/finite/isotypic.h"
#include "structure/finite/structure.h"

/* Puts the components in their canonical order. */
void sort_components(IsotypicList *components, const Algebra *algebra);

/* Sets all but the representation and the elements of A. */
void component_init(Component *component, const Isotypic *isotypic);
void component_clear(Component *component, slong generator_count);

/* For a split component: chooses a frame on which the matrices are the natural ones (see
 * StructureOptions), or else small, and sets the module and the representation on it. False if they
 * do not satisfy the relations, or if stopped. */
bool component_set_representation(Component *component, Isotypic *isotypic,
                                  const fmpq_mat_struct *natural, const Module *regular,
                                  const Algebra *algebra);
