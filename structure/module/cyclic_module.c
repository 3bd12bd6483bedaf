#include "structure/module/cyclic_module.h"

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/quotient/automaton.h"
#include "structure/module/action.h"

/* The automaton spells a left module's words backwards. A polynomial sorts them. */
static void turn_round(WordList *words, const FreeAlgebra *ring)
{
    Poly sum = {0};
    for (slong i = 0; i < words->length; i++) {
        const Word word = word_list_get(words, i);
        poly_push(&sum, &(fmpq){1, 1}, EMPTY_WORD);
        for (slong k = word.length; k > 0; k--)
            word_list_extend(&sum.words, word_slice(word, k - 1, k));
    }
    poly_normalise(&sum, ring);
    words->length = 0;
    for (slong t = poly_length(&sum) - 1; t >= 0; t--)
        word_list_push(words, poly_word(&sum, t));
    poly_clear(&sum);
}

static void list_words(CyclicModule *module, slong most, Budget *budget)
{
    const FreeAlgebra *ring = groebner_ring(module->basis);
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(module->basis), ring);
    fmpz_t count;
    fmpz_init(count);
    slong top_degree;
    const bool finite = automaton_is_finite(count, &top_degree, &automaton);
    if (finite && fmpz_cmp_si(count, FLINT_MAX(most, MAX_ACTION_DIMENSION)) <= 0)
        most = fmpz_get_si(count);
    if (budget_allows(budget,
                      4.0 * sizeof(Letter) * (double)most * (double)(finite ? top_degree : most)))
        automaton_words(&module->words, &automaton, most);
    module->all_words = finite && fmpz_equal_si(count, module->words.length);
    if (ring->side == SIDE_LEFT)
        turn_round(&module->words, ring);
    fmpz_clear(count);
    automaton_clear(&automaton);
}

/* Of infinitely many words, those are kept whose degrees have counts. */
static void drop_uncounted_words(CyclicModule *module)
{
    WordList *words = &module->words;
    while (!module->all_words && words->length > 0 &&
           path_degree(word_list_get(words, words->length - 1), &module->presentation->ring) >=
               module->hilbert.terms)
        words->length--;
}

Status cyclic_module_init(CyclicModule *module, const Presentation *presentation,
                          const Groebner *algebra, const CyclicModuleOptions *options,
                          Budget *budget, Error *error)
{
    *module = (CyclicModule){.presentation = presentation};
    if (groebner_compute_module(&module->basis, algebra, presentation, &options->completion, budget,
                                error) != STATUS_OK)
        return error->status;
    const bool complete = groebner_summary(module->basis)->end == COMPLETION_COMPLETE;
    list_words(module, options->words, budget);
    if (module->all_words && module->words.length <= MAX_ACTION_DIMENSION &&
        (options->action || !complete))
        action_find(module, budget);
    module->by_action = module->action && !complete && action_satisfies_relations(module, budget);
    if (!complete && !module->by_action)
        action_clear(module);
    hilbert_init(&module->hilbert, module->basis, presentation, &options->hilbert, budget);
    if (module->by_action)
        hilbert_confirm_bound(&module->hilbert, &options->hilbert);
    drop_uncounted_words(module);
    return STATUS_OK;
}

void cyclic_module_clear(CyclicModule *module)
{
    action_clear(module);
    word_list_clear(&module->words);
    hilbert_clear(&module->hilbert);
    groebner_free(module->basis);
}

void cyclic_module_elements(PolyList *elements, const CyclicModule *module)
{
    const FreeAlgebra *ring = groebner_ring(module->basis);
    Poly marked = {0};
    for (slong i = 0; i < groebner_size(module->basis); i++) {
        const Word lead = word_list_get(groebner_leading_words(module->basis), i);
        if (word_unmarked(lead, ring).length == lead.length)
            continue;
        groebner_element(&marked, module->basis, i);
        Poly *element = poly_list_append(elements);
        for (slong t = 0; t < poly_length(&marked); t++)
            poly_push(element, poly_coefficient(&marked, t),
                      word_unmarked(poly_word(&marked, t), ring));
    }
    poly_clear(&marked);
}

bool cyclic_module_has_matrices(const CyclicModule *module)
{
    const slong size = module->words.length;
    return module->action && size * size * module->presentation->ring.rank <= MAX_MATRIX_ENTRIES;
}

void cyclic_module_matrix(fmpq_mat_t matrix, const CyclicModule *module, slong generator)
{
    const SparseMatrix *action = module->action + generator;
    const bool right = module->presentation->side == SIDE_RIGHT;
    fmpq_mat_init(matrix, module->words.length, module->words.length);
    for (slong i = 0; i < module->words.length; i++)
        for (slong t = action->starts[i]; t < action->starts[i + 1]; t++) {
            const slong j = action->columns[t];
            fmpq_set(fmpq_mat_entry(matrix, right ? i : j, right ? j : i), action->entries + t);
        }
}
