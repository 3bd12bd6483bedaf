/* How elements of the algebra act on a module. Every normal word is its parent times a letter, so
 * each word costs one action of a generator, and no table of products is ever stored. */
#pragma once

#include "structure/finite/module.h"

/* Row i holds the images of all the rows under word words[i], side by side. The words ascend; NULL
 * stands for the first `count`. There are no rows if stopped. */
Matrix word_images(Matrix rows, const Module *module, const Algebra *algebra, const slong *words,
                   slong count);
/* The same for elements, given as rows of coordinates, in little memory. */
Matrix element_images(Matrix rows, const Module *module, const Algebra *algebra, Matrix elements);
Matrix word_matrix(const Module *module, const Algebra *algebra, slong word);

/* The products a · b for every row b. */
Matrix algebra_multiply(Matrix a, Matrix rows, const Module *regular, const Algebra *algebra);
/* The idempotent polynomial in `element` that is 1 where that has the eigenvalue 1, and 0 at every
 * other eigenvalue. It lifts an idempotent through a nilpotent ideal. */
Matrix algebra_idempotent_part(Matrix element, const Module *regular, const Algebra *algebra);
/* The product of `left` and that idempotent, from the powers times `left`. */
Matrix algebra_times_idempotent_part(Matrix left, Matrix element, const Module *regular,
                                     const Algebra *algebra);

bool algebra_are_central(Matrix elements, const Module *regular, const Algebra *algebra);

/* Whether the matrices satisfy every relation of the algebra. The first basis vector v must
 * generate the module: unless the relations are few, the test is that w ↦ v w commutes with each
 * generator. */
bool is_module_of_algebra(const Module *module, const Module *regular, const Algebra *algebra);
