/* Let no relation have a constant term, let P = 1 - Σ x^weight + Σ x^(lowest degree of a relation),
 * and let H be the series of the algebra graded by the powers of its augmentation ideal. Then
 * P·H/(1 - x) >= 1/(1 - x) term by term (Golod and Shafarevich; Vinberg for inhomogeneous
 * relations). If H is a polynomial, it follows that P >= 1/H > 0 on (0, 1]. */
#include "structure/hilbert/truncated/infinite.h"
#include "structure/series/coefficients.h"
#include "structure/series/roots.h"

enum { ROOT_BITS = 128 };

bool count_relations(fmpz_poly_t counts, const Presentation *presentation, Budget *budget)
{
    Poly relation = {0};
    fmpz_poly_zero(counts);
    slong left = presentation_relation_count(presentation);
    for (; left > 0 && !budget_exhausted(budget); left--) {
        presentation_relation(&relation, presentation, left - 1);
        if (!poly_is_zero(&relation)) {
            const Word lowest = poly_word(&relation, poly_length(&relation) - 1);
            add_to_coefficient(counts, word_degree(lowest, &presentation->ring), 1);
        }
    }
    poly_clear(&relation);
    return left == 0;
}

/* In a resolved degree, homogeneous relations may be replaced by the basis elements there. */
static void use_smaller_counts(fmpz_poly_t relations, const Groebner *basis)
{
    const WordList *words = groebner_leading_words(basis);
    fmpz_poly_t elements;
    fmpz_poly_init(elements);
    for (slong i = 0; i < words->length; i++)
        add_to_coefficient(elements, word_degree(word_list_get(words, i), groebner_ring(basis)), 1);
    const slong last = FLINT_MIN(groebner_summary(basis)->resolved_degree, relations->length - 1);
    for (slong degree = 0; degree <= last; degree++)
        if (fmpz_poly_get_coeff_si(elements, degree) < fmpz_poly_get_coeff_si(relations, degree))
            fmpz_poly_set_coeff_si(relations, degree, fmpz_poly_get_coeff_si(elements, degree));
    fmpz_poly_clear(elements);
}

bool golod_shafarevich_applies(fmpz_poly_t polynomial, const fmpz_poly_t relations,
                               const Groebner *basis, Budget *budget)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    if (fmpz_poly_get_coeff_si(relations, 0) != 0)
        return false;
    fmpz_poly_set(polynomial, relations);
    if (groebner_summary(basis)->homogeneous)
        use_smaller_counts(polynomial, basis);
    add_to_coefficient(polynomial, 0, 1);
    for (slong letter = 0; letter < ring->rank; letter++)
        add_to_coefficient(polynomial, ring->weights[letter], -1);
    fmpz_t root;
    fmpz_init(root);
    const bool applies = least_root(root, polynomial, ROOT_BITS, budget) == ROOT_FOUND;
    fmpz_clear(root);
    return applies;
}
