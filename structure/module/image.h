/* The algebra of the matrices by which the generators act on some modules. */
#pragma once

#include "gb/systems/presentation.h"
#include "structure/finite/module.h"

/* Initialises a presentation of it, on generators of weight 1: for each least word whose matrices
 * depend on those of smaller ones, that dependence (as in the algorithm of Faugère, Gianni, Lazard
 * and Mora). Each relation is checked exactly. Returns false if the budget ran out. */
bool image_presentation_init(Presentation *image, const Module *modules, slong count);
