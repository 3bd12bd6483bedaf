#include "structure/conjecture/expectations.h"

#include <strings.h>

#include "gb/base/memory.h"
#include "structure/conjecture/compare.h"
#include "structure/conjecture/compare_counts.h"
#include "structure/conjecture/read/field_name.h"

struct Expectations {
    Setting setting;
    bool asked[EXPECT_KINDS];
    Decomposition decomposition;
    bool infinite;
    fmpz_t dimension;
    SeriesExpression series;
    const char *series_text;
};

bool dimension_is_infinite(const char *text)
{
    static const char *const INFINITE[] = {"inf", "infinite", "infinity", "oo", "∞", "\\infty"};
    for (slong i = 0; i < COUNT_OF(INFINITE); i++)
        if (strcasecmp(text, INFINITE[i]) == 0)
            return true;
    return false;
}

static Status read_dimension(Expectations *expectations, const char *text, Variables variables,
                             Error *error)
{
    expectations->infinite = dimension_is_infinite(text);
    if (expectations->infinite)
        return STATUS_OK;
    Parser parser;
    parser_init_typed(&parser, text, (Place){"--expect-dimension", 1, 1}, NULL, variables, error);
    parser.warnings = expectations->setting.warnings;
    evaluate_integer(expectations->dimension, &parser, parse_sum(&parser), "this");
    return parser_finish(&parser);
}

Status expectations_new(Expectations **expectations, const char *const texts[EXPECT_KINDS],
                        const Setting *setting, Variables variables, Budget *budget, Error *error)
{
    Expectations *result = *expectations = NEW(Expectations);
    result->setting = *setting;
    if (texts[EXPECT_DECOMPOSITION]) {
        Text text = {0};
        abbreviate_scalars(&text, texts[EXPECT_DECOMPOSITION], setting);
        const Status status =
            decomposition_read(&result->decomposition, text_string(&text),
                               (Place){"--expect", 1, 1}, setting, variables, budget, error);
        text_clear(&text);
        if (status != STATUS_OK)
            return status;
        result->asked[EXPECT_DECOMPOSITION] = true;
    }
    result->asked[EXPECT_DIMENSION] = texts[EXPECT_DIMENSION] != NULL;
    if (texts[EXPECT_DIMENSION] &&
        read_dimension(result, texts[EXPECT_DIMENSION], variables, error) != STATUS_OK)
        return error->status;
    result->series_text = texts[EXPECT_SERIES];
    result->asked[EXPECT_SERIES] = texts[EXPECT_SERIES] != NULL;
    if (!texts[EXPECT_SERIES])
        return STATUS_OK;
    const Status status = series_expression_read(
        &result->series, texts[EXPECT_SERIES], (Place){"--expect-series", 1, 1}, variables, error);
    if (setting->warnings)
        warnings_extend(setting->warnings, &result->series.warnings);
    return status;
}

void expectations_free(Expectations *expectations)
{
    if (!expectations)
        return;
    if (expectations->asked[EXPECT_DECOMPOSITION])
        decomposition_clear(&expectations->decomposition);
    if (expectations->asked[EXPECT_SERIES])
        series_expression_clear(&expectations->series);
    fmpz_clear(expectations->dimension);
    flint_free(expectations);
}

void judgement_clear(Judgement *judgement)
{
    text_clear(&judgement->statement);
    text_clear(&judgement->reason);
}

static Verdict nothing_known(Text *reason)
{
    text_append(reason, "the run was stopped before the normal words were counted");
    return VERDICT_UNDECIDED;
}

/* Without the structure, only the dimension can refute a decomposition. */
static Verdict refute_by_dimension(Text *reason, const Expectations *expectations,
                                   const Hilbert *hilbert)
{
    fmpz_t dimension;
    fmpz_init(dimension);
    decomposition_dimension(dimension, &expectations->decomposition);
    Text why = {0};
    bool refuted = hilbert_has_dimension(&why, hilbert, dimension) == VERDICT_FAILS;
    if (expectations->setting.modulo_radical)
        refuted &= hilbert_is_finite(hilbert) && fmpz_cmp(dimension, hilbert->dimension) > 0;
    if (refuted) {
        text_append(reason, text_string(&why));
    } else if (hilbert_is_infinite(hilbert)) {
        text_append(reason, "the algebra is infinite-dimensional, so its radical is not computed");
    } else if (hilbert->size == SIZE_FINITE) {
        text_append(reason, "the dimension allows it, but the run stopped before the components "
                            "were found");
    } else {
        text_append(reason, "the Gröbner basis is not complete, so the structure is not known");
    }
    text_clear(&why);
    fmpz_clear(dimension);
    return refuted ? VERDICT_FAILS : VERDICT_UNDECIDED;
}

/* Over a field with parameters only sums of M_k(F) can be expected, and those stay so over the
 * closure. */
static Verdict compare_over_closure(Text *reason, const Expectations *expectations,
                                    const Findings *findings, Budget *budget)
{
    if (findings->structure->inseparability > 0) {
        text_append(reason, "a simple component has an inseparable centre");
        return VERDICT_FAILS;
    }
    text_append(reason, "over the algebraic closure, ");
    if (decomposition_compare(reason, findings->decomposition, &expectations->decomposition,
                              budget) == VERDICT_FAILS)
        return VERDICT_FAILS;
    text_append(reason, " (" CODE("--over C") "); they are not proved to split over the field");
    return VERDICT_UNDECIDED;
}

static Verdict compare_structure(Text *reason, const Expectations *expectations,
                                 const Findings *findings, Budget *budget)
{
    const Decomposition *expected = &expectations->decomposition;
    const slong radical = expected->scalars == SCALARS_CLOSURE
                              ? structure_closure_radical(findings->structure)
                              : findings->structure->radical_dimension;
    const bool comparable = findings->decomposition->scalars == expected->scalars;
    if (radical == 0 || expectations->setting.modulo_radical) {
        if (!comparable)
            return compare_over_closure(reason, expectations, findings, budget);
        const Verdict verdict =
            decomposition_compare(reason, findings->decomposition, expected, budget);
        if (verdict == VERDICT_FAILS)
            suggest_extension(reason, findings->structure, expected, budget);
        return verdict;
    }
    Text quotient = {0};
    text_printf(reason, "the algebra is not semisimple, as its radical has dimension %ld", radical);
    if (!comparable)
        return VERDICT_FAILS;
    if (decomposition_compare(&quotient, findings->decomposition, expected, budget) ==
        VERDICT_HOLDS)
        text_append(reason, "; it holds modulo the radical (" CODE("--modulo-radical") ")");
    else
        text_printf(reason, "; modulo the radical, %s", text_string(&quotient));
    text_clear(&quotient);
    return VERDICT_FAILS;
}

static Verdict judge_decomposition(Judgement *judgement, const Expectations *expectations,
                                   const Findings *findings, Budget *budget)
{
    text_printf(&judgement->statement, "%c", MARK_ALGEBRA);
    decomposition_print(&judgement->statement, &expectations->decomposition);
    text_printf(&judgement->statement, "%c%s", MARK_END,
                expectations->setting.modulo_radical ? " modulo the radical" : "");
    if (findings->decomposition)
        return compare_structure(&judgement->reason, expectations, findings, budget);
    return findings->hilbert
               ? refute_by_dimension(&judgement->reason, expectations, findings->hilbert)
               : nothing_known(&judgement->reason);
}

static Verdict judge_dimension(Judgement *judgement, const Expectations *expectations,
                               const Hilbert *hilbert)
{
    text_append(&judgement->statement,
                expectations->infinite ? "infinite dimension" : "dimension ");
    if (!expectations->infinite)
        text_append_fmpz(&judgement->statement, expectations->dimension);
    if (!hilbert)
        return nothing_known(&judgement->reason);
    return hilbert_has_dimension(&judgement->reason, hilbert,
                                 expectations->infinite ? NULL : expectations->dimension);
}

static Verdict judge_series(Judgement *judgement, const Expectations *expectations,
                            const Hilbert *hilbert)
{
    Text series = {0};
    if (expectations->series.rational)
        series_print(&series, &expectations->series.series);
    else
        text_append(&series, expectations->series_text);
    text_printf(&judgement->statement, "the series " MATH("%s"), text_string(&series));
    text_clear(&series);
    return hilbert ? hilbert_has_series(&judgement->reason, hilbert, &expectations->series)
                   : nothing_known(&judgement->reason);
}

void expectations_judge(Judgement judgements[EXPECT_KINDS], const Expectations *expectations,
                        const Findings *findings, Budget *budget)
{
    for (int kind = 0; kind < EXPECT_KINDS; kind++) {
        if (!expectations->asked[kind])
            continue;
        Judgement *judgement = judgements + kind;
        judgement->verdict = kind == EXPECT_DECOMPOSITION
                                 ? judge_decomposition(judgement, expectations, findings, budget)
                             : kind == EXPECT_DIMENSION
                                 ? judge_dimension(judgement, expectations, findings->hilbert)
                                 : judge_series(judgement, expectations, findings->hilbert);
    }
}
