/* The series as the first unknown of a linear system over Q(x), solved exactly. */
#include "gb/base/memory.h"
#include "structure/hilbert/walks/walks.h"
#include "structure/series/coefficients.h"

#include <flint/fmpz_poly_q.h>

/* What a product, a sum and their gcds cost for each word of the result. */
enum { COST_PER_WORD = 300 };

/* X_i = Σ_j entry(i, j) X_j + entry(i, size). The first `size` columns vanish at x = 0, so the
 * solution is unique and no pivot 1 - entry(i, i) is zero. An entry of NULL is zero. */
typedef struct {
    slong size;
    fmpz_poly_q_struct **entries;
    double effort; /* what is left */
} Equations;

static void equations_init(Equations *equations, slong size, double effort)
{
    *equations = (Equations){size, NEW_ARRAY(fmpz_poly_q_struct *, size * (size + 1)), effort};
}

static fmpz_poly_q_struct **place_of(const Equations *equations, slong row, slong column)
{
    return equations->entries + row * (equations->size + 1) + column;
}

static fmpz_poly_q_struct *entry_of(Equations *equations, slong row, slong column)
{
    fmpz_poly_q_struct **place = place_of(equations, row, column);
    if (!*place) {
        *place = NEW(fmpz_poly_q_struct);
        fmpz_poly_q_init(*place);
    }
    return *place;
}

static void remove_entry(Equations *equations, slong row, slong column)
{
    fmpz_poly_q_struct **place = place_of(equations, row, column);
    if (*place) {
        fmpz_poly_q_clear(*place);
        flint_free(*place);
        *place = NULL;
    }
}

/* Adds sign · x^degree to an entry that is still a polynomial. */
static void add_power(Equations *equations, slong row, slong column, slong sign, slong degree)
{
    fmpz_poly_struct *polynomial = entry_of(equations, row, column)->num;
    equations->effort -= COST_PER_WORD * (double)FLINT_MAX(0, degree - polynomial->length);
    if (equations->effort >= 0)
        add_to_coefficient(polynomial, degree, sign);
}

static double words_of(const fmpz_poly_t polynomial)
{
    return (double)(polynomial->length * words_of_coefficient(polynomial));
}

/* The unknown, other than the first, whose elimination touches the fewest entries (Markowitz). */
static slong cheapest_unknown(const Equations *equations, const bool *eliminated)
{
    slong best = 0, least = WORD_MAX;
    for (slong k = equations->size - 1; k > 0 && least > 0; k--) {
        if (eliminated[k])
            continue;
        slong rows = 0, columns = 0;
        for (slong i = 0; i < equations->size; i++) {
            rows += i != k && *place_of(equations, i, k);
            columns += i != k && *place_of(equations, k, i);
        }
        if (rows * columns < least) {
            best = k;
            least = rows * columns;
        }
    }
    return best;
}

/* Rewrites equation k so that X_k is not on its right side. */
static void isolate(Equations *equations, slong k)
{
    fmpz_poly_q_t pivot;
    fmpz_poly_q_init(pivot);
    fmpz_poly_q_one(pivot);
    fmpz_poly_q_sub(pivot, pivot, entry_of(equations, k, k));
    remove_entry(equations, k, k);
    for (slong j = 0; j <= equations->size && !fmpz_poly_q_is_one(pivot); j++)
        if (*place_of(equations, k, j))
            fmpz_poly_q_div(entry_of(equations, k, j), entry_of(equations, k, j), pivot);
    fmpz_poly_q_clear(pivot);
}

static bool substitute(Equations *equations, slong k, Budget *budget)
{
    for (slong i = 0; i < equations->size; i++) {
        const fmpz_poly_q_struct *factor = *place_of(equations, i, k);
        for (slong j = 0; factor && j <= equations->size; j++) {
            if (!*place_of(equations, k, j))
                continue;
            fmpz_poly_q_struct *entry = entry_of(equations, i, j);
            fmpz_poly_q_addmul(entry, factor, entry_of(equations, k, j));
            equations->effort -= COST_PER_WORD * (words_of(entry->num) + words_of(entry->den));
            if (equations->effort < 0 || budget_exhausted(budget))
                return false;
        }
        remove_entry(equations, i, k);
    }
    for (slong j = 0; j <= equations->size; j++)
        remove_entry(equations, k, j);
    return true;
}

/* Also clears the equations. */
static bool solve_for_first(Series *series, Equations *equations, Budget *budget)
{
    bool *eliminated = NEW_ARRAY(bool, equations->size);
    bool solved = equations->effort >= 0;
    for (slong left = equations->size; solved && left > 0; left--) {
        const slong k = cheapest_unknown(equations, eliminated);
        eliminated[k] = true;
        isolate(equations, k);
        solved = k == 0 || substitute(equations, k, budget);
    }
    if (solved) {
        const fmpz_poly_q_struct *first = entry_of(equations, 0, equations->size);
        series_set_fraction(series, first->num, first->den);
    }
    for (slong i = 0; i < equations->size; i++)
        for (slong j = 0; j <= equations->size; j++)
            remove_entry(equations, i, j);
    flint_free(equations->entries);
    flint_free(eliminated);
    return solved;
}

/* X_s is the series of the walks from state s. */
bool series_by_states(Series *series, const Automaton *automaton, double effort, Budget *budget)
{
    Equations equations;
    equations_init(&equations, automaton->states, effort);
    for (slong state = 0; state < automaton->states; state++) {
        add_power(&equations, state, automaton->states, 1, 0);
        for (slong letter = 0; letter < automaton->ring->rank; letter++) {
            const int32_t target = automaton_step(automaton, state, letter);
            if (target != NO_STATE)
                add_power(&equations, state, target, 1, automaton->ring->weights[letter]);
        }
    }
    return solve_for_first(series, &equations, budget);
}

/* The length of the longest prefix of the word that ends in the letter, if the longest that ended
 * before it has length `matched` (Knuth, Morris and Pratt). */
static slong extend_match(Word word, const slong *borders, slong matched, Letter letter)
{
    while (matched > 0 && word.letters[matched] != letter)
        matched = borders[matched];
    return matched + (word.letters[matched] == letter);
}

/* The equation of the marked words that end in leading word u: that follows a word directly, or
 * overlaps the marked leading word that ends it. */
static void add_cluster_equation(Equations *equations, const WordList *words, slong u,
                                 const FreeAlgebra *ring)
{
    const Word word = word_list_get(words, u);
    slong *borders = NEW_ARRAY(slong, word.length + 1), *tails = NEW_ARRAY(slong, word.length + 1);
    for (slong i = 1; i < word.length; i++)
        borders[i + 1] = extend_match(word, borders, borders[i], word.letters[i]);
    for (slong i = word.length - 1; i >= 0; i--)
        tails[i] = tails[i + 1] + ring->weights[word.letters[i]];

    add_power(equations, u + 1, 0, -1, tails[0]);
    for (slong v = 0; v < words->length; v++) {
        const Word before = word_list_get(words, v);
        slong overlap = 0;
        for (slong i = 1; i < before.length && word.length > 1; i++)
            overlap = extend_match(word, borders, overlap, before.letters[i]);
        for (; overlap > 0; overlap = borders[overlap])
            add_power(equations, u + 1, v + 1, -1, tails[overlap]);
    }
    flint_free(borders);
    flint_free(tails);
}

/* Goulden and Jackson's inclusion and exclusion: count the words with some occurrences of leading
 * words marked, each mark with the sign -1. X_0 is all of them, and X_(u+1) those that end in a
 * marked leading word u. */
bool series_by_clusters(Series *series, const WordList *leading_words, const FreeAlgebra *ring,
                        double effort, Budget *budget)
{
    Equations equations;
    equations_init(&equations, leading_words->length + 1, effort);
    add_power(&equations, 0, equations.size, 1, 0);
    for (slong letter = 0; letter < ring->rank; letter++)
        add_power(&equations, 0, 0, 1, ring->weights[letter]);
    for (slong u = 0; u < leading_words->length && equations.effort >= 0; u++) {
        add_power(&equations, 0, u + 1, 1, 0);
        add_cluster_equation(&equations, leading_words, u, ring);
    }
    return solve_for_first(series, &equations, budget);
}
