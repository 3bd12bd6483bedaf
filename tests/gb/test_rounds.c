/* Matrices of many rows over GF(p), which take rounds and threads, against FLINT's echelon form. */
#include "tests/support/check.h"

#include <flint/nmod_mat.h>
#include <flint/nmod_vec.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/completion/elimination/echelon.h"
#include "gb/completion/elimination/shortcuts.h"

enum { WIDTH = 420, ROWS = 600 };

/* Sparse pivots in most columns, then rows of which most depend on earlier ones. */
static void fill(nmod_mat_t dense, Random *random)
{
    const nmod_t mod = dense->mod;
    for (slong i = 0; i < WIDTH + ROWS; i++) {
        ulong *row = &nmod_mat_entry(dense, i, 0);
        const slong first = i < WIDTH ? i : (slong)random_below(random, WIDTH);
        if (i >= WIDTH && random_below(random, 8) > 0) {
            for (int k = 0; k < 4; k++)
                _nmod_vec_scalar_addmul_nmod(row,
                                             &nmod_mat_entry(dense, random_below(random, i), 0),
                                             WIDTH, random_below(random, mod.n), mod);
        } else if (i >= WIDTH || random_below(random, 3) > 0) {
            for (int k = 0; k < 12; k++)
                row[random_between(random, first, WIDTH - 1)] = random_below(random, mod.n);
            row[first] = 1;
        }
    }
}

static Row row_from_dense(const nmod_mat_t dense, slong i)
{
    slong length = 0;
    for (slong j = 0; j < WIDTH; j++)
        length += nmod_mat_entry(dense, i, j) != 0;
    Row row = row_new(length);
    for (uint32_t j = 0, t = 0; j < WIDTH; j++) {
        if (nmod_mat_entry(dense, i, j) != 0) {
            row.coefficients[t] = centred(nmod_mat_entry(dense, i, j), dense->mod);
            row.columns[t++] = j;
        }
    }
    row.norm = coefficient_norm(row.coefficients, length);
    return row;
}

static void assert_form(RowList form, const Row *pivots, const nmod_mat_t expected, slong rank)
{
    slong left = form.count;
    for (slong i = 0, j = 0; i < rank; i++) {
        while (nmod_mat_entry(expected, i, j) == 0)
            j++;
        if (pivots[j].length > 0)
            continue;
        assert_true(left > 0);
        const Row row = form.rows[--left];
        ulong found[WIDTH] = {0};
        for (uint32_t t = 0; t < row.length; t++)
            found[row.columns[t]] = uncentred(row.coefficients[t], expected->mod);
        assert_memory_equal(found, &nmod_mat_entry(expected, i, 0), sizeof found);
    }
    assert_int_equal(left, 0);
    row_list_clear(&form);
}

/* With doubles to spare, with doubles that some rows outgrow, and with words. */
static void every_size_of_prime(void **state)
{
    (void)state;
    const ulong primes[] = {2, 3, 32003, 4194301, 2147483647, 9223372036854775783U};
    Random random = {7};
    for (slong k = 0; k < COUNT_OF(primes); k++) {
        nmod_mat_t dense;
        nmod_mat_init(dense, WIDTH + ROWS, WIDTH, primes[k]);
        fill(dense, &random);
        Row *all = NEW_ARRAY(Row, WIDTH + ROWS);
        for (slong i = 0; i < WIDTH + ROWS; i++)
            all[i] = row_from_dense(dense, i);
        const slong count = rows_arrange(all + WIDTH, ROWS);
        const slong rank = nmod_mat_rref(dense);
        const Field field = field_of_characteristic(primes[k]);
        for (int variant = 0; variant < 4; variant++) {
            Budget budget = {.threads = variant % 2 ? 3 : 1};
            Team team;
            team_init(&team, &field, &budget);
            team.portable = variant == 1;
            Row pivots[WIDTH];
            memcpy(pivots, all, sizeof pivots);
            Shortcuts shortcuts = {0};
            shortcuts_take(&shortcuts, pivots, WIDTH,
                           variant < 2    ? 0
                           : variant == 2 ? 4e5
                                          : 1e9,
                           &team);
            assert_int_equal(shortcuts.count > 0, variant >= 2);
            assert_form(echelon_of_remainders(all + WIDTH, count, pivots, WIDTH, &team), all, dense,
                        rank);
            shortcuts_clear(&shortcuts);
            team_clear(&team);
        }
        rows_free(all, WIDTH + ROWS);
        nmod_mat_clear(dense);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_size_of_prime)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
