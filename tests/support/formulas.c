#include "tests/support/formulas.h"

void operation_substitute(Poly *result, const Poly *formula, const Letter *arguments,
                          const FreeAlgebra *ring)
{
    poly_zero(result);
    for (slong term = 0; term < poly_length(formula); term++) {
        const Word order = poly_word(formula, term);
        Letter letters[MAX_ARITY];
        for (slong i = 0; i < order.length; i++)
            letters[i] = arguments[order.letters[i]];
        poly_push(result, poly_coefficient(formula, term), (Word){letters, order.length});
    }
    poly_normalise(result, ring);
}
