/* A model is a list of terms, each an expression in the variables, and fitting it is exact linear
 * algebra on a few samples. What counts is the last step: the formula as it is printed is read
 * back, and must give every value. */
#include "structure/sweep/patterns/fit.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/base/random.h"
#include "gb/base/univariate.h"
#include "structure/sweep/patterns/combination.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpq_vec.h>

enum { MAX_UNKNOWNS = 16, MAX_DEGREE = 8, SOLVED_SAMPLES = 40, LARGEST_EXPONENT = 64 };
/* There are many of these terms, so one value to spare could be chance. */
enum { LEAST_SPARE_BEYOND_POLYNOMIALS = 2, DEGREE_BESIDE_THEM = 2 };

/* @ is a variable, or the sum or the product of all. */
static const char *const FAST_TERMS[] = {
    "2^@",
    "3^@",
    "4^@",
    "5^@",
    "@*2^@",
    "(-1)^@",
    "@!",
    "(@ + 1)!",
    "2^@*@!",
    "@^@",
    "binomial(2@, @)",
    "binomial(2@ + 2, @ + 1)",
    "binomial(2@ - 2, @ - 1)",
    "binomial(2@, @)/(@ + 1)",
    "binomial(2@ + 2, @ + 1)/(@ + 2)",
    "(2@)!/(2^@*@!)",
    "2^(@^2)",
    "2^binomial(@, 2)",
    "2^binomial(@ + 1, 2)",
};
/* @ and # are two variables. */
static const char *const PAIR_TERMS[] = {"@^#", "binomial(@ + #, @)", "binomial(@, #)", "min(@, #)",
                                         "binomial(@ + # - 1, #)"};

typedef struct {
    Samples samples;
    slong least_spare;
    slong chosen[SOLVED_SAMPLES], chosen_count;
    ItemList variables; /* those that vary */
    ItemList arguments; /* those, and then their sum and their product */
    const char *times;
    bool small[MAX_VARIABLES]; /* as count_values tells */
    slong fewest_values;       /* of any variable */
    Text formula;              /* the best so far, with so many unknowns */
    slong unknowns;
} FormulaSearch;

static bool evaluate(fmpq_t value, const char *expression, Variables point)
{
    Error ignored;
    return rational_read(value, expression, (Place){0}, point, &ignored) == STATUS_OK;
}

/* True if the chosen samples determine the coefficients, and agree with them. */
static bool solve(fmpq *coefficients, const FormulaSearch *search, const ItemList *terms)
{
    fmpq_mat_t system, reduced;
    fmpq_mat_init(system, search->chosen_count, terms->length + 1);
    fmpq_mat_init(reduced, search->chosen_count, terms->length + 1);
    bool solved = true;
    for (slong i = 0; solved && i < search->chosen_count; i++) {
        const slong sample = search->chosen[i];
        for (slong j = 0; solved && j < terms->length; j++)
            solved = evaluate(fmpq_mat_entry(system, i, j), terms->items[j].text,
                              search->samples.points[sample]);
        fmpz_set(fmpq_mat_entry_num(system, i, terms->length), search->samples.values + sample);
    }
    solved = solved && fmpq_mat_rref(reduced, system) == terms->length;
    for (slong j = 0; solved && j < terms->length; j++) {
        solved = fmpq_is_one(fmpq_mat_entry(reduced, j, j));
        fmpq_set(coefficients + j, fmpq_mat_entry(reduced, j, terms->length));
    }
    fmpq_mat_clear(system);
    fmpq_mat_clear(reduced);
    return solved;
}

static bool gives_every_value(const char *formula, Samples samples)
{
    fmpq_t value;
    fmpq_init(value);
    bool agrees = true;
    for (slong i = 0; agrees && i < samples.count; i++)
        agrees = evaluate(value, formula, samples.points[i]) && fmpz_is_one(fmpq_denref(value)) &&
                 fmpz_equal(fmpq_numref(value), samples.values + i);
    fmpq_clear(value);
    return agrees;
}

/* Whether a model of this size would have values to spare, and be simpler than the best so far. */
static bool is_worth_trying(const FormulaSearch *search, slong unknowns, slong distinct,
                            slong least_spare)
{
    return unknowns < search->unknowns && distinct - unknowns >= least_spare &&
           search->samples.count - unknowns >= search->least_spare;
}

/* `variable` is not NULL if the terms are its powers. */
static void try_model(FormulaSearch *search, const ItemList *terms, const char *variable)
{
    fmpq *coefficients = _fmpq_vec_init(terms->length);
    if (solve(coefficients, search, terms)) {
        Text formula = {0};
        if (variable && terms->length > 2)
            combination_print_powers(&formula, coefficients, terms->length, variable);
        else
            combination_print(&formula, coefficients, terms);
        if (gives_every_value(text_string(&formula), search->samples)) {
            text_truncate(&search->formula, 0);
            text_append(&search->formula, text_string(&formula));
            search->unknowns = terms->length;
        }
        text_clear(&formula);
    }
    _fmpq_vec_clear(coefficients, terms->length);
}

static void add_powers(ItemList *terms, const char *argument, slong degree)
{
    term_add(terms, "1", NULL, NULL);
    for (slong d = 1; d <= degree; d++) {
        Text power = {0};
        power_print(&power, argument, d);
        term_add(terms, "@", text_string(&power), NULL);
        text_clear(&power);
    }
}

/* How many values the argument takes on the chosen samples, and whether all are fit to be
 * exponents. Only different values of it can confirm how a formula depends on it. */
static slong count_values(bool *small, const FormulaSearch *search, const char *argument)
{
    fmpq *values = _fmpq_vec_init(search->chosen_count);
    slong distinct = 0;
    *small = true;
    for (slong i = 0; i < search->chosen_count; i++) {
        evaluate(values + i, argument, search->samples.points[search->chosen[i]]);
        const fmpz *value = fmpq_numref(values + i);
        *small = *small && fmpz_sgn(value) >= 0 && fmpz_cmp_si(value, LARGEST_EXPONENT) <= 0;
        slong first = 0;
        while (!fmpq_equal(values + first, values + i))
            first++;
        distinct += first == i;
    }
    _fmpq_vec_clear(values, search->chosen_count);
    return distinct;
}

static void try_argument(FormulaSearch *search, const char *argument, bool with_fast_terms)
{
    bool small = false;
    const slong distinct = count_values(&small, search, argument);
    const slong degrees = with_fast_terms ? (small ? DEGREE_BESIDE_THEM : -1) : MAX_DEGREE;
    const slong choices = with_fast_terms ? COUNT_OF(FAST_TERMS) : 1;
    for (slong degree = 0; degree <= degrees; degree++)
        for (slong i = 0; i < choices; i++) {
            if (!is_worth_trying(search, degree + 1 + with_fast_terms, distinct,
                                 with_fast_terms ? LEAST_SPARE_BEYOND_POLYNOMIALS : 1))
                return;
            ItemList terms = {0};
            add_powers(&terms, argument, degree);
            if (with_fast_terms)
                term_add(&terms, FAST_TERMS[i], argument, NULL);
            try_model(search, &terms, with_fast_terms ? NULL : argument);
            item_list_clear(&terms);
        }
}

/* Appends the multiples of `prefix` by monomials of this degree in the variables from `first` on,
 * with no exponent above `each`. It stops once there are too many. */
static void add_monomials(ItemList *terms, const FormulaSearch *search, Text *prefix, slong first,
                          slong degree, slong each)
{
    if (degree == 0)
        term_add(terms, "@", prefix->length > 0 ? text_string(prefix) : "1", NULL);
    if (degree == 0 || first == search->variables.length)
        return;
    const size_t length = prefix->length;
    for (slong power = 0; power <= FLINT_MIN(degree, each) && terms->length <= MAX_UNKNOWNS;
         power++) {
        if (power > 0) {
            text_append(prefix, length > 0 ? search->times : "");
            power_print(prefix, search->variables.items[first].text, power);
        }
        add_monomials(terms, search, prefix, first + 1, degree - power, each);
        text_truncate(prefix, length);
    }
}

/* `extra` is one more term, or NULL. On a grid, d + 1 values of a variable fit any polynomial of
 * degree d in it, so one more is needed to confirm it. */
static void try_multivariate(FormulaSearch *search, slong degree, slong each, const char *extra)
{
    if (each + 2 > search->fewest_values)
        return;
    ItemList terms = {0};
    Text prefix = {0};
    for (slong d = 0; d <= degree; d++)
        add_monomials(&terms, search, &prefix, 0, d, each);
    if (extra)
        term_add(&terms, "@", extra, NULL);
    if (is_worth_trying(search, terms.length, search->samples.count,
                        LEAST_SPARE_BEYOND_POLYNOMIALS))
        try_model(search, &terms, NULL);
    item_list_clear(&terms);
    text_clear(&prefix);
}

static void try_pairs(FormulaSearch *search)
{
    const ItemList *variables = &search->variables;

    ItemList extras = {0};
    for (slong i = 0; i < variables->length; i++)
        for (slong j = 0; j < variables->length; j++)
            for (slong k = 0; i != j && search->small[j] && k < COUNT_OF(PAIR_TERMS); k++)
                term_add(&extras, PAIR_TERMS[k], variables->items[i].text,
                         variables->items[j].text);
    for (slong degree = 0; degree <= 1; degree++)
        for (slong i = 0; i < extras.length; i++)
            try_multivariate(search, degree, degree, extras.items[i].text);
    item_list_clear(&extras);
}

static void find_arguments(FormulaSearch *search)
{
    const Samples *samples = &search->samples;
    search->times = "";
    for (slong j = 0; j < samples->points[0].length; j++) {
        const Variable *first = samples->points[0].items + j;
        slong i = 1;
        while (i < samples->count && samples->points[i].items[j].value == first->value)
            i++;
        if (strlen(first->name) > 1)
            search->times = "*";
        if (i < samples->count) {
            term_add(&search->variables, "@", first->name, NULL);
            term_add(&search->arguments, "@", first->name, NULL);
        }
    }
    const char *const joints[] = {" + ", search->times};
    for (slong k = 0; search->variables.length > 1 && k < COUNT_OF(joints); k++) {
        Text joined = {0};
        for (slong j = 0; j < search->variables.length; j++)
            text_printf(&joined, "%s%s", j > 0 ? joints[k] : "", search->variables.items[j].text);
        term_add(&search->arguments, "(@)", text_string(&joined), NULL);
        text_clear(&joined);
    }
}

/* One from each of so many equal stretches, at random: a fixed stride could follow a grid's line.
 */
static void choose_samples(FormulaSearch *search)
{
    const slong count = search->samples.count, chosen = FLINT_MIN(count, SOLVED_SAMPLES);
    Random random = {0};
    for (slong i = 0; i < chosen; i++)
        search->chosen[i] =
            random_between(&random, i * count / chosen, (i + 1) * count / chosen - 1);
    search->chosen_count = chosen;
}

slong fit_formula(Text *formula, Samples samples, slong least_spare)
{
    FormulaSearch search = {
        .samples = samples, .least_spare = least_spare, .unknowns = MAX_UNKNOWNS + 1};
    choose_samples(&search);
    find_arguments(&search);
    search.fewest_values = samples.count;
    for (slong i = 0; i < search.variables.length; i++) {
        const slong distinct =
            count_values(search.small + i, &search, search.variables.items[i].text);
        search.fewest_values = FLINT_MIN(search.fewest_values, distinct);
    }
    for (slong i = 0; i < search.arguments.length; i++)
        try_argument(&search, search.arguments.items[i].text, false);
    for (slong degree = 0; search.variables.length > 1 && degree <= MAX_DEGREE / 2; degree++)
        for (slong each = (degree + 1) / 2; each <= degree; each++)
            try_multivariate(&search, degree, each, NULL);
    for (slong i = 0; i < search.arguments.length; i++)
        try_argument(&search, search.arguments.items[i].text, true);
    try_pairs(&search);

    const bool found = search.unknowns <= MAX_UNKNOWNS;
    text_append(formula, text_string(&search.formula));
    text_clear(&search.formula);
    item_list_clear(&search.variables);
    item_list_clear(&search.arguments);
    return found ? samples.count - search.unknowns : 0;
}
