/* Input with a second reading keeps its first, with a warning. Ordinary input has none. */
#include "gb/base/memory.h"
#include "tests/support/check.h"
#include "tests/support/reading.h"

static void relations_in_doubt(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"[ab - ba, a^2];", "in:3:1: this is read as one relation"},
        {"[a^2, b^2]", "in:3:1: this is read as one relation"},
        {"a^2\tb^2", "in:3:5: the space before this"},
        {"ab-ba a^2 b^2", "in:3:7: the space before this"},
        {"a*b - b*a a^2", "in:3:11: the space before this"},
        {"a^2 = 1 b^2 = 1", "in:3:9: the space before this"},
        {"(a) ab = ba", "in:3:1: (a) is read as a factor"},
        {"ab = ba (2c)", "in:3:9: (2c) is read as a factor"},
        {"ab = ba + a\n- b^2", "in:4:1: this sign is read as the start"},
        {"ab &= ba \\\\ &- b \\\\ a &= 0", "in:3:14: this sign is read as the start"},
        {"h_1 = ab - ba\na^2", "in:3:1: what stands before the = is read as a label"},
        {"z := ab", "in:3:1: what stands before the ="},
        {"(ad a)^2(b)", "in:3:2: ad is read as the product"},
        {"   2\nab + a", "in:3:4: this is read as the relation 2 = 0"},
        {"a(1)*b(2)", "in:3:1: the numbers in brackets are read as the places"},
        {"a(1) - a(2)", "in:3:8: '(2)' after this generator"},
        {"a^2, b^2 = 1", "in:3:1: this is read as equal to 0"},
        {"ab -- ba", "in:3:4: each dash here"},
        {"ab = n−1ba", "in:3:7: this -1 is read as a term"},
        {"(a + n−1) b", "in:3:7: this -1 is read as a term"},
        {"bab = a^n-1", "in:3:10: this -1 is read as a term"},
        {"a/2n", "in:3:4: 'n' is read as a factor, and not as part"},
        {"a^2n", "in:3:4: n is read as a factor"},
        {"ab = n^1/2 ba", "in:3:6: the exponent is read as 1 alone"},
        {"ab = n^-1/2 ba", "in:3:6: the exponent is read as -1 alone"},
        {"[a,b]_n^2 = 0", "in:3:9: this is read as the exponent of the whole bracket"},
        {"$.1*a - $.2*b", "in:3:1: after this $ the point is read as that of a decimal"},
        {"a**2**b - 1", "in:3:4: this is read as an exponent, though"},
        {"a ** b - 2 b ** a ** 3", "in:3:22: this is read as an exponent, though"},
        {"[2] ab - ba", "in:3:1: '[2]' is read as a plain number"},
        {"a^{(n+1)}", "in:3:1: 'a^{(n+1)}' is read as an ordinary power"},
    };
    assert_warned("generators: a, b, c, d\nrelations:\n", rows, COUNT_OF(rows));
}

static void files_in_doubt(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"generators: x, y central", "in:1:18: 'central' is read as a generator"},
        {"generators: x y over Q", "in:1:17: 'over' is read as a generator"},
        {"monoid: <a, b | a^2 = b^2 = 0>", "in:1:17: 0 is read as that of the algebra"},
        {"generators: x1 x2\nrelations: x_i x_j, x_i^2 x_j, \\quad i < j",
         "in:2:12: this relation is taken under the condition"},
        {"x,y,\nt\n0\nx", "in:1:1: the lines of generators are read as one list"},
        {"operation: lie\ngenerators: h x y\nproducts: [h,x] = x, {x,y} = 0",
         "in:3:22: this is read as the same operation"},
        {"generators: x_1, ..., x_n\nrelations:\nx_i x_i+1 x_i",
         "in:3:7: the subscript is read as i alone"},
        {"generators: x_1, ..., x_n\nrelations:\nx_i^2 x_j, x_i x_j^2 for i<j",
         "in:3:1: this relation is taken for all its indices"},
        {"generators: x12 x13 x23\nrelations: x_{ij} x_{ji}", "in:2:12: this gives no relation"},
        {"generators: x_1, ..., x_n\nrelations:\n[x_i, x_j] = i delta_{ij}",
         "in:3:14: i is read as the index"},
        {"group: <a, b | [a^2, b^3]>", "in:1:16: this is read as one relation"},
        {"group: <a, b | [a^2, b^3, (a*b)^2]>", "in:1:16: this is read as one relation"},
        {"Q<x, y | [x^2, y^2]>", "in:1:10: this is read as one relation"},
        {"Q<x, y | x^2, xy\n yx>", "in:2:2: this line is read as a new relation"},
    };
    assert_warned("", rows, COUNT_OF(rows));
}

static void ordinary_input_has_none(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"generators: a, b, c, d\nrelations:\n[a, b]", ""},
        {"generators: a, b, c, d\nrelations:\n[a^2, b]", ""},
        {"generators: a, b, c, d\nrelations:\n[a, [a, b]]", ""},
        {"generators: a, b, c, d\nrelations:\n[a^2, b^2] = 0", ""},
        {"generators: a, b, c, d\nrelations:\n[a^2, b^2]\n[c^2, d^2]", ""},
        {"generators: a, b, c, d\nrelations:\na^2 = b^2 = -1", ""},
        {"generators: a, b, c, d\nrelations:\na b - b a", ""},
        {"generators: a, b, c, d\nrelations:\na^2 b-ba^2", ""},
        {"generators: a, b, c, d\nrelations:\n2 a b + c d = d c", ""},
        {"generators: a, b, c, d\nrelations:\nab\n-ba", ""},
        {"generators: a, b, c, d\nrelations:\na*b--b*a", ""},
        {"generators: a, b, c, d\nrelations:\nab  = ba\nc   = d", ""},
        {"generators: a, b, c, d\nrelations:\ng_1 = ab\ng_2 = ba", ""},
        {"generators: a, b, c, d\nrelations:\n(a + b) c", ""},
        {"generators: a, b, c, d\nrelations:\na^2, b^2 = 0", ""},
        {"generators: a, b, c, d\nrelations:\nad - da", ""},
        {"generators: a, b, c, d\nrelations:\na^{(2)}", ""},
        {"generators: a, b, c, d\nrelations:\nab = ba   (1a)", ""},
        {"generators: a, b, c, d\nrelations:\n1", ""},
        {"generators: a, b\nrelations: ab = n^2/2 ba, a^1/2, [a,b]_{n}^2, [a,b]_+^2", ""},
        {"generators: a, b\nrelations: a^2**b, a**2*b**2", ""},
        {"group: <a, b | [a, b]>", ""},
        {"group: <a, b | [a, b, b]>", ""},
        {"generators: x, y,\n z", ""},
        {"generators: a\nrelations: a^2 = (n-1)a + n, a^n-1, 1/2a, 1/2(n+1)a", ""},
        {"generators: x1 < ... < x4", ""},
        {"generators: x_1, ..., x_n\nrelations:\nx_i^2 = 1, x_i x_j = x_j x_i for |i-j| > 1", ""},
        {"generators: x_1, ..., x_n\nrelations:\n[x_i, x_j] = 0, x_i x_j^2 = 0 (1 <= i, j <= n)",
         ""},
        {"generators: x_1, ..., x_n\nrelations:\n(x_i-1)(x_i+1)", ""},
        {"generators: x_1, ..., x_n\nrelations:\nx_i x_{i+5}", ""},
    };
    assert_warned("", rows, COUNT_OF(rows));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(relations_in_doubt),
        cmocka_unit_test(files_in_doubt),
        cmocka_unit_test(ordinary_input_has_none),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
