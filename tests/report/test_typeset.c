#include "tests/support/check.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "structure/report/render/html_parts.h"
#include "structure/report/render/latex.h"

static void assert_latex(const char *prose, const char *expected)
{
    Text latex = {0}, dense = {0};
    typeset(&latex, prose, &LATEX_MARKUP);
    for (const char *at = text_string(&latex); *at; at++)
        text_append_bytes(&dense, at, *at != ' ');
    assert_string_equal(text_string(&dense), expected);
    text_clear(&latex);
    text_clear(&dense);
}

static void polynomials_and_series(void **state)
{
    (void)state;
    assert_latex(MATH("3/2 a^2b - c"), "$\\frac{3}{2}\\,a^{2}b-c$");
    assert_latex(MATH("x1*x12^10 - 2*x3"), "$x_{1}x_{12}^{10}-2x_{3}$");
    assert_latex(MATH("up*down + e_{-1}"), "$up\\cdotdown+e_{-1}$");
    assert_latex(MATH("1/((1 - x)^4 (1 - x^2))"), "$\\dfrac{1}{(1-x)^{4}\\,(1-x^{2})}$");
    assert_latex(MATH("(n + 1)(n + 3)/2"), "$\\dfrac{(n+1)(n+3)}{2}$");
    assert_latex(MATH("prod_{k>=1} 1/(1 - x^(2k-1))"),
                 "$\\prod_{k\\ge1}\\,\\dfrac{1}{1-x^{2k-1}}$");
    assert_latex(MATH("binomial(2n, n) + sqrt(3)"), "$\\binom{2n}{n}+\\sqrt{3}$");
    assert_latex(MATH("J^k/J^(k+1)"), "$J^{k}/J^{k+1}$");
    assert_latex(MATH("x_1_2^2*K^-1*K_1^-2"), "$x_{1,2}^{2}K^{-1}K_{1}^{-2}$");
    assert_latex(MATH("a_1†*e⁺^2*∂*x\u0304_1"),
                 "$a_{1}^{\\dagger}(e^{+})^{2}\\partial\\bar{x}_{1}$");
    assert_latex(MATH("αβ^2"), "$\\alpha\\beta^{2}$");
}

static void decompositions(void **state)
{
    (void)state;
    assert_latex(ALGEBRA("Q + 2*M_2(Q(sqrt(-3)))"),
                 "$\\mathbb{Q}\\oplus2\\,M_{2}(\\mathbb{Q}(\\sqrt{-3}))$");
    assert_latex(ALGEBRA("F ⊕ M_<n+1>(F)"), "$F\\oplusM_{n+1}(F)$");
    assert_latex(ALGEBRA("Q(zeta_7)^+ + GF(4)"),
                 "$\\mathbb{Q}(\\zeta_{7})^{+}\\oplus\\mathrm{GF}(4)$");
    assert_latex(ALGEBRA("(-1,3)_Q(zeta_7)"), "$(-1,3)_{\\mathbb{Q}(\\zeta_{7})}$");
    assert_latex(ALGEBRA("Q[x]/(x^3 + 2)"), "$\\mathbb{Q}[x]/(x^{3}+2)$");
    assert_latex(ALGEBRA("M_2(GF(7)bar)"), "$M_{2}(\\overline{\\mathrm{GF}(7)})$");
}

static void names_stay_text(void **state)
{
    (void)state;
    assert_latex(CODE("\\input{a_b}%"), "\\texttt{\\ensuremath{\\backslash}input\\{a\\_b\\}\\%}");
    assert_latex("Gröbner 代\xFF", "Gr\\\"{o}bner\\texttt{(U+4EE3)}\\texttt{(U+FFFD)}");
}

/* Every tag closes the last one that is open. */
static void assert_well_formed(const char *html)
{
    const char *open[256] = {0};
    slong depth = 0;
    for (const char *at = strchr(html, '<'); at; at = strchr(at + 1, '<')) {
        if (at[1] == '/') {
            assert_true(depth > 0);
            depth -= depth > 0;
            assert_memory_equal(open[depth], at + 2, strcspn(at + 2, ">"));
        } else if (strncmp(at, "<wbr>", strlen("<wbr>")) != 0) {
            assert_true(depth < COUNT_OF(open));
            open[depth++] = at + 1;
        }
    }
    assert_int_equal(depth, 0);
}

static void assert_balanced(const char *latex)
{
    slong depth = 0, dollars = 0;
    for (const char *at = latex; *at; at++) {
        assert_true((unsigned char)*at < 0x80 && *at != '%' && *at != '&' && *at != '#');
        depth += (*at == '{') - (*at == '}');
        dollars += *at == '$';
        assert_true(depth >= 0);
        at += *at == '\\';
    }
    assert_int_equal(depth, 0);
    assert_int_equal(dollars % 2, 0);
}

static void any_prose_gives_sound_markup(void **state)
{
    (void)state;
    static const char *const PIECES[] = {
        "\x02",     "\x03",  "\x04", "\x05", "(", "(", ")", ")", "{", "}", "[",        "]",  "<",
        ">",        "^",     "_",    "/",    "*", "+", "-", ",", " ", "a", "Q",        "12", "sqrt",
        "binomial", "prod_", "bar",  "\\",   "$", "%", "&", "#", "'", "ζ", "\xE2\x8A", "<b>"};
    Random random = {7};
    for (int round = 0; round < 3000; round++) {
        Text prose = {0}, html = {0}, latex = {0};
        text_append(&prose, PIECES[round % 2]);
        for (int i = 0; i < 30; i++)
            text_append(&prose, PIECES[random_below(&random, COUNT_OF(PIECES))]);
        html_prose(&html, "", &prose, "");
        typeset(&latex, text_string(&prose), &LATEX_MARKUP);
        assert_well_formed(text_string(&html));
        assert_balanced(text_string(&latex));
        text_clear(&prose);
        text_clear(&html);
        text_clear(&latex);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polynomials_and_series),
        cmocka_unit_test(decompositions),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(any_prose_gives_sound_markup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
