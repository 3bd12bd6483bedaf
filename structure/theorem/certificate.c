#include "structure/theorem/certificate.h"

#include "gb/free/print.h"
#include "gb/systems/system.h"
#include "structure/certificate/certificate.h"
#include "structure/theorem/statement.h"

enum { MAX_CERTIFIED_RELATIONS = 4000000 };

/* With every factor written out, as all polynomials of a certificate are. */
static void write_polynomial(Text *text, const char *keyword, const fmpq_mpoly_t polynomial,
                             const SizeRing *ring)
{
    const slong terms = fmpq_mpoly_length(polynomial, ring->context);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    text_printf(text, "%s%s", keyword, terms == 0 ? " 0" : "");
    for (slong term = 0; term < terms; term++) {
        slong exponents[MAX_RANGE_VARIABLES + 1];
        fmpq_mpoly_get_term_exp_si(exponents, polynomial, term, ring->context);
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, polynomial, term, ring->context);
        text_append(text, fmpq_sgn(coefficient) < 0 ? " - " : term > 0 ? " + " : " ");
        fmpq_abs(coefficient, coefficient);
        const size_t start = text->length;
        if (!fmpq_is_one(coefficient))
            text_append_fmpq(text, coefficient);
        for (slong i = 0; i < ring->range->count; i++)
            for (slong k = 0; k < exponents[i]; k++)
                text_printf(text, "%s%s", text->length > start ? "*" : "", ring->range->names[i]);
        text_append(text, text->length > start ? "" : "1");
    }
    fmpq_clear(coefficient);
}

static void write_linear(Text *text, const char *keyword, const Linear *form, const SizeRing *ring)
{
    fmpq_mpoly_t polynomial;
    fmpq_mpoly_init(polynomial, ring->context);
    polynomial_of_linear(polynomial, form, ring);
    write_polynomial(text, keyword, polynomial, ring);
    fmpq_mpoly_clear(polynomial, ring->context);
}

static void write_domain(Text *text, const Theorem *theorem, const LocalFamily *family)
{
    const OpenRange *range = theorem->range;
    for (slong i = 0; i < range->count; i++) {
        text_printf(text, "\nvariable %s", range->names[i]);
        write_linear(text, " from", range->first + i, &theorem->ring);
        if (range->has_last[i])
            write_linear(text, " to", range->last + i, &theorem->ring);
        if (range->step[i] > 1)
            text_printf(text, " by %ld", range->step[i]);
    }
    if (theorem->request.system)
        text_printf(text, "\nsystem %s", SHAPE_NAMES[family->shape]);
    else
        text_append(text, "\npresentation");
    for (slong s = 0; s < family->sorts; s++)
        write_linear(text, "\nsize", family->sizes + s, &theorem->ring);
    text_append(text, theorem->request.scalars == SCALARS_FIELD ? "" : "\nclosure");
}

/* A decomposition over R is written as what it implies over C. */
static void write_formulas(Text *text, const Formulas *formulas)
{
    const SizeRing *ring = formulas->ring;
    text_append(text, formulas->finite == ANSWER_NO ? "\ninfinite" : "");
    if (formulas->has_dimension)
        write_polynomial(text, "\ndimension", formulas->dimension, ring);
    for (slong i = 0; i < formulas->degrees; i++)
        write_polynomial(text, "\ndegree", formulas->by_degree + i, ring);
    if (formulas->has_radical)
        write_polynomial(text, "\nradical", formulas->radical, ring);
    text_append(text, formulas->has_summands ? "\ncomponents" : "");
    fmpq_mpoly_t count;
    fmpq_mpoly_init(count, ring->context);
    for (slong i = 0; formulas->has_summands && i < formulas->summand_count; i++) {
        const SummandFormula *summand = formulas->summands + i;
        const bool extended = formulas->setting.scalars != SCALARS_FIELD;
        fmpq_mpoly_scalar_mul_si(count, summand->count, extended ? summand->kind.center_degree : 1,
                                 ring->context);
        write_polynomial(text, "\ncopies", count, ring);
        write_polynomial(text, " degree", summand->degree, ring);
        text_printf(text, " center %ld", extended ? 1 : summand->kind.center_degree);
    }
    fmpq_mpoly_clear(count, ring->context);
}

static void write_indices(Text *text, Letter letter, const Alphabet *alphabet)
{
    const Symbol *symbol = alphabet->symbols + letter;
    const Stem *stem = symbol_stem(symbol, alphabet);
    for (slong i = 0; i < stem->arity; i++)
        text_printf(text, " [%ld, %ld]", stem->sorts[i] + 1, symbol->indices[i]);
    text_append(text, "\n");
}

static void write_poly(Text *text, const char *keyword, const Poly *poly, const FreeAlgebra *ring)
{
    text_printf(text, "%s ", keyword);
    poly_print(text, poly, ring, NOTATION_EXPANDED);
    text_append(text, "\n");
}

/* Rows of zeros make it square. */
static void write_start(Text *text, const fmpq_mat_t start)
{
    for (slong i = 0; i < fmpq_mat_ncols(start); i++)
        for (slong j = 0; j < fmpq_mat_ncols(start); j++) {
            text_append(text, j > 0 ? ", " : i > 0 ? "], [" : "start [[");
            if (i < fmpq_mat_nrows(start))
                text_append_fmpq(text, fmpq_mat_entry(start, i, j));
            else
                text_append(text, "0");
        }
    text_append(text, "]]\n");
}

static void write_vectors(Text *text, const Poly *vectors, slong count, const FreeAlgebra *ring)
{
    for (slong b = 1, parent = 0; b < count; b++) {
        const Word word = {term_letters(vectors + b, 0), poly_word(vectors + b, 0).length};
        while (!word_equal(poly_word(vectors + parent, 0), word_slice(word, 0, word.length - 1)))
            parent++;
        text_printf(text, "vector %ld %s\n", parent + 1,
                    ring->names[word.letters[word.length - 1]]);
    }
}

static void write_modules(Text *text, const UniformModules *modules, const FreeAlgebra *ring)
{
    text_append(text, "modules\n");
    const Poly *vectors = modules->vectors.items;
    for (slong i = 0; i < modules->length; vectors += modules->items[i++].dimension) {
        const UniformModule *module = modules->items + i;
        text_printf(text, "module %ld", module->type + 1);
        write_indices(text, (Letter)(ring->rank + i), &modules->alphabet);
        write_start(text, module->start);
        write_vectors(text, vectors, module->dimension, ring);
        if (module->growing)
            write_poly(text, "projection", &module->projection, ring);
    }
    for (slong i = 0; i < modules->radical.length; i++)
        write_poly(text, "nilpotent", modules->radical.items + i, ring);
}

static void write_types(Text *text, const Region *region)
{
    const Locality *locality = &region->base->locality;
    const FreeAlgebra *ring = &region->base->member.analysis->presentation->ring;
    for (slong s = 0; s < region->family.sorts; s++)
        text_printf(text, "indices %ld free %ld from %ld\n", locality->sizes[s],
                    region->free.count[s], FLINT_MAX(region->free.first[s], 1));
    slong greatest_weight = 1;
    for (slong x = 0; x < ring->rank; x++) {
        greatest_weight = FLINT_MAX(greatest_weight, ring->weights[x]);
        if (region->family.request.system)
            continue;
        text_printf(text, "letter %s %ld", ring->names[x], locality->alphabet.symbols[x].stem + 1);
        write_indices(text, (Letter)x, &locality->alphabet);
    }
    text_printf(text, "degrees %ld\n",
                region->words.degrees + (region->words.all ? greatest_weight : 0));
    if (region->has_modules)
        write_modules(text, &region->modules, ring);
}

static const Analysis *analysis_of(const Piece *piece)
{
    if (box_is_point(&piece->box))
        return piece->cases[0]->member.analysis;
    return piece->region ? piece->region->base->member.analysis : NULL;
}

static Status write_piece(Text *text, const Piece *piece, bool conforms, const OpenRange *range,
                          Budget *budget, Error *error)
{
    for (slong i = 0; i < range->count; i++)
        text_printf(text, "%s%s %s %ld", i > 0 ? ", " : "piece ", range->names[i],
                    piece->box.open[i] ? ">=" : "=", piece->box.corner[i]);
    /* An incomplete basis may decide a case, but its certificate does not show how. */
    const Analysis *analysis = analysis_of(piece);
    const bool complete = groebner_summary(analysis->basis)->end == COMPLETION_COMPLETE;
    text_append(text, conforms && complete ? "\n" : " exception\n");
    CertifiedResult result = {.presentation = analysis->presentation,
                              .basis = analysis->basis,
                              .algebra = analysis->algebra,
                              .structure = analysis->structure};
    if (piece->region && piece->region->has_modules) {
        result.algebra = piece->region->base->algebra;
        result.structure = piece->region->base->structure;
    }
    const Status status = certificate_write(text, &result, budget, error);
    if (status == STATUS_OK && piece->region)
        write_types(text, piece->region);
    return status;
}

static bool same_coefficients(const Presentation *a, const Presentation *b)
{
    return a->ring.field.characteristic == b->ring.field.characteristic &&
           (!a->system || poly_equal(&system_operation(a->system, 0)->formula,
                                     &system_operation(b->system, 0)->formula));
}

/* Why the theorem has no certificate, or NULL. */
static const char *obstacle_to(const Theorem *theorem)
{
    for (slong k = 0; k < theorem->piece_count; k++) {
        const Analysis *analysis = analysis_of(theorem->pieces[k]);
        if (!analysis || !analysis->basis)
            return "a part of the range has no proof";
        if (presentation_relation_count(analysis->presentation) > MAX_CERTIFIED_RELATIONS)
            return "it would list millions of relations for one size";
        if (!same_coefficients(analysis->presentation, theorem->first.analysis->presentation))
            return "a certificate is for one operation and one field";
    }
    return NULL;
}

/* Without general formulas every piece is set apart, with those of its own. */
static Status write_theorem(Text *text, const Theorem *theorem, Budget *budget, Error *error)
{
    const Piece *const *open = (const Piece *const *)theorem->pieces;
    while (!(*open)->region)
        open++;
    Statement statement;
    statement_init(&statement, theorem);
    text_append(text, "theorem");
    write_domain(text, theorem, &(*open)->region->family);
    if (statement.has_general)
        write_formulas(text, &statement.general);
    text_append(text, "\n");
    Status status = STATUS_OK;
    for (slong k = 0; status == STATUS_OK && k < theorem->piece_count; k++)
        status =
            write_piece(text, theorem->pieces[k], statement.has_general && statement.conforms[k],
                        theorem->range, budget, error);
    text_append(text, "qed\n");
    statement_clear(&statement);
    return status;
}

static bool has_region(const Theorem *theorem)
{
    for (slong k = 0; k < theorem->piece_count; k++)
        if (theorem->pieces[k]->region)
            return true;
    return false;
}

Status theorem_certificate_write(Text *text, Theorem *const *theorems, slong count, Budget *budget,
                                 Error *error)
{
    for (slong i = 0; i < count; i++) {
        const char *obstacle =
            has_region(theorems[i]) ? obstacle_to(theorems[i]) : "there is no proof for all sizes";
        if (obstacle)
            return error_set(error, STATUS_STOPPED, "%s", obstacle);
    }
    const size_t start = text->length;
    text_append(text, "envelope theorem 1\n");
    Status status = STATUS_OK;
    for (slong i = 0; status == STATUS_OK && i < count; i++)
        status = write_theorem(text, theorems[i], budget, error);
    text_append(text, "end\n");
    if (status != STATUS_OK)
        text_truncate(text, start);
    return status;
}
