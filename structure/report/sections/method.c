/* How the answer was reached: the input, the Gröbner basis, and the proof. */
#include "structure/report/sections/sections.h"

#include "gb/systems/system.h"

enum { MAX_NAMES_SHOWN = 12, MAX_FORMULA_TERMS = 24 };

static void print_triple(Text *text, const OperationClass *result)
{
    static const char *const BEFORE[] = {"[", ", [[", ", ", "], [", ", ", "]], "};
    text_append(text, ", with the triple ");
    prose_mark(text, MARK_MATH);
    for (int i = 0; i < 6; i++) {
        text_append(text, BEFORE[i]);
        text_append_fmpq(text, result->triple + i);
    }
    text_append(text, "]");
    prose_mark(text, MARK_END);
}

static void print_constituents(Text *text, const OperationClass *result)
{
    const char *separator = "";
    prose_mark(text, MARK_MATH);
    for (slong i = 0; i < result->partition_count; i++) {
        const Constituent *constituent = result->constituents + i;
        if (constituent->multiplicity == 0)
            continue;
        text_append(text, separator);
        if (constituent->multiplicity > 1)
            text_printf(text, "%ld", constituent->multiplicity);
        for (slong j = 0; j < constituent->length; j++)
            text_printf(text, "%s%ld", j == 0 ? "[" : ",", constituent->parts[j]);
        text_append(text, "]");
        separator = " + ";
    }
    prose_mark(text, MARK_END);
}

static void add_class(Document *document, const OperationClass *result)
{
    Text *text = document_fact(document, "Its class", "%s", "");
    if (result->name)
        text_printf(text, CODE("%s") ": ", result->name);
    text_append(text, "the left ideal ");
    print_constituents(text, result);
    text_printf(text, " of " ALGEBRA("Q") MATH("[S_%ld]") ", of dimension %ld", result->arity,
                result->dimension);
    if (result->arity == 3)
        print_triple(text, result);
}

static void add_operations(Document *document, const Analysis *analysis)
{
    const System *system = analysis->presentation->system;
    for (slong i = 0; i < system_operation_count(system); i++) {
        const Operation *operation = system_operation(system, i);
        Text *text = document_fact(document, "Operation", "%s", "");
        if (poly_length(&operation->formula) <= MAX_FORMULA_TERMS) {
            operation_print(prose_mark(text, MARK_MATH), operation);
            prose_mark(text, MARK_END);
        } else {
            text_printf(text, "%ld terms of arity %ld", poly_length(&operation->formula),
                        operation_arity(operation));
        }
        if (analysis->classes && analysis->classes[i].arity > 0)
            add_class(document, analysis->classes + i);
    }
}

/* Separates the items of a long list, of which only the first few and the last are shown. */
static bool show_item(Text *text, slong index, slong count)
{
    const bool cut = count > MAX_NAMES_SHOWN;
    if (cut && index >= MAX_NAMES_SHOWN / 4 && index + 1 < count)
        return false;
    text_append(text, index == 0 ? "" : cut && index + 1 == count ? ", …, " : ", ");
    return true;
}

static void add_system(Document *document, const Presentation *presentation)
{
    const System *system = presentation->system;
    const slong dimension = system_dimension(system), size = system_matrix_size(system);
    Text *text = document_fact(document, "System", "dimension %ld, ", dimension);
    if (size == 0) {
        text_append(text, "given by its products");
        return;
    }
    text_printf(text, "in the %ld × %ld matrices: ", size, size);
    for (slong i = 0; i < dimension; i++)
        if (show_item(text, i, dimension)) {
            text_printf(text, "%c%s = ", MARK_MATH,
                        presentation->ring.names[system_generator(system, i)]);
            system_print_matrix(text, system, i, &presentation->ring.field);
            prose_mark(text, MARK_END);
        }
}

static void add_presentation(Document *document, const Analysis *analysis)
{
    const FreeAlgebra *ring = &analysis->presentation->ring;
    Text *text = document_fact(document, "Generators", "%s", ring->rank == 0 ? "none" : "");
    for (slong i = 0; i < ring->rank; i++)
        if (show_item(text, i, ring->rank)) {
            text_printf(text, MATH("%s"), ring->names[i]);
            if (free_algebra_is_weighted(ring))
                text_printf(text, " (weight %ld)", ring->weights[i]);
        }
    if (ring->rank > 1)
        text_append(text, ", in ascending order; words are ordered by degree, then from the left");
    const slong written = analysis->presentation->relations.length;
    const slong count = presentation_relation_count(analysis->presentation);
    text = document_fact(document, "Relations", "%ld", count);
    if (count > written && written > 0)
        text_printf(text, ": %ld written out, and", written);
    else if (count > written)
        text_append(text, ":");
    if (count > written)
        text_append(text, " one for each product of the system's basis elements");
    if (count > 0 && analysis->basis && groebner_summary(analysis->basis)->homogeneous)
        text_append(text, "; homogeneous");
}

static void add_basis(Document *document, const Groebner *basis)
{
    const CompletionSummary *summary = groebner_summary(basis);
    const WordList *leading = groebner_leading_words(basis);
    const slong size = groebner_size(basis);
    Text *text = document_fact(document, "Gröbner basis", "%s, with %ld element%s",
                               summary->end == COMPLETION_COMPLETE ? "complete" : "not complete",
                               size, plural(size));
    if (size > 0) {
        const slong low = word_degree(word_list_get(leading, 0), groebner_ring(basis));
        const slong high = word_degree(word_list_get(leading, size - 1), groebner_ring(basis));
        text_printf(text, " of degree %ld", low);
        if (high > low)
            text_printf(text, " to %ld", high);
    }
    if (summary->end != COMPLETION_COMPLETE && summary->resolved_degree >= 0)
        text_printf(text, "; all overlaps up to degree %ld are resolved", summary->resolved_degree);
    if (summary->resumed)
        text_append(text, "; resumed from the checkpoint");
}

static const char *basis_proof(const CompletionSummary *summary)
{
    if (summary->probable)
        return "The basis was lifted from primes that agree, and not checked.";
    if (summary->end == COMPLETION_COMPLETE)
        return "In exact arithmetic, the basis generates the ideal of the relations and all of its "
               "overlaps resolve. By the diamond lemma the normal words are a basis of the "
               "algebra.";
    if (summary->homogeneous)
        return "Each basis element follows from the relations. These are homogeneous, so the "
               "normal words are a basis in each degree whose overlaps are resolved.";
    return "Each basis element follows from the relations, so the normal words span the algebra. "
           "An overlap of higher degree may yet make them dependent.";
}

static void add_proof(Document *document, const Analysis *analysis)
{
    const CompletionSummary *summary = groebner_summary(analysis->basis);
    Text *text = document_fact(document, "Proof", "%s", basis_proof(summary));
    if (analysis->structure && analysis->structure->dimension > 0)
        text_append(text, " The radical and the simple components come from exact linear algebra "
                          "on the structure constants.");
    if (analysis->hilbert && analysis->hilbert->size == SIZE_INFINITE)
        text_append(text, " They are the walks of a finite automaton, which has a cycle.");
    if (analysis->embedding && analysis->embedding->by_matrices)
        text_append(text, " The system embeds because its own matrices satisfy the relations.");
}

void document_method(Document *document, const Analysis *analysis)
{
    document_heading(document, "How it was reached");
    if (analysis->presentation->system) {
        add_operations(document, analysis);
        add_system(document, analysis->presentation);
    }
    add_presentation(document, analysis);
    if (analysis->basis) {
        add_basis(document, analysis->basis);
        add_proof(document, analysis);
    }
}
