/* How the answer was reached: the Gröbner basis, and the proof. */
#include "structure/report/sections/sections.h"

#include "gb/free/paths.h"

static void add_basis(Document *document, const Groebner *basis)
{
    const CompletionSummary *summary = groebner_summary(basis);
    const WordList *leading = groebner_leading_words(basis);
    const slong size = groebner_size(basis);
    Text *text = document_fact(document, "Gröbner basis", "%s, with %ld element%s",
                               summary->end == COMPLETION_COMPLETE ? "complete" : "not complete",
                               size, plural(size));
    if (size > 0) {
        const slong low = path_degree(word_list_get(leading, 0), groebner_ring(basis));
        const slong high = path_degree(word_list_get(leading, size - 1), groebner_ring(basis));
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
        text_append(text,
                    " The normal words are the walks of a finite automaton, which has a cycle.");
    if (analysis->candidates)
        text_append(text, " All of this specialises wherever nothing that it divided by vanishes.");
    if (analysis->candidates && analysis->request.certified)
        text_append(text, " The certificate is for the answer over " ALGEBRA("Q") " alone.");
    if (analysis->embedding && analysis->embedding->by_matrices)
        text_append(text, " The system embeds because its own matrices satisfy the relations.");
}

void document_method(Document *document, const Analysis *analysis)
{
    if (!analysis->basis)
        return;
    document_heading(document, "How it was reached");
    add_basis(document, analysis->basis);
    add_proof(document, analysis);
}
