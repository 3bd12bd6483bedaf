/* The irreducible representations, by dimension. */
#include "gb/base/memory.h"
#include "structure/report/sections/infinite.h"

void prose_count_reason(Text *prose, const IrreduciblesOfDimension *answer)
{
    static const char *const REASONS[] = {[REASON_NONE] = "no proof was found within the limits",
                                          [REASON_CLASSIFIED] = "the classification",
                                          [REASON_COMMUTATIVE] = "a commutative quotient",
                                          [REASON_FIBRES] =
                                              "a quotient that is finite over one central element",
                                          [REASON_FAMILY] = "a family"};
    if (answer->reason == REASON_FINITE_QUOTIENT && answer->size == 0)
        text_append(prose, "the quotient 0");
    else if (answer->reason == REASON_FINITE_QUOTIENT)
        text_printf(prose, "a quotient of dimension at most %ld", answer->size);
    else if (answer->reason == REASON_SMALL_RANK)
        text_printf(prose, "a quotient with %ld generator%s over its centre", answer->size,
                    plural(answer->size));
    else
        text_append(prose, REASONS[answer->reason]);
}

void representation_entry_print(Text *text, const Representation *representation, slong k,
                                const char *variable, const Field *field, Notation notation)
{
    const slong d = representation->dimension;
    FreeAlgebra ring;
    free_algebra_init(&ring, *field);
    Text inverse = {0};
    print_inverse_name(&inverse, variable);
    free_algebra_add_generator(&ring, variable, 1);
    if (representation->lowest < 0)
        free_algebra_add_generator(&ring, text_string(&inverse), 1);
    Poly entry = {0};
    for (slong term = representation->terms - 1; term >= 0; term--) {
        const slong power = representation->lowest + term;
        const fmpq *coefficient =
            representation_coefficient(representation, k / (d * d), term, k / d % d, k % d);
        if (fmpq_is_zero(coefficient))
            continue;
        poly_push(&entry, coefficient, EMPTY_WORD);
        for (slong i = 0; i < FLINT_ABS(power); i++)
            word_list_extend(&entry.words, (Word){&(Letter){power < 0}, 1});
    }
    poly_print(text, &entry, &ring, notation);
    poly_clear(&entry);
    text_clear(&inverse);
    free_algebra_clear(&ring);
}

static void add_matrices(Document *document, const Representation *representation,
                         const FreeAlgebra *ring)
{
    const slong size = representation->dimension * representation->dimension;
    for (slong g = 0; g < ring->rank; g++) {
        Block *matrix = document_matrix(document, ring->names[g], representation->dimension);
        for (slong k = 0; k < size; k++) {
            Text *cell = block_cell(matrix, "%c", MARK_MATH);
            representation_entry_print(cell, representation, g * size + k, scalar_name(ring),
                                       &ring->field, NOTATION_COMPACT);
            prose_mark(cell, MARK_END);
        }
    }
}

static void add_representation(Document *document, const Analysis *analysis,
                               const Representation *representation)
{
    const FreeAlgebra *ring = &analysis->presentation->ring;
    Text *text = document_paragraph(document, "Of dimension %ld", representation->dimension);
    if (representation->conjugates > 1)
        text_printf(text, ", %ld that are conjugate", representation->conjugates);
    if (fmpq_poly_degree(representation->modulus) > 1) {
        text_printf(text, ", where " MATH("%s") " is a root of ", scalar_name(ring));
        prose_center_element(text, representation->modulus, scalar_name(ring), &ring->field);
    }
    text_append(text, representation->coefficients ? ":" : ": no exact matrices were found.");
    if (representation->coefficients)
        add_matrices(document, representation, ring);
    if (analysis->request.scalars != SCALARS_FIELD && ring->field.characteristic == 0)
        document_enclosures(document, analysis, &representation->numeric);
}

static void add_family(Document *document, const Finds *finds, const FreeAlgebra *ring)
{
    Text *text = document_paragraph(
        document,
        "Of dimension %ld, a family that is irreducible for all but finitely many values of " MATH(
            "%s") ", and in which the trace of ",
        finds->family.items->dimension, scalar_name(ring));
    prose_word(text, word_list_get(&finds->moving_trace, 0), ring);
    text_append(text, " is not constant:");
    add_matrices(document, finds->family.items, ring);
}

static void add_counts(Document *document, const Irreducibles *irreducibles)
{
    Block *table = document_table(document, 3);
    block_cell(table, "dimension");
    block_cell(table, "count");
    block_cell(table, "proved by");
    for (slong i = 0; i < irreducibles->length; i++) {
        const IrreduciblesOfDimension *answer = irreducibles->items + i;
        if (i >= irreducibles->asked && answer->count == 0)
            continue;
        block_cell(table, "%ld", answer->dimension);
        if (answer->count >= 0)
            block_cell(table, "%ld", answer->count);
        else if (answer->count == COUNT_INFINITE)
            block_cell(table, "infinite");
        else
            block_cell(table, "undecided, at least %ld", answer->finds.isolated.length);
        prose_count_reason(block_cell(table, "%s", ""), answer);
    }
}

static void add_fibre(Block *table, const Fibre *fibre)
{
    Text *cell = block_cell(table, "%s", fibre->count > 0 ? "" : "none");
    for (slong i = 0; i < fibre->count; i++)
        text_printf(cell, "%s%ld", i > 0 ? ", " : "", fibre->dimensions[i]);
}

static void add_classification(Document *document, const Classification *classification,
                               const FreeAlgebra *ring)
{
    if (poly_is_zero(&classification->central)) {
        document_paragraph(document, "The algebra is finite-dimensional, and the table has all of "
                                     "its irreducible representations.");
        return;
    }
    Text *text = document_paragraph(document, "The algebra is a finite module over the central "
                                              "element ");
    prose_poly(text, &classification->central, ring);
    text_printf(text,
                ". That acts as a scalar " MATH("%s") " in each irreducible representation, and "
                                                      "these are all of them, in every dimension:",
                scalar_name(ring));
    Block *table = document_table(document, 2);
    block_cell(table, "value");
    block_cell(table, "dimensions");
    for (slong i = 0; i < classification->fibre_count; i++) {
        const Fibre *fibre = classification->fibres + i;
        Text *cell =
            block_cell(table, "%s root of ", fmpq_poly_degree(fibre->value) > 1 ? "each" : "the");
        prose_center_element(cell, fibre->value, scalar_name(ring), &ring->field);
        add_fibre(table, fibre);
    }
    block_cell(table, "each %svalue", classification->fibre_count > 0 ? "other " : "");
    add_fibre(table, &classification->generic);
}

void document_irreducibles(Document *document, const Analysis *analysis)
{
    const Irreducibles *irreducibles = analysis->irreducibles;
    const FreeAlgebra *ring = &analysis->presentation->ring;
    if (!analysis->request.irreducibles)
        return;
    document_heading(document, "Irreducible representations");
    if (!irreducibles) {
        document_paragraph(document, "Undecided: a limit was reached first.");
        return;
    }
    document_paragraph(document,
                       "They are counted over the algebraic closure, up to isomorphism.%s",
                       irreducibles->classification
                           ? ""
                           : " A quotient is by relations that hold in all of that dimension.");
    add_counts(document, irreducibles);
    if (irreducibles->classification)
        add_classification(document, irreducibles->classification, ring);
    for (slong i = 0; i < irreducibles->asked; i++) {
        const Finds *finds = &irreducibles->items[i].finds;
        if (finds->family.length > 0)
            add_family(document, finds, ring);
        for (slong r = 0; r < finds->isolated.length; r++)
            add_representation(document, analysis, finds->isolated.items + r);
    }
}
