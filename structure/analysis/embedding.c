#include "structure/analysis/embedding.h"

#include "gb/systems/system.h"

/* Subtracts multiples of the images, whose leading words are distinct, until `image` is zero or has
 * a new leading word. The same multiples of their sources are subtracted from `source`. */
static void eliminate(Poly *image, Poly *source, const PolyList *images, const PolyList *sources,
                      const FreeAlgebra *ring)
{
    fmpq_t scalar;
    fmpq_init(scalar);
    slong i = 0;
    while (i < images->length && !poly_is_zero(image)) {
        const Poly *pivot = images->items + i;
        if (!word_equal(poly_word(image, 0), poly_word(pivot, 0))) {
            i++;
            continue;
        }
        field_inv(scalar, poly_coefficient(pivot, 0), &ring->field);
        field_mul(scalar, scalar, poly_coefficient(image, 0), &ring->field);
        field_neg(scalar, scalar, &ring->field);
        poly_add_multiple(image, scalar, EMPTY_WORD, pivot, EMPTY_WORD, ring);
        poly_add_multiple(source, scalar, EMPTY_WORD, sources->items + i, EMPTY_WORD, ring);
        i = 0;
    }
    fmpq_clear(scalar);
}

/* Returns whether the kernel is whole: every generator was reduced to its true normal form. */
static bool find_kernel(PolyList *kernel, const System *system, Groebner *basis, Budget *budget)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    const CompletionSummary *summary = groebner_summary(basis);
    PolyList images = {0}, sources = {0};
    Poly image = {0}, source = {0};
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    bool whole = true;
    for (slong i = 0; i < system_dimension(system); i++) {
        const Letter letter = system_generator(system, i);
        poly_zero(&source);
        poly_push(&source, one, (Word){&letter, 1});
        if (budget_exhausted(budget) || !groebner_reduce(&image, basis, &source, budget)) {
            whole = false;
            break;
        }
        whole &= summary->end == COMPLETION_COMPLETE ||
                 (summary->homogeneous && ring->weights[letter] <= summary->resolved_degree);
        eliminate(&image, &source, &images, &sources, ring);
        if (poly_is_zero(&image)) {
            poly_make_monic(&source, ring);
            poly_swap(poly_list_append(kernel), &source);
        } else {
            poly_swap(poly_list_append(&images), &image);
            poly_swap(poly_list_append(&sources), &source);
        }
    }
    fmpq_clear(one);
    poly_clear(&image);
    poly_clear(&source);
    poly_list_clear(&images);
    poly_list_clear(&sources);
    return whole;
}

void embedding_init(Embedding *embedding, const Presentation *presentation, Groebner *basis,
                    Budget *budget)
{
    const System *system = presentation->system;
    *embedding = (Embedding){.answer = ANSWER_YES, .whole_kernel = true};
    embedding->by_matrices = system_matrix_size(system) > 0 && presentation->relations.length == 0;
    if (embedding->by_matrices)
        return;
    embedding->whole_kernel = find_kernel(&embedding->kernel, system, basis, budget);
    if (embedding->kernel.length > 0)
        embedding->answer = ANSWER_NO;
    else if (!embedding->whole_kernel)
        embedding->answer = ANSWER_UNDECIDED;
}

void embedding_clear(Embedding *embedding)
{
    poly_list_clear(&embedding->kernel);
}
