/* One representation of A, on V = F^m. Its image B is to be simple, of dimension d^2 over a centre
 * K = F[x]/(f) of degree e. A matrix Z with f(Z) = 0 that commutes with B makes V a space over K.
 *
 * If m = de, then B lies in End_K(V) = M_d(K), and check_structure shows by dimension that it is
 * all of it. Otherwise B is examined here. Either way dim B <= d^2 e afterwards. */
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "gb/base/prose.h"
#include "gb/base/univariate.h"
#include "tools/verify/matrices.h"
#include "tools/verify/verifier.h"

static bool is_irreducible(const fmpz_poly_t polynomial, const Field *field)
{
    bool irreducible;
    if (field->characteristic) {
        nmod_poly_t residues;
        nmod_poly_init(residues, field->characteristic);
        fmpz_poly_get_nmod_poly(residues, polynomial);
        irreducible = nmod_poly_degree(residues) == fmpz_poly_degree(polynomial) &&
                      nmod_poly_is_irreducible(residues);
        nmod_poly_clear(residues);
    } else {
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, polynomial);
        irreducible = factors->num == 1 && factors->exp[0] == 1;
        fmpz_poly_factor_clear(factors);
    }
    return irreducible;
}

/* By Horner's rule. */
static bool is_root(const fmpq_mat_t root, const fmpz_poly_t polynomial, const Field *field)
{
    const slong size = fmpq_mat_nrows(root);
    fmpq_mat_struct *value = matrices_new(2, size, size);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = fmpz_poly_degree(polynomial); i >= 0; i--) {
        multiply_matrices(value + 1, root, value, field);
        fmpq_mat_swap(value, value + 1);
        fmpz_poly_get_coeff_fmpz(fmpq_numref(coefficient), polynomial, i);
        field_from_rational(coefficient, coefficient, field);
        for (slong j = 0; j < size; j++)
            field_add(fmpq_mat_entry(value, j, j), fmpq_mat_entry(value, j, j), coefficient, field);
    }
    const bool zero = fmpq_mat_is_zero(value);
    fmpq_clear(coefficient);
    matrices_free(value, 2);
    return zero;
}

/* Sets a row to the commutators of the matrix with those of the generators, flattened. */
static void commutators_into_row(fmpq_mat_t target, slong row, const fmpq_mat_t matrix,
                                 const GeneratorMatrices *action, const Field *field)
{
    const slong entries = action->size * action->size;
    fmpq_mat_struct *products = matrices_new(2, action->size, action->size);
    for (slong x = 0; x < action->length; x++) {
        multiply_matrices(products, matrix, action->items + x, field);
        multiply_matrices(products + 1, action->items + x, matrix, field);
        for (slong i = 0; i < entries; i++)
            field_sub(fmpq_mat_entry(target, row, x * entries + i), flat_entry(products, i),
                      flat_entry(products + 1, i), field);
    }
    matrices_free(products, 2);
}

/* For independent matrices, the dimension of the part of their span that commutes with B. */
static slong commuting_dimension(const fmpq_mat_struct *matrices, slong count,
                                 const GeneratorMatrices *action, const Field *field)
{
    fmpq_mat_t commutators;
    fmpq_mat_init(commutators, count, action->length * action->size * action->size);
    for (slong i = 0; i < count; i++)
        commutators_into_row(commutators, i, matrices + i, action, field);
    const slong rank = echelonise(commutators, field);
    fmpq_mat_clear(commutators);
    return count - rank;
}

/* Of a regular symmetric matrix over Q. Its eigenvalues are real, so Descartes' rule is exact. */
static slong signature_of(const fmpq_mat_t form)
{
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    fmpq_mat_charpoly(polynomial, form);
    slong positive = 0;
    int sign = 1;
    for (slong i = fmpq_poly_degree(polynomial); i >= 0; i--)
        if (fmpz_sgn(fmpq_poly_numref(polynomial) + i) == -sign) {
            sign = -sign;
            positive++;
        }
    fmpq_poly_clear(polynomial);
    return 2 * positive - fmpq_mat_nrows(form);
}

/* The radical of B is orthogonal to B under (a, b) -> tr(ab), in any characteristic. */
static bool has_nondegenerate_trace_form(slong *signature, const fmpq_mat_struct *basis,
                                         slong dimension, const Field *field)
{
    const slong size = fmpq_mat_nrows(basis);
    fmpq_mat_t form;
    fmpq_mat_init(form, dimension, dimension);
    for (slong a = 0; a < dimension; a++)
        for (slong i = 0; i < size; i++)
            for (slong j = 0; j < size; j++)
                for (slong b = 0; b < dimension && !fmpq_is_zero(fmpq_mat_entry(basis + a, i, j));
                     b++)
                    field_addmul(fmpq_mat_entry(form, a, b), fmpq_mat_entry(basis + a, i, j),
                                 fmpq_mat_entry(basis + b, j, i), field);
    *signature = field->characteristic ? 0 : signature_of(form);
    const bool nondegenerate = echelonise(form, field) == dimension;
    fmpq_mat_clear(form);
    return nondegenerate;
}

/* B has the claimed dimension and holds Z. It is semisimple, and its centre is no larger than the
 * field F[Z]; so it is simple. */
static bool is_central_simple(slong *signature, const ClaimedComponent *component,
                              const fmpq_mat_struct *images, slong count, const Field *field)
{
    const slong size = component->action.size;
    const slong center_degree = fmpz_poly_degree(component->center);
    fmpq_mat_t span;
    fmpq_mat_init(span, count + 1, size * size);
    for (slong i = 0; i < count; i++)
        flatten_into_row(span, i, 0, images + i);
    const slong dimension = echelonise(span, field);
    fmpq_mat_struct *basis = matrices_new(dimension, size, size);
    for (slong i = 0; i < dimension; i++)
        for (slong j = 0; j < size * size; j++)
            fmpq_set(flat_entry(basis + i, j), fmpq_mat_entry(span, i, j));
    flatten_into_row(span, count, 0, component->root);
    const bool simple =
        dimension == component->degree * component->degree * center_degree &&
        echelonise(span, field) == dimension &&
        has_nondegenerate_trace_form(signature, basis, dimension, field) &&
        commuting_dimension(basis, dimension, &component->action, field) == center_degree;
    matrices_free(basis, dimension);
    fmpq_mat_clear(span);
    return simple;
}

static bool annihilates(const Poly *poly, const GeneratorMatrices *action, const Verifier *verifier)
{
    fmpq_mat_t value;
    fmpq_mat_init(value, action->size, action->size);
    evaluate_at_matrices(value, poly, action->items, verifier->field);
    const bool zero = fmpq_mat_is_zero(value) && !budget_exhausted(verifier->budget);
    fmpq_mat_clear(value);
    return zero;
}

static void print_center(Text *text, const ClaimedComponent *component, const Field *field)
{
    const slong degree = fmpz_poly_degree(component->center);
    if (degree == 1) {
        field_print(text, field);
    } else if (field->characteristic) {
        text_printf(text, "GF(%lu^%ld)", field->characteristic, degree);
    } else {
        text_append(text, "Q[x]/(");
        univariate_print(text, component->center, "x", POWERS_DESCENDING);
        text_append(text, ")");
    }
}

/* A simple module of M_k(D), of degree d and index s over K, has dimension ds over K. So s divides
 * both d and m/(de); over a finite field it is 1. The trace form has the signature d on M_d(R), -d
 * on M_(d/2)(H) and 0 on M_d(C), which counts the real places at which the local index is 2. */
static void describe(Verifier *verifier, const ClaimedComponent *component, slong signature)
{
    const slong number = component - verifier->claims->components + 1;
    const slong degree = component->degree;
    const slong copies = component->action.size / (degree * fmpz_poly_degree(component->center));
    const slong bound = verifier->field->characteristic ? 1 : (slong)n_gcd(degree, copies);
    text_append(&verifier->sum, number > 1 ? " + " : "");
    if (bound == 1) {
        if (degree > 1)
            text_printf(&verifier->sum, "M_%ld(", degree);
        print_center(&verifier->sum, component, verifier->field);
        text_append(&verifier->sum, degree > 1 ? ")" : "");
        return;
    }
    const slong ramified = (fmpz_poly_num_real_roots(component->center) - signature / degree) / 2;
    const bool exact = ramified > 0 && bound == 2;
    Text *text = &verifier->summands;
    text_printf(&verifier->sum, "B%ld", number);
    text_printf(text, "  - B%ld is central simple of degree %ld over ", number, degree);
    print_center(text, component, verifier->field);
    text_printf(text, ", and is ramified at %ld real place%s. Its Schur index %s %ld.\n", ramified,
                plural(ramified),
                exact      ? "is"
                : ramified ? "is even and divides"
                           : "divides",
                bound);
    text_printf(&verifier->not_covered, "  - The local indices of B%ld at finite places%s.\n",
                number,
                exact      ? ""
                : ramified ? ", and so its exact Schur index"
                           : ", and so whether it splits");
}

bool check_component(Verifier *verifier, const ClaimedComponent *component,
                     const fmpq_mat_struct *images, slong count)
{
    const Claims *claims = verifier->claims;
    const GeneratorMatrices *action = &component->action;
    const long line = component->line;
    if (!represents_quiver(action, verifier->ring))
        return refute(verifier, line, "the matrices are no representation of the quiver");
    /* G generates I, so the matrices then satisfy every relation. */
    for (slong i = claims->first_of_basis; i < claims->equation_count; i++)
        if (!annihilates(&claims->equations[i].poly, action, verifier))
            return refute(verifier, line, "the matrices do not satisfy (%ld)", i + 1);
    for (slong i = 0; i < claims->radical.length; i++)
        if (!annihilates(claims->radical.items + i, action, verifier))
            return refute(verifier, line, "generator %ld of the radical does not act as 0", i + 1);

    const slong center_degree = fmpz_poly_degree(component->center);
    if (center_degree < 1 || center_degree > action->size ||
        !is_root(component->root, component->center, verifier->field) ||
        !is_irreducible(component->center, verifier->field))
        return refute(verifier, line,
                      "the centre's matrix is not a root of an irreducible polynomial as given");
    if (commuting_dimension(component->root, 1, action, verifier->field) != 1)
        return refute(verifier, line, "the centre's matrix does not commute with the others");
    slong signature = 0;
    if (action->size != component->degree * center_degree) {
        const double entries =
            (double)(count * action->length) * (double)(action->size * action->size);
        if (!within_limit(verifier, line, "matrix entries", entries, MAX_ENTRIES))
            return false;
        if (!is_central_simple(&signature, component, images, count, verifier->field))
            return refute(verifier, line, "the image is not simple with this degree and centre");
    }
    describe(verifier, component, signature);
    return true;
}
