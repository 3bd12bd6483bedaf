/* The proof for long coefficients accepts nothing that holds only modulo its primes. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/completion/multimodular/multimodular.h"
#include "gb/completion/multimodular/remainder_theorem.h"

static void init_product_of_moduli(fmpz_t product, ulong moduli)
{
    fmpz_init_set_ui(product, 1);
    for (ulong p = LARGEST_LANE_PRIME, k = 0; k < moduli * LANES; p--) {
        if (n_is_prime(p)) {
            fmpz_mul_ui(product, product, p);
            k++;
        }
    }
}

static bool proves(const Row *row, Pivots pivots, slong moduli)
{
    const Field field = field_of_characteristic(0);
    Budget budget;
    budget_init(&budget);
    Team team;
    team_init(&team, &field, &budget);
    ModularMatrix images;
    images_init(&images, row, 1, pivots);
    const bool proved = multimodular_prove(&images, moduli, &team);
    images_clear(&images);
    RowList form;
    const bool vanishes = multimodular_echelon(&form, row, 1, pivots, &team) && form.count == 0;
    assert_int_equal(vanishes, proved);
    row_list_clear(&form);
    team_clear(&team);
    return proved;
}

/* The row (1, N) is a multiple of the pivot (1, 0) modulo every prime of the first moduli. */
static void a_long_entry(void **state)
{
    (void)state;
    Row rows[3] = {row_new(1), {0}, row_new(2)};
    fmpz_one(rows[0].coefficients);
    rows[0].columns[0] = rows[2].columns[0] = 0;
    rows[2].columns[1] = 1;
    fmpz_one(rows[2].coefficients);
    init_product_of_moduli(rows[2].coefficients + 1, 2);
    assert_false(proves(rows + 2, (Pivots){rows, 2}, 2));
    row_clear(rows);
    row_clear(rows + 2);
}

/* Pivots e_j - B e_(j+1) evaluate the row of N's digits by Horner's rule. All entries are short,
 * and only the size of the multiples shows that N is not 0. With a pivot in the last column, the
 * row of N + 1 vanishes, and long multiples are no obstacle to proving it. */
static void long_multiples_of_short_entries(void **state)
{
    (void)state;
    enum { DIGIT_BITS = 16 };
    for (ulong moduli = 1; moduli <= 5; moduli++) {
        fmpz_t rest;
        init_product_of_moduli(rest, moduli);
        const slong width = (slong)(fmpz_bits(rest) - 1) / DIGIT_BITS + 1;
        Row *pivots = NEW_ARRAY(Row, width);
        Row row = row_new(width);
        for (slong j = width - 1; j >= 0; j--) {
            fmpz_fdiv_r_2exp(row.coefficients + j, rest, DIGIT_BITS);
            fmpz_fdiv_q_2exp(rest, rest, DIGIT_BITS);
            row.columns[j] = (uint32_t)j;
            pivots[j] = row_new(j < width - 1 ? 2 : 1);
            for (uint32_t t = 0; t < pivots[j].length; t++) {
                pivots[j].columns[t] = (uint32_t)j + t;
                fmpz_set_si(pivots[j].coefficients + t, t ? -(1 << DIGIT_BITS) : 1);
            }
        }
        row.coefficients[width - 1]++;
        assert_true(proves(&row, (Pivots){pivots, width}, (slong)moduli));
        row.coefficients[width - 1]--;
        row_clear(pivots + width - 1);
        assert_false(proves(&row, (Pivots){pivots, width}, (slong)moduli));
        rows_free(pivots, width);
        row_clear(&row);
        fmpz_clear(rest);
    }
}

static void check_bounds(const Remaindering *crt, const fmpz_t value)
{
    const fmpz one = 1;
    VectorCongruences vector;
    vector_congruences_init(&vector, crt, &one);
    ResidueVector *residues = NEW_ARRAY(ResidueVector, crt->count);
    for (slong k = 0; k < crt->count; k++) {
        residue_vectors_of(residues + k, value, 1, crt->moduli + k);
        vector.values[k] = residues + k;
    }
    const slong bits = (slong)fmpz_bits(value);
    for (slong bound = bits - 1; bound >= -1; bound -= 1 + (bits - bound) / 4)
        assert_false(vector_congruences_bound(&vector, 0, bound));
    for (slong bound = bits + 2; bound < (slong)fmpz_bits(crt->product); bound += bound - bits)
        assert_true(vector_congruences_bound(&vector, 0, bound));
    fmpz_t solved;
    fmpz_init(solved);
    vector.congruences.solve(solved, &vector.congruences, 0);
    assert_true(fmpz_equal(solved, value));
    fmpz_clear(solved);
    flint_free(residues);
    vector_congruences_clear(&vector);
}

/* Powers of 2 and their predecessors lie on either side of each bound. */
static void leading_digits_bound_an_integer(void **state)
{
    (void)state;
    const slong counts[] = {1, 2, 5, 17};
    Random random = {5};
    for (slong c = 0; c < 2 * COUNT_OF(counts); c++) {
        const slong count = counts[c / 2];
        ModularImage *images = NEW_ARRAY(ModularImage, count);
        ulong bound = LARGEST_LANE_PRIME;
        for (slong k = 0; k < count; k++)
            assert_true(modulus_init(&images[k].modulus, &bound, c % 2));
        Remaindering crt;
        remaindering_init(&crt, images, count);
        fmpz_t value;
        fmpz_init(value);
        for (ulong bits = 0; bits + 3 < fmpz_bits(crt.product); bits += 1 + (ulong)count / 2) {
            fmpz_one(value);
            fmpz_mul_2exp(value, value, bits);
            fmpz_sub_ui(value, value, random_below(&random, 2));
            if (random_below(&random, 2))
                fmpz_neg(value, value);
            check_bounds(&crt, value);
        }
        fmpz_clear(value);
        remaindering_clear(&crt);
        flint_free(images);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_entry),
        cmocka_unit_test(long_multiples_of_short_entries),
        cmocka_unit_test(leading_digits_bound_an_integer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
