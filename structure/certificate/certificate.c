#include "structure/certificate/certificate.h"

#include <flint/fmpz_vec.h>

#include "gb/base/memory.h"
#include "gb/free/paths.h"
#include "gb/free/print.h"
#include "gb/quotient/automaton.h"
#include "gb/systems/quiver.h"
#include "gb/systems/system.h"
#include "structure/certificate/tracer.h"
#include "structure/finite/module.h"

static void write_header(Text *text, const FreeAlgebra *ring)
{
    text_append(text, "envelope certificate 1\nfield ");
    field_print(text, &ring->field);
    text_append(text, "\ngenerators");
    for (slong i = 0; i < ring->rank; i++)
        text_printf(text, " %s", ring->names[i]);
    text_append(text, "\nweights");
    for (slong i = 0; i < ring->rank; i++)
        text_printf(text, " %ld", ring->weights[i]);
    text_append(text, "\n");
    if (ring->vertices > 0)
        text_printf(text, "vertices %ld\n", ring->vertices);
    for (slong x = ring->vertices; ring->vertices > 0 && x < ring->rank; x++)
        text_printf(text, "arrow %s %s %s\n", ring->names[x], ring->names[ring->ends[x].source],
                    ring->names[ring->ends[x].target]);
}

static void write_list(Text *text, const fmpz *entries, slong count)
{
    text_append(text, " [");
    for (slong i = 0; i < count; i++) {
        text_append(text, i > 0 ? ", " : "");
        text_append_fmpz(text, entries + i);
    }
    text_append(text, "]");
}

/* It ends its line. */
static void write_matrix(Text *text, const fmpq_mat_t matrix)
{
    for (slong i = 0; i < fmpq_mat_nrows(matrix); i++)
        for (slong j = 0; j < fmpq_mat_ncols(matrix); j++) {
            text_append(text, j > 0 ? ", " : i > 0 ? "], [" : " [[");
            text_append_fmpq(text, fmpq_mat_entry(matrix, i, j));
        }
    text_append(text, "]]\n");
}

static void write_poly_line(Text *text, const char *keyword, const Poly *poly,
                            const FreeAlgebra *ring)
{
    text_printf(text, "%s ", keyword);
    poly_print(text, poly, ring, NOTATION_EXPANDED);
    text_append(text, "\n");
}

static void write_system(Text *text, const System *system, const FreeAlgebra *ring, Budget *budget)
{
    const char *name = system_name(system);
    const slong size = system_matrix_size(system);
    text_printf(text, "system%s%s\n", name ? " " : "", name ? name : "");
    if (!budget_allows(budget, (double)size * (double)size * sizeof(fmpq)))
        return;
    fmpq_mat_t matrix;
    fmpq_mat_init(matrix, size, size);
    for (slong i = 0; i < system_dimension(system) && !budget_exhausted(budget); i++) {
        fmpq_mat_zero(matrix);
        system_matrix(matrix, system, i);
        text_printf(text, "matrix %s", ring->names[system_generator(system, i)]);
        write_matrix(text, matrix);
    }
    fmpq_mat_clear(matrix);
    if (system_is_super(system)) {
        text_append(text, "odd");
        for (slong x = 0; x < ring->rank; x++)
            if (system_is_odd(system, (Letter)x))
                text_printf(text, " %s", ring->names[x]);
        text_append(text, "\n");
    }
    for (slong i = 0; i < system_operation_count(system); i++) {
        const Operation *operation = system_operation(system, i);
        write_poly_line(text, "operation", &operation->formula, &operation->ring);
    }
}

/* Appends those from `first` up to `end` that are not zero, to both the proof and the text. */
static void write_relations(Text *text, Proof *proof, const Presentation *presentation, slong first,
                            slong end, Budget *budget)
{
    Poly relation = {0};
    for (slong i = first; i < end && !budget_exhausted(budget); i++) {
        presentation_relation(&relation, presentation, i);
        if (poly_is_zero(&relation))
            continue;
        if (i >= presentation->relations.length)
            poly_make_monic(&relation, &presentation->ring);
        text_printf(text, "(%ld)", proof_append(proof, &relation, NULL) + 1);
        write_poly_line(text, "", &relation, &presentation->ring);
    }
    poly_clear(&relation);
}

/* A system that is given by its products is no more than its relations. */
static void write_presentation(Text *text, Proof *proof, const Presentation *presentation,
                               Budget *budget)
{
    const System *system = presentation->system;
    const slong given = presentation->relations.length;
    write_header(text, &presentation->ring);
    text_append(text, "relations\n");
    write_relations(text, proof, presentation, 0, given, budget);
    if (system && system_matrix_size(system) > 0)
        write_system(text, system, &presentation->ring, budget);
    write_relations(text, proof, presentation, given, presentation_relation_count(presentation),
                    budget);
}

static void write_step(Text *text, const Derivation *derivation, slong step, bool first,
                       const slong *numbers, const FreeAlgebra *ring)
{
    const Word word = poly_word(&derivation->cofactors, step);
    const Citation citation = derivation->citations[step];
    Poly left = {0};
    poly_push(&left, poly_coefficient(&derivation->cofactors, step),
              word_slice(word, 0, citation.split));
    Text factor = {0};
    poly_print(&factor, &left, ring, NOTATION_EXPANDED);
    const bool negative = factor.bytes[0] == '-';
    const char *size = factor.bytes + negative;
    text_append(text, negative ? " - " : first ? " " : " + ");
    if (size[0] != '1' || size[1] != '\0')
        text_printf(text, "%s*", size);
    text_printf(text, "(%ld)", numbers[citation.equation]);
    if (citation.split < word.length) {
        text_append(text, "*");
        word_print(text, word_slice(word, citation.split, word.length), ring, NOTATION_EXPANDED);
    }
    text_clear(&factor);
    poly_clear(&left);
}

/* Starts the line of a derived equation. */
static void write_left_side(Text *text, slong number, const Poly *poly, const FreeAlgebra *ring)
{
    text_printf(text, "(%ld) ", number);
    poly_print(text, poly, ring, NOTATION_EXPANDED);
    text_append(text, " =");
}

/* Equations without a number are 0 in the path algebra, and so is every step that cites one. */
static bool cites_any(const Derivation *derivation, const slong *numbers)
{
    for (slong step = 0; step < poly_length(&derivation->cofactors); step++)
        if (numbers[derivation->citations[step].equation] > 0)
            return true;
    return false;
}

static void write_derivations(Text *text, const Proof *proof, slong relations, const slong *derived,
                              slong size, const FreeAlgebra *ring, Budget *budget)
{
    bool *needed = NEW_ARRAY(bool, proof->length);
    slong *numbers = NEW_ARRAY(slong, proof->length);
    for (slong i = 0; i < size; i++)
        needed[derived[i]] = true;
    proof_mark_needed(needed, proof);
    slong count = 0;
    text_append(text, "lemmas\n");
    for (slong i = 0; i < proof->length && !budget_exhausted(budget); i++) {
        const Equation *equation = proof->equations + i;
        const Derivation *derivation = &equation->derivation;
        if (i < relations || (needed[i] && cites_any(derivation, numbers)))
            numbers[i] = ++count;
        if (i < relations || numbers[i] == 0)
            continue;
        write_left_side(text, count, &equation->poly, ring);
        for (slong step = 0, written = 0; step < poly_length(&derivation->cofactors); step++)
            if (numbers[derivation->citations[step].equation] > 0)
                write_step(text, derivation, step, written++ == 0, numbers, ring);
        text_append(text, "\n");
    }
    text_append(text, "basis\n");
    for (slong i = 0; i < size && !budget_exhausted(budget); i++) {
        write_left_side(text, ++count, &proof->equations[derived[i]].poly, ring);
        text_printf(text, " (%ld)\n", numbers[derived[i]]);
    }
    flint_free(numbers);
    flint_free(needed);
}

static void write_counts(Text *text, const Automaton *automaton, slong terms, Budget *budget)
{
    fmpz *counts = _fmpz_vec_init(terms + 1);
    write_list(text, counts, automaton_count(counts, terms, automaton, budget));
    _fmpz_vec_clear(counts, terms + 1);
}

static void write_result(Text *text, const CertifiedResult *result, Budget *budget)
{
    const CompletionSummary *summary = groebner_summary(result->basis);
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(result->basis), groebner_ring(result->basis));
    fmpz_t dimension;
    fmpz_init(dimension);
    slong top_degree;
    if (summary->end != COMPLETION_COMPLETE) {
        text_printf(text, "truncated %ld", summary->resolved_degree);
        write_counts(text, &automaton, summary->resolved_degree + 1, budget);
    } else if (automaton_is_finite(dimension, &top_degree, &automaton)) {
        text_append(text, "finite ");
        text_append_fmpz(text, dimension);
        write_counts(text, &automaton, top_degree + 1, budget);
    } else if (result->numerator && result->denominator) {
        text_append(text, "series");
        write_list(text, result->numerator->coeffs, result->numerator->length);
        write_list(text, result->denominator->coeffs, result->denominator->length);
    } else {
        text_append(text, "complete");
    }
    text_append(text, "\n");
    fmpz_clear(dimension);
    automaton_clear(&automaton);
}

/* Those of its basis that it takes to generate the radical as a left ideal. */
static void write_radical(Text *text, const Structure *structure, const Algebra *algebra,
                          Budget *budget)
{
    if (structure->radical_dimension == 0)
        return;
    const GroundField scalars = {structure->field, budget};
    Module left;
    module_regular(&left, algebra, algebra->left, &scalars);
    Matrix rows = matrix_import(&scalars, structure->radical_basis);
    matrix_replace(&rows, module_select_generators(&left, rows));
    fmpq_mat_t generators;
    matrix_export(generators, rows);
    Poly element = {0};
    for (slong i = 0; i < rows.rows; i++) {
        algebra_element_poly(&element, algebra, fmpq_mat_entry(generators, i, 0));
        write_poly_line(text, "radical", &element, algebra->ring);
    }
    poly_clear(&element);
    fmpq_mat_clear(generators);
    matrix_clear(&rows);
    module_clear(&left);
}

/* In an algebra that is graded by length, these generate the radical. */
static void write_normal_letters(Text *text, const Algebra *algebra)
{
    for (slong i = 0; i < algebra->dimension; i++) {
        const Word word = word_list_get(&algebra->words, i);
        if (path_degree(word, algebra->ring) == 1)
            text_printf(text, "radical %s\n", algebra->ring->names[word.letters[0]]);
    }
}

static void write_component(Text *text, const Component *component, const FreeAlgebra *ring)
{
    text_printf(text, "component %ld\n", component->degree);
    for (slong i = 0; i < ring->rank; i++) {
        text_printf(text, "matrix %s", ring->names[i]);
        write_matrix(text, component->action + i);
    }
    if (component->center_degree > 1) {
        text_append(text, "center");
        write_list(text, fmpq_poly_numref(component->center_polynomial),
                   component->center_degree + 1);
        write_matrix(text, component->center_action);
    }
}

static void write_structure(Text *text, const CertifiedResult *result, Budget *budget)
{
    const Structure *structure = result->structure;
    const Algebra *algebra = result->algebra;
    text_append(text, "layers [");
    for (slong k = 0; k < structure->loewy_length; k++)
        text_printf(text, "%s%ld", k > 0 ? ", " : "", structure->layers[k]);
    text_append(text, "]\n");
    if (groebner_summary(result->basis)->homogeneous && !free_algebra_is_weighted(algebra->ring))
        write_normal_letters(text, algebra);
    else
        write_radical(text, structure, algebra, budget);
    for (slong i = 0; i < structure->component_count && !budget_exhausted(budget); i++)
        write_component(text, structure->components + i, algebra->ring);
}

/* From the lemmas to the counts. The proof has the relations, and is used up. */
static Status write_basis(Text *text, Proof *proof, const CertifiedResult *result, Budget *budget,
                          Error *error)
{
    const FreeAlgebra *ring = groebner_ring(result->basis);
    const slong relations = proof->length, size = groebner_size(result->basis);
    PolyList laws = {0};
    push_all_unit_laws(&laws, ring);
    for (slong i = 0; i < laws.length; i++)
        proof_append(proof, laws.items + i, NULL);
    poly_list_clear(&laws);
    slong *derived = NEW_ARRAY(slong, size);
    const Status status = trace_basis(derived, proof, result->basis, budget, error);
    if (status == STATUS_OK) {
        write_derivations(text, proof, relations, derived, size, ring, budget);
        write_result(text, result, budget);
    }
    flint_free(derived);
    proof_clear(proof);
    return status;
}

/* Its relations are the algebra's basis and the ideal's generators. */
static Status write_module(Text *text, const CertifiedResult *result, Budget *budget, Error *error)
{
    const Presentation *marked = groebner_presentation(result->module);
    const FreeAlgebra *ring = &marked->ring;
    text_printf(text, "module %s %s\nrelations\n", side_name(ring->side),
                ring->names[ring->rank - 1]);
    Proof proof = {0};
    write_relations(text, &proof, marked, 0,
                    groebner_size(result->basis) + result->presentation->ideal.length, budget);
    const CertifiedResult module = {.basis = result->module,
                                    .numerator = result->module_numerator,
                                    .denominator = result->module_denominator};
    return write_basis(text, &proof, &module, budget, error);
}

Status certificate_write(Text *text, const CertifiedResult *result, Budget *budget, Error *error)
{
    const size_t start = text->length;
    const Structure *structure = result->structure;
    Proof proof = {0};
    budget_report_stage(budget, "certificate");
    write_presentation(text, &proof, result->presentation, budget);
    Status status = write_basis(text, &proof, result, budget, error);
    if (status == STATUS_OK && structure && result->algebra &&
        (structure->known & CERTIFIED_PARTS) == CERTIFIED_PARTS)
        write_structure(text, result, budget);
    if (status == STATUS_OK && result->module)
        status = write_module(text, result, budget, error);
    text_append(text, "end\n");
    if (budget_stop_reason(budget) != STOP_NONE)
        status = error_set(error, STATUS_STOPPED, "stopped before the certificate was finished");
    if (status != STATUS_OK)
        text_truncate(text, start);
    return status;
}
