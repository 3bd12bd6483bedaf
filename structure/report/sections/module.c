/* The cyclic module of a one-sided ideal. */
#include "gb/coefficients/extension.h"
#include "gb/free/paths.h"
#include "structure/report/sections/sections.h"
#include "structure/report/sections/series.h"

enum { FIRST_WORDS = 30, MAX_TRACES_SHOWN = 16 };

static void print_dimension(Text *text, const Hilbert *hilbert)
{
    if (hilbert->size == SIZE_UNKNOWN) {
        text_append(text, "unknown: it may be finite or infinite");
    } else if (hilbert_is_infinite(hilbert)) {
        text_append(text, "infinite");
    } else {
        text_append(text, hilbert->size == SIZE_BOUNDED ? "finite, and at most " : "");
        text_append_fmpz(text, hilbert->dimension);
        text_append(text, fmpz_is_zero(hilbert->dimension) ? ": the ideal contains 1" : "");
    }
}

void document_module_answer(Document *document, const Analysis *analysis)
{
    if (analysis->module)
        print_dimension(document_fact(document, "Module " MATH("A/I"), "its dimension is "),
                        &analysis->module->hilbert);
}

static void add_words(Document *document, const Analysis *analysis)
{
    const CyclicModule *module = analysis->module;
    const WordList *words = &module->words;
    const bool asked = analysis->request.show & (SHOW_WORDS | SHOW_REPRESENTATIONS);
    const slong shown = asked ? words->length : FLINT_MIN(words->length, FIRST_WORDS);
    if (shown == 0)
        return;
    const bool basis = module->hilbert.exact_terms == module->hilbert.terms;
    Text *text = document_fact(document, basis ? "Basis" : "Spanned by", "the cosets of ");
    for (slong i = 0; i < shown; i++) {
        text_append(text, i > 0 ? ", " : "");
        prose_word(text, word_list_get(words, i), &analysis->presentation->ring);
    }
    if (shown < words->length || !module->all_words)
        text_append(text, asked ? ", …" : ", … (" CODE("--show words") " lists more)");
}

static void add_proof(Document *document, const Analysis *analysis)
{
    const CyclicModule *module = analysis->module;
    const CompletionSummary *summary = groebner_summary(module->basis);
    Text *text = document_fact(document, "Its Gröbner basis", "%s",
                               summary->end == COMPLETION_COMPLETE ? "complete" : "not complete");
    if (summary->end != COMPLETION_COMPLETE && summary->resolved_degree >= 0)
        text_printf(text, "; all overlaps up to degree %ld are resolved", summary->resolved_degree);
    if (module->by_action)
        text_append(text, ". The dimension is proved all the same, as the generators' matrices "
                          "satisfy the relations");
}

static void add_elements(Document *document, const CyclicModule *module)
{
    PolyList elements = {0};
    cyclic_module_elements(&elements, module);
    document_paragraph(document,
                       "Beyond the algebra's, the ideal's Gröbner basis has %ld element%s%s",
                       elements.length, plural(elements.length), elements.length > 0 ? ":" : ".");
    document_polys(document, &elements, &module->presentation->ring);
    poly_list_clear(&elements);
}

static void add_factor(Block *table, const CompositionFactor *factor, const FreeAlgebra *ring)
{
    block_cell(table, "%ld", factor->dimension);
    block_cell(table, "%ld", factor->multiplicity);
    block_cell(table, ALGEBRA("%s"), factor->component);
    Text *cell = block_cell(table, "%s", "");
    slong shown = 0;
    for (slong x = 0; x < ring->rank && shown <= MAX_TRACES_SHOWN; x++) {
        if (fmpq_is_zero(factor->traces + x))
            continue;
        text_append(cell, shown++ > 0 ? ", " : "");
        if (shown > MAX_TRACES_SHOWN) {
            text_append(cell, "…");
        } else {
            text_printf(cell, MATH("%s") ": ", ring->names[x]);
            text_append_fmpq(cell, factor->traces + x);
        }
    }
    text_append(cell, shown == 0 ? "none" : "");
}

static void add_factors(Document *document, const Analysis *analysis)
{
    const CompositionFactors *factors = analysis->factors;
    if (analysis->presentation->ring.field.extension) {
        document_paragraph(document, "Composition factors are sought only over the prime fields.");
        return;
    }
    if (!factors || factors->end == FACTORS_STOPPED) {
        document_paragraph(document, "The composition factors were not found within the limits.");
        return;
    }
    if (factors->end == FACTORS_TOO_LARGE) {
        document_paragraph(document, "The composition factors are not sought above dimension %d.",
                           MAX_FACTORED_DIMENSION);
        return;
    }
    const bool simple = factors->length == 1 && factors->items->multiplicity == 1;
    Text *text = document_paragraph(document, "%s over ",
                                    simple ? "The module is simple" : "Its composition factors");
    prose_field(text, &analysis->presentation->ring.field);
    text_append(text, ":");
    Block *table = document_table(document, 4);
    table->undivided = true;
    block_cell(table, "dimension");
    block_cell(table, "multiplicity");
    block_cell(table, MATH("A") " acts as");
    block_cell(table, "nonzero traces");
    for (slong i = 0; i < factors->length; i++)
        add_factor(table, factors->items + i, &analysis->presentation->ring);
}

static void add_matrices(Document *document, const CyclicModule *module)
{
    const FreeAlgebra *ring = &module->presentation->ring;
    if (!cyclic_module_has_matrices(module)) {
        document_paragraph(document,
                           "Matrices are shown for a module of known finite dimension, and with at "
                           "most %d entries in all.",
                           MAX_MATRIX_ENTRIES);
        return;
    }
    document_paragraph(document,
                       "The generators' matrices, in which %s " MATH(
                           "i") " is the image of basis element " MATH("i") ":",
                       module->presentation->side == SIDE_RIGHT ? "row" : "column");
    for (slong x = 0; x < ring->rank; x++) {
        fmpq_mat_t matrix;
        cyclic_module_matrix(matrix, module, x);
        Block *block = document_add(document, BLOCK_MATRIX);
        text_printf(&block->label, MATH("%s"), ring->names[x]);
        block->columns = module->words.length;
        for (slong k = 0; k < block->columns * block->columns; k++) {
            Text *cell = block_cell(block, "%c", MARK_MATH);
            field_print_element(
                cell, fmpq_mat_entry(matrix, k / block->columns, k % block->columns), &ring->field);
            prose_mark(cell, MARK_END);
        }
        fmpq_mat_clear(matrix);
    }
}

void document_module(Document *document, const Analysis *analysis)
{
    const CyclicModule *module = analysis->module;
    if (analysis->presentation->side == SIDE_NONE || analysis->request.until_reduced)
        return;
    document_heading(document, "The %s module " MATH("A/I"),
                     side_name(analysis->presentation->side));
    if (!module) {
        document_paragraph(document, "Not computed: a limit was reached first.");
        return;
    }
    print_dimension(document_fact(document, "Dimension", "%s", ""), &module->hilbert);
    document_hilbert_answer(document, &module->hilbert);
    add_words(document, analysis);
    add_proof(document, analysis);
    if (analysis->request.show & SHOW_BASIS)
        add_elements(document, module);
    if (module->hilbert.size == SIZE_FINITE && fmpz_is_zero(module->hilbert.dimension))
        return;
    if (module->hilbert.size == SIZE_FINITE && !analysis->request.basis_only)
        add_factors(document, analysis);
    if (analysis->request.show & SHOW_REPRESENTATIONS)
        add_matrices(document, module);
}
