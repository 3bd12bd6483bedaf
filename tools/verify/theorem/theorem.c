/* Reads the theorems of a certificate, and has each piece checked as it is read. */
#include "tools/verify/theorem/theorem.h"

#include "gb/base/memory.h"
#include "gb/base/prose.h"
#include "gb/free/print.h"
#include "tools/verify/theorem/checker.h"

enum { FORMAT = 1, COVER_STEPS = 1000000000, DEGREES_OF_A_CASE = 4 };

/* What the whole file shares. */
typedef struct {
    Scanner scanner;
    Validity validity; /* if a check fails */
    Text confirmed;
    bool presentations, other_centers, other_indices; /* what is not covered */
    const char *name;
    Budget *budget;
    Error *error;
} Reading;

typedef struct {
    Reading *reading;
    Domain domain;
    Facts stated;
    Cell *cells;
    slong cell_count, cell_capacity, open_cells;
    Field field;    /* of the first piece */
    Text operation; /* the same */
    Text exceptions;
} ReadTheorem;

bool is_theorem_certificate(const Text *certificate)
{
    Scanner scanner;
    Error error;
    scanner_init(&scanner, certificate, "", &error);
    return scan_accept(&scanner, "envelope theorem");
}

/* Takes the lines up to the first that is "end". Empty lines before them keep their numbers. */
static void take_certificate(Text *text, Scanner *scanner)
{
    for (long line = 1; line < scanner->place.line; line++)
        text_append(text, "\n");
    for (bool last = false; !last && !scanner->failed;) {
        const char *start = scanner->at;
        last = scan_accept(scanner, "end");
        if (!last && scanner->at == scanner->end)
            scan_fail(scanner, "expected 'end'");
        const char *end = memchr(start, '\n', (size_t)(scanner->end - start));
        const long line = scanner->place.line;
        scanner->at = end ? end : scanner->end;
        text_append_bytes(text, start, (size_t)(scanner->at - start));
        scan_line_end(scanner);
        for (long i = line; i < scanner->place.line; i++)
            text_append(text, "\n");
    }
}

static void print_operation(Text *text, const ClaimedSystem *system)
{
    Poly ascending = {0};
    const Poly *operation = system->operations.items;
    for (slong term = poly_length(operation) - 1; term >= 0; term--)
        poly_push(&ascending, poly_coefficient(operation, term), poly_word(operation, term));
    poly_print(text, &ascending, &system->arguments, NOTATION_COMPACT);
    poly_clear(&ascending);
}

/* Whether the algebra is an envelope of the theorem's system under one operation, and no more. */
static bool is_plain_envelope(const Claims *claims, const Domain *domain)
{
    const ClaimedSystem *system = &claims->system;
    const char *name = text_string(&system->name);
    bool plain = strncmp(name, text_string(&domain->system), domain->system.length) == 0 &&
                 name[domain->system.length] == '(' && system->size_count == domain->sorts &&
                 (system->family <= UPPER || system->family == ORTHOGONAL) && !system->odd &&
                 system->operations.length == 1 && claims->first_of_system == 0 &&
                 system->basis.length == claims->ring.rank;
    for (slong x = 0; x < claims->ring.rank; x++)
        plain &= claims->ring.weights[x] == 1;
    return plain;
}

static bool belongs_to_family(ReadTheorem *theorem, Checker *checker, bool single)
{
    const Claims *claims = checker->verifier->claims;
    const Domain *domain = &theorem->domain;
    const bool first = theorem->cell_count == 1;
    if (first)
        theorem->field = claims->ring.field;
    bool belongs = claims->ring.field.characteristic == theorem->field.characteristic &&
                   !claims->ring.field.extension && claims->ring.vertices == 0 && !claims->module;
    if (domain->system.length > 0)
        belongs = belongs && is_plain_envelope(claims, domain);
    if (belongs && domain->system.length > 0) {
        Text operation = {0};
        print_operation(first ? &theorem->operation : &operation, &claims->system);
        belongs = first || compare_keys(&operation, &theorem->operation) == 0;
        text_clear(&operation);
        for (slong s = 0; single && s < domain->sorts; s++)
            belongs &= claims->system.sizes[s] == form_value(domain->sizes + s, checker->cell);
    }
    return belongs || refute(checker->verifier, checker->line,
                             "the certificate is not that of this member of the family");
}

/* A stated component is called a matrix algebra only if every piece shows that it is one. */
static void note_components(ReadTheorem *theorem, const Facts *facts, bool exception)
{
    for (const Simples *found = facts->simples;
         !theorem->domain.closure && found < facts->simples + facts->simple_count; found++) {
        theorem->reading->other_centers |= found->center > 1;
        theorem->reading->other_indices |= !found->split;
        for (slong i = 0; !exception && i < theorem->stated.simple_count; i++)
            if (theorem->stated.simples[i].center == found->center)
                theorem->stated.simples[i].split &= found->split;
    }
}

static bool check_piece(ReadTheorem *theorem, Checker *checker, bool exception)
{
    bool single = true;
    for (slong i = 0; i < MOST_VARIABLES; i++)
        single &= !checker->cell->open[i];
    theorem->open_cells += !single;
    if (!belongs_to_family(theorem, checker, single))
        return false;
    if (single)
        confirm_case(checker, FLINT_MAX(theorem->stated.degree_count, DEGREES_OF_A_CASE));
    else if (!check_indices(checker) || !check_rules(checker) || !check_normal_words(checker) ||
             !check_modules(checker) || checker->scanner->failed)
        return false;
    note_components(theorem, &checker->facts, exception);
    if (exception) {
        text_append(&theorem->exceptions, "      except for ");
        cell_print(&theorem->exceptions, checker->cell, &theorem->domain);
        facts_print(&theorem->exceptions, &checker->facts, checker->cell, &theorem->field);
        text_append(&theorem->exceptions, "\n");
        return true;
    }
    const char *part = facts_difference(&theorem->stated, &checker->facts, checker->cell);
    return !part ||
           refute(checker->verifier, checker->line, "this piece does not show the stated %s", part);
}

static bool read_piece(ReadTheorem *theorem)
{
    Reading *reading = theorem->reading;
    Scanner *scanner = &reading->scanner;
    RESERVE(Cell, theorem->cells, theorem->cell_capacity, theorem->cell_count + 1);
    Cell *cell = theorem->cells + theorem->cell_count++;
    Verifier verifier;
    Checker checker = {&verifier, scanner, &theorem->domain, cell, .line = scanner->place.line};
    cell_scan(cell, scanner, &theorem->domain);
    const bool exception = scan_accept(scanner, "exception");
    scan_line_end(scanner);
    Text text = {0};
    take_certificate(&text, scanner);
    bool valid = !scanner->failed;
    if (valid) {
        Claims claims;
        facts_init(&checker.facts, &theorem->domain);
        valid = verifier_run(&verifier, &claims, &text, reading->name, reading->budget,
                             reading->error) &&
                check_piece(theorem, &checker, exception);
        reading->validity = verifier.validity;
        flint_free(checker.symbols);
        facts_clear(&checker.facts);
        verifier_clear(&verifier);
        claims_clear(&claims);
    }
    text_clear(&text);
    return valid;
}

static bool check_cover(ReadTheorem *theorem, long line)
{
    Reading *reading = theorem->reading;
    Cell gap;
    slong steps = COVER_STEPS;
    if (cells_cover(&gap, &steps, theorem->cells, theorem->cell_count, &theorem->domain))
        return true;
    Text where = {0};
    cell_print(&where, &gap, &theorem->domain);
    error_at(reading->error, (Place){reading->name, line, 1},
             steps < 0 ? "too large to verify: the range, as far as %s" : "no piece covers %s",
             text_string(&where));
    reading->validity = steps < 0 ? CERTIFICATE_UNREADABLE : CERTIFICATE_FALSE;
    text_clear(&where);
    return false;
}

static void confirm_theorem(const ReadTheorem *theorem)
{
    Text *text = &theorem->reading->confirmed;
    const bool envelope = theorem->domain.system.length > 0;
    theorem->reading->presentations |= !envelope;
    text_append(text, "  - Over ");
    field_print(text, &theorem->field);
    if (envelope)
        text_printf(text, ", under %s, the envelope A of ", text_string(&theorem->operation));
    else
        text_append(text, ", the algebra A of the listed relations, ");
    domain_print(text, &theorem->domain);
    facts_print(text, &theorem->stated, NULL, &theorem->field);
    const slong singles = theorem->cell_count - theorem->open_cells;
    text_printf(text,
                "\n%s      The range is covered by %ld proof%s for all larger sizes, and %ld "
                "single case%s.\n",
                text_string(&theorem->exceptions), theorem->open_cells, plural(theorem->open_cells),
                singles, plural(singles));
}

static bool read_theorem(Reading *reading)
{
    Scanner *scanner = &reading->scanner;
    const long line = scanner->place.line;
    scan_line_end(scanner);
    ReadTheorem theorem = {.reading = reading};
    domain_scan(&theorem.domain, scanner);
    facts_init(&theorem.stated, &theorem.domain);
    facts_scan(&theorem.stated, scanner);
    bool valid = !scanner->failed;
    while (valid && scan_accept(scanner, "piece"))
        valid = read_piece(&theorem);
    if (valid) {
        scan_expect(scanner, "qed");
        scan_line_end(scanner);
    }
    valid = valid && !scanner->failed && check_cover(&theorem, line);
    if (valid)
        confirm_theorem(&theorem);
    text_clear(&theorem.operation);
    text_clear(&theorem.exceptions);
    flint_free(theorem.cells);
    facts_clear(&theorem.stated);
    domain_clear(&theorem.domain);
    return valid;
}

static void print_report(Text *report, const Reading *reading)
{
    text_printf(report, "The certificate is valid.\n\nConfirmed\n%s\nNot covered\n",
                text_string(&reading->confirmed));
    if (reading->presentations)
        text_append(report,
                    "  - Where the relations come from: compare those of each piece with yours. At "
                    "larger sizes\n    they are taken to be the images of the listed ones, under "
                    "all windows.\n");
    if (reading->other_centers)
        text_append(report, "  - Which field a centre Ke is, beyond its degree e.\n");
    if (reading->other_indices)
        text_append(report, "  - The Schur index of a central simple algebra CSA.\n");
    text_append(report, "  - Anything else in a report of envelope-analyze, such as a verdict.\n");
}

Validity verify_theorems(Text *report, const Text *certificate, const char *name, Budget *budget,
                         Error *error)
{
    Reading reading = {
        .validity = CERTIFICATE_UNREADABLE, .name = name, .budget = budget, .error = error};
    Scanner *scanner = &reading.scanner;
    scanner_init(scanner, certificate, name, error);
    scan_expect(scanner, "envelope theorem");
    const slong format = scan_bounded(scanner, 0, WORD_MAX);
    if (format != FORMAT)
        scan_fail(scanner, "format %ld is unknown; this program reads format %d", format, FORMAT);
    scan_line_end(scanner);
    scan_expect(scanner, "theorem");
    bool valid = true;
    do
        valid = read_theorem(&reading);
    while (valid && scan_accept(scanner, "theorem"));
    if (valid) {
        scan_expect(scanner, "end");
        scan_line_end(scanner);
        if (scanner->at != scanner->end)
            scan_fail(scanner, "text after 'end'");
    }
    if (ran_out_of_budget(name, budget, error))
        reading.validity = CERTIFICATE_UNREADABLE;
    else if (valid && !scanner->failed) {
        print_report(report, &reading);
        reading.validity = CERTIFICATE_VALID;
    }
    text_clear(&reading.confirmed);
    return reading.validity;
}
