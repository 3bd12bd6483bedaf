/* An element that is invertible in every representation at hand can be cancelled. This removes the
 * smaller representations, which no polynomial identity does. */
#include "structure/infinite/irreducibles/consequences.h"

#include "gb/base/memory.h"
#include "structure/infinite/center/normal.h"

enum { MOST_WORDS = 200, HIGHEST_DEGREE = 8 /* in units of the greatest weight */ };

/* Appends the short v with uv = 0, and those with vu = 0. */
static void add_annihilators(PolyList *relations, Multiplier *multiplier, const SparseVector *u)
{
    WordNumbers words = {0};
    multiplier_list_first(&words, multiplier, 0, HIGHEST_DEGREE, MOST_WORDS);
    for (int side = 0; side < 2; side++) {
        SparseEchelon images = {.field = multiplier->field, .budget = multiplier->budget};
        for (slong i = 0; i < words.length && !budget_exhausted(multiplier->budget); i++) {
            SparseVector v = sparse_vector_unit(words.items[i]);
            if (!sparse_echelon_add(
                    &images, multiplier_product(multiplier, side ? u : &v, side ? &v : u), &v))
                add_relation(relations, multiplier, v);
        }
        sparse_echelon_clear(&images);
    }
    flint_free(words.items);
}

static bool is_normal_letter(const Multiplier *multiplier, slong x)
{
    return automaton_step(&multiplier->automaton, 0, x) != NO_STATE;
}

/* Whether every term of each commutator of other normal letters has the letter u. */
static bool commutes_modulo(Multiplier *multiplier, Letter u)
{
    const slong rank = multiplier->ring->rank;
    bool commutes = true;
    for (slong k = 0; commutes && k < rank * rank; k++) {
        const Letter x = (Letter)(k / rank), y = (Letter)(k % rank);
        if (x >= y || x == u || y == u || !is_normal_letter(multiplier, x) ||
            !is_normal_letter(multiplier, y))
            continue;
        SparseVector bracket = multiplier_bracket(multiplier, x, y);
        for (slong t = 0; t < bracket.length; t++)
            commutes &=
                word_find(multiplier_word(multiplier, bracket.columns[t]), (Word){&u, 1}) >= 0;
        sparse_vector_clear(&bracket);
    }
    return commutes;
}

/* If uA ⊂ Au then the image of u is a submodule, and if Au ⊂ uA then its kernel is. So u is
 * invertible unless it is 0, which it is not if A/(u) is commutative and d > 1. And two 2 × 2
 * matrices have a common eigenvector unless their commutator is invertible (Shemesh). */
void add_cancellations(PolyList *relations, Multiplier *multiplier, slong d)
{
    Letter letters[2] = {0};
    slong count = 0;
    for (slong x = 0; d > 1 && x < multiplier->ring->rank; x++) {
        if (!is_normal_letter(multiplier, x))
            continue;
        letters[count++ % 2] = (Letter)x;
        SparseVector u = multiplier_of_word(multiplier, (Word){&(Letter){(Letter)x}, 1});
        if ((is_normal_on_side(multiplier, &u, SIDE_RIGHT) ||
             is_normal_on_side(multiplier, &u, SIDE_LEFT)) &&
            commutes_modulo(multiplier, (Letter)x))
            add_annihilators(relations, multiplier, &u);
        sparse_vector_clear(&u);
    }
    if (d == 2 && count == 2) {
        SparseVector bracket = multiplier_bracket(multiplier, letters[0], letters[1]);
        add_annihilators(relations, multiplier, &bracket);
        sparse_vector_clear(&bracket);
    }
}
