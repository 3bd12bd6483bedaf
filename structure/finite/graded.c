#include "structure/finite/graded.h"

#include "gb/base/memory.h"
#include "gb/quotient/automaton.h"

#include <flint/fmpz_vec.h>

/* Each round goes through the basis once, and follows definitions in terms of each other. */
enum { MOST_ROUNDS = 32 };

typedef struct {
    const Groebner *basis;
    const FreeAlgebra *ring;
    slong *degrees; /* of the letters */
    slong *excess;  /* zeros, to count letters in */
    bool *defined;  /* whether a letter is known to be a polynomial in those of lower degree */
} Grading;

static slong degree_of(Word word, const Grading *grading)
{
    slong degree = 0;
    for (slong i = 0; i < word.length; i++)
        degree += grading->degrees[word.letters[i]];
    return degree;
}

static void count_letters(Grading *grading, Word word, slong step)
{
    for (slong i = 0; i < word.length; i++)
        grading->excess[word.letters[i]] += step;
}

/* If no letter of positive degree is more frequent in the term than in the leading word, the two
 * can have one degree only if those that are less frequent have degree 0. */
static bool force_degree_zero(Grading *grading, Word leading, Word term)
{
    count_letters(grading, leading, 1);
    count_letters(grading, term, -1);
    bool within = true, changed = false;
    for (slong i = 0; i < term.length; i++)
        within = within &&
                 (grading->degrees[term.letters[i]] == 0 || grading->excess[term.letters[i]] >= 0);
    for (slong i = 0; within && i < leading.length; i++)
        if (grading->degrees[leading.letters[i]] > 0 && grading->excess[leading.letters[i]] > 0) {
            grading->degrees[leading.letters[i]] = 0;
            changed = true;
        }
    count_letters(grading, leading, -1);
    count_letters(grading, term, 1);
    return changed;
}

static bool lower_degrees(Grading *grading, const Poly *element)
{
    bool changed = false;
    for (slong t = 1; t < poly_length(element); t++)
        changed |= force_degree_zero(grading, poly_word(element, 0), poly_word(element, t));
    return changed;
}

/* A term that is one letter, as in z = xy − yx, takes the degree of the others. */
static bool raise_degrees(Grading *grading, const Poly *element)
{
    slong highest = 0;
    for (slong t = 0; t < poly_length(element); t++)
        highest = FLINT_MAX(highest, degree_of(poly_word(element, t), grading));
    bool changed = false;
    for (slong t = 0; t < poly_length(element) && highest <= MAX_WEIGHT; t++) {
        const Word word = poly_word(element, t);
        if (word.length == 1 && degree_of(word, grading) > 0 &&
            degree_of(word, grading) < highest) {
            grading->degrees[word.letters[0]] = highest;
            changed = true;
        }
    }
    return changed;
}

static bool has_positive_letter(const Grading *grading)
{
    for (slong x = 0; x < grading->ring->rank; x++)
        if (grading->degrees[x] > 0)
            return true;
    return false;
}

/* Applies the rule to all elements until it changes nothing. It only guesses, so it may give up. */
static void settle_degrees(Grading *grading, bool (*rule)(Grading *, const Poly *), Budget *budget)
{
    Poly element = {0};
    bool changed = true;
    for (slong round = 0; changed && round < MOST_ROUNDS && has_positive_letter(grading); round++) {
        changed = false;
        for (slong i = 0; i < groebner_size(grading->basis) && !budget_exhausted(budget); i++) {
            groebner_element(&element, grading->basis, i);
            changed |= rule(grading, &element);
        }
    }
    poly_clear(&element);
}

/* Whether it is homogeneous. If just one of its letters has the full degree, and is a term by
 * itself, then that letter is a polynomial in lower ones. */
static bool check_element(Grading *grading, const Poly *element)
{
    const slong degree = degree_of(poly_word(element, 0), grading);
    slong full = 0, alone = -1;
    for (slong t = 0; t < poly_length(element); t++) {
        const Word word = poly_word(element, t);
        if (degree_of(word, grading) != degree)
            return false;
        for (slong i = 0; i < word.length; i++)
            if (grading->degrees[word.letters[i]] == degree) {
                full++;
                alone = word.length == 1 ? word.letters[i] : -1;
            }
    }
    if (full == 1 && alone >= 0)
        grading->defined[alone] = true;
    return true;
}

/* Whether the degrees grade the algebra, so that it is generated in degrees 0 and 1. Appends the
 * relations of A_0: the elements of degree 0, and the letters of other degrees. */
static bool check_grading(PolyList *relations, Grading *grading, Budget *budget)
{
    Poly element = {0};
    bool graded = true;
    for (slong i = 0; graded && i < groebner_size(grading->basis); i++) {
        groebner_element(&element, grading->basis, i);
        graded = check_element(grading, &element) && !budget_exhausted(budget);
        if (degree_of(poly_word(&element, 0), grading) == 0)
            poly_set(poly_list_append(relations), &element);
    }
    poly_clear(&element);
    const fmpq one = {1, 1};
    for (slong x = 0; x < grading->ring->rank; x++) {
        graded = graded && (grading->degrees[x] <= 1 || grading->defined[x]);
        if (grading->degrees[x] > 0)
            poly_push(poly_list_append(relations), &one, (Word){&(Letter){(Letter)x}, 1});
    }
    return graded;
}

/* Coefficient k is the number of normal words of degree k. The automaton has no cycle, so a state
 * is taken once all steps into it have been. */
static void count_by_degree(fmpz_poly_t counts, const Grading *grading, Budget *budget)
{
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(grading->basis), grading->ring);
    const slong states = automaton.states, rank = grading->ring->rank;
    slong *waiting = NEW_ARRAY(slong, 2 * states), *order = waiting + states;
    fmpz_poly_struct *walks = NEW_ARRAY(fmpz_poly_struct, states + 1), *step = walks + states;
    for (slong i = 0; i <= states; i++)
        fmpz_poly_init(walks + i);
    for (slong i = 0; i < states * rank; i++)
        if (automaton.next[i] != NO_STATE)
            waiting[automaton.next[i]]++;
    fmpz_poly_one(walks);
    for (slong done = 0, ordered = 1; done < ordered && !budget_exhausted(budget); done++) {
        fmpz_poly_struct *here = walks + order[done];
        fmpz_poly_add(counts, counts, here);
        for (slong x = 0; x < rank; x++) {
            const int32_t target = automaton_step(&automaton, order[done], x);
            if (target == NO_STATE)
                continue;
            fmpz_poly_shift_left(step, here, grading->degrees[x]);
            fmpz_poly_add(walks + target, walks + target, step);
            if (--waiting[target] == 0)
                order[ordered++] = target;
        }
        fmpz_poly_realloc(here, 0);
    }
    for (slong i = 0; i <= states; i++)
        fmpz_poly_clear(walks + i);
    flint_free(walks);
    flint_free(waiting);
    automaton_clear(&automaton);
}

/* From the structure of A_0 to that of A. False if the dimension does not fit a word. */
static bool add_positive_part(Structure *structure, const Grading *grading, Budget *budget)
{
    fmpz_poly_t counts;
    fmpz_t radical;
    fmpz_poly_init(counts);
    fmpz_init(radical);
    count_by_degree(counts, grading, budget);
    _fmpz_vec_sum(radical, counts->coeffs + 1, counts->length - 1);
    const bool fits =
        fmpz_cmp_si(radical, WORD_MAX - structure->dimension) <= 0 && !budget_exhausted(budget);
    if (fits) {
        flint_free(structure->layers);
        structure->layers = NEW_ARRAY(slong, counts->length);
        structure->loewy_length = counts->length;
        for (slong k = 0; k < counts->length; k++)
            structure->layers[k] = k > 0 ? fmpz_get_si(counts->coeffs + k) : structure->dimension;
        structure->radical_dimension = fmpz_get_si(radical);
        structure->dimension += structure->radical_dimension;
    }
    fmpz_clear(radical);
    fmpz_poly_clear(counts);
    return fits;
}

static Status analyse_degree_zero(Structure *structure, const Presentation *presentation,
                                  double index_seconds, Budget *budget, Error *error)
{
    Groebner *basis;
    Algebra algebra;
    Status status = groebner_compute(&basis, presentation, &(CompletionOptions){.max_degree = -1},
                                     budget, error);
    if (status == STATUS_OK && groebner_summary(basis)->end == COMPLETION_COMPLETE) {
        const StructureOptions options = {.wanted = PART_LAYERS, .index_seconds = index_seconds};
        if (algebra_init(&algebra, basis, budget) && algebra.dimension > 0) {
            structure_clear(structure);
            status = structure_init_with(structure, &algebra, &options, budget, error);
        }
        algebra_clear(&algebra);
    }
    groebner_free(basis);
    return status;
}

Status structure_init_graded(Structure *structure, const Groebner *basis, double index_seconds,
                             Budget *budget, Error *error)
{
    *structure = (Structure){0};
    const FreeAlgebra *ring = groebner_ring(basis);
    Grading grading = {basis, ring, NEW_ARRAY(slong, ring->rank), NEW_ARRAY(slong, ring->rank),
                       NEW_ARRAY(bool, ring->rank)};
    for (slong x = ring->vertices; x < ring->rank; x++)
        grading.degrees[x] = 1;
    settle_degrees(&grading, lower_degrees, budget);
    settle_degrees(&grading, raise_degrees, budget);
    Presentation degree_zero = {0};
    free_algebra_init_copy(&degree_zero.ring, ring);
    Status status = STATUS_OK;
    if (has_positive_letter(&grading) && check_grading(&degree_zero.relations, &grading, budget))
        status = analyse_degree_zero(structure, &degree_zero, index_seconds, budget, error);
    if (!(structure->known & PART_COMPONENTS) || structure->radical_dimension > 0 ||
        !add_positive_part(structure, &grading, budget))
        structure_clear(structure);
    presentation_clear(&degree_zero);
    flint_free(grading.degrees);
    flint_free(grading.excess);
    flint_free(grading.defined);
    return status;
}
