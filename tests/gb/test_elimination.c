/* The exact linear algebra against FLINT's dense echelon form. */
#include "tests/support/check.h"

#include <flint/fmpq_mat.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/completion/elimination/echelon.h"
#include "gb/completion/elimination/shortcuts.h"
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
static void assert_form(RowList form, const Problem *problem, const fmpq_mat_t expected)
{
    fmpq_t entry;
    fmpq_init(entry);
    slong left = form.count;
    for (slong j = 0, i = 0; j < WIDTH; j++) {
        if (fmpq_is_zero(fmpq_mat_entry(expected, i, j)))
            continue;
        if (problem->all[j].length == 0) {
            assert_true(left > 0);
            const Row row = form.rows[--left];
            for (uint32_t k = 0, t = 0; k < WIDTH; k++) {
                fmpq_zero(entry);
                if (t < row.length && row.columns[t] == k)
                    fmpq_set_fmpz_frac(entry, row.coefficients + t++, row.coefficients);
                assert_true(fmpq_equal(entry, fmpq_mat_entry(expected, i, k)));
            }
        }
        i++;
    }
    assert_int_equal(left, 0);
    fmpq_clear(entry);
    row_list_clear(&form);
}

/* Also for the small entries that echelon_of_remainders would not take to it. */
static RowList by_word_size_primes(const Problem *problem)
{
    RowList remainders = {NEW_ARRAY(Row, ROWS), ROWS, ROWS};
    reduce_start(&problem->team);
    reduce_rows(remainders.rows, problem->all + WIDTH, ROWS, (Pivots){problem->all, WIDTH},
                &problem->team);
    remainders.count = rows_arrange(remainders.rows, ROWS);
    return echelon_rational(&remainders, WIDTH, &problem->team);
}

static RowList by_shortcuts(const Problem *problem)
{
    Row pivots[WIDTH];
    memcpy(pivots, problem->all, sizeof pivots);
    Shortcuts shortcuts = {0};
    shortcuts_take(&shortcuts, pivots, WIDTH, 1e9, &problem->team);
    const RowList form =
        echelon_of_remainders(problem->all + WIDTH, ROWS, pivots, WIDTH, &problem->team);
    shortcuts_clear(&shortcuts);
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
        const Row *rows = problem.all + WIDTH;
        assert_form(echelon_of_remainders(rows, ROWS, problem.all, WIDTH, &problem.team), &problem,
                    expected);
        assert_form(by_word_size_primes(&problem), &problem, expected);
        assert_form(by_shortcuts(&problem), &problem, expected);
        RowList form;
        if (multimodular_echelon(&form, rows, ROWS, (Pivots){problem.all, WIDTH}, &problem.team)) {
            assert_form(form, &problem, expected);
            answered++;
        }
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

/* All of the first modulus, one prime of it, and all of the second. */
static void multiples_of_the_small_primes(void **state)
{
    (void)state;
    const int ranges[][2] = {{0, LANES}, {3, 4}, {LANES, 2 * LANES}};
    for (slong r = 0; r < COUNT_OF(ranges); r++) {
        fmpz_t product;
        fmpz_init_set_ui(product, 1);
        for (ulong p = LARGEST_LANE_PRIME, k = 0; k < (ulong)ranges[r][1]; p--)
            if (n_is_prime(p) && k++ >= (ulong)ranges[r][0])
                fmpz_mul_ui(product, product, p);
        check(product, 24);
        fmpz_clear(product);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_size_of_coefficient),
        cmocka_unit_test(very_long_coefficients),
        cmocka_unit_test(multiples_of_the_word_size_primes),
        cmocka_unit_test(multiples_of_the_small_primes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
