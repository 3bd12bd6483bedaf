/* A run that is cut short anywhere tells the truth, and its checkpoint leads to the same basis. */
#include "tests/support/check.h"

#include <stdlib.h>
#include <unistd.h>

#include "gb/completion/groebner.h"
#include "gb/input/read.h"
#include "gb/quotient/algebra.h"
#include "gb/quotient/automaton.h"
#include "tests/gb/random_presentation.h"

/* Interrupts when the given batch is announced. */
typedef struct {
    ProgressListener listener;
    Budget *budget;
    slong batches;
} Fuse;

static void burn(ProgressListener *listener, const Progress *progress)
{
    Fuse *fuse = (Fuse *)listener;
    (void)progress;
    if (fuse->batches-- == 0)
        budget_stop(fuse->budget, STOP_INTERRUPT);
}

static Groebner *run(const Presentation *presentation, slong bound, const char *checkpoint,
                     slong batches)
{
    Budget budget;
    budget_init(&budget);
    Fuse fuse = {{burn}, &budget, batches};
    budget.listener = &fuse.listener;
    const CompletionOptions options = {.max_degree = bound, .checkpoint = checkpoint};
    Groebner *basis = NULL;
    Error error;
    assert_int_equal(groebner_compute(&basis, presentation, &options, &budget, &error), STATUS_OK);
    return basis;
}

static bool contains(const WordList *words, Word word)
{
    for (slong i = 0; i < words->length; i++)
        if (word_equal(word_list_get(words, i), word))
            return true;
    return false;
}

/* Up to the degree that it claims, its leading words were those of a run with that bound. */
static void assert_history_is_true(const Groebner *basis, const Presentation *presentation)
{
    WordList words = {0};
    for (slong bound = 4; groebner_leading_words_at(&words, basis, bound); bound++) {
        Groebner *bounded = run(presentation, bound, NULL, -1);
        assert_int_equal(words.length, groebner_size(bounded));
        for (slong i = 0; i < words.length; i++)
            assert_true(contains(groebner_leading_words(bounded), word_list_get(&words, i)));
        groebner_free(bounded);
        word_list_clear(&words);
    }
}

static void interrupt_everywhere(const Presentation *presentation, slong bound)
{
    char path[] = "checkpoint-XXXXXX";
    close(mkstemp(path));
    Groebner *whole = run(presentation, bound, NULL, -1);
    groebner_free(run(presentation, bound - 2, path, -1));
    for (bool stopped = true; stopped;) {
        Groebner *part = run(presentation, bound, path, 1);
        assert_true(groebner_summary(part)->resumed);
        stopped = groebner_summary(part)->end == COMPLETION_STOPPED;
        if (!stopped)
            assert_same_basis(part, whole);
        assert_history_is_true(part, presentation);
        groebner_free(part);
    }
    groebner_free(whole);
    unlink(path);
}

static void random_presentations(void **state)
{
    (void)state;
    Random random = {3};
    for (int round = 0; round < 60; round++) {
        const RandomShape shape = {round % 3 ? 5 : 0, round % 2, round % 5 == 0, 1, 0};
        Presentation presentation;
        random_presentation(&presentation, &shape, &random);
        interrupt_everywhere(&presentation, 6);
        presentation_clear(&presentation);
    }
}

static void an_envelope(void **state)
{
    (void)state;
    Presentation presentation;
    Error error;
    assert_int_equal(presentation_read_system(&presentation, "A(1,2)",
                                              &(ReadOptions){.operation = "cyclic-sum"}, &error),
                     STATUS_OK);
    interrupt_everywhere(&presentation, 5);
    presentation_clear(&presentation);
}

static bool has_reducible_tail(const Groebner *basis)
{
    const WordList *leading = groebner_leading_words(basis);
    Poly element = {0};
    bool found = false;
    for (slong i = 0; i < leading->length; i++) {
        groebner_element(&element, basis, i);
        for (slong term = 1; term < poly_length(&element); term++)
            for (slong j = 0; j < leading->length; j++)
                found |= word_find(poly_word(&element, term), word_list_get(leading, j)) >= 0;
    }
    poly_clear(&element);
    return found;
}

static bool has_finitely_many_words(const Groebner *basis)
{
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(basis), groebner_ring(basis));
    fmpz_t count;
    fmpz_init(count);
    slong top_degree = 0;
    const bool finite = automaton_is_finite(count, &top_degree, &automaton);
    fmpz_clear(count);
    automaton_clear(&automaton);
    return finite;
}

static void an_unreduced_basis_gives_no_structure_constants(void **state)
{
    (void)state;
    Random random = {4};
    slong refused = 0;
    for (int round = 0; round < 600; round++) {
        Presentation presentation;
        random_presentation(&presentation, &(RandomShape){5, false, false, 1, 0}, &random);
        Groebner *part = run(&presentation, 6, NULL, 1 + round % 6);
        if (has_finitely_many_words(part) && has_reducible_tail(part)) {
            Algebra algebra;
            assert_false(algebra_init(&algebra, part, &(Budget){.threads = 1}));
            algebra_clear(&algebra);
            refused++;
        }
        groebner_free(part);
        presentation_clear(&presentation);
    }
    assert_true(refused > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_presentations),
        cmocka_unit_test(an_envelope),
        cmocka_unit_test(an_unreduced_basis_gives_no_structure_constants),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
