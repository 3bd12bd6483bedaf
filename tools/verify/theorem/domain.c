/* The range of a theorem, and whether its pieces cover it. */
#include "tools/verify/theorem/statement.h"

#include "gb/base/memory.h"

enum { GREATEST_COEFFICIENT = 1000000, GREATEST_EXPONENT = 1000 };

void polynomial_scan(fmpq_mpoly_struct *polynomial, Scanner *scanner, const Domain *domain)
{
    Poly poly = {0};
    scan_poly(scanner, &poly, &domain->variables);
    fmpq_mpoly_zero(polynomial, domain->context);
    for (slong term = 0; term < poly_length(&poly); term++) {
        const Word word = poly_word(&poly, term);
        ulong exponents[MOST_VARIABLES] = {0};
        if (word.length > GREATEST_EXPONENT)
            scan_fail(scanner, "a term has more than %d factors", GREATEST_EXPONENT);
        for (slong i = 0; i < word.length; i++)
            exponents[word.letters[i]]++;
        fmpq_mpoly_push_term_fmpq_ui(polynomial, poly_coefficient(&poly, term), exponents,
                                     domain->context);
    }
    fmpq_mpoly_sort_terms(polynomial, domain->context);
    fmpq_mpoly_combine_like_terms(polynomial, domain->context);
    poly_clear(&poly);
}

void polynomial_write(Text *text, const fmpq_mpoly_t polynomial, const Domain *domain)
{
    const char *names[MOST_VARIABLES] = {0};
    for (slong i = 0; i < MOST_VARIABLES; i++)
        names[i] = i < domain->variables.rank ? domain->variables.names[i] : "";
    char *string = fmpq_mpoly_get_str_pretty(polynomial, names, domain->context);
    text_append(text, string);
    flint_free(string);
}

/* Only the first `known` variables may occur. */
static void form_scan(Form *form, Scanner *scanner, const Domain *domain, slong known)
{
    Poly poly = {0};
    scan_poly(scanner, &poly, &domain->variables);
    for (slong term = 0; term < poly_length(&poly); term++) {
        const Word word = poly_word(&poly, term);
        const fmpq *number = poly_coefficient(&poly, term);
        if (word.length > 1 || (word.length == 1 && word.letters[0] >= known) ||
            !fmpz_is_one(fmpq_denref(number)) ||
            fmpz_cmp_si(fmpq_numref(number), GREATEST_COEFFICIENT) > 0 ||
            fmpz_cmp_si(fmpq_numref(number), -GREATEST_COEFFICIENT) < 0)
            scan_fail(scanner, "expected a linear form in earlier variables, with small integers");
        else
            form->terms[word.length ? word.letters[0] + 1 : 0] = fmpz_get_si(fmpq_numref(number));
    }
    poly_clear(&poly);
}

static void scan_variable(Domain *domain, Scanner *scanner)
{
    const slong index = domain->variables.rank;
    Text name = {0};
    if (index == MOST_VARIABLES || !scan_name(scanner, &name))
        scan_fail(scanner, "expected the name of one of at most %d variables", MOST_VARIABLES);
    for (slong i = 0; i < index; i++)
        if (strcmp(domain->variables.names[i], text_string(&name)) == 0)
            scan_fail(scanner, "two variables have the same name");
    if (!scanner->failed) {
        free_algebra_add_generator(&domain->variables, text_string(&name), 1);
        scan_expect(scanner, "from");
        form_scan(domain->from + index, scanner, domain, index);
        for (slong i = 1; i <= index; i++)
            if (domain->from[index].terms[i] < 0)
                scan_fail(scanner, "a lower bound has a negative coefficient");
        domain->ends[index] = scan_accept(scanner, "to");
        if (domain->ends[index])
            form_scan(domain->to + index, scanner, domain, index);
        domain->step[index] =
            scan_accept(scanner, "by") ? scan_bounded(scanner, 1, GREATEST_COEFFICIENT) : 1;
    }
    scan_line_end(scanner);
    text_clear(&name);
}

void domain_scan(Domain *domain, Scanner *scanner)
{
    *domain = (Domain){0};
    free_algebra_init(&domain->variables, field_of_characteristic(0));
    fmpq_mpoly_ctx_init(domain->context, MOST_VARIABLES, ORD_DEGLEX);
    scan_expect(scanner, "variable");
    do
        scan_variable(domain, scanner);
    while (scan_accept(scanner, "variable"));
    if (!scan_accept(scanner, "presentation")) {
        scan_expect(scanner, "system");
        if (!scan_name(scanner, &domain->system))
            scan_fail(scanner, "expected the name of a system");
    }
    scan_line_end(scanner);
    while (domain->sorts < MOST_SORTS && scan_accept(scanner, "size")) {
        form_scan(domain->sizes + domain->sorts++, scanner, domain, MOST_VARIABLES);
        scan_line_end(scanner);
    }
    domain->closure = scan_accept(scanner, "closure");
    if (domain->closure)
        scan_line_end(scanner);
}

void domain_clear(Domain *domain)
{
    free_algebra_clear(&domain->variables);
    fmpq_mpoly_ctx_clear(domain->context);
    text_clear(&domain->system);
}

void cell_scan(Cell *cell, Scanner *scanner, const Domain *domain)
{
    *cell = (Cell){0};
    for (slong i = 0; i < domain->variables.rank; i++) {
        if (i > 0)
            scan_expect(scanner, ",");
        scan_expect(scanner, domain->variables.names[i]);
        cell->open[i] = scan_accept(scanner, ">");
        scan_expect(scanner, "=");
        cell->values[i] = scan_bounded(scanner, -GREATEST_VALUE, GREATEST_VALUE);
    }
}

slong form_value(const Form *form, const Cell *cell)
{
    slong value = form->terms[0];
    for (slong i = 0; i < MOST_VARIABLES; i++)
        value += form->terms[i + 1] * cell->values[i];
    return value;
}

bool form_moves(const Form *form, const Cell *cell, slong sign)
{
    bool moves = false;
    for (slong i = 0; i < MOST_VARIABLES; i++)
        moves |= cell->open[i] && sign * form->terms[i + 1] > 0;
    return moves;
}

void form_polynomial(fmpq_mpoly_t polynomial, const Form *form, const Domain *domain)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_mpoly_set_si(polynomial, form->terms[0], domain->context);
    for (slong i = 0; i < MOST_VARIABLES; i++) {
        ulong exponents[MOST_VARIABLES] = {0};
        exponents[i] = 1;
        fmpq_set_si(coefficient, form->terms[i + 1], 1);
        fmpq_mpoly_set_coeff_fmpq_ui(polynomial, coefficient, exponents, domain->context);
    }
    fmpq_clear(coefficient);
}

static void form_print(Text *text, const char *before, const Form *form, const Domain *domain)
{
    fmpq_mpoly_t polynomial;
    fmpq_mpoly_init(polynomial, domain->context);
    form_polynomial(polynomial, form, domain);
    text_append(text, before);
    polynomial_write(text, polynomial, domain);
    fmpq_mpoly_clear(polynomial, domain->context);
}

void domain_print(Text *text, const Domain *domain)
{
    if (domain->system.length > 0) {
        text_append(text, text_string(&domain->system));
        for (slong s = 0; s < domain->sorts; s++)
            form_print(text, s > 0 ? "," : "(", domain->sizes + s, domain);
        text_append(text, "), ");
    }
    for (slong i = 0; i < domain->variables.rank; i++) {
        text_printf(text, "%s %s", i > 0 ? " and" : "for every", domain->variables.names[i]);
        form_print(text, domain->ends[i] ? " from " : " >= ", domain->from + i, domain);
        if (domain->ends[i])
            form_print(text, " to ", domain->to + i, domain);
        if (domain->step[i] > 1)
            text_printf(text, " in steps of %ld", domain->step[i]);
    }
}

void cell_print(Text *text, const Cell *cell, const Domain *domain)
{
    for (slong i = 0; i < domain->variables.rank; i++)
        text_printf(text, "%s%s %s %ld", i > 0 ? ", " : "", domain->variables.names[i],
                    cell->open[i] ? ">=" : "=", cell->values[i]);
}

/* Raises the open variables to their lower bounds, as far as GREATEST_VALUE. Returns false if the
 * cell has no point of the range. */
static bool restrict_to_range(Cell *cell, const Domain *domain)
{
    for (slong i = 0; i < domain->variables.rank; i++) {
        const slong least = form_value(domain->from + i, cell);
        const bool between = !form_moves(domain->from + i, cell, 1) &&
                             (cell->values[i] - least) % domain->step[i] != 0;
        if (!cell->open[i] && (cell->values[i] < least || between))
            return false;
        cell->values[i] = FLINT_MAX(cell->values[i], FLINT_MIN(least, GREATEST_VALUE));
        if (domain->ends[i] && !form_moves(domain->to + i, cell, 1) &&
            cell->values[i] > form_value(domain->to + i, cell))
            return false;
    }
    return true;
}

static bool cell_contains(const Cell *large, const Cell *small)
{
    for (slong i = 0; i < MOST_VARIABLES; i++)
        if (large->open[i] ? small->values[i] < large->values[i]
                           : small->open[i] || small->values[i] != large->values[i])
            return false;
    return true;
}

/* An open variable is split into its least value and the rest, until it is past every number that
 * the cells name. */
static bool is_covered(Cell *cell, slong *steps, const Cell *cells, slong count, slong greatest,
                       const Domain *domain)
{
    while (restrict_to_range(cell, domain)) {
        for (slong k = 0; k < count; k++)
            if (cell_contains(cells + k, cell))
                return true;
        slong i = 0;
        while (i < MOST_VARIABLES && !(cell->open[i] && cell->values[i] <= greatest))
            i++;
        if (i == MOST_VARIABLES || (*steps -= count + 1) < 0)
            return false;
        Cell slice = *cell;
        slice.open[i] = false;
        if (!is_covered(&slice, steps, cells, count, greatest, domain)) {
            *cell = slice;
            return false;
        }
        cell->values[i]++;
    }
    return true;
}

bool cells_cover(Cell *gap, slong *steps, const Cell *cells, slong count, const Domain *domain)
{
    slong greatest = -GREATEST_VALUE;
    *gap = (Cell){0};
    for (slong i = 0; i < domain->variables.rank; i++) {
        gap->open[i] = true;
        gap->values[i] = FLINT_MIN(form_value(domain->from + i, gap), GREATEST_VALUE);
        if (gap->values[i] < -GREATEST_VALUE)
            return false;
        for (slong k = 0; k < count; k++)
            greatest = FLINT_MAX(greatest, cells[k].values[i]);
    }
    return is_covered(gap, steps, cells, count, greatest, domain);
}
