/* A system: a space with a basis, closed under one or more multilinear operations. Its envelope
 * has a generator for each basis element, and for each operation and tuple of basis elements the
 * relation (the operation's formula in the generators) = (the product in the system). */
#pragma once

#include "gb/systems/operation.h"
#include "gb/systems/presentation.h"

#include <flint/fmpq_mat.h>

slong system_dimension(const System *system);
/* The generator that stands for a basis element. A file may declare further generators. The system
 * embeds in the presented algebra if and only if these are linearly independent there. */
Letter system_generator(const System *system, slong element);

/* Whether some generator is odd, so that the operations take Koszul signs; and whether this one is.
 */
bool system_is_super(const System *system);
bool system_is_odd(const System *system, Letter generator);

slong system_operation_count(const System *system);
const Operation *system_operation(const System *system, slong index);

/* As in "A(1,2)", with the sizes evaluated; NULL for matrices or products listed in a file. */
const char *system_name(const System *system);
/* n, if the basis consists of n × n matrices; 0 if the system is given by its products. Matrices
 * are linearly independent and satisfy the system's relations, so if the presentation has no other
 * relations they prove that the system embeds. */
slong system_matrix_size(const System *system);
/* Sets the entries of a zero matrix of that size to those of a basis element. */
void system_matrix(fmpq_mat_t matrix, const System *system, slong element);
/* The matrix of a basis element, as in "E(1,2)" or "E(1,2) - 2 E(2,1)". */
void system_print_matrix(Text *text, const System *system, slong element, const Field *field);
