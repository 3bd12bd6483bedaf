#include "structure/sweep/patterns/observe.h"

#include <stdlib.h>
#include <string.h>

#include "structure/sweep/patterns/summands.h"

enum { MOST_LISTED_COPIES = 12, MOST_INDEXED_COPIES = 64 };

static void add_number(Shaped *shaped, const char *before, slong number, const char *after)
{
    fmpz_t value;
    fmpz_init_set_si(value, number);
    text_append(&shaped->shape, before);
    shaped_add(shaped, value);
    text_append(&shaped->shape, after);
    fmpz_clear(value);
}

/* The e for which the name is that of the field with p^e elements, or 0. */
static slong degree_of_finite_field(const char *name, const char *prime_field)
{
    const size_t skip = strlen("GF(");
    if (strncmp(name, "GF(", skip) != 0 || strncmp(prime_field, "GF(", skip) != 0)
        return 0;
    const ulong prime = strtoul(prime_field + skip, NULL, 10);
    char *end = NULL;
    ulong order = strtoul(name + skip, &end, 10);
    const slong power = *end == '^' ? strtol(end + 1, &end, 10) : 1;
    if (prime < 2 || order < 2 || power > INT32_MAX || strcmp(end, ")") != 0)
        return 0;
    const slong exponent = n_remove(&order, prime);
    return order == 1 ? exponent * power : 0;
}

/* Names the field F, and its extensions as in GF(r^2), so that they compare across fields. */
static void rename_division(Text *name, const char *field, const char *typed)
{
    const size_t length = strlen(field);
    const slong degree = degree_of_finite_field(text_string(name), field);
    const char *prime = typed ? strchr(typed, '(') : NULL;
    if (strncmp(text_string(name), field, length) == 0 &&
        strcmp(name->bytes + length, "bar") == 0) {
        text_truncate(name, 0);
        text_append(name, "C");
    } else if (strcmp(text_string(name), field) == 0) {
        text_truncate(name, 0);
        text_append(name, "F");
    } else if (degree > 1 && prime && strlen(prime) > 2) {
        text_truncate(name, 0);
        if (strpbrk(prime, "+-*/^"))
            text_printf(name, "GF(%s^%ld)", prime, degree);
        else
            text_printf(name, "GF(%.*s^%ld)", (int)strlen(prime) - 2, prime + 1, degree);
    }
}

static void add_copy(Shaped *shaped, const SummandName *name)
{
    if (name->size > 1)
        add_number(shaped, "M_", name->size, "(");
    text_printf(&shaped->shape, "%s%s", text_string(&name->division), name->size > 1 ? ")" : "");
}

/* With multiplicities, as in @*F + @*M_@(F). */
static void shape_by_summand(Shaped *shaped, const SummandNames *names)
{
    for (slong i = 0; i < names->length; i++) {
        add_number(shaped, i > 0 ? " + " : "", names->items[i].count, "*");
        add_copy(shaped, names->items + i);
    }
}

static slong count_copies(const SummandNames *names)
{
    slong copies = 0;
    for (slong i = 0; i < names->length; i++)
        copies += FLINT_MIN(names->items[i].count, MOST_INDEXED_COPIES + 1);
    return copies;
}

/* Each copy with a size of its own, so that M_p + M_q keeps its shape where p is 1 or q. */
static void shape_by_copy(Shaped *shaped, const SummandNames *names)
{
    for (slong i = 0; count_copies(names) <= MOST_LISTED_COPIES && i < names->length; i++)
        for (slong copy = 0; copy < names->items[i].count; copy++) {
            add_number(shaped, shaped->count > 0 ? " + M_" : "M_", names->items[i].size, "(");
            text_printf(&shaped->shape, "%s)", text_string(&names->items[i].division));
        }
}

/* Whether the sizes are k, or binomial(last, k), for k from `first` to `last`. */
static bool has_indexed_sizes(const SummandNames *names, slong first, slong last, bool binomial)
{
    fmpz_t size;
    fmpz_init(size);
    bool agrees = true;
    for (slong i = 0; agrees && i < names->length; i++) {
        slong count = 0;
        for (slong k = first; k <= last; k++) {
            fmpz_bin_uiui(size, binomial ? last : k, binomial ? k : 1);
            count += fmpz_equal_si(size, FLINT_MAX(names->items[i].size, 1)) ||
                     (!binomial && k == 0 && names->items[i].size == 1);
        }
        agrees = count == names->items[i].count &&
                 strcmp(text_string(&names->items[i].division), "F") == 0;
    }
    fmpz_clear(size);
    return agrees;
}

/* A number of summands that grows: the sizes of the symmetric powers of a plane, or of the exterior
 * powers of a space. */
static void shape_by_index(Shaped *shaped, const SummandNames *names, slong first, bool binomial)
{
    const slong copies = count_copies(names), last = first + copies - 1;
    if (copies > MOST_INDEXED_COPIES || !has_indexed_sizes(names, first, last, binomial))
        return;
    text_printf(&shaped->shape, "%s⨁_{k=%ld}", !binomial && first == 0 ? "F + " : "",
                binomial ? first : 1);
    add_number(shaped, "^{", last, "} M_");
    if (binomial)
        add_number(shaped, "{binomial(", last, ", k)}(F)");
    else
        text_append(&shaped->shape, "k(F)");
}

static void observe_decomposition(Observation *observation, const Survey *survey, slong index)
{
    const json_t *report = survey->entries[index].report;
    const char *field = report_string(report, "field");
    const char *typed = plan_case(survey->plan, index).choices[AXIS_FIELD];
    SummandNames names = {0};
    summand_names_read(&names, report_string(report, "decomposition"));
    for (slong i = 0; field && *field && i < names.length; i++)
        rename_division(&names.items[i].division, field, typed);
    Shaped *way = observation->ways;
    shape_by_summand(way++, &names);
    shape_by_copy(way++, &names);
    for (slong first = 0; first <= 1; first++) {
        shape_by_index(way++, &names, first, false);
        shape_by_index(way++, &names, first, true);
    }
    summand_names_clear(&names);
}

void observe(Observation *observation, const Survey *survey, slong index, Quantity quantity)
{
    const json_t *report = survey->entries[index].report;
    if (quantity == QUANTITY_MODULE_DIMENSION)
        report = json_object_get(report, "module");
    const json_t *hilbert = json_object_get(report, "hilbert"), *value = NULL;
    const bool infinite = json_is_false(json_object_get(report, "finite"));
    observation->unchecked = entry_is_unchecked(survey->entries + index);
    if (quantity == QUANTITY_GK_DIMENSION) {
        const json_t *series = json_object_get(hilbert, "series");
        observation->known =
            report_says(series, "status", "proved") || report_says(series, "status", "probable");
        value = json_object_get(json_object_get(hilbert, "growth"), "gk_dimension");
    } else if (quantity == QUANTITY_DECOMPOSITION) {
        observation->known = infinite || report_string(report, "decomposition");
        if (!infinite && observation->known)
            observe_decomposition(observation, survey, index);
    } else {
        value = json_object_get(quantity == QUANTITY_RADICAL ? json_object_get(report, "radical")
                                                             : report,
                                "dimension");
        observation->known = infinite || json_is_string(value) || json_is_integer(value);
    }
    fmpz_t number;
    fmpz_init(number);
    if (observation->known && integer_of_json(number, value))
        shaped_add(observation->ways, number);
    fmpz_clear(number);
}
