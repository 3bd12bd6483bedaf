/* The ring of which an extension is the field of fractions: Z[t_1, …, t_n][W] or
 * GF(p)[t_1, …, t_n][W], modulo the monic minimal polynomial of W. Here W is the root w times the
 * leading coefficient of its modulus, and so is integral.
 *
 * An element is an fmpz_mpoly in W, t_1, …, t_n, in lexicographic order, of less than the field's
 * degree in W, and over GF(p) with the residues of least absolute value. It is *plain* if it has no
 * W in it. Every element divides a plain one, so denominators are plain, and so are all gcds.
 * Outputs may alias inputs. */
#pragma once

#include <stdatomic.h>

#include "gb/coefficients/extension.h"

#include <flint/fmpz_mpoly.h>
#include <flint/nmod_mpoly.h>

struct FieldExtension {
    atomic_long references;
    Field prime, constants; /* F and K; the second is not set if there are no parameters */
    Field lift;             /* set in positive characteristic */
    char *name, *root;      /* of K and of w; either may be NULL */
    char **parameters;
    slong degree, parameter_count;
    fmpz_poly_t modulus;
    fmpz_mpoly_ctx_t context;
    nmod_mpoly_ctx_t residues; /* the same variables, over GF(p) */
    fmpz_mpoly_t minimal;      /* of W */
};

/* Q as the fractions of Z, in a field for the caller to clear. */
Field field_of_integers(void);

fmpz_mpoly_struct *domain_vector(slong length, const FieldExtension *domain);
void domain_vector_free(fmpz_mpoly_struct *vector, slong length, const FieldExtension *domain);

/* Over GF(p), takes integer coefficients to their residues. */
void domain_reduce_coefficients(fmpz_mpoly_t a, const FieldExtension *domain);
/* Takes any polynomial in the variables to the element that it stands for. */
void domain_reduce(fmpz_mpoly_t a, const FieldExtension *domain);
/* The product as polynomials over Z. */
void domain_mul_unreduced(fmpz_mpoly_t product, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                          const FieldExtension *domain);
void domain_mul(fmpz_mpoly_t product, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                const FieldExtension *domain);
void domain_add(fmpz_mpoly_t sum, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                const FieldExtension *domain);
void domain_neg(fmpz_mpoly_t negative, const fmpz_mpoly_t a, const FieldExtension *domain);

bool domain_is_plain(const fmpz_mpoly_t a, const FieldExtension *domain);
/* The divisor is plain and not zero. If it does not divide, the quotient has no meaning. */
bool domain_divides(fmpz_mpoly_t quotient, const fmpz_mpoly_t a, const fmpz_mpoly_t divisor,
                    const FieldExtension *domain);
/* Replaces a plain element, which may be 0, by its greatest plain divisor that also divides `a`.
 * That is monic over GF(p), and over Z has a positive leading coefficient. */
void domain_gcd(fmpz_mpoly_t plain, const fmpz_mpoly_t a, const FieldExtension *domain);
/* The same with each entry of a vector in turn. */
void domain_content(fmpz_mpoly_t content, const fmpz_mpoly_struct *vector, slong length,
                    const FieldExtension *domain);
/* Sets a cofactor whose product with the nonzero `a` is the denominator of 1/a, up to a unit. */
void domain_cofactor(fmpz_mpoly_t cofactor, const fmpz_mpoly_t a, const FieldExtension *domain);
/* Scales a vector, whose first entry is not zero, to the one form that all its multiples share: the
 * first entry is plain and as in domain_gcd, and the entries have no common plain factor. */
void domain_normalise(fmpz_mpoly_struct *vector, slong length, const FieldExtension *domain);

/* Sets the irreducible factors of a plain element that have a parameter in them, each once and as
 * in domain_gcd, in a new vector. Returns their number. */
slong domain_factor(fmpz_mpoly_struct **factors, const fmpz_mpoly_t plain,
                    const FieldExtension *domain);

/* An element as one integer, its code. Equal elements have equal codes, and a constant that fits a
 * small fmpz is its own. If the ring is Z, every element is. Any other code is positive. */
void domain_encode(fmpz_t code, const fmpz_mpoly_t a, const FieldExtension *domain);
void domain_decode(fmpz_mpoly_t a, const fmpz_t code, const FieldExtension *domain);
/* Whether an integer from outside is the code of an element. */
bool domain_is_code(const fmpz_t code, const FieldExtension *domain);

/* An element of the field as numerator and denominator, in the form of domain_normalise. */
void fraction_get(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator, const fmpq_t a,
                  const FieldExtension *domain);
/* The quotient of any two elements, of which the second is not zero. */
void fraction_set(fmpq_t a, const fmpz_mpoly_t numerator, const fmpz_mpoly_t denominator,
                  const FieldExtension *domain);
void fraction_set_integral(fmpq_t a, const fmpz_mpoly_t numerator, const FieldExtension *domain);
/* The functions of field.h, for codes. */
void extension_print(Text *text, const FieldExtension *extension);
bool code_from_lift(fmpq_t image, const fmpq_t a, const FieldExtension *domain);
void code_neg(fmpq_t negative, const fmpq_t a, const FieldExtension *domain);
void code_add(fmpq_t sum, const fmpq_t a, const fmpq_t b, const FieldExtension *domain);
void code_mul(fmpq_t product, const fmpq_t a, const fmpq_t b, const FieldExtension *domain);
void code_inv(fmpq_t inverse, const fmpq_t a, const FieldExtension *domain);
