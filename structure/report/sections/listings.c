/* The sections that list polynomials and words. */
#include "structure/report/sections/sections.h"

/* A larger multiplication table is a list of its nonzero products. */
enum { MAX_GRID_DIMENSION = 64 };

static void add_relations(Document *document, const Analysis *analysis)
{
    const slong count = analysis->relations.length;
    if (!document_section(document, analysis, "Relations", analysis->all_relations || count > 0))
        return;
    Text *text =
        document_paragraph(document, "%s%ld relation%s",
                           analysis->all_relations ? "" : "Only the first ", count, plural(count));
    if (analysis->presentation->system)
        text_append(text,
                    ", without those that vanish or that a symmetry of the operation repeats");
    text_append(text, count > 0 ? ". Each of these is 0:" : ".");
    document_polys(document, &analysis->relations, &analysis->presentation->ring);
}

static void add_iteration(Document *document, const PlainIteration *iteration, slong number,
                          const FreeAlgebra *ring)
{
    const slong generators = iteration->generators.length, found = iteration->compositions.length;
    document_paragraph(document, "Iteration %ld starts from %ld self-reduced generator%s%s", number,
                       generators, plural(generators), generators > 0 ? ":" : ".");
    document_polys(document, &iteration->generators, ring);
    if (found == 0)
        return;
    document_paragraph(document,
                       "Their compositions have %ld distinct nonzero normal form%s:", found,
                       plural(found));
    document_polys(document, &iteration->compositions, ring);
}

static void add_steps(Document *document, const Analysis *analysis)
{
    static const char *const ENDS[] = {
        [PLAIN_COMPLETE] = "Every composition reduces to zero, so this is the Gröbner basis.",
        [PLAIN_AT_DEGREE] =
            "Every composition up to the degree bound reduces to zero; others remain.",
        [PLAIN_AT_ITERATION] =
            "These are the first iterations, and there may be no last. With " CODE(
                "--max-degree") " all up to that degree are shown.",
        [PLAIN_STOPPED] =
            "This slow algorithm was stopped here. " CODE("--time-limit") " sets its time."};
    const PlainRun *run = analysis->steps;
    if (!document_section(document, analysis, "Steps of Bremner's algorithm", run != NULL) || !run)
        return;
    document_paragraph(document, "It starts from %ld distinct relation%s.", run->relations,
                       plural(run->relations));
    for (slong i = 0; i < run->length; i++)
        add_iteration(document, run->iterations + i, i + 1, &analysis->presentation->ring);
    document_paragraph(document, "%s", ENDS[run->end]);
}

static void add_basis(Document *document, const Analysis *analysis)
{
    const Groebner *basis = analysis->basis;
    if (!document_section(document, analysis, "Gröbner basis", basis != NULL))
        return;
    const slong size = groebner_size(basis);
    const bool complete = groebner_summary(basis)->end == COMPLETION_COMPLETE;
    document_paragraph(document, "%s %ld element%s%s",
                       complete ? "The reduced basis has"
                                : "The basis is not complete. So far it has",
                       size, plural(size), size > 0 ? ":" : ".");
    Block *block = size > 0 ? document_add(document, BLOCK_SERIES) : NULL;
    Poly element = {0};
    for (slong i = 0; i < size; i++) {
        groebner_element(&element, basis, i);
        block_add_poly(block, &element, groebner_ring(basis));
    }
    poly_clear(&element);
}

static void add_words(Document *document, const Analysis *analysis)
{
    const WordList *words = &analysis->words;
    if (!document_section(document, analysis, "Normal words",
                          analysis->all_words || words->length > 0))
        return;
    const bool complete = groebner_summary(analysis->basis)->end == COMPLETION_COMPLETE;
    document_paragraph(document, "The %s%ld word%s %s%s", analysis->all_words ? "" : "first ",
                       words->length, plural(words->length),
                       complete ? "of the monomial basis" : "that the basis so far does not reduce",
                       words->length > 0 ? ":" : ".");
    Block *block = words->length > 0 ? document_add(document, BLOCK_SERIES) : NULL;
    for (slong i = 0; i < words->length; i++)
        prose_word(block_cell(block, "%s", ""), word_list_get(words, i),
                   &analysis->presentation->ring);
}

static void add_grid(Document *document, const Algebra *algebra, const PolyList *products)
{
    const slong dimension = algebra->dimension;
    document_paragraph(document, "Each entry is its row's word times its column's word.");
    Block *table = document_table(document, dimension + 1);
    block_cell(table, "%s", "");
    for (slong j = 0; j < dimension; j++)
        prose_word(block_cell(table, "%s", ""), word_list_get(algebra_normal_words(algebra), j),
                   algebra->ring);
    for (slong i = 0; i < products->length; i++) {
        if (i % dimension == 0)
            prose_word(block_cell(table, "%s", ""),
                       word_list_get(algebra_normal_words(algebra), i / dimension), algebra->ring);
        block_add_poly(table, products->items + i, algebra->ring);
    }
}

static void add_products(Document *document, const Algebra *algebra, const PolyList *products)
{
    const slong dimension = algebra->dimension;
    document_paragraph(document, "The nonzero products of normal words other than %s:",
                       algebra->vertices > 0 ? "vertices" : "1");
    const slong first = FLINT_MAX(algebra->vertices, 1);
    Block *list = document_add(document, BLOCK_LIST);
    for (slong i = first * dimension; i < products->length; i++) {
        if (i % dimension < first || poly_is_zero(products->items + i))
            continue;
        Text *cell = block_cell(list, "%c(", MARK_MATH);
        word_print(cell, word_list_get(algebra_normal_words(algebra), i / dimension), algebra->ring,
                   NOTATION_COMPACT);
        text_append(cell, ")(");
        word_print(cell, word_list_get(algebra_normal_words(algebra), i % dimension), algebra->ring,
                   NOTATION_COMPACT);
        text_append(cell, ") = ");
        poly_print(cell, products->items + i, algebra->ring, NOTATION_COMPACT);
        prose_mark(cell, MARK_END);
    }
}

static void add_table(Document *document, const Analysis *analysis)
{
    const Algebra *algebra = analysis->algebra;
    const PolyList *products = &analysis->products;
    if (!document_section(document, analysis, "Multiplication table",
                          algebra && (products->length > 0 || algebra->dimension == 0)) ||
        !algebra)
        return;
    if (algebra->dimension == 0) {
        document_paragraph(document, "It is empty.");
        return;
    }
    if (algebra->dimension <= MAX_GRID_DIMENSION)
        add_grid(document, algebra, products);
    else
        add_products(document, algebra, products);
    if (products->length < algebra->dimension * algebra->dimension)
        document_paragraph(document, "These are only the first %ld of %ld rows.",
                           products->length / algebra->dimension, algebra->dimension);
}

void document_listings(Document *document, const Analysis *analysis)
{
    const unsigned show = analysis->request.show;
    if (show & SHOW_BASIS)
        add_basis(document, analysis);
    if (show & SHOW_WORDS)
        add_words(document, analysis);
    if (show & SHOW_TABLE)
        add_table(document, analysis);
}

void document_steps(Document *document, const Analysis *analysis)
{
    if (analysis->request.show & SHOW_RELATIONS)
        add_relations(document, analysis);
    if (analysis->request.show & SHOW_STEPS)
        add_steps(document, analysis);
}
