#include "gb/completion/elimination/row.h"

/* The powers of 2^64 modulo a prime, which turn the reduction of an integer into a dot product. */
enum { POWERS = 64, POWER_BITS = 56 };

typedef struct {
    ulong values[POWERS];
    slong count;
} Powers;

static slong residue_of_large(const fmpz *value, Powers *powers, nmod_t mod)
{
    const __mpz_struct *integer = COEFF_TO_PTR(*value);
    const slong size = FLINT_ABS(integer->_mp_size);
    if (size > POWERS || mod.n >> POWER_BITS != 0)
        return centred(fmpz_fdiv_ui(value, mod.n), mod);
    for (; powers->count < size; powers->count++)
        NMOD_RED2(powers->values[powers->count], powers->values[powers->count - 1], UWORD(0), mod);
    UnsignedWide sum = 0;
    for (slong i = 0; i < size; i++)
        sum += (UnsignedWide)integer->_mp_d[i] * powers->values[i];
    const slong sign = integer->_mp_size >> 31;
    return (residue_of_sum((Wide)sum, mod) ^ sign) - sign;
}

Row row_modulo(const Row *row, nmod_t mod)
{
    Row image = row_new(row->length);
    Powers powers;
    powers.values[0] = powers.count = 1;
    for (uint32_t t = 0; t < image.length; t++) {
        const fmpz value = row->coefficients[t];
        const fmpz ahead = row->coefficients[FLINT_MIN(t + 8, image.length - 1)];
        if (COEFF_IS_MPZ(ahead)) {
            __builtin_prefetch(COEFF_TO_PTR(ahead)->_mp_d);
            __builtin_prefetch(COEFF_TO_PTR(ahead)->_mp_d + 8);
        }
        if (COEFF_IS_MPZ(value))
            image.coefficients[t] = residue_of_large(&value, &powers, mod);
        else
            image.coefficients[t] =
                (ulong)value + mod.n / 2 < mod.n ? value : residue_of_sum(value, mod);
        image.columns[t] = row->columns[t];
    }
    image.norm = coefficient_norm(image.coefficients, image.length);
    return image;
}
