/* The quadratic dual T(V*)/(R^⊥) of T(V)/(R), for the pairing under which the words xy are their
 * own dual basis. The quadratic elements of the Gröbner basis are a reduced echelon basis of R. So
 * R^⊥ has one element for each normal word w: it is w - Σ (the coefficient of w in g) lead(g). */
#include "gb/base/memory.h"
#include "gb/free/print.h"
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/infinite/betti/betti.h"

/* Relations of higher degree may be given, if the table shows that they follow from the others. */
static bool is_quadratic(const Groebner *basis, const Betti *betti)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    const WordList *leading = groebner_leading_words(basis);
    const slong given = presentation_degree(groebner_presentation(basis));
    if (free_algebra_is_weighted(ring) || basis_exact_degree(basis) < 2 ||
        (leading->length > 0 && word_list_get(leading, 0).length < 2) ||
        given > FLINT_MAX(2, betti->degree))
        return false;
    for (slong j = 3; j <= given; j++)
        if (!fmpz_is_zero(betti_number(betti, 2, j)))
            return false;
    return true;
}

static slong place_of(Word word, slong rank)
{
    slong place = 0;
    for (slong i = 0; i < word.length; i++)
        place = place * rank + word.letters[i];
    return place;
}

Presentation *quadratic_dual(const Groebner *basis, const Betti *betti)
{
    const FreeAlgebra *ring = groebner_ring(basis);
    const slong rank = ring->rank;
    if (rank > MAX_DUAL_GENERATORS || !is_quadratic(basis, betti))
        return NULL;
    Presentation *dual = NEW(Presentation);
    presentation_init(dual, ring->field);
    for (slong x = 0; x < rank; x++)
        free_algebra_add_generator(&dual->ring, ring->names[x], 1);
    for (slong k = 0; k < rank * rank; k++)
        poly_push(poly_list_append(&dual->relations), &(fmpq){1, 1},
                  (Word){(Letter[]){(Letter)(k / rank), (Letter)(k % rank)}, 2});
    const WordList *leading = groebner_leading_words(basis);
    Poly element = {0}, *relations = dual->relations.items;
    for (slong i = 0; i < leading->length && word_list_get(leading, i).length == 2; i++) {
        groebner_element(&element, basis, i);
        poly_zero(relations + place_of(poly_word(&element, 0), rank));
        for (slong t = 1; t < poly_length(&element); t++) {
            field_neg(element.coefficients + t, element.coefficients + t, &ring->field);
            poly_push(relations + place_of(poly_word(&element, t), rank), element.coefficients + t,
                      poly_word(&element, 0));
        }
    }
    poly_clear(&element);
    for (slong k = 0; k < rank * rank; k++)
        poly_normalise(relations + k, &dual->ring);
    poly_list_drop_repeats(&dual->relations, 0, &dual->ring);
    return dual;
}

void quadratic_dual_print(Text *text, const Presentation *dual)
{
    text_append(text, "field: ");
    field_print(text, &dual->ring.field);
    text_append(text, "\ngenerators:");
    for (slong x = 0; x < dual->ring.rank; x++)
        text_printf(text, "%s %s", x > 0 ? "," : "", dual->ring.names[x]);
    text_append(text, "\nrelations:\n");
    for (slong i = 0; i < dual->relations.length; i++) {
        text_append(text, "  ");
        poly_print(text, dual->relations.items + i, &dual->ring, NOTATION_PLAIN);
        text_append(text, i + 1 < dual->relations.length ? ",\n" : "\n");
    }
}
