/* The relations after "system" are those of the operations on the span of the matrices. */
#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "tools/verify/matrices.h"
#include "tools/verify/verifier.h"

static const double MAX_PRODUCTS = 1 << 30;

static slong block_of(const ClaimedSystem *system, slong index)
{
    slong block = 0;
    while ((index -= system->sizes[block]) >= 0)
        block++;
    return block;
}

static bool is_skew(const ClaimedSystem *system)
{
    return system->family == SKEW || system->family == ORTHOGONAL;
}

/* Whether the named system has a basis element E_ij, or E_ij ± E_ji with i <= j. */
static bool has_element(const ClaimedSystem *system, slong i, slong j)
{
    if (system->family == BLOCKS)
        return block_of(system, i) == (block_of(system, j) + 1) % system->size_count;
    return system->family == FULL || (is_skew(system) ? i < j : i <= j);
}

static bool has_trace_zero(const fmpq_mat_t matrix, const Field *field)
{
    fmpq_t trace;
    fmpq_init(trace);
    for (slong i = 0; i < fmpq_mat_nrows(matrix); i++)
        field_add(trace, trace, fmpq_mat_entry(matrix, i, i), field);
    const bool zero = fmpq_is_zero(trace);
    fmpq_clear(trace);
    return zero;
}

/* Whether JX is symmetric, for J = [0 1; -1 0] in blocks. */
static bool is_symplectic(const fmpq_mat_t matrix, const Field *field)
{
    const slong size = fmpq_mat_nrows(matrix);
    fmpq_mat_struct *work = matrices_new(2, size, size);
    for (slong i = 0; i < size; i++)
        field_set_si(fmpq_mat_entry(work, i, (i + size / 2) % size), i < size / 2 ? 1 : -1, field);
    multiply_matrices(work + 1, work, matrix, field);
    fmpq_mat_transpose(work, work + 1);
    const bool symmetric = fmpq_mat_equal(work, work + 1);
    matrices_free(work, 2);
    return symmetric;
}

/* Independent matrices in sl(n) or sp(n) are a basis if they are as many as its dimension. */
static bool fills_classical_algebra(const ClaimedSystem *system, const Field *field)
{
    const slong size = system->basis.size;
    const bool traceless = system->family == TRACELESS;
    bool fills = (traceless || size % 2 == 0) &&
                 system->basis.length == (traceless ? size * size - 1 : size * (size + 1) / 2);
    for (slong i = 0; fills && i < system->basis.length; i++)
        fills = (traceless ? has_trace_zero : is_symplectic)(system->basis.items + i, field);
    return fills;
}

static bool has_standard_basis(const ClaimedSystem *system, const Field *field)
{
    slong size = 0;
    for (slong i = 0; i < system->size_count; i++)
        size += system->sizes[i];
    if (size != system->basis.size)
        return false;
    if (system->family == TRACELESS || system->family == SYMPLECTIC)
        return fills_classical_algebra(system, field);
    const slong mirrored = (system->family == SYMMETRIC) - is_skew(system);
    slong count = 0;
    bool same = true;
    fmpq_mat_t element;
    fmpq_mat_init(element, size, size);
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size && same; j++)
            if (has_element(system, i, j)) {
                fmpq_mat_zero(element);
                field_set_si(fmpq_mat_entry(element, j, i), mirrored, field);
                fmpq_one(fmpq_mat_entry(element, i, j));
                same = count < system->basis.length &&
                       fmpq_mat_equal(element, system->basis.items + count++);
            }
    fmpq_mat_clear(element);
    return same && count == system->basis.length;
}

/* The arity n if every word is a permutation of the first n letters, and otherwise 0. */
static slong arity_of(const Poly *operation)
{
    const slong arity = poly_is_zero(operation) ? 0 : poly_word(operation, 0).length;
    for (slong term = 0; term < poly_length(operation); term++) {
        const Word word = poly_word(operation, term);
        bool permutation = word.length == arity;
        for (slong i = 0; i < arity && permutation; i++)
            permutation = word_find(word, (Word){&(Letter){i}, 1}) >= 0;
        if (!permutation)
            return 0;
    }
    return arity;
}

/* Any total order would do. */
static int compare_polys(const void *left, const void *right)
{
    const Poly *a = left;
    const Poly *b = right;
    int order = (poly_length(a) > poly_length(b)) - (poly_length(a) < poly_length(b));
    for (slong i = 0; order == 0 && i < poly_length(a); i++) {
        order = word_compare_letters(poly_word(a, i), poly_word(b, i));
        order = order ? order : fmpq_cmp(poly_coefficient(a, i), poly_coefficient(b, i));
    }
    return order;
}

typedef struct {
    const GeneratorMatrices *basis;
    /* Row k starts as matrix k, flattened, followed by the unit vector k. In echelon form, each row
     * is still a matrix followed by its coordinates. */
    fmpq_mat_t span;
    slong *pivots;
    PolyList listed; /* the certificate's relations of the system: monic and sorted */
    bool *met;       /* whether each has turned out to be one */
} Comparison;

/* Returns false if the matrices are linearly dependent. */
static bool comparison_init(Comparison *comparison, const Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const GeneratorMatrices *basis = &claims->system.basis;
    const slong entries = basis->size * basis->size;
    *comparison = (Comparison){.basis = basis, .pivots = NEW_ARRAY(slong, basis->length)};

    PolyList *listed = &comparison->listed;
    for (slong i = claims->first_of_system; i < claims->first_lemma; i++) {
        Poly *relation = poly_list_append(listed);
        poly_set(relation, &claims->equations[i].poly);
        poly_make_monic(relation, verifier->ring);
    }
    if (listed->length > 0)
        qsort(listed->items, listed->length, sizeof(Poly), compare_polys);
    comparison->met = NEW_ARRAY(bool, listed->length);

    fmpq_mat_init(comparison->span, basis->length, entries + basis->length);
    for (slong k = 0; k < basis->length; k++) {
        flatten_into_row(comparison->span, k, 0, basis->items + k);
        fmpq_one(fmpq_mat_entry(comparison->span, k, entries + k));
    }
    echelonise(comparison->span, verifier->field);
    for (slong k = 0; k < basis->length; k++)
        while (fmpq_is_zero(fmpq_mat_entry(comparison->span, k, comparison->pivots[k])))
            comparison->pivots[k]++;
    return basis->length == 0 || comparison->pivots[basis->length - 1] < entries;
}

static void comparison_clear(Comparison *comparison)
{
    fmpq_mat_clear(comparison->span);
    flint_free(comparison->pivots);
    poly_list_clear(&comparison->listed);
    flint_free(comparison->met);
}

/* Appends minus the value of the polynomial, whose letters number the matrices, written in that
 * basis. Returns false if the value is not in their span. */
static bool subtract_value(Poly *poly, const Comparison *comparison, const Field *field)
{
    const GeneratorMatrices *basis = comparison->basis;
    const slong entries = basis->size * basis->size;
    fmpq_mat_t value;
    fmpq_mat_t rest;
    fmpq_t scalar;
    fmpq_mat_init(value, basis->size, basis->size);
    fmpq_mat_init(rest, 1, entries + basis->length);
    fmpq_init(scalar);
    evaluate_at_matrices(value, poly, basis->items, field);
    flatten_into_row(rest, 0, 0, value);
    for (slong k = 0; k < basis->length; k++) {
        field_neg(scalar, fmpq_mat_entry(rest, 0, comparison->pivots[k]), field);
        if (!fmpq_is_zero(scalar))
            add_row_multiple(rest, 0, scalar, comparison->span, k, field);
    }
    bool inside = true;
    for (slong i = 0; i < entries; i++)
        inside = inside && fmpq_is_zero(fmpq_mat_entry(rest, 0, i));
    for (slong k = 0; k < basis->length; k++)
        if (!fmpq_is_zero(fmpq_mat_entry(rest, 0, entries + k)))
            poly_push(poly, fmpq_mat_entry(rest, 0, entries + k), (Word){&(Letter){k}, 1});
    fmpq_clear(scalar);
    fmpq_mat_clear(rest);
    fmpq_mat_clear(value);
    return inside;
}

static void rename_letters(Poly *result, const Poly *poly, const Letter *names)
{
    poly_zero(result);
    for (slong term = 0; term < poly_length(poly); term++) {
        const Word word = poly_word(poly, term);
        poly_push(result, poly_coefficient(poly, term), EMPTY_WORD);
        for (slong i = 0; i < word.length; i++)
            word_list_extend(&result->words, (Word){names + word.letters[i], 1});
    }
}

/* Marks the relation, and any copies of it, as met. Returns whether it is zero or listed. */
static bool meet(Comparison *comparison, const Poly *relation)
{
    const PolyList *listed = &comparison->listed;
    slong low = 0;
    for (slong high = listed->length; low < high;) {
        const slong middle = (low + high) / 2;
        if (compare_polys(listed->items + middle, relation) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool found = poly_is_zero(relation);
    for (; low < listed->length && poly_equal(listed->items + low, relation); low++)
        found = comparison->met[low] = true;
    return found;
}

/* Koszul's rule: a term changes its sign for each two odd arguments that are out of order in it. */
static void apply_signs(Poly *product, const Poly *operation, const Letter *tuple,
                        const Verifier *verifier)
{
    const ClaimedSystem *system = &verifier->claims->system;
    for (slong term = 0; system->odd && term < poly_length(operation); term++) {
        const Word order = poly_word(operation, term);
        for (slong j = 0; j < order.length; j++)
            for (slong i = 0; i < j; i++)
                if (order.letters[i] > order.letters[j] &&
                    system->odd[system->basis.letters[tuple[order.letters[i]]]] &&
                    system->odd[system->basis.letters[tuple[order.letters[j]]]])
                    field_neg(product->coefficients + term, product->coefficients + term,
                              verifier->field);
    }
}

static bool has_one_parity(const Poly *relation, const bool *odd)
{
    bool met[2] = {false, false};
    for (slong term = 0; odd && term < poly_length(relation); term++) {
        const Word word = poly_word(relation, term);
        bool parity = false;
        for (slong i = 0; i < word.length; i++)
            parity ^= odd[word.letters[i]];
        met[parity] = true;
    }
    return !met[0] || !met[1];
}

/* Counts in base `base`, and returns false after the last tuple. */
static bool next_tuple(Letter *tuple, slong length, slong base)
{
    for (slong i = 0; i < length; tuple[i++] = 0)
        if (++tuple[i] < base)
            return true;
    return false;
}

static bool check_tuples(Verifier *verifier, Comparison *comparison, const Poly *operation,
                         slong arity)
{
    const GeneratorMatrices *basis = comparison->basis;
    const long line = verifier->claims->system.line;
    Letter *tuple = NEW_ARRAY(Letter, arity);
    Poly product = {0};
    Poly relation = {0};
    bool valid = true;
    for (bool more = basis->length > 0; valid && more && !budget_exhausted(verifier->budget);
         more = next_tuple(tuple, arity, basis->length)) {
        rename_letters(&product, operation, tuple);
        apply_signs(&product, operation, tuple, verifier);
        const bool closed = subtract_value(&product, comparison, verifier->field);
        rename_letters(&relation, &product, basis->letters);
        poly_normalise(&relation, verifier->ring);
        poly_make_monic(&relation, verifier->ring);
        if (!closed) {
            valid = refute(verifier, line, "the system is not closed under the operation");
        } else if (!has_one_parity(&relation, verifier->claims->system.odd)) {
            valid = refute(verifier, line, "a product does not have the parity of its arguments");
        } else if (!meet(comparison, &relation)) {
            Text text = {0};
            poly_print(&text, &relation, verifier->ring, NOTATION_EXPANDED);
            valid = refute(verifier, line, "a relation of the system is not listed: %s",
                           text_string(&text));
            text_clear(&text);
        }
    }
    poly_clear(&relation);
    poly_clear(&product);
    flint_free(tuple);
    return valid;
}

/* Adds the number of matrix products that it takes to *products. */
static bool check_operation(Verifier *verifier, Comparison *comparison, const Poly *rational,
                            double *products)
{
    const long line = verifier->claims->system.line;
    const slong arity = arity_of(rational);
    if (arity == 0)
        return refute(verifier, line, "an operation is not multilinear in a, b, c, …");
    double count = (double)(arity * poly_length(rational));
    for (slong i = 0; i < arity; i++)
        count *= (double)comparison->basis->length;
    *products += count;
    Poly operation = {0};
    poly_set(&operation, rational);
    bool valid = within_limit(verifier, line, "matrix products", *products, MAX_PRODUCTS);
    for (slong i = 0; valid && i < poly_length(&operation); i++)
        valid = field_from_rational(operation.coefficients + i, poly_coefficient(rational, i),
                                    verifier->field) ||
                refute(verifier, line, "an operation is not defined over the field");
    valid = valid && check_tuples(verifier, comparison, &operation, arity);
    poly_clear(&operation);
    return valid;
}

static void confirm_system(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const ClaimedSystem *system = &claims->system;
    Text *text = &verifier->confirmed;
    text_append(text, "  - The relations");
    if (claims->first_of_system > 0)
        text_printf(text, " after (%ld)", claims->first_of_system);
    text_append(text, " are exactly those of ");
    for (slong i = 0; i < system->operations.length; i++) {
        text_append(text, i > 0 ? " and " : "");
        const Poly *operation = system->operations.items + i;
        Poly ascending = {0};
        for (slong term = poly_length(operation) - 1; term >= 0; term--)
            poly_push(&ascending, poly_coefficient(operation, term), poly_word(operation, term));
        poly_print(text, &ascending, &system->arguments, NOTATION_COMPACT);
        poly_clear(&ascending);
    }
    text_printf(text, " on %s, of dimension %ld",
                system->family == UNNAMED ? "the span of the listed matrices"
                                          : text_string(&system->name),
                system->basis.length);
    text_append(text, system->odd ? ", with Koszul signs for the odd generators" : "");
    for (slong x = 0; system->odd && x < verifier->ring->rank; x++)
        if (system->odd[x])
            text_printf(text, " %s", verifier->ring->names[x]);
    text_append(text, ".\n");
    if (system->family == UNNAMED)
        text_append(&verifier->not_covered,
                    "  - Where the matrices come from: compare them with yours.\n");
}

bool check_system(Verifier *verifier)
{
    const ClaimedSystem *system = &verifier->claims->system;
    if (system->family == NO_SYSTEM)
        return true;
    if (system->family != UNNAMED && !has_standard_basis(system, verifier->field))
        return refute(verifier, system->line, "the matrices are not the basis of %s",
                      text_string(&system->name));
    if (system->basis.length > system->basis.size * system->basis.size)
        return refute(verifier, system->line, "the matrices are too many to be independent");
    Comparison comparison = {0};
    bool valid = comparison_init(&comparison, verifier) ||
                 refute(verifier, system->line, "the matrices are linearly dependent");
    double products = 0;
    for (slong i = 0; valid && i < system->operations.length; i++)
        valid = check_operation(verifier, &comparison, system->operations.items + i, &products);
    for (slong i = 0; valid && i < comparison.listed.length; i++)
        valid = comparison.met[i] ||
                refute(verifier, system->line, "a relation is listed that is not the system's");
    comparison_clear(&comparison);
    if (valid)
        confirm_system(verifier);
    return valid;
}
