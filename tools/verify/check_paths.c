/* Path algebras and free modules. The diamond lemma holds there for uniform elements, whose terms
 * are paths with the same ends (Green). */
#include "gb/base/memory.h"
#include "tools/verify/matrices.h"
#include "tools/verify/verifier.h"

static bool marks(Letter letter, const FreeAlgebra *ring)
{
    return ring->side != SIDE_NONE && letter + 1 == ring->rank;
}

slong degree_in_arrows(Word word, const FreeAlgebra *ring)
{
    slong degree = 0;
    for (slong i = 0; i < word.length; i++)
        if (word.letters[i] >= ring->vertices && !marks(word.letters[i], ring))
            degree += ring->weights[word.letters[i]];
    return degree;
}

static bool has_homogeneous_relations(const Claims *claims)
{
    for (slong i = 0; i < claims->first_lemma; i++) {
        const Poly *relation = &claims->equations[i].poly;
        for (slong t = 1; t < poly_length(relation); t++)
            if (degree_in_arrows(poly_word(relation, t), &claims->ring) !=
                degree_in_arrows(poly_word(relation, 0), &claims->ring))
                return false;
    }
    return true;
}

bool is_graded(const Verifier *verifier)
{
    return has_homogeneous_relations(verifier->claims) &&
           (!verifier->algebra || has_homogeneous_relations(verifier->algebra));
}

typedef enum { PAIR_STAYS, PAIR_VANISHES, PAIR_SHORTENS } Pair;

static Pair pair_of(Letter x, Letter y, const FreeAlgebra *ring)
{
    if (ring->vertices == 0 || marks(x, ring) || marks(y, ring))
        return PAIR_STAYS;
    if (ring->ends[x].target != ring->ends[y].source)
        return PAIR_VANISHES;
    return x < ring->vertices || y < ring->vertices ? PAIR_SHORTENS : PAIR_STAYS;
}

bool is_multiplied_out(Word word, const FreeAlgebra *ring)
{
    for (slong i = 1; ring->vertices > 0 && i < word.length; i++)
        if (pair_of(word.letters[i - 1], word.letters[i], ring) != PAIR_STAYS)
            return false;
    return true;
}

/* Writes the shortened word, and returns its length; or -1 if it is 0. */
static slong shorten(Letter *letters, Word word, const FreeAlgebra *ring)
{
    slong length = 0;
    for (slong i = 0; i < word.length; i++) {
        const Letter next = word.letters[i];
        const Pair pair = length > 0 ? pair_of(letters[length - 1], next, ring) : PAIR_STAYS;
        if (pair == PAIR_VANISHES)
            return -1;
        if (pair == PAIR_STAYS)
            letters[length++] = next;
        else if (next >= ring->vertices)
            letters[length - 1] = next;
    }
    return length;
}

void multiply_out(Poly *poly, const FreeAlgebra *ring)
{
    if (ring->vertices == 0)
        return;
    Poly result = {0};
    for (slong t = 0; t < poly_length(poly); t++) {
        Letter *letters = NEW_ARRAY(Letter, poly_word(poly, t).length);
        const slong length = shorten(letters, poly_word(poly, t), ring);
        if (length >= 0)
            poly_push(&result, poly_coefficient(poly, t), (Word){letters, length});
        flint_free(letters);
    }
    poly_normalise(&result, ring);
    poly_swap(poly, &result);
    poly_clear(&result);
}

/* What the terms of a uniform element share: the ends, of which the marker replaces one. */
typedef struct {
    bool valid, marked;
    slong source, target;
} Kind;

static Kind kind_of(Word word, const FreeAlgebra *ring)
{
    const bool right = ring->side == SIDE_RIGHT;
    Kind kind = {.valid = is_multiplied_out(word, ring)};
    kind.marked = word.length > 0 && marks(word.letters[right ? 0 : word.length - 1], ring);
    const Word path = kind.marked ? word_slice(word, right, word.length - !right) : word;
    for (slong i = 0; i < path.length; i++)
        kind.valid = kind.valid && !marks(path.letters[i], ring);
    if (ring->vertices == 0)
        return kind;
    if (path.length == 0)
        return (Kind){.valid = false};
    kind.source = kind.marked && right ? -1 : ring->ends[path.letters[0]].source;
    kind.target = kind.marked && !right ? -1 : ring->ends[path.letters[path.length - 1]].target;
    return kind;
}

static bool is_uniform(const Poly *poly, const FreeAlgebra *ring)
{
    for (slong t = 0; t < poly_length(poly); t++) {
        const Kind first = kind_of(poly_word(poly, 0), ring),
                   kind = kind_of(poly_word(poly, t), ring);
        if (!kind.valid || kind.marked != first.marked || kind.source != first.source ||
            kind.target != first.target)
            return false;
    }
    return true;
}

bool check_paths(Verifier *verifier)
{
    const Claims *claims = verifier->claims;
    const FreeAlgebra *ring = verifier->ring;
    if (ring->vertices == 0 && ring->side == SIDE_NONE)
        return true;
    for (slong i = 0; i < claims->equation_count; i++)
        if ((i < claims->first_lemma || i >= claims->first_of_basis) &&
            !is_uniform(&claims->equations[i].poly, ring))
            return refute(verifier, claims->equations[i].line, "(%ld) is not a sum of %s", i + 1,
                          ring->vertices > 0
                              ? "paths with the same ends"
                              : "words that all have the marker at its end, or all lack it");
    return true;
}

/* A truncated G generates the algebra's ideal, if that is graded, only up to its degree. */
bool check_module_relations(Verifier *verifier)
{
    const Claims *module = verifier->claims, *algebra = verifier->algebra;
    const slong size = algebra->equation_count - algebra->first_of_basis;
    bool agree = module->first_lemma >= size;
    for (slong i = 0; agree && i < module->first_lemma; i++) {
        const Poly *relation = &module->equations[i].poly;
        agree =
            i < size
                ? poly_equal(relation, &algebra->equations[algebra->first_of_basis + i].poly)
                : !poly_is_zero(relation) && kind_of(poly_word(relation, 0), verifier->ring).marked;
    }
    if (!agree)
        return refute(verifier, algebra->module_line,
                      "the module's relations are not G followed by elements with the marker");
    if (algebra->kind == CLAIM_TRUNCATED &&
        (module->kind != CLAIM_TRUNCATED || module->resolved_degree > algebra->resolved_degree))
        return refute(verifier, module->result_line,
                      "the module is resolved further than its algebra");
    return true;
}

/* Whether xy has this value, which is 0 for NULL. */
static bool has_product(const GeneratorMatrices *action, slong x, slong y,
                        const fmpq_mat_struct *value, const Field *field)
{
    fmpq_mat_t product;
    fmpq_mat_init(product, action->size, action->size);
    multiply_matrices(product, action->items + x, action->items + y, field);
    const bool has = value ? fmpq_mat_equal(product, value) : fmpq_mat_is_zero(product);
    fmpq_mat_clear(product);
    return has;
}

bool represents_quiver(const GeneratorMatrices *action, const FreeAlgebra *ring)
{
    if (ring->vertices == 0)
        return true;
    Poly sum = {0};
    bool valid = true;
    for (Letter v = 0; v < ring->vertices; v++) {
        poly_push(&sum, &(fmpq){1, 1}, (Word){&v, 1});
        for (slong w = 0; valid && !fmpq_mat_is_zero(action->items + v) && w < ring->vertices; w++)
            valid = has_product(action, v, w, v == w ? action->items + v : NULL, &ring->field);
    }
    for (slong x = ring->vertices; valid && x < ring->rank; x++)
        valid = has_product(action, ring->ends[x].source, x, action->items + x, &ring->field) &&
                has_product(action, x, ring->ends[x].target, action->items + x, &ring->field);
    fmpq_mat_t value;
    fmpq_mat_init(value, action->size, action->size);
    evaluate_at_matrices(value, &sum, action->items, &ring->field);
    valid = valid && fmpq_mat_is_one(value);
    fmpq_mat_clear(value);
    poly_clear(&sum);
    return valid;
}
