#include "structure/theorem/formulas.h"

#include "gb/base/memory.h"

void formulas_init(Formulas *formulas, const SizeRing *ring)
{
    *formulas = (Formulas){.ring = ring, .finite = ANSWER_UNDECIDED};
    fmpq_mpoly_init(formulas->dimension, ring->context);
    fmpq_mpoly_init(formulas->radical, ring->context);
}

void formulas_clear(Formulas *formulas)
{
    const fmpq_mpoly_ctx_struct *context = formulas->ring->context;
    fmpq_mpoly_clear(formulas->dimension, context);
    fmpq_mpoly_clear(formulas->radical, context);
    for (slong i = 0; i < formulas->degrees; i++)
        fmpq_mpoly_clear(formulas->by_degree + i, context);
    for (slong i = 0; i < formulas->summand_count; i++) {
        SummandFormula *summand = formulas->summands + i;
        fmpq_mpoly_clear(summand->count, context);
        fmpq_mpoly_clear(summand->degree, context);
        if (decomposition_is_rational(&formulas->setting))
            division_algebra_clear(&summand->kind.division);
    }
    flint_free(formulas->by_degree);
    flint_free(formulas->summands);
}

fmpq_mpoly_struct *formulas_add_degree(Formulas *formulas)
{
    RESERVE(fmpq_mpoly_struct, formulas->by_degree, formulas->degree_capacity,
            formulas->degrees + 1);
    fmpq_mpoly_init(formulas->by_degree + formulas->degrees, formulas->ring->context);
    return formulas->by_degree + formulas->degrees++;
}

void formulas_begin_summands(Formulas *formulas, Field field, Scalars scalars)
{
    formulas->has_summands = true;
    decomposition_init(&formulas->setting, field, scalars);
}

static Answer same_kind(const Summand *a, const Summand *b, const Formulas *formulas,
                        Budget *budget)
{
    if (a->index == 0 || b->index == 0)
        return a->center_degree == b->center_degree ? ANSWER_UNDECIDED : ANSWER_NO;
    return summand_is_isomorphic(a, b, &formulas->setting, budget);
}

/* Keeps the summands in ascending order of degree. */
void formulas_add_summand(Formulas *formulas, const Summand *kind, const fmpq_mpoly_t count,
                          const fmpq_mpoly_t degree, Budget *budget)
{
    const fmpq_mpoly_ctx_struct *context = formulas->ring->context;
    slong place = 0;
    for (; place < formulas->summand_count; place++) {
        SummandFormula *other = formulas->summands + place;
        const bool same_degree = fmpq_mpoly_equal(other->degree, degree, context);
        if (same_degree && same_kind(&other->kind, kind, formulas, budget) == ANSWER_YES) {
            fmpq_mpoly_add(other->count, other->count, count, context);
            return;
        }
    }
    while (place > 0 && fmpq_mpoly_total_degree_si(formulas->summands[place - 1].degree, context) >
                            fmpq_mpoly_total_degree_si(degree, context))
        place--;
    RESERVE(SummandFormula, formulas->summands, formulas->summand_capacity,
            formulas->summand_count + 1);
    SummandFormula *added = formulas->summands + place;
    memmove(added + 1, added, (size_t)(formulas->summand_count++ - place) * sizeof(SummandFormula));
    added->kind = *kind;
    if (decomposition_is_rational(&formulas->setting))
        division_algebra_init_copy(&added->kind.division, &kind->division);
    fmpq_mpoly_init(added->count, context);
    fmpq_mpoly_init(added->degree, context);
    fmpq_mpoly_set(added->count, count, context);
    fmpq_mpoly_set(added->degree, degree, context);
}

void formulas_add_summands(Formulas *formulas, const Decomposition *decomposition,
                           const fmpq_mpoly_struct *copies, const fmpq_mpoly_struct *scale,
                           Budget *budget)
{
    const fmpq_mpoly_ctx_struct *context = formulas->ring->context;
    fmpq_mpoly_t count, degree;
    fmpq_mpoly_init(count, context);
    fmpq_mpoly_init(degree, context);
    for (slong i = 0; i < decomposition->length; i++) {
        Summand kind = decomposition->summands[i];
        fmpq_mpoly_set_si(count, kind.count, context);
        fmpq_mpoly_set_si(degree, kind.degree, context);
        if (copies)
            fmpq_mpoly_mul(count, count, copies, context);
        if (scale)
            fmpq_mpoly_mul(degree, degree, scale, context);
        kind.count = 1;
        kind.degree = FLINT_MAX(kind.index, 1);
        formulas_add_summand(formulas, &kind, count, degree, budget);
    }
    fmpq_mpoly_clear(count, context);
    fmpq_mpoly_clear(degree, context);
}

void formulas_summand_dimension(fmpq_mpoly_t dimension, const Formulas *formulas)
{
    const fmpq_mpoly_ctx_struct *context = formulas->ring->context;
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, context);
    fmpq_mpoly_zero(dimension, context);
    for (slong i = 0; i < formulas->summand_count; i++) {
        const SummandFormula *summand = formulas->summands + i;
        fmpq_mpoly_mul(term, summand->degree, summand->degree, context);
        fmpq_mpoly_mul(term, term, summand->count, context);
        fmpq_mpoly_scalar_mul_si(term, term, summand->kind.center_degree, context);
        fmpq_mpoly_add(dimension, dimension, term, context);
    }
    fmpq_mpoly_clear(term, context);
}

void formulas_set_analysis(Formulas *formulas, const Analysis *analysis)
{
    const fmpq_mpoly_ctx_struct *context = formulas->ring->context;
    const Hilbert *hilbert = analysis->hilbert;
    formulas->finite = analysis_is_finite(analysis);
    formulas->has_dimension = formulas->all_degrees = analysis_dimension(analysis) != NULL;
    if (formulas->has_dimension)
        fmpq_mpoly_set_fmpz(formulas->dimension, analysis_dimension(analysis), context);
    formulas->all_degrees &= hilbert && hilbert->exact_terms == hilbert->terms;
    for (slong i = 0; hilbert && i < hilbert->exact_terms; i++)
        fmpq_mpoly_set_fmpz(formulas_add_degree(formulas), hilbert->dimensions + i, context);
    const Decomposition *decomposition = analysis->decomposition;
    if (!decomposition || analysis->presentation->ring.field.extension)
        return;
    Budget unlimited = {.threads = 1};
    formulas->has_radical = true;
    fmpq_mpoly_set_si(formulas->radical, analysis->structure->radical_dimension, context);
    formulas_begin_summands(formulas, decomposition->field, decomposition->scalars);
    formulas_add_summands(formulas, decomposition, NULL, NULL, &unlimited);
}

/* NULL stands for 0. */
static Verdict compare_part(const fmpq_mpoly_struct *a, const fmpq_mpoly_struct *b, const Box *box,
                            const SizeRing *ring)
{
    fmpq_mpoly_t difference;
    fmpq_mpoly_init(difference, ring->context);
    if (a)
        fmpq_mpoly_set(difference, a, ring->context);
    if (b)
        fmpq_mpoly_sub(difference, difference, b, ring->context);
    polynomial_restrict(difference, box, ring);
    const bool same = fmpq_mpoly_is_zero(difference, ring->context);
    fmpq_mpoly_clear(difference, ring->context);
    return same ? VERDICT_HOLDS : VERDICT_FAILS;
}

static Verdict compare_degrees(const Formulas *claimed, const Formulas *found, const Box *box)
{
    Verdict verdict =
        claimed->all_degrees && !found->all_degrees ? VERDICT_UNDECIDED : VERDICT_HOLDS;
    const slong end = FLINT_MAX(claimed->degrees, claimed->all_degrees ? found->degrees : 0);
    for (slong i = 0; i < end && verdict != VERDICT_FAILS; i++) {
        if (i >= found->degrees && !found->all_degrees)
            return VERDICT_UNDECIDED;
        const Verdict part =
            compare_part(i < claimed->degrees ? claimed->by_degree + i : NULL,
                         i < found->degrees ? found->by_degree + i : NULL, box, found->ring);
        verdict = FLINT_MAX(verdict, part);
    }
    return verdict;
}

/* Sets how many copies of a summand the formulas have on the box. Returns false if in doubt. */
static bool count_copies(fmpq_mpoly_t copies, const SummandFormula *summand,
                         const Formulas *formulas, const Box *box, Budget *budget)
{
    bool certain = true;
    fmpq_mpoly_zero(copies, formulas->ring->context);
    for (slong i = 0; i < formulas->summand_count; i++) {
        const SummandFormula *other = formulas->summands + i;
        if (compare_part(other->degree, summand->degree, box, formulas->ring) != VERDICT_HOLDS)
            continue;
        const Answer same = same_kind(&other->kind, &summand->kind, formulas, budget);
        certain &= same != ANSWER_UNDECIDED;
        if (same == ANSWER_YES)
            fmpq_mpoly_add(copies, copies, other->count, formulas->ring->context);
    }
    return certain;
}

static Verdict compare_summands(const Formulas *claimed, const Formulas *found, const Box *box,
                                Budget *budget)
{
    const SizeRing *ring = found->ring;
    if (claimed->setting.field.characteristic != found->setting.field.characteristic)
        return VERDICT_FAILS;
    Verdict verdict = VERDICT_HOLDS;
    fmpq_mpoly_t ours, theirs;
    fmpq_mpoly_init(ours, ring->context);
    fmpq_mpoly_init(theirs, ring->context);
    for (slong i = 0; i < claimed->summand_count + found->summand_count; i++) {
        const SummandFormula *summand = i < claimed->summand_count
                                            ? claimed->summands + i
                                            : found->summands + i - claimed->summand_count;
        if (compare_part(summand->degree, NULL, box, ring) == VERDICT_HOLDS)
            continue;
        const bool certain = count_copies(ours, summand, found, box, budget) &&
                             count_copies(theirs, summand, claimed, box, budget);
        const Verdict part = certain ? compare_part(ours, theirs, box, ring) : VERDICT_UNDECIDED;
        verdict = FLINT_MAX(verdict, part);
    }
    fmpq_mpoly_clear(ours, ring->context);
    fmpq_mpoly_clear(theirs, ring->context);
    return verdict;
}

/* A decomposition and a radical imply a dimension, which may refute them. */
static Verdict refute_by_dimension(const Formulas *claimed, const Formulas *found, const Box *box)
{
    const SizeRing *ring = found->ring;
    if (!claimed->has_radical || !found->has_dimension)
        return VERDICT_UNDECIDED;
    fmpq_mpoly_t dimension;
    fmpq_mpoly_init(dimension, ring->context);
    formulas_summand_dimension(dimension, claimed);
    fmpq_mpoly_add(dimension, dimension, claimed->radical, ring->context);
    const Verdict verdict = compare_part(dimension, found->dimension, box, ring);
    fmpq_mpoly_clear(dimension, ring->context);
    return FLINT_MAX(verdict, VERDICT_UNDECIDED);
}

Verdict formulas_compare(const Formulas *claimed, const Formulas *found, const Box *box,
                         Budget *budget)
{
    Verdict parts[] = {compare_degrees(claimed, found, box), VERDICT_NONE, VERDICT_NONE,
                       VERDICT_NONE, VERDICT_NONE};
    if (claimed->finite != ANSWER_UNDECIDED && claimed->finite != found->finite)
        parts[1] = found->finite == ANSWER_UNDECIDED ? VERDICT_UNDECIDED : VERDICT_FAILS;
    if (claimed->has_dimension)
        parts[2] = found->has_dimension
                       ? compare_part(claimed->dimension, found->dimension, box, found->ring)
                       : VERDICT_UNDECIDED;
    if (claimed->has_radical)
        parts[3] = found->has_radical
                       ? compare_part(claimed->radical, found->radical, box, found->ring)
                       : VERDICT_UNDECIDED;
    if (claimed->has_summands)
        parts[4] = found->has_summands ? compare_summands(claimed, found, box, budget)
                                       : refute_by_dimension(claimed, found, box);
    Verdict verdict = VERDICT_HOLDS;
    for (slong i = 0; i < COUNT_OF(parts); i++)
        verdict = FLINT_MAX(verdict, parts[i]);
    return verdict;
}

bool formulas_part_is_zero(const fmpq_mpoly_t part, const Formulas *formulas, const Box *box)
{
    return compare_part(part, NULL, box, formulas->ring) == VERDICT_HOLDS;
}

void formulas_print_part(Text *text, const fmpq_mpoly_t part, const Formulas *formulas,
                         const Box *box)
{
    fmpq_mpoly_t restricted;
    fmpq_mpoly_init(restricted, formulas->ring->context);
    fmpq_mpoly_set(restricted, part, formulas->ring->context);
    polynomial_restrict(restricted, box, formulas->ring);
    polynomial_print(text, restricted, formulas->ring);
    fmpq_mpoly_clear(restricted, formulas->ring->context);
}

static void print_summand(Text *text, const SummandFormula *summand, const Formulas *formulas,
                          const Box *box)
{
    Text count = {0}, size = {0};
    fmpq_mpoly_t rows;
    fmpq_mpoly_init(rows, formulas->ring->context);
    fmpq_mpoly_scalar_div_si(rows, summand->degree, summand->kind.degree, formulas->ring->context);
    formulas_print_part(&count, summand->count, formulas, box);
    formulas_print_part(&size, rows, formulas, box);
    size_t kept = 0;
    for (size_t i = 0; i < size.length; i++)
        if (size.bytes[i] != ' ')
            size.bytes[kept++] = size.bytes[i];
    text_truncate(&size, kept);
    if (strcmp(count.bytes, "1") != 0)
        text_printf(text, strpbrk(count.bytes, " /") ? "(%s)*" : "%s*", count.bytes);
    const bool matrices = strcmp(size.bytes, "1") != 0;
    const bool plain = size.length == 1 || strspn(size.bytes, "0123456789") == size.length;
    if (matrices)
        text_printf(text, plain ? "%s_%s(" : "%s_{%s}(", summand->kind.index > 0 ? "M" : "CSA",
                    size.bytes);
    summand_print(text, &summand->kind, 1, &formulas->setting);
    text_append(text, matrices ? ")" : "");
    fmpq_mpoly_clear(rows, formulas->ring->context);
    text_clear(&count);
    text_clear(&size);
}

void formulas_print_summands(Text *text, const Formulas *formulas, const Box *box)
{
    text_append(text, formulas->summand_count == 0 ? "0" : "");
    for (slong i = 0; i < formulas->summand_count; i++) {
        text_append(text, i > 0 ? " + " : "");
        print_summand(text, formulas->summands + i, formulas, box);
    }
}
