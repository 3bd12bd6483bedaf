/* The top of a report: what the algebra is. */
#include "structure/report/sections/sections.h"

#include "gb/systems/system.h"
#include "structure/hilbert/modular_size.h"
#include "structure/report/sections/series.h"

enum { MAX_KERNEL_SHOWN = 12 };

static void add_title(Document *document, const Analysis *analysis)
{
    const Presentation *presentation = analysis->presentation;
    const System *system = presentation->system;
    Text *title = document_title(document, "%s", system ? "The envelope of " : "The algebra in ");
    if (system && system_name(system))
        text_printf(title, MATH("%s"), system_name(system));
    else
        text_printf(title, "%s" CODE("%s"), system ? "the system in " : "",
                    analysis->request.file_name);
    for (slong i = 0; system && i < system_operation_count(system); i++)
        text_printf(title, " %s " CODE("%s"), i == 0 ? "under" : "and",
                    system_operation(system, i)->name);
    text_append(title, ", over ");
    prose_field(title, &presentation->ring.field);
    text_append(title, presentation->every_characteristic ? " and in every characteristic" : "");
}

static void print_lower_bound(Text *text, const Hilbert *hilbert)
{
    fmpz_t bound;
    fmpz_init(bound);
    hilbert_lower_bound(bound, hilbert);
    if (!fmpz_is_zero(bound)) {
        text_append(text, ", and is at least ");
        text_append_fmpz(text, bound);
    }
    fmpz_clear(bound);
}

static void add_dimension(Document *document, const Hilbert *hilbert)
{
    Text *text = document_fact(document, "Dimension", "%s", "");
    if (!hilbert || hilbert->size == SIZE_UNKNOWN) {
        text_append(text, "unknown: it may be finite or infinite");
        if (hilbert)
            print_lower_bound(text, hilbert);
    } else if (hilbert_is_infinite(hilbert)) {
        text_append(text, "infinite");
    } else {
        text_append(text, hilbert->size == SIZE_BOUNDED ? "finite, and at most " : "");
        text_append_fmpz(text, hilbert->dimension);
        text_append(text, fmpz_is_zero(hilbert->dimension) ? ": the relations imply 1 = 0" : "");
    }
}

/* The label takes all qualifications, so that the text can be pasted after --expect. */
static void add_decomposition(Document *document, const Analysis *analysis)
{
    const Decomposition *decomposition = analysis->decomposition;
    Block *fact = document_add(document, BLOCK_FACT);
    text_append(&fact->label, "Decomposition");
    if (!decomposition) {
        text_append(&fact->text, "unknown");
        return;
    }
    if (structure_closure_radical(analysis->structure) > 0)
        text_append(&fact->label, " of " MATH("A/J"));
    if (decomposition->scalars != SCALARS_FIELD) {
        text_append(&fact->label, " over ");
        scalars_print(prose_mark(&fact->label, MARK_ALGEBRA), &decomposition->field,
                      decomposition->scalars);
        prose_mark(&fact->label, MARK_END);
    }
    decomposition_print(prose_mark(&fact->text, MARK_ALGEBRA), decomposition);
    prose_mark(&fact->text, MARK_END);
    if (decomposition->scalars != analysis->request.scalars)
        document_fact(document, "Over the field", "unknown: it is not proved to split there");
}

static void add_radical(Document *document, const Analysis *analysis)
{
    const Structure *structure = analysis->structure;
    if (structure->inseparability > 0)
        document_fact(document, "Inseparable",
                      "over the algebraic closure the radical has dimension %ld",
                      structure_closure_radical(structure));
    if (structure->radical_dimension == 0) {
        document_fact(document, "Radical", "0: the algebra is semisimple");
        return;
    }
    document_fact(
        document, "Radical " MATH("J"), "dimension %ld, so " MATH("A/J") " has dimension %ld",
        structure->radical_dimension, structure->dimension - structure->radical_dimension);
    if (!analysis_knows(analysis, PART_LAYERS))
        return;
    Text *text = document_fact(document, "Layers", MATH("J^k/J^(k+1)") " has dimension ");
    for (slong k = 0; k < structure->loewy_length; k++)
        text_printf(text, "%s%ld", k > 0 ? ", " : "", structure->layers[k]);
    text_printf(text, "; the Loewy length is %ld", structure->loewy_length);
}

static void add_embedding(Document *document, const Analysis *analysis)
{
    const Embedding *embedding = analysis->embedding;
    const PolyList *kernel = &embedding->kernel;
    Text *text = document_fact(document, "Embedding", "%s", "");
    if (embedding->answer == ANSWER_YES) {
        text_append(text, "the system embeds in its envelope");
    } else if (embedding->answer == ANSWER_UNDECIDED) {
        text_append(text, "undecided: so far the system's basis is independent in its envelope");
    } else {
        text_printf(text, "the system does not embed: the kernel has dimension %s%ld, with ",
                    embedding->whole_kernel ? "" : "at least ", kernel->length);
        for (slong i = 0; i < FLINT_MIN(kernel->length, MAX_KERNEL_SHOWN); i++) {
            text_append(text, i > 0 ? ", " : "");
            prose_poly(text, kernel->items + i, &analysis->presentation->ring);
        }
        text_append(text, kernel->length > MAX_KERNEL_SHOWN ? ", …" : "");
    }
}

static void add_normal_form(Document *document, const Analysis *analysis, slong index)
{
    const FreeAlgebra *ring = &analysis->presentation->ring;
    const Poly *reduced =
        index < analysis->normal_forms.length ? analysis->normal_forms.items + index : NULL;
    const bool normal = reduced && analysis_is_normal_form(analysis, reduced);
    Text *text = document_fact(document, normal ? "Normal form" : "Reduction", "%c", MARK_MATH);
    poly_print(text, analysis->to_reduce.items + index, ring, NOTATION_COMPACT);
    if (reduced) {
        text_append(text, " = ");
        poly_print(text, reduced, ring, NOTATION_COMPACT);
    }
    prose_mark(text, MARK_END);
    if (!normal)
        text_append(text, reduced ? "; a complete basis may reduce it further"
                                  : " was not reduced within the limits");
}

static void add_normal_forms(Document *document, const Analysis *analysis)
{
    for (slong i = 0; i < analysis->to_reduce.length; i++)
        add_normal_form(document, analysis, i);
}

bool prose_limit(Text *prose, const Analysis *analysis)
{
    static const char *const CAUSES[][2] = {
        [STOP_TIME] = {"The time limit was reached", " Raise " CODE("--time-limit")},
        [STOP_MEMORY] = {"The memory limit was reached", " Raise " CODE("--memory-limit")},
        [STOP_INTERRUPT] = {"The run was interrupted", NULL}};
    const Groebner *basis = analysis_open_basis(analysis);
    const CompletionEnd end = basis ? groebner_summary(basis)->end : COMPLETION_STOPPED;
    const slong reached = basis ? groebner_summary(basis)->resolved_degree : -1;
    if (analysis->stop != STOP_NONE) {
        const char *const *cause = CAUSES[analysis->stop];
        text_printf(prose, "%s while computing %s.", cause[0], analysis->stopped_in);
        if (cause[1])
            text_printf(prose, "%s to go further.", cause[1]);
    } else if (basis != analysis->basis && end != COMPLETION_COMPLETE) {
        text_printf(prose,
                    "The module's basis had not closed at degree %ld. A higher " CODE(
                        "--max-degree") " or a " CODE("--time-limit") " goes further.",
                    reached);
        text_printf(prose,
                    " It may close if the letters of the ideal come %s among the generators.",
                    analysis->presentation->side == SIDE_LEFT ? "last" : "first");
    } else if (end == COMPLETION_AT_DEGREE && reached > analysis->completion.max_degree) {
        text_printf(prose,
                    "The basis is not complete. The checkpoint had reached degree %ld, past this "
                    "run's limit of %ld.",
                    reached, analysis->completion.max_degree);
    } else if (end == COMPLETION_AT_DEGREE && analysis->request.max_degree >= 0) {
        text_printf(prose, "The basis was cut at degree %ld, as asked, and is not complete.",
                    analysis->request.max_degree);
    } else if (end == COMPLETION_AT_TIME && analysis->completion.max_degree < 0) {
        text_append(prose, "The basis had not closed in its half of the time limit.");
    } else if (end == COMPLETION_AT_DEGREE || end == COMPLETION_AT_TIME) {
        if (end == COMPLETION_AT_DEGREE)
            text_printf(prose, "The basis had not closed at the default limit of degree %ld.",
                        analysis->completion.max_degree);
        else
            text_printf(prose, "The basis had not closed at the default limit of %d s.",
                        DEFAULT_SECONDS);
        text_append(prose, " Give " CODE("--max-degree") " or " CODE("--time-limit"));
        text_append(prose, " to go further.");
    } else {
        return false;
    }
    return true;
}

static void add_modular_guess(Document *document, const Analysis *analysis)
{
    ModularSize size;
    if (!modular_size_init(&size, analysis->basis))
        return;
    Text *text = document_fact(document, "Guess", "The coefficients swell. Modulo the prime %lu ",
                               size.prime);
    if (size.finite) {
        text_append(text, "the dimension is ");
        text_append_fmpz(text, &size.dimension);
    } else {
        text_append(text, size.complete ? "the algebra is infinite-dimensional, and " : "");
        text_append(text, "the dimensions by degree begin ");
        for (slong degree = 0; degree < size.terms; degree++) {
            text_append(text, degree > 0 ? ", " : "");
            text_append_fmpz(text, size.dimensions + degree);
        }
    }
    text_printf(text,
                ". That is not proved over the rationals. " CODE(
                    "--field %lu") " gives the whole report modulo that prime.",
                size.prime);
    modular_size_clear(&size);
}

static void add_limit(Document *document, const Analysis *analysis)
{
    Text limit = {0};
    if (prose_limit(&limit, analysis))
        document_fact(document, "Stopped", "%s", text_string(&limit));
    text_clear(&limit);
}

static void add_unchecked(Document *document, const Analysis *analysis)
{
    if (!analysis_is_probable(analysis))
        return;
    const bool asked = analysis->request.probable;
    Text *text = document_fact(
        document, "Not proved", "%s",
        asked ? "With " CODE("--probable") " the Gröbner basis need not be checked exactly."
              : "The checkpoint has a basis that " CODE("--probable") " left unchecked.");
    text_append(text, " All of this report rests on it, even what it calls exact or proved.");
    text_append(text, asked ? "" : " For a proof, remove the checkpoint and run again.");
}

static void add_judgements(Document *document, const Analysis *analysis)
{
    for (int kind = 0; kind < EXPECT_KINDS; kind++) {
        const Judgement *judgement = analysis->judgements + kind;
        if (judgement->verdict == VERDICT_NONE)
            continue;
        document_fact(document, "Expected", "%s", text_string(&judgement->statement));
        document_fact(document, "Verdict", "%s: %s", verdict_name(judgement->verdict),
                      text_string(&judgement->reason));
    }
}

void document_answer(Document *document, const Analysis *analysis)
{
    add_title(document, analysis);
    for (slong i = 0; i < analysis->warnings.length; i++)
        document_warning(document, analysis->warnings.items[i]);
    add_unchecked(document, analysis);
    if (analysis->request.until_reduced)
        add_normal_forms(document, analysis);
    add_dimension(document, analysis->hilbert);
    if (analysis_dimension(analysis) && !analysis->request.basis_only)
        add_decomposition(document, analysis);
    if (analysis->structure)
        add_radical(document, analysis);
    if (analysis->hilbert)
        document_hilbert_answer(document, analysis->hilbert);
    document_module_answer(document, analysis);
    if (analysis->embedding)
        add_embedding(document, analysis);
    if (!analysis->request.until_reduced)
        add_normal_forms(document, analysis);
    document_special_answer(document, analysis);
    add_limit(document, analysis);
    add_modular_guess(document, analysis);
    add_judgements(document, analysis);
    if (analysis->structure && analysis->structure->dimension > 0)
        document_figure(document, FIGURE_WEDDERBURN, analysis);
    else if (analysis->hilbert && !analysis_dimension(analysis) && analysis->hilbert->terms > 0)
        document_figure(document, FIGURE_DIMENSIONS, analysis);
}
