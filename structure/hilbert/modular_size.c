#include "structure/hilbert/modular_size.h"

#include <flint/fmpz_vec.h>

#include "gb/quotient/automaton.h"
#include "structure/hilbert/hilbert.h"

enum { MOST_TERMS = 100 };

bool modular_size_init(ModularSize *size, const Groebner *basis)
{
    const ModularGuess *guess = basis ? groebner_guess(basis) : NULL;
    if (!guess)
        return false;
    *size = (ModularSize){.prime = guess->prime, .complete = guess->complete};
    Automaton automaton;
    automaton_init(&automaton, &guess->leading_words, groebner_ring(basis));
    slong top_degree = 0;
    size->finite =
        guess->complete && automaton_is_finite(&size->dimension, &top_degree, &automaton);
    slong terms = guess->complete ? DEFAULT_TERMS : guess->resolved_degree + 1;
    if (size->finite)
        terms = FLINT_MAX(top_degree + 1, 1);
    size->terms = FLINT_MIN(terms, MOST_TERMS);
    size->dimensions = _fmpz_vec_init(size->terms);
    automaton_count(size->dimensions, size->terms, &automaton, &(Budget){.threads = 1});
    automaton_clear(&automaton);
    return true;
}

void modular_size_clear(ModularSize *size)
{
    fmpz_clear(&size->dimension);
    _fmpz_vec_clear(size->dimensions, size->terms);
}
