/* The representations map A onto the sum of the components, and the kernel is nilpotent. A
 * nilpotent ideal with a semisimple quotient is the radical J. */
#include "gb/base/memory.h"
#include "tools/verify/matrices.h"
#include "tools/verify/verifier.h"

/* The normal words, by length. They are a basis of A, and word 0 is 1. */
typedef struct {
    WordList list;
    slong *longer; /* [i * rank + x] is the index of (word i) x, if that is normal */
} NormalWords;

static void normal_words_init(NormalWords *words, slong dimension, const Verifier *verifier)
{
    const Matcher *matcher = &verifier->walks.edges;
    const slong rank = verifier->ring->rank;
    *words = (NormalWords){.longer = NEW_ARRAY(slong, dimension * rank)};
    slong *states = NEW_ARRAY(slong, dimension);
    if (dimension > 0)
        word_list_push(&words->list, EMPTY_WORD);
    for (slong i = 0; i < words->list.length; i++) {
        WordList parent = {0};
        word_list_push(&parent, word_list_get(&words->list, i));
        for (slong x = 0; x < rank; x++) {
            const slong state = matcher->next[states[i] * rank + x];
            if (matcher->matched_by[state])
                continue;
            states[words->list.length] = state;
            words->longer[i * rank + x] = words->list.length;
            word_list_push(&words->list, word_list_get(&parent, 0));
            word_list_extend(&words->list, (Word){&(Letter){x}, 1});
        }
        word_list_clear(&parent);
    }
    flint_free(states);
}

static slong index_of(Word normal, const NormalWords *words, const FreeAlgebra *ring)
{
    slong index = 0;
    for (slong i = 0; i < normal.length; i++)
        index = words->longer[index * ring->rank + normal.letters[i]];
    return index;
}

/* For i > 0, word i is *first times the word whose index is returned, which is less than i. */
static slong split_first(Letter *first, slong i, const NormalWords *words, const FreeAlgebra *ring)
{
    const Word word = word_list_get(&words->list, i);
    *first = words->list.letters[words->list.ends[i - 1]];
    return index_of(word_slice(word, 1, word.length), words, ring);
}

/* Column i of the map lists the entries of the matrices of word i. Each image has at most the
 * dimension of its component, so the map is onto their sum if its rank is the total. */
static bool check_onto(Verifier *verifier, const NormalWords *words, slong entries, slong *total)
{
    const Claims *claims = verifier->claims;
    const slong dimension = words->list.length;
    fmpq_mat_t map;
    fmpq_mat_init(map, entries, dimension);
    bool valid = true;
    for (slong c = 0, row = 0; valid && c < claims->component_count; c++) {
        const ClaimedComponent *component = claims->components + c;
        const slong size = component->action.size;
        fmpq_mat_struct *images = matrices_new(dimension, size, size);
        if (dimension > 0)
            fmpq_mat_one(images);
        for (slong i = 1; i < dimension && !budget_exhausted(verifier->budget); i++) {
            Letter first;
            const slong rest = split_first(&first, i, words, verifier->ring);
            multiply_matrices(images + i, component->action.items + first, images + rest,
                              verifier->field);
        }
        valid = check_component(verifier, component, images, dimension);
        for (slong j = 0; j < size * size; j++, row++)
            for (slong i = 0; i < dimension; i++)
                fmpq_swap(fmpq_mat_entry(map, row, i), flat_entry(images + i, j));
        matrices_free(images, dimension);
        if (valid)
            *total += component->degree * component->degree * fmpz_poly_degree(component->center);
    }
    valid = valid && (echelonise(map, verifier->field) == *total ||
                      refute(verifier, claims->structure_line,
                             "the representations do not map onto the sum of the components"));
    fmpq_mat_clear(map);
    return valid;
}

/* With a quiver the words have 1 in place of the last normal vertex, which is 1 less the others. */
static void replace_last_vertex(Poly *poly, const NormalWords *words, const Verifier *verifier)
{
    const Letter last = (Letter)verifier->walks.last_vertex;
    const slong term = verifier->walks.last_vertex < 0
                           ? -1
                           : poly_find_word(poly, (Word){&last, 1}, verifier->ring);
    if (term < 0)
        return;
    fmpq_t scalar;
    fmpq_init(scalar);
    fmpq_swap(scalar, poly->coefficients + term);
    poly_push(poly, scalar, EMPTY_WORD);
    field_neg(scalar, scalar, verifier->field);
    for (slong i = 1; i < verifier->walks.counts[0]; i++)
        poly_push(poly, scalar, word_list_get(&words->list, i));
    poly_normalise(poly, verifier->ring);
    fmpq_clear(scalar);
}

/* Sets a zero row to the coordinates of the polynomial, which is reduced in place. */
static void coordinates_into_row(fmpq_mat_t matrix, slong row, Poly *poly, const NormalWords *words,
                                 Verifier *verifier)
{
    reduce_by_basis(poly, verifier);
    if (!budget_exhausted(verifier->budget))
        replace_last_vertex(poly, words, verifier);
    for (slong i = 0; i < poly_length(poly) && !budget_exhausted(verifier->budget); i++)
        fmpq_set(fmpq_mat_entry(matrix, row, index_of(poly_word(poly, i), words, verifier->ring)),
                 poly_coefficient(poly, i));
}

/* Row i of matrix j is (word i) times generator j of the radical. */
static fmpq_mat_struct *right_multiplications(const NormalWords *words, Verifier *verifier)
{
    const PolyList *radical = &verifier->claims->radical;
    const slong dimension = words->list.length;
    const slong rank = verifier->ring->rank;
    Poly poly = {0};
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    fmpq_mat_struct *left = matrices_new(rank, dimension, dimension); /* row i: x (word i) */
    for (slong x = 0; x < rank; x++)
        for (slong i = 0; i < dimension; i++) {
            poly_zero(&poly);
            poly_push(&poly, one, (Word){&(Letter){x}, 1});
            word_list_extend(&poly.words, word_list_get(&words->list, i));
            coordinates_into_row(left + x, i, &poly, words, verifier);
        }
    fmpq_mat_struct *right = matrices_new(radical->length, dimension, dimension);
    for (slong j = 0; j < radical->length; j++) {
        poly_set(&poly, radical->items + j);
        coordinates_into_row(right + j, 0, &poly, words, verifier);
        for (slong i = 1; i < dimension && !budget_exhausted(verifier->budget); i++) {
            Letter first;
            const slong rest = split_first(&first, i, words, verifier->ring);
            add_row_product(right + j, i, right + j, rest, left + first, verifier->field);
        }
    }
    matrices_free(left, rank);
    fmpq_clear(one);
    poly_clear(&poly);
    return right;
}

/* Whether A is graded by length and X lists its normal words of degree 1, in order. Then A X^k is
 * the sum of the parts of degree k and higher. */
static bool is_radical_of_grading(const Verifier *verifier)
{
    const PolyList *radical = &verifier->claims->radical;
    const Matcher *edges = &verifier->walks.edges;
    slong met = 0;
    for (Letter x = (Letter)verifier->ring->vertices; x < verifier->ring->rank; x++) {
        if (edges->matched_by[edges->next[x]])
            continue;
        if (met == radical->length || poly_length(radical->items + met) != 1 ||
            !word_equal(poly_word(radical->items + met, 0), (Word){&x, 1}))
            return false;
        met++;
    }
    return met == radical->length && !free_algebra_is_weighted(verifier->ring) &&
           is_graded(verifier);
}

/* With X the generators of the radical, sets coefficient k to dim A X^k - dim A X^(k+1), as long as
 * that is positive. Returns whether A X^k has become 0. */
static bool find_layers(fmpz_poly_t layers, const NormalWords *words, Verifier *verifier)
{
    const slong count = verifier->claims->radical.length;
    const slong dimension = words->list.length;
    if (count == 0 || dimension == 0) {
        fmpz_poly_set_si(layers, dimension);
        return true;
    }
    if (is_radical_of_grading(verifier)) {
        fmpz_poly_set(layers, verifier->claims->numerator);
        return true;
    }
    fmpq_mat_struct *right = right_multiplications(words, verifier);
    fmpq_mat_t power; /* its first `rank` rows are a basis of A X^k */
    fmpq_mat_init(power, dimension, dimension);
    fmpq_mat_one(power);
    slong rank = dimension;
    for (slong k = 0, before = dimension + 1; rank > 0 && rank < before; k++) {
        before = rank;
        fmpq_mat_t next;
        fmpq_mat_init(next, before * count, dimension);
        for (slong i = 0; i < before * count && !budget_exhausted(verifier->budget); i++)
            add_row_product(next, i, power, i / count, right + i % count, verifier->field);
        rank = echelonise(next, verifier->field);
        fmpz_poly_set_coeff_si(layers, k, before - rank);
        fmpq_mat_swap(power, next);
        fmpq_mat_clear(next);
    }
    fmpq_mat_clear(power);
    matrices_free(right, count);
    return rank == 0;
}

/* The left ideal A X lies in the kernel, and so is the kernel if its codimension is the rank of the
 * map. It is then two-sided, and its k-th power is A X^k. */
static bool check_kernel(Verifier *verifier, const NormalWords *words, slong codimension)
{
    const long line = verifier->claims->structure_line;
    fmpz_poly_t layers;
    fmpz_poly_init(layers);
    bool valid = find_layers(layers, words, verifier) ||
                 refute(verifier, line, "the generators of the radical are not nilpotent");
    valid = valid && (fmpz_poly_get_coeff_si(layers, 0) == codimension ||
                      refute(verifier, line, "the radical as given is not the whole kernel"));
    valid = valid && (fmpz_poly_equal(layers, verifier->claims->layers) ||
                      refute(verifier, line, "these are not the layers of the radical"));
    fmpz_poly_clear(layers);
    return valid;
}

static void confirm_structure(Verifier *verifier, slong radical_dimension)
{
    const Claims *claims = verifier->claims;
    Text *text = &verifier->confirmed;
    text_append(text, "  - The representations satisfy the relations, and are jointly onto the sum "
                      "below with nilpotent kernel.\n");
    text_printf(text, "  - The radical J has dimension %ld", radical_dimension);
    for (slong k = 0; radical_dimension > 0 && k < fmpz_poly_length(claims->layers); k++)
        text_printf(text, "%s%ld", k > 0 ? ", " : ", and the layers J^k/J^(k+1) have dimensions ",
                    fmpz_poly_get_coeff_si(claims->layers, k));
    text_printf(text, ".\n  - %s = %s\n%s", radical_dimension > 0 ? "A/J" : "A",
                claims->component_count > 0 ? text_string(&verifier->sum) : "0",
                text_string(&verifier->summands));
    text_append(&verifier->not_covered, "  - Idempotents, matrix units, blocks and the quiver.\n");
}

bool check_structure(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    if (claims->structure_line == 0) {
        if (claims->kind == CLAIM_FINITE)
            text_append(&verifier->not_covered, "  - The radical and the decomposition.\n");
        return true;
    }
    slong entries = 0;
    for (slong i = 0; i < claims->component_count; i++)
        entries += claims->components[i].action.size * claims->components[i].action.size;
    const double size = fmpz_get_d(claims->dimension);
    const slong generators = is_radical_of_grading(verifier) ? 0 : claims->radical.length;
    const double squares = generators > 0 ? (double)(verifier->ring->rank + 2 * generators) : 0;
    if (!within_limit(verifier, claims->structure_line, "matrix entries",
                      size * (FLINT_MAX((double)entries, size) + squares * size), MAX_ENTRIES) ||
        budget_exhausted(verifier->budget))
        return false;
    const slong dimension = fmpz_get_si(claims->dimension);
    slong codimension = 0;
    NormalWords words;
    normal_words_init(&words, dimension, verifier);
    const bool valid = check_onto(verifier, &words, entries, &codimension) &&
                       check_kernel(verifier, &words, codimension);
    word_list_clear(&words.list);
    flint_free(words.longer);
    if (valid)
        confirm_structure(verifier, dimension - codimension);
    return valid;
}
