/* What several sections say in the same way. */
#include "structure/report/sections/sections.h"

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"

/* Polynomials of at most this many characters are run together. */
enum { SHORT_POLYNOMIAL = 30 };

Text *prose_mark(Text *prose, char mark)
{
    text_append_bytes(prose, &mark, 1);
    return prose;
}

void prose_poly(Text *prose, const Poly *poly, const FreeAlgebra *ring)
{
    poly_print(prose_mark(prose, MARK_MATH), poly, ring, NOTATION_COMPACT);
    prose_mark(prose, MARK_END);
}

void prose_word(Text *prose, Word word, const FreeAlgebra *ring)
{
    word_print(prose_mark(prose, MARK_MATH), word, ring, NOTATION_COMPACT);
    prose_mark(prose, MARK_END);
}

void prose_field(Text *prose, const Field *field)
{
    field_print(prose_mark(prose, MARK_ALGEBRA), field);
    prose_mark(prose, MARK_END);
}

void prose_component(Text *prose, const Structure *structure, slong index)
{
    component_print(prose_mark(prose, MARK_ALGEBRA), structure->components + index,
                    &structure->field);
    prose_mark(prose, MARK_END);
}

void block_add_poly(Block *block, const Poly *poly, const FreeAlgebra *ring)
{
    Text *cell = block_cell(block, "%s", "");
    prose_poly(cell, poly, ring);
    if (block->kind == BLOCK_SERIES && cell->length > SHORT_POLYNOMIAL)
        block->kind = BLOCK_LIST;
}

void document_polys(Document *document, const PolyList *polys, const FreeAlgebra *ring)
{
    Block *block = polys->length > 0 ? document_add(document, BLOCK_SERIES) : NULL;
    for (slong i = 0; i < polys->length; i++)
        block_add_poly(block, polys->items + i, ring);
}

bool document_section(Document *document, const Analysis *analysis, const char *heading, bool known)
{
    document_heading(document, "%s", heading);
    if (known)
        return true;
    const char *why = "a limit was reached first";
    if (analysis_is_finite(analysis) == ANSWER_NO && analysis->stop == STOP_NONE)
        why = "the algebra is infinite-dimensional";
    else if (analysis->request.until_reduced && analysis->stop == STOP_NONE)
        why = CODE("--stop-after reduce") " was given";
    else if (analysis->basis && groebner_summary(analysis->basis)->end != COMPLETION_COMPLETE)
        why = "the Gröbner basis is not complete";
    else if (analysis->request.basis_only && analysis->stop == STOP_NONE)
        why = CODE("--stop-after basis") " was given";
    else if (analysis->stop == STOP_NONE &&
             field_parameter_count(&analysis->presentation->ring.field) > 0)
        why = "the field has parameters";
    document_paragraph(document, "Not computed: %s.", why);
    return false;
}

void elements_of_rows(PolyList *elements, const fmpq_mat_t rows, const Algebra *algebra)
{
    for (slong i = 0; i < fmpq_mat_nrows(rows); i++)
        algebra_element_poly(poly_list_append(elements), algebra, fmpq_mat_entry(rows, i, 0));
}

void field_polynomial_print(Text *text, const fmpq *coefficients, slong length,
                            const char *variable, const Field *field, Notation notation)
{
    FreeAlgebra ring;
    free_algebra_init(&ring, *field);
    free_algebra_add_generator(&ring, variable, 1);
    Letter *letters = NEW_ARRAY(Letter, length);
    Poly poly = {0};
    for (slong power = length - 1; power >= 0; power--)
        if (!fmpq_is_zero(coefficients + power))
            poly_push(&poly, coefficients + power, (Word){letters, power});
    poly_print(text, &poly, &ring, notation);
    poly_clear(&poly);
    flint_free(letters);
    free_algebra_clear(&ring);
}

void center_element_print(Text *text, const fmpq_poly_t element, const char *variable,
                          const Field *field, Notation notation)
{
    const slong length = fmpq_poly_length(element);
    fmpq *coefficients = _fmpq_vec_init(length + 1);
    for (slong power = 0; power < length; power++)
        fmpq_poly_get_coeff_fmpq(coefficients + power, element, power);
    field_polynomial_print(text, coefficients, length, variable, field, notation);
    _fmpq_vec_clear(coefficients, length + 1);
}

void prose_center_element(Text *prose, const fmpq_poly_t element, const char *scalar,
                          const Field *field)
{
    center_element_print(prose_mark(prose, MARK_MATH), element, scalar, field, NOTATION_COMPACT);
    prose_mark(prose, MARK_END);
}
