/* The exact linear algebra against FLINT's dense echelon form. */
#include "tests/support/check.h"

#include <flint/fmpq_mat.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/completion/elimination/echelon.h"
#include "gb/completion/multimodular/multimodular.h"

enum { WIDTH = 24, ROWS = 9 };

/* Pivots in some columns, then rows of which the last few depend on the others and the pivots. */
typedef struct {
    Row all[WIDTH + ROWS];
    Field field;
    Budget budget;
    Team team;
} Problem;

static void random_entry(fmpz_t entry, int bits, const fmpz_t special, Random *random)
{
    fmpz_set_si(entry, random_below(random, 2) ? 1 : -1);
    for (int done = 0; done < bits; done += 2)
        fmpz_mul_ui(entry, entry, 1 + 2 * random_below(random, 4));
    if (random_below(random, 3) == 0)
        fmpz_mul(entry, entry, special);
}

static Row row_from_dense(const fmpz_mat_t dense, slong i)
{
    slong length = 0;
    for (slong j = 0; j < WIDTH; j++)
        length += !fmpz_is_zero(fmpz_mat_entry(dense, i, j));
    Row row = row_new(length);
    for (uint32_t j = 0, t = 0; j < WIDTH; j++) {
        if (!fmpz_is_zero(fmpz_mat_entry(dense, i, j))) {
            fmpz_set(row.coefficients + t, fmpz_mat_entry(dense, i, j));
            row.columns[t++] = j;
        }
    }
    row.norm = coefficient_norm(row.coefficients, length);
    return row;
}

static void problem_init(Problem *problem, fmpq_mat_t expected, int bits, const fmpz_t special,
                         Random *random)
{
    fmpz_mat_t dense;
    fmpz_mat_init(dense, WIDTH + ROWS, WIDTH);
    for (slong i = 0; i < WIDTH + ROWS - 3; i++) {
        if (i < WIDTH && random_below(random, 2))
            continue;
        const slong first = i < WIDTH ? i : (slong)random_below(random, WIDTH / 2);
        for (slong j = first; j < WIDTH; j++)
            if (j == first || random_below(random, 3) == 0)
                random_entry(fmpz_mat_entry(dense, i, j), bits, special, random);
        fmpz_abs(fmpz_mat_entry(dense, i, first), fmpz_mat_entry(dense, i, first));
    }
    for (slong i = WIDTH + ROWS - 3; i < WIDTH + ROWS; i++) {
        for (int k = 0; k < 4; k++) {
            const slong other = k == 0 ? i - 3 : (slong)random_below(random, i);
            for (slong j = 0; j < WIDTH; j++)
                fmpz_addmul_ui(fmpz_mat_entry(dense, i, j), fmpz_mat_entry(dense, other, j), k + 1);
        }
    }
    for (slong i = 0; i < WIDTH + ROWS; i++)
        problem->all[i] = row_from_dense(dense, i);
    fmpq_mat_init(expected, WIDTH + ROWS, WIDTH);
    fmpq_mat_set_fmpz_mat(expected, dense);
    fmpq_mat_rref(expected, expected);
    fmpz_mat_clear(dense);
    problem->field = field_of_characteristic(0);
    budget_init(&problem->budget);
    team_init(&problem->team, &problem->field, &problem->budget);
    problem->team.portable = random_below(random, 2);
}

static void problem_clear(Problem *problem)
{
    for (slong i = 0; i < WIDTH + ROWS; i++)
        row_clear(problem->all + i);
    team_clear(&problem->team);
}

/* The form must be the rows of the whole matrix's echelon form that no pivot accounts for. */
static void assert_form(Row *form, const Problem *problem, const fmpq_mat_t expected)
{
    fmpq_t entry;
    fmpq_init(entry);
    for (slong j = 0, i = 0; j < WIDTH; j++) {
        const bool leads = !fmpq_is_zero(fmpq_mat_entry(expected, i, j));
        assert_int_equal(form[j].length > 0, leads && problem->all[j].length == 0);
        for (uint32_t k = 0, t = 0; form[j].length > 0 && k < WIDTH; k++) {
            fmpq_zero(entry);
            if (t < form[j].length && form[j].columns[t] == k)
                fmpq_set_fmpz_frac(entry, form[j].coefficients + t++, form[j].coefficients);
            assert_true(fmpq_equal(entry, fmpq_mat_entry(expected, i, k)));
        }
        i += leads;
    }
    fmpq_clear(entry);
    rows_free(form, WIDTH);
}

static Row *by_exact_remainders(const Problem *problem)
{
    Row *remainders = NEW_ARRAY(Row, ROWS);
    reduce_rows(remainders, problem->all + WIDTH, ROWS, (Pivots){problem->all, WIDTH},
                &problem->team);
    slong count = 0;
    for (slong i = 0; i < ROWS; i++)
        if (remainders[i].length > 0)
            remainders[count++] = remainders[i];
    Row *form = echelon_rational(remainders, count, WIDTH, &problem->team);
    rows_free(remainders, count);
    return form;
}

/* Returns how often the many small primes gave an answer. */
static int check(const fmpz_t special, int count)
{
    const int sizes[] = {0, 2, 6, 12, 20, 40, 70, 300};
    Random random = {fmpz_fdiv_ui(special, 1000003)};
    int answered = 0;
    for (int i = 0; i < count; i++) {
        Problem problem;
        fmpq_mat_t expected;
        problem_init(&problem, expected, sizes[i % COUNT_OF(sizes)], special, &random);
        assert_form(by_exact_remainders(&problem), &problem, expected);
        Row *form = multimodular_echelon(problem.all + WIDTH, ROWS, (Pivots){problem.all, WIDTH},
                                         &problem.team);
        answered += form != NULL;
        if (form)
            assert_form(form, &problem, expected);
        fmpq_mat_clear(expected);
        problem_clear(&problem);
    }
    return answered;
}

static void every_size_of_coefficient(void **state)
{
    (void)state;
    const fmpz one = 1;
    assert_in_range(check(&one, 160), 150, 160);
}

/* Enough primes for the product tree. */
static void very_long_coefficients(void **state)
{
    (void)state;
    fmpz_t power;
    fmpz_init_set_ui(power, 3);
    fmpz_pow_ui(power, power, 500);
    check(power, 2);
    fmpz_clear(power);
}

static void multiples_of_the_word_size_primes(void **state)
{
    (void)state;
    fmpz_t product;
    fmpz_init_set_ui(product, 1);
    for (ulong p = ECHELON_PRIMES_ABOVE, k = 0; k < 8; k++) {
        p = n_nextprime(p, 1);
        fmpz_mul_ui(product, product, p);
        assert_in_range(check(product, 6), 1, 6);
    }
    fmpz_clear(product);
}

/* All of the first pack, one prime of it, and all of the second. */
static void multiples_of_the_small_primes(void **state)
{
    (void)state;
    const int ranges[][2] = {{0, LANES}, {3, 4}, {LANES, 2 * LANES}};
    for (slong r = 0; r < COUNT_OF(ranges); r++) {
        fmpz_t product;
        fmpz_init_set_ui(product, 1);
        for (ulong p = LARGEST_PACK_PRIME, k = 0; k < (ulong)ranges[r][1]; p--)
            if (n_is_prime(p) && k++ >= (ulong)ranges[r][0])
                fmpz_mul_ui(product, product, p);
        check(product, 24);
        fmpz_clear(product);
    }
}

/* The row (1, N) is a multiple of the pivot (1, 0) modulo every prime of the first packs. */
static void the_proof_refuses_what_holds_only_modulo_its_primes(void **state)
{
    (void)state;
    Row rows[3] = {row_new(1), {0}, row_new(2)};
    fmpz_one(rows[0].coefficients);
    rows[0].columns[0] = rows[2].columns[0] = 0;
    rows[2].columns[1] = 1;
    fmpz_one(rows[2].coefficients);
    fmpz_one(rows[2].coefficients + 1);
    for (ulong p = LARGEST_PACK_PRIME, k = 0; k < 2 * LANES; p--) {
        if (n_is_prime(p)) {
            fmpz_mul_ui(rows[2].coefficients + 1, rows[2].coefficients + 1, p);
            k++;
        }
    }
    const Field field = field_of_characteristic(0);
    Budget budget;
    budget_init(&budget);
    Team team;
    team_init(&team, &field, &budget);
    PackedMatrix images;
    images_init(&images, rows + 2, 1, (Pivots){rows, 2});
    assert_false(multimodular_prove(&images, 2, &team));
    images_clear(&images);
    assert_null(multimodular_echelon(rows + 2, 1, (Pivots){rows, 2}, &team));
    team_clear(&team);
    row_clear(rows);
    row_clear(rows + 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_size_of_coefficient),
        cmocka_unit_test(very_long_coefficients),
        cmocka_unit_test(multiples_of_the_word_size_primes),
        cmocka_unit_test(multiples_of_the_small_primes),
        cmocka_unit_test(the_proof_refuses_what_holds_only_modulo_its_primes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
