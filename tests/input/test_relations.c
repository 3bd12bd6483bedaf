/* Lists of relations as people type and paste them. */
#include "gb/base/memory.h"
#include "tests/support/check.h"
#include "tests/support/reading.h"

static const char ABC[] = "generators: a, b, c\nrelations:\n";

static void expressions_are_expanded(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"ab^2 - 3/2 c", "Q; a b c; ab^2 - 3/2 c."},
        {"(a + b)^2", "Q; a b c; b^2 + ba + ab + a^2."},
        {"[a, b]", "Q; a b c; -ba + ab."},
        {"{a, b} = 1", "Q; a b c; ba + ab - 1."},
        {"[c, [a, b]]", "Q; a b c; -cba + cab + bac - abc."},
        {"a(b + 1)c(a - 1)/4", "Q; a b c; 1/4 abca + 1/4 aca - 1/4 abc - 1/4 ac."},
        {"(2a)^3 - -b", "Q; a b c; 8 a^3 + b."},
        {"a^0 + (a - a)^0 + 0b", "Q; a b c; 2."},
        {"0.125a + 1e-3 b + 2^-1", "Q; a b c; 1/1000 b + 1/8 a + 1/2."},
        {"a^2 = b^2 = -1", "Q; a b c; a^2 + 1; b^2 + 1."},
        {"123456789012345678901234567890.5 a", "Q; a b c; 246913578024691357802469135781/2 a."},
        {"a^nb - n(n+1)/2 c + a^{2n-1} + nab", "Q; a b c; a^5 + a^3b + 3 ab - 6 c."},
        {"(-1)^99999999999999999999 a", "Q; a b c; -a."},
    };
    assert_described(ABC, rows, COUNT_OF(rows));
}

static void pasted_forms_read_as_clean_ones(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"a²b − ba", "a^2*b - b*a"},
        {"a·b\u00A0–\u2009b⋅a\u200B", "a*b - b*a"},
        {"𝑎𝑏 + ½𝑐¹⁰", "a*b + 1/2*c^10"},
        {"a**2 - a^{3} + a^(4)", "a^2 - a^3 + a^4"},
        {"\\tfrac12 a + \\frac{1}{3}b - \\frac{ab}{4} + \\frac1n", "1/2*a + 1/3*b - 1/4*a*b + 1/3"},
        {"\\left( a \\cdot b \\right)^2 - \\bigl[ a, c \\bigr]", "(a*b)^2 - a*c + c*a"},
        {"a.b - b.a.", "a*b - b*a"},
        {"a{+}b{-}c%\nb", "a + b - c, b"},
        {"ab == ba", "a*b - b*a"},
        {"ab,\n\n\tba;\n c,,\n", "ab, ba, c"},
        {"ab -\n ba +\n\n c\nb", "ab - ba + c, b"},
        {"ab\n-c\n(a + b)c", "ab, -c, ac + bc"},
        {"ab\n  + c\n  - a\nb", "ab + c - a, b"},
        {"ab =\n ba\n-ac = ca", "ab - ba, -ac - ca"},
        {"ab # one\nba % two\nc // three", "ab, ba, c"},
        {"{a^2, b^2, c^2}", "a^2, b^2, c^2"},
        {"[a*b, b*c, c*a];", "ab, bc, ca"},
        {"I = \\langle ab, ba \\rangle", "ab, ba"},
        {"$ab$, $ba$ \\text{ and } $c$.", "ab, ba, c"},
        {"ab \\quad ba \\\\ -c \\\\ a", "ab, ba, -c, a"},
        {"\\[ ab \\]\n\\[ -ba \\]", "ab, -ba"},
        {"ab &= ba & bc &= cb \\\\\n -ac &= ca", "ab - ba, bc - cb, -ac - ca"},
    };
    assert_read_alike(ABC, rows, COUNT_OF(rows));
}

static void displays_paste_in_unchanged(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"\\begin{align*}\n&\na^3, \\quad \nba^2 -2 aba + a^2b,\n\\\\\n&\nc^2a - c, \\;\\; \nc^3. "
         "\n\\end{align*}",
         "a^3, ba^2 - 2aba + a^2b, c^2a - c, c^3"},
        {"\\begin{align*}\n& bac + a^2c \n\\\\[-3pt]\n&\n-2 abc +2 a,\n\\\\\n& b^2\n\\\\\n-3 "
         "c.\n\\end{align*}",
         "bac + a^2c - 2abc + 2a, b^2 - 3c"},
        {"\\begin{equation} \\label{G}\n\\Big\\{ \\quad\n\\begin{array}{lll}\ng_1 = a^2 - a, "
         "&\\quad g'_2 = ba,\n\\\\\ng_{10}\n=\nc^2.\n\\end{array}\n\\end{equation}",
         "a^2 - a, ba, c^2"},
        {"\\left\\{ \\; \\begin{array}{l} ab, \\\\ ba \\end{array} \\right\\}", "ab, ba"},
        {"\\[ G_1 = \\{ \\, g_1 = aba - ba \\, g_2 = ab^2a \\, \\}. \\]", "aba - ba, ab^2a"},
        {"\\[ G = \\{ ab, ba \\} \\]", "ab, ba"},
        {"ab \\\\[a, b]", "ab, [a, b]"},
    };
    assert_read_alike(ABC, rows, COUNT_OF(rows));
}

static void numbers_of_equations_are_no_coefficients(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"ba = ab    (2.1)", "ba - ab"},
        {"a^2 = 1   (1)\nb^2 = 1,  (2)\nab = ba.  (3.1.4)", "a^2 - 1, b^2 - 1, ab - ba"},
        {"ba = ab \\qquad (2)", "ba - ab"},
        {"ba = ab, \\quad (2) \\\\ c^2", "ba - ab, c^2"},
        {"ba = (2)\nab * (3), a (2) b, (0.5) c", "ba - 2, 3ab, 2ab, 1/2 c"},
    };
    assert_read_alike(ABC, rows, COUNT_OF(rows));
}

static void what_is_ambiguous_is_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"ab,\nba\n-c,\na", "in:5:1: this sign may start a relation or continue one"},
        {"ab\n  - c", "in:4:3: this sign may"},
        {"ab \\\\ -c", "in:3:7: this sign may"},
        {"ab \\quad -c", "in:3:10: this sign may"},
        {"ab - 0,5 c", "in:3:7: this may be a decimal comma"},
        {"ab*0,5", "in:3:5: this may be a decimal comma"},
        {"\\frac{1,5}{2}a", "in:3:8: a number cannot have a comma"},
        {"a 2 b", "in:3:3: an operator is missing"},
        {"1 000 a", "in:3:3: an operator is missing"},
        {"2½ a", "in:3:2: an operator is missing"},
        {"a^2^3", "in:3:4: this is ambiguous"},
        {"(2) ab = ba", "in:3:1: this may be the number of an equation"},
        {"1. a^2 = 1\n2. b^2 = 1", "in:3:1: this may be the number of an equation"},
        {"a/nb", "in:3:3: this product is ambiguous"},
        {"{ab, ba}", "in:3:1: these brackets may hold two relations"},
        {"- a^2 = a\n- b^2 = b", "in:3:1: each line starts with '- '"},
        {"\\begin{gather}ab\nba\\end{gather}", "in:4:1: LaTeX would multiply"},
        {"[a, b, c]", "in:3:1: a commutator has two entries"},
        {"a1 = b", "in:3:1: unknown generator 'a1'"},
        {"x = ab", "in:3:1: unknown generator 'x'"},
    };
    assert_described(ABC, rows, COUNT_OF(rows));
}

static void mistakes_have_a_place_and_a_cause(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"a²·abd", "in:3:6: unknown generator 'd'; the generators are a, b, c"},
        {"ab +", "in:3:5: expected a number or a generator, but nothing follows"},
        {"a\n (a + b\nc", "in:4:2: this '(' is not closed"},
        {"(a + b]", "in:3:7: ']' does not match the '('"},
        {"a + b)", "in:3:6: this bracket closes nothing"},
        {"a/b", "in:3:3: only a number can be divided by"},
        {"a/(n - 3)", "in:3:3: division by zero"},
        {"(a + b)^-1", "in:3:1: only a number or a word has negative powers"},
        {"a^{n-4}", "in:3:1: a has no inverse here"},
        {"a^b", "in:3:3: an exponent must be a number"},
        {"a^0.5", "in:3:3: an exponent must be an integer"},
        {"a^\nb", "in:3:2: the exponent is missing"},
        {"a ⊗ b", "in:3:3: unexpected character '⊗' (U+2297)"},
        {"\\int a", "in:3:1: the LaTeX command '\\int'"},
        {"\\sum a", "in:3:6: say which index runs"},
        {"a, ..., c", "in:3:4: dots cannot be filled in"},
        {"a∘b", "in:3:2: ∘ is only read"},
        {"a != b", "in:3:3: a factorial needs a number"},
    };
    assert_described(ABC, rows, COUNT_OF(rows));
}

static void names_have_many_spellings(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x1, ..., x3, x12\nrelations: x_1x_{12} - x₁₂x1 + x2x3^2",
         "Q; x1 x2 x3 x12; x2*x3^2 - x12*x1 + x1*x12."},
        {"x_{1} x₂\nrelations: x1x2", "Q; x_1 x_2; x_1*x_2."},
        {"\\alpha, beta, Γ_1\nrelations: αβ - \\beta\\alpha\\Gamma_{1}",
         "Q; α beta Γ_1; -beta*α*Γ_1 + α*beta."},
        {"e_{-1} e_+ x_{1,2} a a'\nrelations: e_{-1}e_{+} - x_1_2aa'",
         "Q; e_{-1} e_{+} x_1_2 a a'; -x_1_2*a*a' + e_{-1}*e_{+}."},
        {"e < f\nrelations: 2e-3 + ﬀ", "Q; e f; f^2 + 2 e - 3."},
        {"a b ab\nrelations: a*b - b*a", "Q; a b ab; -b*a + a*b."},
        {"a b ab\nrelations: ab", "in:2:12: 'ab' is ambiguous: it is a name, and also a product"},
        {"ab c a bc\nrelations: abc", "in:2:12: 'abc' is ambiguous: it splits"},
        {"alpha\nrelations: alhpa", "in:2:12: unknown generator 'alhpa'; did you mean 'alpha'?"},
        {"x1 x_1", "in:1:16: the generator x_1 is declared twice"},
        {"a, 2b", "in:1:16: expected the name of a generator"},
        {"x1, x3, ..., x9", "in:1:21: dots must stand for consecutive names"},
        {"n\nrelations: n", "in:2:12: 'n' is both a generator and a variable"},
    };
    assert_described("generators: ", rows, COUNT_OF(rows));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expressions_are_expanded),
        cmocka_unit_test(pasted_forms_read_as_clean_ones),
        cmocka_unit_test(displays_paste_in_unchanged),
        cmocka_unit_test(numbers_of_equations_are_no_coefficients),
        cmocka_unit_test(what_is_ambiguous_is_refused),
        cmocka_unit_test(mistakes_have_a_place_and_a_cause),
        cmocka_unit_test(names_have_many_spellings),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
