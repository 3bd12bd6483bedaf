#include "tests/support/check.h"

#include <string.h>

#include "gb/base/memory.h"
#include "structure/conjecture/compare.h"

static const Variable SIZES[] = {{"n", 3, 0, false}, {"p", 1, 0, false}, {"q", 2, 0, false}};

static Status read_over(Decomposition *result, const char *text, ulong characteristic,
                        Scalars scalars, Error *error)
{
    Budget budget;
    budget_init(&budget);
    return decomposition_read(
        result, text, (Place){"--expect", 1, 1},
        &(Setting){.field = field_of_characteristic(characteristic), .scalars = scalars},
        (Variables){SIZES, COUNT_OF(SIZES)}, &budget, error);
}

static void read_well(Decomposition *result, const char *text, ulong characteristic,
                      Scalars scalars)
{
    Error error;
    if (read_over(result, text, characteristic, scalars, &error) != STATUS_OK)
        fail_msg("%s: %s", text, error.message);
}

static void assert_reads_as(const char *text, const char *expected, ulong characteristic,
                            Scalars scalars)
{
    const char *const both[] = {text, expected};
    for (int i = 0; i < 2; i++) {
        Decomposition decomposition;
        Text printed = {0};
        read_well(&decomposition, both[i], characteristic, scalars);
        decomposition_print(&printed, &decomposition);
        assert_string_equal(text_string(&printed), expected);
        text_clear(&printed);
        decomposition_clear(&decomposition);
    }
}

static void spellings_of_one_algebra(void **state)
{
    (void)state;
    static const char *const SPELLINGS[] = {
        "F + 2*M_3(F)",
        "M_3(F)^2 + F",
        "M3+Q+M3(Q)",
        "F ⊕ 2·M₃(ℚ)",
        "ℚ × M₃(ℚ)²",
        "F + 2×M(3, F)",
        "$\\mathbb{Q} \\oplus 2\\,M_{3}(\\mathbb Q)$",
        "F \\oplus \\operatorname{Mat}_3\\left(F\\right)^{\\oplus 2}",
        "F + (n-1) M_{p+q}(F)",
        "M_p(F) + q*M_<q+1>(F) + 0*H + M_{n-3}(F)",
        "F + binomial(2,1)*M_{binomial(q+1,2)}(F)",
        "F + C(q,1) M_n",
        "F + M_3(F + F)",
        "F + 2(M_(n)(F))",
        "\\bigoplus_{k=0}^{n-1} M_{\\binom{n}{k}}(F)",
        "F + sum_{k=1}^q M_3 + sum_{k=1}^0 H",
    };
    for (slong i = 0; i < COUNT_OF(SPELLINGS); i++)
        assert_reads_as(SPELLINGS[i], "Q + 2*M_3(Q)", 0, SCALARS_FIELD);
}

static void fields_and_division_algebras(void **state)
{
    (void)state;
    static const char *const NAMES[][2] = {
        {"ℚ(√−3) + \\mathbb{Q}(\\sqrt{-3}) + Q(ζ₃)", "3*Q(sqrt(-3))"},
        {"Q(i)", "Q(sqrt(-1))"},
        {"M_{3\\times 3}(F) + M_{2×2} + M_2x2(H) + M_{2*3} + M_{max(1,4)}",
         "M_2(Q) + M_3(Q) + M_4(Q) + M_2(H) + M_6(Q)"},
        {"Q(sqrt(1/2))", "Q(sqrt(2))"},
        {"Q(\\zeta_{7})^+ + Q(zeta_7)", "Q(zeta_7)^+ + Q(zeta_7)"},
        {"M_2(Q[x]/(x³ - 2))", "M_2(Q[x]/(x^3 - 2))"},
        {"(-1,-1)_Q + ℍ + 2 (-1,-1)", "4*H"},
        {"(-1,2)_Q", "M_2(Q)"},
        {"H(Q(i))", "M_2(Q(sqrt(-1)))"},
        {"M_2(M_3(H))", "M_6(H)"},
        {"Div_3(Q; 2: 1/3, 7: 2/3)", "Div_3(Q; 2: 1/3, 7: 2/3)"},
        {"CSA_4(Q(sqrt(5)))", "CSA_4(Q(sqrt(5)))"},
        {"0", "0"},
    };
    for (slong i = 0; i < COUNT_OF(NAMES); i++)
        assert_reads_as(NAMES[i][0], NAMES[i][1], 0, SCALARS_FIELD);
    assert_reads_as("F + M_2(𝔽₄) + GF(2^40)", "GF(2) + GF(2^40) + M_2(GF(4))", 2, SCALARS_FIELD);
    assert_reads_as("F + C + M_2(H) + M_4(R)", "R + C + M_4(R) + M_2(H)", 0, SCALARS_REAL);
    assert_reads_as("F + C", "2*GF(7)bar", 7, SCALARS_CLOSURE);
}

static void assert_refused(const char *text, ulong characteristic, const char *message)
{
    Decomposition decomposition;
    Error error;
    assert_int_equal(read_over(&decomposition, text, characteristic, SCALARS_FIELD, &error),
                     STATUS_BAD_INPUT);
    if (!strstr(error.message, message))
        fail_msg("%s: %s", text, error.message);
}

static void errors_have_a_column_and_a_cause(void **state)
{
    (void)state;
    static const char *const ERRORS[][2] = {
        {"", "1:1: expected an algebra"},
        {"F +", "1:4: expected an algebra"},
        {"ℚ ⊕ M₃(K)", "1:8: expected an algebra"},
        {"F M_2(F)", "1:3: expected '+' or the end, not 'M'"},
        {"M_2(F", "1:4: this '(' is not closed"},
        {"M_2(F]", "1:6: ']' does not match"},
        {"M_m(F)", "1:3: "},
        {"M_{n/2}(F)", "integer"},
        {"F - F", "1:3: "},
        {"-1*F", "multiplicity"},
        {"M_2(C)", "--over C"},
        {"GF(4)", "1:1: expected an algebra over Q"},
        {"Q[x]/(x^2 - 1)", "irreducible"},
        {"(0,1)_Q", "neither"},
        {"Div_2(Q; 2: 1/2)", "1:4: "},
        {"M_10000(M_10000(F))", "limit"},
        {"sum_{k=1}^{10^9} F", "limit"},
    };
    for (slong i = 0; i < COUNT_OF(ERRORS); i++)
        assert_refused(ERRORS[i][0], 0, ERRORS[i][1]);
    assert_refused("M_{2×3}", 0, "not square");
    assert_refused("Q(\\sqrt[3]{2})", 0, "Q[x]/(x^n - d)");
    assert_refused("Q(√2+1)", 0, "Q[x]/(f)");
    assert_refused("GF(6)", 2, "2^d");
    assert_refused("M_2(Q)", 2, "finite field");
    char nested[1000] = "";
    memset(nested, '(', sizeof nested - 1);
    assert_refused(nested, 0, "nested");
}

static void assert_compares(const char *found, const char *expected, Verdict verdict,
                            const char *words)
{
    Budget budget;
    budget_init(&budget);
    Decomposition a, b;
    Text reason = {0}, plain = {0};
    read_well(&a, found, 0, SCALARS_FIELD);
    read_well(&b, expected, 0, SCALARS_FIELD);
    assert_int_equal(decomposition_compare(&reason, &a, &b, &budget), verdict);
    prose_print(&plain, text_string(&reason));
    if (!strstr(text_string(&plain), words))
        fail_msg("%s", text_string(&plain));
    text_clear(&reason);
    text_clear(&plain);
    decomposition_clear(&a);
    decomposition_clear(&b);
}

static void an_unknown_index_decides_nothing(void **state)
{
    (void)state;
    assert_compares("Q + CSA_2(Q)", "Q + M_2(Q)", VERDICT_UNDECIDED, "whether CSA_2(Q) is M_2(Q)");
    assert_compares("Q + CSA_2(Q)", "Q + CSA_2(Q)", VERDICT_HOLDS, "isomorphic");
    assert_compares("Q + CSA_2(Q)", "5*Q", VERDICT_FAILS, "where 4*Q is expected");
    assert_compares("H + CSA_2(Q)", "2*M_2(Q)", VERDICT_FAILS, "dimensions agree");
    assert_compares("H + M_2(Q)", "H + CSA_2(Q)", VERDICT_HOLDS, "isomorphic");
}

static void a_difference_is_named(void **state)
{
    (void)state;
    assert_compares("Q + H", "H", VERDICT_FAILS, "5, not 4: there is also the summand Q");
    assert_compares("H", "2*H", VERDICT_FAILS, "the summand H is missing");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_of_one_algebra),
        cmocka_unit_test(fields_and_division_algebras),
        cmocka_unit_test(errors_have_a_column_and_a_cause),
        cmocka_unit_test(an_unknown_index_decides_nothing),
        cmocka_unit_test(a_difference_is_named),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
