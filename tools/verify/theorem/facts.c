/* Formulas for dimensions and components, and whether two sets of them agree. */
#include "tools/verify/theorem/statement.h"

#include "gb/base/memory.h"

enum { MOST_LINES = 1000, GREATEST_CENTER = 1 << 20 };

void facts_init(Facts *facts, const Domain *domain)
{
    *facts = (Facts){.domain = domain};
    fmpq_mpoly_init(facts->dimension, domain->context);
    fmpq_mpoly_init(facts->radical, domain->context);
}

void facts_clear(Facts *facts)
{
    const fmpq_mpoly_ctx_struct *context = facts->domain->context;
    fmpq_mpoly_clear(facts->dimension, context);
    fmpq_mpoly_clear(facts->radical, context);
    for (slong i = 0; i < facts->degree_count; i++)
        fmpq_mpoly_clear(facts->degrees + i, context);
    for (slong i = 0; i < facts->simple_count; i++) {
        fmpq_mpoly_clear(facts->simples[i].count, context);
        fmpq_mpoly_clear(facts->simples[i].degree, context);
    }
    flint_free(facts->degrees);
    flint_free(facts->simples);
}

fmpq_mpoly_struct *facts_add_degree(Facts *facts)
{
    facts->degrees =
        flint_realloc(facts->degrees, (size_t)(facts->degree_count + 1) * sizeof *facts->degrees);
    fmpq_mpoly_init(facts->degrees + facts->degree_count, facts->domain->context);
    return facts->degrees + facts->degree_count++;
}

Simples *facts_add_simples(Facts *facts, slong center, bool split)
{
    facts->simples =
        flint_realloc(facts->simples, (size_t)(facts->simple_count + 1) * sizeof *facts->simples);
    Simples *simples = facts->simples + facts->simple_count++;
    *simples = (Simples){.center = center, .split = split};
    fmpq_mpoly_init(simples->count, facts->domain->context);
    fmpq_mpoly_init(simples->degree, facts->domain->context);
    return simples;
}

static bool scan_line(fmpq_mpoly_t polynomial, Scanner *scanner, const char *keyword,
                      const Domain *domain)
{
    if (!scan_accept(scanner, keyword))
        return false;
    polynomial_scan(polynomial, scanner, domain);
    scan_line_end(scanner);
    return true;
}

static bool scan_flag(Scanner *scanner, const char *keyword)
{
    const bool present = scan_accept(scanner, keyword);
    if (present)
        scan_line_end(scanner);
    return present;
}

void facts_scan(Facts *facts, Scanner *scanner)
{
    const Domain *domain = facts->domain;
    facts->infinite = scan_flag(scanner, "infinite");
    facts->has_dimension = scan_line(facts->dimension, scanner, "dimension", domain);
    while (facts->degree_count < MOST_LINES && scan_accept(scanner, "degree")) {
        polynomial_scan(facts_add_degree(facts), scanner, domain);
        scan_line_end(scanner);
    }
    facts->has_radical = scan_line(facts->radical, scanner, "radical", domain);
    facts->has_simples = scan_flag(scanner, "components");
    while (facts->has_simples && facts->simple_count < MOST_LINES &&
           scan_accept(scanner, "copies")) {
        Simples *simples = facts_add_simples(facts, 1, true);
        polynomial_scan(simples->count, scanner, domain);
        scan_expect(scanner, "degree");
        polynomial_scan(simples->degree, scanner, domain);
        scan_expect(scanner, "center");
        simples->center = scan_bounded(scanner, 1, domain->closure ? 1 : GREATEST_CENTER);
        scan_line_end(scanner);
    }
}

static void restrict_to_cell(fmpq_mpoly_t polynomial, const Cell *cell, const Domain *domain)
{
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; cell && i < domain->variables.rank; i++) {
        fmpq_set_si(value, cell->values[i], 1);
        if (!cell->open[i])
            fmpq_mpoly_evaluate_one_fmpq(polynomial, polynomial, i, value, domain->context);
    }
    fmpq_clear(value);
}

/* NULL stands for 0. */
static bool agree(const fmpq_mpoly_t a, const fmpq_mpoly_struct *b, const Cell *cell,
                  const Domain *domain)
{
    fmpq_mpoly_t difference;
    fmpq_mpoly_init(difference, domain->context);
    fmpq_mpoly_set(difference, a, domain->context);
    if (b)
        fmpq_mpoly_sub(difference, difference, b, domain->context);
    restrict_to_cell(difference, cell, domain);
    const bool same = fmpq_mpoly_is_zero(difference, domain->context);
    fmpq_mpoly_clear(difference, domain->context);
    return same;
}

/* Over the closure, a component with a centre of degree e is e components. */
static void count_like(fmpq_mpoly_t total, const Simples *like, const Facts *facts,
                       const Cell *cell)
{
    const Domain *domain = facts->domain;
    fmpq_mpoly_t count;
    fmpq_mpoly_init(count, domain->context);
    fmpq_mpoly_zero(total, domain->context);
    for (const Simples *other = facts->simples; other < facts->simples + facts->simple_count;
         other++)
        if ((domain->closure || other->center == like->center) &&
            agree(other->degree, like->degree, cell, domain)) {
            fmpq_mpoly_scalar_mul_si(count, other->count, domain->closure ? other->center : 1,
                                     domain->context);
            fmpq_mpoly_add(total, total, count, domain->context);
        }
    fmpq_mpoly_clear(count, domain->context);
}

/* Whether both have equally many of each kind of algebra that the first has. */
static bool simples_match(const Facts *a, const Facts *b, const Cell *cell)
{
    const Domain *domain = a->domain;
    fmpq_mpoly_t ours, theirs;
    fmpq_mpoly_init(ours, domain->context);
    fmpq_mpoly_init(theirs, domain->context);
    bool same = true;
    for (slong i = 0; same && i < a->simple_count; i++) {
        count_like(ours, a->simples + i, a, cell);
        count_like(theirs, a->simples + i, b, cell);
        same = agree(a->simples[i].degree, NULL, cell, domain) || agree(ours, theirs, cell, domain);
    }
    fmpq_mpoly_clear(ours, domain->context);
    fmpq_mpoly_clear(theirs, domain->context);
    return same;
}

const char *facts_difference(const Facts *stated, const Facts *confirmed, const Cell *cell)
{
    const Domain *domain = stated->domain;
    if (stated->infinite && !confirmed->infinite)
        return "infinite dimension";
    if (stated->has_dimension &&
        !(confirmed->has_dimension && agree(stated->dimension, confirmed->dimension, cell, domain)))
        return "dimension";
    for (slong i = 0; i < stated->degree_count; i++) {
        const bool counted = i < confirmed->degree_count;
        if (!(counted || confirmed->no_more_degrees) ||
            !agree(stated->degrees + i, counted ? confirmed->degrees + i : NULL, cell, domain))
            return "dimension in some degree";
    }
    if (stated->has_radical &&
        !(confirmed->has_radical && agree(stated->radical, confirmed->radical, cell, domain)))
        return "dimension of the radical";
    if (stated->has_simples && !(confirmed->has_simples && simples_match(stated, confirmed, cell) &&
                                 simples_match(confirmed, stated, cell)))
        return "decomposition";
    return NULL;
}

static void print_part(Text *text, const char *before, const fmpq_mpoly_struct *part,
                       const Cell *cell, const Domain *domain)
{
    fmpq_mpoly_t restricted;
    fmpq_mpoly_init(restricted, domain->context);
    fmpq_mpoly_set(restricted, part, domain->context);
    restrict_to_cell(restricted, cell, domain);
    text_append(text, before);
    polynomial_write(text, restricted, domain);
    fmpq_mpoly_clear(restricted, domain->context);
}

static void print_simples(Text *text, const Simples *simples, const Cell *cell, const Field *field,
                          const Domain *domain)
{
    const bool closure = domain->closure;
    if (!fmpq_mpoly_is_one(simples->count, domain->context)) {
        print_part(text, "(", simples->count, cell, domain);
        text_append(text, ")*");
    }
    if (closure && simples->center > 1)
        text_printf(text, "%ld*", simples->center);
    const bool matrices = !fmpq_mpoly_is_one(simples->degree, domain->context);
    if (matrices) {
        print_part(text, simples->split || closure ? "M_{" : "CSA_{", simples->degree, cell,
                   domain);
        text_append(text, "}(");
    }
    if (simples->center > 1 && !closure)
        text_printf(text, "K%ld", simples->center);
    else
        field_print(text, field);
    text_printf(text, "%s%s", closure ? "bar" : "", matrices ? ")" : "");
}

void facts_print(Text *text, const Facts *facts, const Cell *cell, const Field *field)
{
    const Domain *domain = facts->domain;
    const size_t start = text->length;
    text_append(text, facts->infinite ? "; A is infinite-dimensional" : "");
    if (facts->has_dimension)
        print_part(text, "; A has dimension ", facts->dimension, cell, domain);
    for (slong i = 0; i < facts->degree_count && !(cell && facts->has_dimension); i++)
        print_part(text, i > 0 ? ", " : "; its first degrees have the dimensions ",
                   facts->degrees + i, cell, domain);
    const bool semisimple = facts->has_radical && agree(facts->radical, NULL, cell, domain);
    if (facts->has_radical && !semisimple)
        print_part(text, "; its radical J has dimension ", facts->radical, cell, domain);
    if (facts->has_simples)
        text_printf(text, "; %s = %s", semisimple ? "A" : "A/J", facts->simple_count ? "" : "0");
    for (slong i = 0; i < facts->simple_count; i++) {
        text_append(text, i > 0 ? " + " : "");
        print_simples(text, facts->simples + i, cell, field, domain);
    }
    if (text->length == start)
        text_append(text, "; nothing is stated");
    text->bytes[start] = ':';
}
