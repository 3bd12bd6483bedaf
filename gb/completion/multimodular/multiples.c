#include "gb/completion/multimodular/multiples.h"

/* The denominator of a multiple exceeds those before it at most by a divisor of its pivot's first
 * entry. Multiplies by that divisor, or returns false if the primes are too few to show it. */
static bool extend_denominator(fmpz_t denominator, Congruences *vector, slong entry,
                               const fmpz_t lead)
{
    const flint_bitcnt_t limit = fmpz_bits(vector->modulus) - vector->spare_bits;
    fmpz_t factor;
    fmpz_init(factor);
    vector->solve(factor, vector, entry);
    fmpz_mul(factor, factor, lead);
    fmpz_smod(factor, factor, vector->modulus);
    bool found = fmpz_bits(factor) <= limit;
    if (found) {
        fmpz_gcd(factor, factor, lead);
        fmpz_divexact(factor, lead, factor);
        fmpz_abs(factor, factor);
        found = !fmpz_is_one(factor) && fmpz_bits(factor) + fmpz_bits(denominator) <= limit;
    }
    if (found) {
        fmpz_mul(denominator, denominator, factor);
        vector->multiply(vector, factor);
    }
    fmpz_clear(factor);
    return found;
}

/* An entry of the sum has at most most_terms terms, so each may have `room` bits. All multiples
 * must pass with the final denominator: after a change the search goes round once more. */
bool multiples_are_bounded(fmpz_t denominator, const Multiples *multiples,
                           const ModularMatrix *images, const Remaindering *crt)
{
    const ResidueRow *used = &multiples->trace.used;
    const slong room =
        (slong)fmpz_bits(crt->product) - 1 - (slong)FLINT_BIT_COUNT((ulong)images->most_terms);
    if ((slong)fmpz_bits(denominator) > room)
        return false;
    VectorCongruences vector;
    vector_congruences_init(&vector, crt, denominator);
    vector.values[0] = used->values;
    for (slong k = 1; k < crt->count; k++)
        vector.values[k] = multiples->values + (k - 1) * used->length;
    slong passed = 0;
    for (slong entry = 0; passed < used->length;) {
        const uint32_t column = used->columns[entry];
        const slong bits =
            room - FLINT_MAX(images->pivot_bits[column], vector.congruences.spare_bits);
        if (vector_congruences_bound(&vector, entry, bits)) {
            passed++;
            entry = entry + 1 < used->length ? entry + 1 : 0;
        } else if (extend_denominator(denominator, &vector.congruences, entry,
                                      images->leads[column])) {
            passed = 0;
        } else {
            break;
        }
    }
    vector_congruences_clear(&vector);
    return passed == used->length &&
           (slong)fmpz_bits(denominator) + images->row_bits[multiples->row] <= room;
}
