/* When a pattern that fits deserves to be called a guess. Spare terms alone are not enough, since
 * three small numbers are equal by chance too often. But few sequences can be written in b bits
 * less than usual: at most one in 2^b (Kraft's inequality). */
#include "structure/guess/guessers.h"

#include <flint/fmpz_vec.h>

#include <math.h>

enum { SAVED_BITS = 16, DIFFERENCES = 3, FEW_UNKNOWNS = 5 };

/* The entropy of choosing `some` places among `all`. */
static double bits_of_choice(slong some, slong all)
{
    if (some == 0 || some == all)
        return 0;
    const double share = (double)some / (double)all;
    return -(double)all * (share * log2(share) + (1 - share) * log2(1 - share));
}

double bits_of_numbers(const fmpz *numbers, slong count)
{
    slong nonzero = 0, negative = 0;
    double bits = 0;
    for (slong i = 0; i < count; i++) {
        if (fmpz_is_zero(numbers + i))
            continue;
        slong exponent;
        const double mantissa = fmpz_get_d_2exp(&exponent, numbers + i);
        bits += (double)exponent + log2(fabs(mantissa));
        nonzero++;
        negative += mantissa < 0;
    }
    return bits + bits_of_choice(nonzero, count) + bits_of_choice(negative, nonzero);
}

double bits_of_terms(const fmpz *terms, slong count)
{
    fmpz *differences = _fmpz_vec_init(count);
    _fmpz_vec_set(differences, terms, count);
    double least = bits_of_numbers(terms, count);
    for (slong order = 1; order <= DIFFERENCES; order++) {
        for (slong i = count - 1; i >= order; i--)
            fmpz_sub(differences + i, differences + i, differences + i - 1);
        least = fmin(least, bits_of_numbers(differences, count));
    }
    _fmpz_vec_clear(differences, count);
    return least;
}

/* Terms such as 1, 1, 1, 1, 1 hold no bits to save, so a pattern also convinces if it has at least
 * as many spare terms as unknowns; and twice as many for each unknown beyond the first few. */
static slong missing_terms(Evidence evidence)
{
    const slong unknowns = evidence.unknowns, spare = evidence.spare_terms;
    double missing = (double)(unknowns + FLINT_MAX(0, unknowns - FEW_UNKNOWNS) - spare);
    const double saved = evidence.data_bits - evidence.pattern_bits;
    if (saved >= SAVED_BITS)
        missing = 0;
    else if (saved > 0)
        missing = fmin(missing, ceil((SAVED_BITS - saved) * (double)spare / saved));
    /* What seems to be the end of a sparse polynomial may be only a longer gap. */
    const slong least = FLINT_MAX(MIN_SPARE_TERMS, 2 * evidence.gap + 1);
    return FLINT_MAX((slong)missing, least - spare);
}

bool evidence_convinces(GuessList *list, Evidence evidence)
{
    const slong missing = missing_terms(evidence);
    const bool promising = evidence.spare_terms > 0 && missing <= 2 * evidence.spare_terms;
    if (missing > 0 && promising && (!list->near_miss || missing < list->more_terms)) {
        list->near_miss = true;
        list->more_terms = missing;
    }
    return missing <= 0;
}
