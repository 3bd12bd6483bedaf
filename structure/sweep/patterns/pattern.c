#include "structure/sweep/patterns/pattern.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/base/prose.h"
#include "structure/sweep/patterns/fit.h"

#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

/* A range may start at the first few values of a variable, or leave out a few points. */
enum { LEAST_CASES = 3, LEAST_SPARE = 2, THRESHOLDS = 4, MOST_EXCEPTIONS = 6 };
enum { NEAR_PROBES = 512, FAR_BITS = 20 };

/* Some of the points, by their ascending indices. */
typedef struct {
    slong *items;
    slong length;
} Domain;

typedef struct {
    const Observation *observations;
    const Ranges *ranges;
    Domain known; /* the points that the range is cut from */
    slong varying[MAX_VARIABLES], varying_count;
    const char *residue; /* prose that restricts every range, or "" */
    slong stride;        /* the modulus of that residue class, or 1 */
    slong kind, least;   /* the range being tried is where this measure is at least so much */
    Pattern *best;
} PatternSearch;

void observation_clear(Observation *observation)
{
    for (slong way = 0; way < SHAPES_PER_VALUE; way++) {
        Shaped *shaped = observation->ways + way;
        text_clear(&shaped->shape);
        for (slong i = 0; i < shaped->count; i++)
            fmpz_clear(shaped->numbers + i);
        flint_free(shaped->numbers);
    }
    *observation = (Observation){0};
}

void shaped_add(Shaped *shaped, const fmpz_t number)
{
    RESERVE(fmpz, shaped->numbers, shaped->capacity, shaped->count + 1);
    fmpz_init_set(shaped->numbers + shaped->count++, number);
    text_append(&shaped->shape, "@");
}

static void pattern_clear(Pattern *pattern)
{
    text_clear(&pattern->formula);
    text_clear(&pattern->range);
    *pattern = (Pattern){0};
}

void pattern_list_clear(PatternList *list)
{
    for (slong i = 0; i < MAX_MODULUS; i++)
        pattern_clear(list->items + i);
    list->length = 0;
}

static slong value_at(const PatternSearch *search, slong point, slong variable)
{
    return ranges_point(search->ranges, point).items[search->varying[variable]].value;
}

static const char *name_of(const PatternSearch *search, slong variable)
{
    return search->ranges->names.items[search->varying[variable]].text;
}

/* What a range bounds from below: one variable, or after those the sum or the least of all. */
static slong measure(const PatternSearch *search, Variables point, slong kind)
{
    if (kind < search->varying_count)
        return point.items[search->varying[kind]].value;
    slong result = point.items[search->varying[0]].value;
    for (slong v = 1; v < search->varying_count; v++) {
        const slong value = point.items[search->varying[v]].value;
        if (kind > search->varying_count)
            result = FLINT_MIN(result, value);
        else if (__builtin_add_overflow(result, value, &result))
            return value < 0 ? WORD_MIN : WORD_MAX;
    }
    return result;
}

/* Where the range starts in a variable. One that it does not bound starts where the sweep does. */
static slong start_of(const PatternSearch *search, slong variable)
{
    if (search->kind == variable || search->kind > search->varying_count)
        return search->least;
    slong start = WORD_MAX;
    for (slong i = 0; i < search->known.length; i++)
        start = FLINT_MIN(start, value_at(search, search->known.items[i], variable));
    return start;
}

static bool is_negative_at(const char *expression, Variables point)
{
    fmpq_t value;
    fmpq_init(value);
    Error ignored;
    const bool negative =
        rational_read(value, expression, (Place){0}, point, &ignored) == STATUS_OK &&
        fmpq_sgn(value) < 0;
    fmpq_clear(value);
    return negative;
}

/* Every guessed number counts something. The range has no end, so it is probed on a grid: the first
 * values of each variable, and two so far out that the leading term decides. */
static bool turns_negative(const PatternSearch *search, const char *expression)
{
    if (expression[strspn(expression, "0123456789")] == '\0')
        return false;
    const Variables first = ranges_point(search->ranges, 0);
    Variable items[MAX_VARIABLES];
    memcpy(items, first.items, first.length * sizeof(Variable));
    const Variables point = {items, first.length};
    const slong count = search->varying_count,
                near = FLINT_MAX((slong)n_root(NEAR_PROBES, count), 1), side = near + 2;
    slong starts[MAX_VARIABLES];
    for (slong v = 0; v < count; v++)
        starts[v] = start_of(search, v);
    for (slong probe = (slong)n_pow(side, count) - 1; probe >= 0; probe--) {
        bool fits = true;
        for (slong v = 0, rest = probe; v < count; v++, rest /= side) {
            const slong i = rest % side,
                        steps = i < near ? i : WORD(1) << (FAR_BITS * (i - near + 1));
            fits &= !__builtin_add_overflow(starts[v], steps * search->stride,
                                            &items[search->varying[v]].value);
        }
        if (fits && measure(search, point, search->kind) >= search->least &&
            is_negative_at(expression, point))
            return true;
    }
    return false;
}

static bool same_shape(const Shaped *a, const Shaped *b)
{
    return a->shape.length > 0 && a->count == b->count &&
           strcmp(text_string(&a->shape), text_string(&b->shape)) == 0;
}

/* Appends the expression for the @ at `at`, with the braces or brackets that it needs there, and
 * writes 1*X and M_1(F) as X and F. Returns the last character of the shape that this uses up. */
static const char *put_in(Text *formula, const char *shape, const char *at, const char *expression)
{
    const bool one = strcmp(expression, "1") == 0,
               subscript = at - shape >= 2 && strncmp(at - 2, "M_", 2) == 0;
    const bool symbol =
        expression[strspn(expression, "0123456789")] == '\0' || strlen(expression) == 1;
    if (one && at[1] == '*')
        return at + 1;
    if (one && subscript && strncmp(at, "@(F)", strlen("@(F)")) == 0) {
        text_truncate(formula, formula->length - strlen("M_"));
        text_append(formula, "F");
        return at + strlen("(F)");
    }
    if (subscript)
        text_printf(formula, symbol ? "%s" : "{%s}", expression);
    else
        text_printf(formula, at[1] == '*' && strchr(expression, ' ') ? "(%s)" : "%s", expression);
    return at;
}

/* Returns how many cases are spare for every number of the shape, or 0. */
static slong fit_shape(Text *formula, const PatternSearch *search, Domain domain, slong way,
                       slong least_spare)
{
    const Shaped *first = search->observations[domain.items[0]].ways + way;
    for (slong i = 0; i < domain.length; i++)
        if (!same_shape(first, search->observations[domain.items[i]].ways + way))
            return 0;
    Variables *points = NEW_ARRAY(Variables, domain.length);
    fmpz *values = _fmpz_vec_init(domain.length);
    slong spare = domain.length - 1, number = 0;
    const char *shape = text_string(&first->shape);
    for (const char *at = shape; *at && spare >= least_spare; at++) {
        if (*at != '@' || number == first->count) {
            text_append_bytes(formula, at, 1);
            continue;
        }
        for (slong i = 0; i < domain.length; i++) {
            points[i] = ranges_point(search->ranges, domain.items[i]);
            fmpz_set(values + i, search->observations[domain.items[i]].ways[way].numbers + number);
        }
        Text expression = {0};
        const slong left =
            fit_formula(&expression, (Samples){points, values, domain.length}, least_spare);
        spare = turns_negative(search, text_string(&expression)) ? 0 : FLINT_MIN(spare, left);
        at = put_in(formula, shape, at, text_string(&expression));
        text_clear(&expression);
        number++;
    }
    _fmpz_vec_clear(values, domain.length);
    flint_free(points);
    return spare >= least_spare ? spare : 0;
}

/* A range in which a variable stands still says nothing about that variable. */
static bool moves_every_variable(const PatternSearch *search, Domain domain)
{
    for (slong v = 0; v < search->varying_count; v++) {
        slong i = 1;
        while (i < domain.length &&
               value_at(search, domain.items[i], v) == value_at(search, domain.items[0], v))
            i++;
        if (i == domain.length)
            return false;
    }
    return true;
}

/* One spare case is enough only for a range that leaves out next to nothing. */
static slong least_spare_for(const PatternSearch *search, Domain domain)
{
    slong left_out = -domain.length;
    for (slong i = 0; i < search->known.length; i++)
        left_out += search->observations[search->known.items[i]].ways[0].shape.length > 0;
    const bool lenient =
        !*search->residue && left_out <= 1 && domain.length >= LEAST_CASES + left_out;
    return FLINT_MAX(lenient ? 1 : LEAST_SPARE, search->best->spare + 1);
}

/* Keeps the pattern with the most cases to spare. */
static void try_domain(PatternSearch *search, Domain domain, const Text *range)
{
    if (domain.length < LEAST_CASES || !moves_every_variable(search, domain))
        return;
    for (slong way = 0; way < SHAPES_PER_VALUE; way++) {
        Pattern found = {.cases = domain.length, .first_point = domain.items[0]};
        found.spare =
            fit_shape(&found.formula, search, domain, way, least_spare_for(search, domain));
        text_printf(&found.range, "%s%s", text_string(range), search->residue);
        if (found.spare > 0) {
            for (slong i = 0; i < domain.length; i++)
                found.unchecked += search->observations[domain.items[i]].unchecked;
            pattern_clear(search->best);
            *search->best = found;
        } else {
            pattern_clear(&found);
        }
    }
}

static void print_threshold(Text *range, const PatternSearch *search, slong kind, slong least)
{
    const bool all = kind >= search->varying_count;
    text_printf(range, "for %c%s", MARK_MATH, name_of(search, all ? 0 : kind));
    for (slong v = 1; all && v < search->varying_count; v++)
        text_printf(range, "%s%s", kind == search->varying_count ? " + " : ", ",
                    name_of(search, v));
    text_printf(range, " ≥ %ld%c", least, MARK_END);
}

static void try_thresholds(PatternSearch *search, slong kind, bool with_whole)
{
    Domain domain = {NEW_ARRAY(slong, search->known.length), search->known.length};
    memcpy(domain.items, search->known.items, domain.length * sizeof(slong));
    for (slong round = 0; round < THRESHOLDS && domain.length > 0; round++) {
        slong least = WORD_MAX, kept = 0;
        for (slong i = 0; i < domain.length; i++)
            least = FLINT_MIN(least,
                              measure(search, ranges_point(search->ranges, domain.items[i]), kind));
        Text range = {0};
        print_threshold(&range, search, kind, least);
        search->kind = kind;
        search->least = least;
        if (round > 0 || with_whole)
            try_domain(search, domain, &range);
        text_clear(&range);
        for (slong i = 0; i < domain.length; i++)
            if (measure(search, ranges_point(search->ranges, domain.items[i]), kind) > least)
                domain.items[kept++] = domain.items[i];
        domain.length = kept;
    }
    flint_free(domain.items);
}

static bool same_value(const PatternSearch *search, slong a, slong b)
{
    const Shaped *left = search->observations[a].ways, *right = search->observations[b].ways;
    return same_shape(left, right) && _fmpz_vec_equal(left->numbers, right->numbers, left->count);
}

/* The value that more than half of the points have, if there is one (Boyer and Moore's vote). */
static slong majority(const PatternSearch *search)
{
    slong candidate = search->known.items[0];
    for (slong i = 0, lead = 0; i < search->known.length; i++) {
        if (lead == 0)
            candidate = search->known.items[i];
        lead += lead == 0 || same_value(search, candidate, search->known.items[i]) ? 1 : -1;
    }
    return candidate;
}

/* A coefficient typically gives one generic answer, and others at a few values. */
static void try_generic_value(PatternSearch *search)
{
    const slong usual = majority(search);
    Domain domain = {NEW_ARRAY(slong, search->known.length), 0};
    Text range = {0};
    slong exceptions = 0;
    for (slong i = 0; i < search->known.length && exceptions <= MOST_EXCEPTIONS; i++) {
        const slong point = search->known.items[i];
        if (same_value(search, usual, point)) {
            domain.items[domain.length++] = point;
            continue;
        }
        text_printf(&range, "%s%c", exceptions++ == 0 ? "except at " : " and ", MARK_MATH);
        for (slong v = 0; v < search->varying_count; v++)
            text_printf(&range, "%s%s = %ld", v > 0 ? ", " : "", name_of(search, v),
                        value_at(search, point, v));
        text_printf(&range, "%c", MARK_END);
    }
    if (exceptions > 0 && exceptions <= MOST_EXCEPTIONS && domain.length >= 2 * exceptions)
        try_domain(search, domain, &range);
    text_clear(&range);
    flint_free(domain.items);
}

static bool find_pattern(Pattern *pattern, PatternSearch *search)
{
    search->best = pattern;
    if (search->varying_count == 1) {
        try_thresholds(search, 0, true);
    } else {
        try_thresholds(search, search->varying_count + 1, true);
        for (slong kind = search->varying_count; kind >= 0; kind--)
            try_thresholds(search, kind, false);
    }
    try_generic_value(search);
    return pattern->spare > 0;
}

/* Classes with too few points are passed over, as 0 mod 3 is among the primes. */
static void find_by_residue(PatternList *list, const PatternSearch *whole, slong modulus)
{
    PatternSearch search = *whole;
    search.stride = modulus;
    search.known.items = NEW_ARRAY(slong, whole->known.length);
    bool complete = true;
    for (slong residue = 0; complete && residue < modulus; residue++) {
        search.known.length = 0;
        for (slong i = 0; i < whole->known.length; i++)
            if ((value_at(whole, whole->known.items[i], 0) % modulus + modulus) % modulus ==
                residue)
                search.known.items[search.known.length++] = whole->known.items[i];
        Text condition = {0};
        text_printf(&condition, " with " MATH("%s ≡ %ld mod %ld"), name_of(whole, 0), residue,
                    modulus);
        search.residue = text_string(&condition);
        if (search.known.length >= LEAST_CASES)
            complete = find_pattern(list->items + list->length++, &search);
        text_clear(&condition);
    }
    if (!complete || list->length < 2)
        pattern_list_clear(list);
    flint_free(search.known.items);
}

static slong total_spare(const PatternList *list)
{
    slong spare = 0;
    for (slong i = 0; i < list->length; i++)
        spare += list->items[i].spare;
    return spare;
}

void patterns_find(PatternList *list, const Observation *observations, const Ranges *ranges)
{
    *list = (PatternList){0};
    PatternSearch search = {observations,
                            ranges,
                            {NEW_ARRAY(slong, ranges->point_count), 0},
                            .residue = "",
                            .stride = 1};
    for (slong i = 0; i < ranges->point_count; i++)
        if (observations[i].known)
            search.known.items[search.known.length++] = i;
    for (slong v = 0; v < ranges->names.length; v++)
        if (ranges_vary(ranges, v))
            search.varying[search.varying_count++] = v;

    if (search.known.length >= LEAST_CASES)
        list->length = find_pattern(list->items, &search);
    for (slong modulus = 2; search.varying_count == 1 && modulus <= MAX_MODULUS; modulus++) {
        PatternList classes = {0};
        if (list->length == 0 || list->items[0].cases < search.known.length)
            find_by_residue(&classes, &search, modulus);
        if (total_spare(&classes) > total_spare(list)) {
            pattern_list_clear(list);
            *list = classes;
        } else {
            pattern_list_clear(&classes);
        }
    }
    flint_free(search.known.items);
}
