/* FLINT's basic types, and the one place that hides how FLINT 2.9 and FLINT 3 differ. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

/* FLINT's own generator, for the functions of FLINT that ask for one. */
#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#endif

/* In FLINT 2.9 and Arb the header of a matrix type brings those of its entries and vectors. */
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz_mat.h>
#endif
