/* Fields and their elements, as people write them. */
#include "tests/support/check.h"

#include "gb/base/memory.h"
#include "tests/support/reading.h"

#define PREFIX "generators: x, y\nfield: "
#define RELATION "\nrelations: "

static void test_spellings(void **state)
{
    (void)state;
    static const char *const ROWS[][2] = {
        {"\\mathbb{Q}(q)", "Q(q)"},
        {"QQ(a,b)", "Q(a)(b)"},
        {"Q\nparameters: a b", "Q(a, b)"},
        {"GF(7)(a)\nparameters: a, b", "F_7(a, b)"},
        {"ℚ(√2)", "Q(sqrt(2))"},
        {"Q[\\sqrt{-7}]", "Q(sqrt(-7))"},
        {"Q(\\zeta_{n})", "Q(ζ_3)"},
        {"Q(zeta_2)", "Q"},
        {"GF(2^n)", "F_8"},
        {"Q(w)/(2w^2 + 2)", "Q[w]/(w^2 + 1)"},
        {"Q(n, q)", "Q(q)"},
        {"Q[w]/(2w - 1)" RELATION "w x", "Q" RELATION "x/2"},
        {"Q(q)\ndefaults: q = 2, m = 2" RELATION "q x^m", "Q(q)" RELATION "q x^2"},
        {"Q\nparameters: q\ndefaults: q = 2" RELATION "q x", "Q" RELATION "2x"},
        {"Q(q)" RELATION "[x, y]_q", "Q(q)" RELATION "xy - qyx"},
        {"Q(q)" RELATION "\\frac{x - y}{q - q^{-1}}", "Q(q)" RELATION "q/(q^2 - 1)*(x - y)"},
        {"Q(q)" RELATION "(q2+1)*x", "Q(q)" RELATION "q^2 x + x"},
        {"GF(2)(q)" RELATION "q^{n(n-1)/2} x/3", "GF(2)(q)" RELATION "q^3 x"},
        {"Q(lambda)" RELATION "λx", "Q(lambda)" RELATION "\\lambda x"},
        {"Q(i)" RELATION "ixy = x/i", "Q(i)" RELATION "sqrt(-1) (xy + x)"}};
    assert_read_alike(PREFIX, ROWS, COUNT_OF(ROWS));
}

static void test_meanings(void **state)
{
    (void)state;
    static const char *const ROWS[][2] = {
        {"Q(q)<x, y | yx - (q + 1)/(2q) xy - q>", "Q(q); x y; yx - (q + 1)/(2*q) xy - q."},
        {"Q[w]/(w^2 + w + 1)<x | x - w^2>", "Q[w]/(w^2 + w + 1); x; x + (w + 1)."},
        {"Q(i)<i, j | ij - sqrt(-1) ji>", "Q(i); i j; -sqrt(-1) ji + ij."},
        {"Q(q)<q, x | qx - xq>", "Q(q'); q x; -xq + qx."},
        {"field: Q(q)\noperation: ab - q ba\ngenerators: x\nproducts: [x, x] = x/q",
         "Q(q); x; -(q - 1) x^2 - 1/q x."},
        {"field: Q(q)\noperation: lie\nmatrices: x = [[0, q], [0, 0]], y = (1/q) E(1,1)",
         "Q(q); x y; -yx + xy + 1/q x."}};
    assert_described("", ROWS, COUNT_OF(ROWS));
}

static void test_refusals(void **state)
{
    (void)state;
    static const char *const ROWS[][2] = {
        {"Q[w]/(w^2 - 1)", "in:2:13: the modulus is reducible over Q"},
        {"GF(2)[w]/(w^2 + 1)", "in:2:17: the modulus is reducible over GF(2)"},
        {"GF(3)[w]/(3w^2 + 1)", "in:2:17: the modulus is constant"},
        {"Q[w]/(1/w)", "in:2:13: the modulus must be a polynomial"},
        {"Q[w]/(w^1001 - 2)", "in:2:13: the degree of the field is above the limit"},
        {"GF(5)(i)", "in:2:14: the polynomial of i is reducible over GF(5)"},
        {"Q(sqrt(4))", "in:2:10: the polynomial of sqrt(4) is reducible"},
        {"Q[q]", "in:2:9: the coefficients must be a field"},
        {"Z/4", "in:2:10: 4 is not a prime"},
        {"all\nparameters: q", "in:3:12: the field 'all' takes no parameters"},
        {"Q(q)" RELATION "x/(q - q)", "in:3:14: division by zero"},
        {"Q(zeta_3)" RELATION "x/(zeta_3^3 - 1)", "in:3:14: division by zero"},
        {"GF(4)" RELATION "x/(w^2 - w - 1)", "in:3:12: a denominator is divisible by 2"},
        {"GF(7)(q)" RELATION "x/(7q)", "in:3:12: a denominator is divisible by 7"},
        {"Q(q)" RELATION "x^q", "in:3:14: an exponent must be a rational number"},
        {"Q(q)" RELATION "q! x", "in:3:12: 'q!' is defined only for rational numbers"},
        {"Q(sqrt(2))" RELATION "sqrt(3) x", "in:3:12: 'sqrt(3)' is not a rational number"},
        {"Q(q)" RELATION "q^100000000 x", "in:3:12: the degree in a parameter is above the limit"},
        {"Q(a, b, c, d)" RELATION "(a + b + c + d)^500", "in:3:12: expanding the input passes"}};
    assert_described(PREFIX, ROWS, COUNT_OF(ROWS));
}

static void test_doubts(void **state)
{
    (void)state;
    static const char *const ROWS[][2] = {
        {"Q(q)" RELATION "yx = q xy + (1 - q^2) x/(q + 1)", ""},
        {"Q(x)", "in:2:7: x is read as the generator"},
        {"Q(q)" RELATION "1/2q xy", "in:3:15: 'q' is read as a factor"},
        {"Q(q)" RELATION "x^{(2)}", "in:3:12: 'x^{(2)}' is divided by the ordinary factorial"}};
    assert_warned(PREFIX, ROWS, COUNT_OF(ROWS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_spellings), cmocka_unit_test(test_meanings),
        cmocka_unit_test(test_refusals), cmocka_unit_test(test_doubts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
