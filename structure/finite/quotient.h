/* The map from A onto the sum of some of its simple components. An element of the sum is a row: its
 * form in each component (see isotypic_width), side by side. */
#pragma once

#include "structure/finite/isotypic.h"

typedef struct {
    const Algebra *algebra;
    const IsotypicList *components;
    const GroundField *scalars;
    slong *offsets; /* where each component's columns begin, and then the width */
    slong *basis;   /* the first words whose images are independent: components->dimension */
    slong *columns; /* in which they are independent already */
    /* The basis, and each word that is a basis word times a letter. */
    slong *border;
    slong border_count;
} Quotient;

/* If stopped, the quotient has no words. */
void quotient_init(Quotient *quotient, const IsotypicList *components, const Algebra *algebra,
                   const GroundField *scalars);
void quotient_clear(Quotient *quotient);

/* Elements of A with these images, as combinations of the basis words. No rows if stopped. */
Matrix quotient_preimages(const Quotient *quotient, Matrix images);
/* Row i maps to the first matrix unit of component i, or to its `whole` unit, and to 0 in the
 * others. */
Matrix quotient_unit_preimages(const Quotient *quotient, bool whole);
/* The kernel within the span of the first `count` border words, by ascending leading word. With all
 * of them, it generates the whole kernel as a right ideal. */
Matrix quotient_relations(const Quotient *quotient, slong count);
/* A basis of the whole kernel, as matrix_kernel has it. */
Matrix quotient_kernel(const Quotient *quotient);
