#include "tools/verify/scanner.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"

/* A carriage return may only end a line: elsewhere a terminal would write over what came before. */
static void skip_spaces(Scanner *scanner)
{
    scanner->at += strspn(scanner->at, " \t");
    if (*scanner->at != '\r')
        return;
    const char *after = scanner->at + strspn(scanner->at, " \t\r");
    if (*after == '\n' || after == scanner->end)
        scanner->at = after;
}

static void skip_blank_lines(Scanner *scanner)
{
    for (skip_spaces(scanner); *scanner->at == '\n'; skip_spaces(scanner)) {
        scanner->line_start = ++scanner->at;
        scanner->place.line++;
    }
}

void scanner_init(Scanner *scanner, const Text *text, const char *name, Error *error)
{
    const char *bytes = text_string(text);
    const char *start = strncmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? bytes + 3 : bytes;
    *scanner = (Scanner){start, bytes + text->length, start, {name, 1, 1}, false, error};
    skip_blank_lines(scanner);
}

void scan_fail(Scanner *scanner, const char *format, ...)
{
    if (scanner->failed)
        return;
    for (const char *byte = scanner->line_start; byte < scanner->at; byte++)
        scanner->place.column += (*byte & 0xC0) != 0x80;
    Text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    error_at(scanner->error, scanner->place, "%s%s", text_string(&cause),
             scanner->at == scanner->end ? " at the end of the file" : "");
    text_clear(&cause);
    scanner->failed = true;
    scanner->at = scanner->end;
}

static bool is_in_name(char byte)
{
    return is_letter(byte) || is_digit(byte) || (byte & 0x80) || (byte && strchr("_'{}", byte));
}

/* The inverse of K is a generator like any other, whose name is K^-1. */
static size_t inverse_size(const char *at)
{
    return strncmp(at, "^-1", 3) == 0 && !is_in_name(at[3]) ? 3 : 0;
}

bool scan_accept(Scanner *scanner, const char *token)
{
    const char *at = scanner->at;
    for (; *token; token++, at++)
        if (*at != *token)
            return false;
    if (is_in_name(at[-1]) && (is_in_name(*at) || inverse_size(at)))
        return false;
    scanner->at = at;
    skip_spaces(scanner);
    return true;
}

void scan_expect(Scanner *scanner, const char *token)
{
    if (!scan_accept(scanner, token))
        scan_fail(scanner, "expected '%s'", token);
}

void scan_line_end(Scanner *scanner)
{
    if (*scanner->at != '\n' && scanner->at != scanner->end)
        scan_fail(scanner, "expected the end of the line");
    skip_blank_lines(scanner);
}

/* Appends the next `size` bytes to the text, moves on, and tells whether there are any. */
static bool scan_bytes(Scanner *scanner, Text *text, size_t size)
{
    text_append_bytes(text, scanner->at, size);
    scanner->at += size;
    skip_spaces(scanner);
    return size > 0;
}

/* Between braces a name may also hold signs and commas, as e_{-1} does. */
bool scan_name(Scanner *scanner, Text *name)
{
    const char *at = scanner->at;
    bool open = false;
    for (; is_in_name(*at) || (open && *at && strchr("+-,", *at)); at++)
        open = *at == '{' || (open && *at != '}');
    at += at > scanner->at ? inverse_size(at) : 0;
    text_truncate(name, 0);
    return !open && !is_digit(*scanner->at) && scan_bytes(scanner, name, at - scanner->at);
}

Letter scan_letter(Scanner *scanner, const FreeAlgebra *ring)
{
    for (slong i = 0; i < ring->rank; i++)
        if (scan_accept(scanner, ring->names[i]))
            return (Letter)i;
    scan_fail(scanner, "expected a generator");
    return 0;
}

void scan_natural(Scanner *scanner, fmpz_t number)
{
    Text digits = {0};
    fmpz_zero(number);
    if (scan_bytes(scanner, &digits, strspn(scanner->at, "0123456789")))
        fmpz_set_str(number, text_string(&digits), 10);
    else
        scan_fail(scanner, "expected a number");
    text_clear(&digits);
}

slong scan_bounded(Scanner *scanner, slong low, slong high)
{
    const char *start = scanner->at;
    const bool negative = scan_accept(scanner, "-");
    fmpz_t number;
    fmpz_init(number);
    scan_natural(scanner, number);
    if (negative)
        fmpz_neg(number, number);
    if (!scanner->failed && (fmpz_cmp_si(number, low) < 0 || fmpz_cmp_si(number, high) > 0)) {
        scanner->at = start;
        if (low == high)
            scan_fail(scanner, "expected the number %ld", low);
        else
            scan_fail(scanner, "expected a number from %ld to %ld", low, high);
    }
    const slong value = scanner->failed ? 0 : fmpz_get_si(number);
    fmpz_clear(number);
    return value;
}

static void scan_scalar(Scanner *scanner, fmpq_t scalar, const Field *field)
{
    const bool negative = scan_accept(scanner, "-");
    fmpq_one(scalar);
    scan_natural(scanner, fmpq_numref(scalar));
    if (scan_accept(scanner, "/"))
        scan_natural(scanner, fmpq_denref(scalar));
    const bool defined = !fmpz_is_zero(fmpq_denref(scalar));
    if (defined)
        fmpq_canonicalise(scalar);
    if (!defined || !field_from_rational(scalar, scalar, field)) {
        scan_fail(scanner, "division by zero");
        fmpq_zero(scalar);
    }
    if (negative)
        field_neg(scalar, scalar, field);
}

/* Appends a product of scalars and generators. If `cited` is not NULL, exactly one more factor is
 * the number of an equation. */
static void scan_term(Scanner *scanner, Poly *poly, slong sign, CitedEquation *cited,
                      const FreeAlgebra *ring)
{
    fmpq_t scalar;
    fmpq_init(scalar);
    field_set_si(scalar, sign, &ring->field);
    poly_push(poly, scalar, EMPTY_WORD);
    const slong term = poly_length(poly) - 1;
    do {
        if (is_digit(*scanner->at)) {
            scan_scalar(scanner, scalar, &ring->field);
            field_mul(poly->coefficients + term, poly->coefficients + term, scalar, &ring->field);
        } else if (cited && scan_accept(scanner, "(")) {
            cited->equation = scan_bounded(scanner, 1, WORD_MAX) - 1;
            cited->split = poly_word(poly, term).length;
            cited = NULL;
            scan_expect(scanner, ")");
        } else {
            const Letter letter = scan_letter(scanner, ring);
            word_list_extend(&poly->words, (Word){&letter, scanner->failed ? 0 : 1});
        }
    } while (scan_accept(scanner, "*"));
    if (cited)
        scan_fail(scanner, "expected a factor (k) that cites an equation");
    fmpq_clear(scalar);
}

/* The sign before a term, or 0 if there is no further term. */
static slong scan_sign(Scanner *scanner, const Poly *so_far)
{
    if (scan_accept(scanner, "-"))
        return -1;
    return poly_is_zero(so_far) || scan_accept(scanner, "+");
}

void scan_poly(Scanner *scanner, Poly *poly, const FreeAlgebra *ring)
{
    for (slong sign; (sign = scan_sign(scanner, poly)) != 0;)
        scan_term(scanner, poly, sign, NULL, ring);
    poly_normalise(poly, ring);
}

void scan_derivation(Scanner *scanner, ClaimedEquation *equation, const FreeAlgebra *ring)
{
    for (slong sign, i = 0; (sign = scan_sign(scanner, &equation->cofactors)) != 0; i++) {
        RESERVE(CitedEquation, equation->cited, equation->capacity, i + 1);
        scan_term(scanner, &equation->cofactors, sign, equation->cited + i, ring);
    }
}

/* Appends the entries of a list as constant terms, and returns their number. */
static slong scan_entries(Scanner *scanner, Poly *entries, const Field *field)
{
    slong count = 0;
    fmpq_t entry;
    fmpq_init(entry);
    scan_expect(scanner, "[");
    for (; !scanner->failed && !scan_accept(scanner, "]"); count++) {
        if (count > 0)
            scan_expect(scanner, ",");
        scan_scalar(scanner, entry, field);
        poly_push(entries, entry, EMPTY_WORD);
    }
    fmpq_clear(entry);
    return count;
}

slong scan_list(Scanner *scanner, fmpz_poly_t list)
{
    const Field rationals = field_of_characteristic(0);
    Poly entries = {0};
    const slong count = scan_entries(scanner, &entries, &rationals);
    for (slong i = count - 1; i >= 0; i--) {
        if (!fmpz_is_one(fmpq_denref(poly_coefficient(&entries, i))))
            scan_fail(scanner, "the list before this place must hold integers");
        fmpz_poly_set_coeff_fmpz(list, i, fmpq_numref(poly_coefficient(&entries, i)));
    }
    poly_clear(&entries);
    return count;
}

void scan_matrix(Scanner *scanner, fmpq_mat_t matrix, slong size, const Field *field)
{
    Poly entries = {0};
    scan_expect(scanner, "[");
    do {
        const slong count = scan_entries(scanner, &entries, field);
        size = size > 0 ? size : FLINT_MAX(count, 1);
        if (count != size)
            scan_fail(scanner, "expected a row of length %ld", size);
    } while (scan_accept(scanner, ","));
    if (poly_length(&entries) != size * size)
        scan_fail(scanner, "expected a square matrix");
    scan_expect(scanner, "]");
    size = scanner->failed ? 0 : size;
    fmpq_mat_init(matrix, size, size);
    for (slong i = 0; i < size * size; i++)
        fmpq_set(fmpq_mat_entry(matrix, i / size, i % size), poly_coefficient(&entries, i));
    poly_clear(&entries);
}
