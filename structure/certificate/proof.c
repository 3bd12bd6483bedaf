#include "structure/certificate/proof.h"

#include <string.h>

#include "gb/base/memory.h"

void derivation_clear(Derivation *derivation)
{
    poly_clear(&derivation->cofactors);
    flint_free(derivation->citations);
    *derivation = (Derivation){0};
}

void derivation_push(Derivation *derivation, const fmpq_t scalar, Word left, slong equation,
                     Word right)
{
    const slong step = poly_length(&derivation->cofactors);
    RESERVE(Citation, derivation->citations, derivation->capacity, step + 1);
    derivation->citations[step] = (Citation){equation, left.length};
    poly_push(&derivation->cofactors, scalar, left);
    word_list_extend(&derivation->cofactors.words, right);
}

void proof_clear(Proof *proof)
{
    for (slong i = 0; i < proof->length; i++) {
        poly_clear(&proof->equations[i].poly);
        derivation_clear(&proof->equations[i].derivation);
    }
    flint_free(proof->equations);
    *proof = (Proof){0};
}

slong proof_append(Proof *proof, const Poly *poly, const Derivation *derivation)
{
    Equation equation = {0};
    poly_set(&equation.poly, poly);
    if (derivation) {
        Derivation *copy = &equation.derivation;
        poly_set(&copy->cofactors, &derivation->cofactors);
        copy->capacity = poly_length(&copy->cofactors);
        copy->citations = NEW_ARRAY(Citation, copy->capacity);
        memcpy(copy->citations, derivation->citations, copy->capacity * sizeof(Citation));
    }
    RESERVE(Equation, proof->equations, proof->capacity, proof->length + 1);
    proof->equations[proof->length] = equation;
    return proof->length++;
}

void proof_mark_needed(bool *needed, const Proof *proof)
{
    for (slong i = proof->length - 1; i >= 0; i--) {
        const Derivation *derivation = &proof->equations[i].derivation;
        for (slong step = 0; needed[i] && step < poly_length(&derivation->cofactors); step++)
            needed[derivation->citations[step].equation] = true;
    }
}
