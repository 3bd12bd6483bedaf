/* The way round a swell of coefficients: its answers, and that its proof cannot be fooled. */
#include "tests/support/check.h"

#include "gb/completion/intake.h"
#include "gb/completion/lifting/lifting.h"
#include "gb/completion/lifting/membership.h"
#include "gb/input/read.h"

/* Its representations of dimension 1 are the 12 common zeros of two plane curves. */
static const char TWELVE_POINTS[] = "generators: a, b\nrelations:\n"
                                    "  5a^2 b a^2 - 3bab a^2 + b - 3a\n"
                                    "  2a^2 ba + 5 - 2ab^3 + 5b\n";
static const char POWERS_OF_B[] = "generators: a, b\nrelations:\n"
                                  "  b^3 ab + 5a^3 b - 3b^4 a + 2b^2 a\n"
                                  "  2b^2 a^3 + 7ba + baba\n"
                                  "  2abab^2 + ab^2 + 5ba^2 + a\n";

static const char FREE_ON_TWO_LETTERS[] =
    "weights: 4, 1, 2, 5\ngenerators: a, b, c, d\nrelations:\n"
    "  2ab + 2cb + b^2 + 3c\n  d c^3 + b\n"
    "  a^2 cb + d b^2 + ba\n  3dbab = b\n  abc = cb\n";

static void parse(Presentation *presentation, const char *text, const char *field)
{
    Error error;
    assert_int_equal(presentation_read(presentation, text, strlen(text), "test",
                                       &(ReadOptions){.field = field}, &error),
                     STATUS_OK);
}

static Groebner *basis_of(const Presentation *presentation, slong bound, Budget *budget)
{
    Groebner *basis = NULL;
    Error error;
    const CompletionOptions options = {.max_degree = bound};
    assert_int_equal(groebner_compute(&basis, presentation, &options, budget, &error), STATUS_OK);
    return basis;
}

/* A prime that the engine does not use must give the same basis. */
static void assert_basis_specialises(const char *text, int threads)
{
    Presentation rational, modular;
    parse(&rational, text, "Q");
    parse(&modular, text, "GF(1000003)");
    Budget budget = {.threads = threads};
    Groebner *exact = basis_of(&rational, -1, &budget);
    Groebner *image = basis_of(&modular, -1, &budget);
    assert_int_equal(groebner_summary(exact)->end, COMPLETION_COMPLETE);
    assert_false(groebner_summary(exact)->probable);
    assert_null(groebner_guess(exact));
    assert_int_equal(groebner_size(exact), groebner_size(image));
    Poly element = {0}, expected = {0};
    for (slong i = 0; i < groebner_size(exact); i++) {
        groebner_element(&element, exact, i);
        groebner_element(&expected, image, i);
        for (slong t = 0; t < poly_length(&element); t++)
            assert_true(field_from_rational(element.coefficients + t, element.coefficients + t,
                                            &modular.ring.field));
        assert_true(poly_equal(&element, &expected));
    }
    poly_clear(&element);
    poly_clear(&expected);
    groebner_free(exact);
    groebner_free(image);
    presentation_clear(&rational);
    presentation_clear(&modular);
}

static void swelling_cascades_close(void **state)
{
    (void)state;
    assert_basis_specialises(TWELVE_POINTS, 1);
    assert_basis_specialises(POWERS_OF_B, 2);
}

/* Whether the ideal is proved, modulo 101, to contain the Gröbner basis. */
static bool is_proved_to_contain(const char *relations, const char *basis)
{
    Presentation presentations[2];
    State states[2];
    Run runs[2];
    Budget budget = {.threads = 1};
    for (int i = 0; i < 2; i++) {
        Text text = {0};
        text_printf(&text, "generators: x, y\nrelations: %s\n", i == 0 ? relations : basis);
        parse(presentations + i, text_string(&text), "Q");
        text_clear(&text);
        state_init(states + i, presentations + i, false, &budget);
        run_init(runs + i, states + i, 8);
        intake_relations(states + i);
    }
    while (!states[1].trivial && run_step(runs + 1))
        continue;
    SideRun *side = side_run_modulo(runs, 101, true);
    assert_non_null(side);
    const bool proved = prove_membership(side, states + 1, 1e9);
    side_run_free(side);
    for (int i = 0; i < 2; i++) {
        run_clear(runs + i);
        state_clear(states + i);
        presentation_clear(presentations + i);
    }
    return proved;
}

/* Each ideal is that of the basis modulo 101. Over Q the false ones have a further zero, with 101
 * in its denominator. */
static void a_zero_near_infinity_is_not_overlooked(void **state)
{
    (void)state;
    assert_true(is_proved_to_contain("x^2 - y, 102x^2 - y - x, y^2, xy, yx", "x, y"));
    assert_false(is_proved_to_contain("x^2 - y, 102x^2 - y - x", "x, y"));
    assert_true(is_proved_to_contain("xy - x, xy + x", "x"));
    assert_false(is_proved_to_contain("xyx - xy, 102xyx - xy - x", "x"));
    assert_true(is_proved_to_contain("xy - 1, 102xy - 2, y - x, x^2 + 5x", "1"));
    assert_false(is_proved_to_contain("xy + y - 1, 102xy + y - 2", "1"));
    assert_false(is_proved_to_contain("xy^2 - y, 102xy^2 - y - x", "x, y"));
}

/* Here the basis modulo a prime is known long before it can be proved. */
static void a_stopped_run_guesses_the_answer(void **unused)
{
    (void)unused;
    Presentation presentation;
    parse(&presentation, FREE_ON_TWO_LETTERS, "Q");
    State state;
    state_init(&state, &presentation, false, &(Budget){.threads = 1});
    Run run;
    run_init(&run, &state, 100);
    Lifting lifting = {0};
    while (lifting.images.count == 0 && run_step(&run))
        lifting_follow(&lifting, &run);
    ModularGuess guess = {0};
    lifting_guess(&guess, &lifting, &run);
    assert_true(guess.complete && n_is_prime(guess.prime));
    assert_int_equal(guess.leading_words.length, 2);
    for (Letter x = 1; x <= 2; x++)
        assert_true(word_equal(word_list_get(&guess.leading_words, x - 1), (Word){&x, 1}));
    word_list_clear(&guess.leading_words);
    lifting_clear(&lifting);
    run_clear(&run);
    state_clear(&state);
    presentation_clear(&presentation);
}

/* Interrupts when degree 4 is announced. */
typedef struct {
    ProgressListener listener;
    Budget *budget;
} Fuse;

static void burn(ProgressListener *listener, const Progress *progress)
{
    if (progress->degree == 4)
        budget_stop(((Fuse *)listener)->budget, STOP_INTERRUPT);
}

/* The basis is infinite, so the modular run ends on the clock. How far it gets is left open. */
static void a_guess_may_be_stopped_too(void **state)
{
    (void)state;
    Presentation presentation;
    parse(&presentation, "generators: a, b\nrelations: 3^99 bab - 5^99 aba\n", "Q");
    Budget budget = {.threads = 1};
    Fuse fuse = {{burn}, &budget};
    budget.listener = &fuse.listener;
    Groebner *basis = basis_of(&presentation, -1, &budget);
    assert_int_equal(groebner_summary(basis)->end, COMPLETION_STOPPED);
    const ModularGuess *guess = groebner_guess(basis);
    assert_true(!guess || (!guess->complete && guess->resolved_degree >= 4));
    groebner_free(basis);
    presentation_clear(&presentation);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(swelling_cascades_close),
        cmocka_unit_test(a_zero_near_infinity_is_not_overlooked),
        cmocka_unit_test(a_stopped_run_guesses_the_answer),
        cmocka_unit_test(a_guess_may_be_stopped_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
