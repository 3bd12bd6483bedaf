/* Families among words that were made from known patterns. */
#include "tests/support/check.h"

#include "structure/hilbert/truncated/families.h"

#include <flint/fmpz_vec.h>

#include <regex.h>

enum { RANK = 3, SEEN = 8, CHECKED = 10 };

/* The words up to a length that match the pattern, in ascending order. */
static void matching_words(WordList *words, const char *pattern, slong bound)
{
    regex_t regex;
    assert_int_equal(regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB), 0);
    Letter letters[CHECKED];
    char spelling[CHECKED + 1] = {0};
    for (slong length = 1, count = RANK; length <= bound; length++, count *= RANK)
        for (slong index = 0; index < count; index++) {
            for (slong i = length - 1, rest = index; i >= 0; i--, rest /= RANK) {
                letters[i] = (Letter)(rest % RANK);
                spelling[i] = (char)('a' + letters[i]);
            }
            if (regexec(&regex, spelling, 0, NULL, 0) == 0)
                word_list_push(words, (Word){letters, length});
        }
    regfree(&regex);
}

/* The automaton from the short words must count as that of the longer ones does. */
static void assert_predicts(const WordFamilyList *families, const char *pattern,
                            const FreeAlgebra *ring, Budget *budget)
{
    WordList words = {0};
    matching_words(&words, pattern, CHECKED);
    Automaton automata[2];
    automaton_init(automata, &words, ring);
    assert_true(word_families_automaton(automata + 1, families, ring));
    fmpz counts[2][CHECKED + 1] = {{0}};
    for (slong i = 0; i < 2; i++) {
        automaton_count(counts[i], CHECKED + 1, automata + i, budget);
        automaton_clear(automata + i);
    }
    assert_true(_fmpz_vec_equal(counts[0], counts[1], CHECKED + 1));
    word_list_clear(&words);
}

static void assert_families(const char *pattern, const char *expected, slong others)
{
    FreeAlgebra ring;
    Budget budget;
    free_algebra_init(&ring, field_of_characteristic(0));
    free_algebra_add_standard_generators(&ring, RANK);
    budget_init(&budget);
    WordList words = {0};
    WordFamilyList families = {0};
    Text text = {0};
    matching_words(&words, pattern, SEEN);
    word_families_find(&families, &words, SEEN, &ring, &budget);
    for (slong i = 0; i < families.length; i++) {
        word_family_print(&text, families.items + i, &ring);
        text_append(&text, ", ");
        word_family_print_range(&text, families.items + i, &ring);
        text_append(&text, ". ");
    }
    assert_string_equal(text_string(&text), expected);
    assert_int_equal(families.others.length, others);
    assert_predicts(&families, pattern, &ring, &budget);
    text_clear(&text);
    word_family_list_clear(&families);
    word_list_clear(&words);
    free_algebra_clear(&ring);
}

static void patterns_are_recovered(void **state)
{
    (void)state;
    assert_families("^(ab*a|cc)$", "a b^k a, k >= 0. ", 1);
    assert_families("^c(ab)+c$", "c (ab)^k c, k >= 1. ", 0);
    assert_families("^ca*b+c$", "c a^i b^j c, i >= 0, j >= 1. ", 0);
    assert_families("^(abbb+a|cb*cc)$", "c b^k c^2, k >= 0. a b^k a, k >= 3. ", 0);
}

static void a_run_that_stops_is_no_family(void **state)
{
    (void)state;
    assert_families("^ab{0,4}a$", "", 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(patterns_are_recovered),
                                       cmocka_unit_test(a_run_that_stops_is_no_family)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
