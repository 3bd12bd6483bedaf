/* Reads a decomposition:
 *
 *     sum     = term { "+" term }
 *     term    = "0" | "sum_{k=LOW}^{HIGH}" term | [ multiplicity ["*"] ] algebra [ "^" exponent ]
 *     algebra = "M_" size [ "(" sum ")" ] | "(" sum ")" | a field or a division algebra
 */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "structure/conjecture/read_division.h"

enum { MAX_TERMS_READ = 10000, MAX_NESTED_SUMS = 8 };

typedef struct {
    Cursor cursor;
    slong terms, nested_sums;
} Reader;

static Status read_sum(Decomposition *sum, Reader *reader);
static Status read_term(Decomposition *sum, Reader *reader);

/* sum += count copies of M_size(part) */
static Status add_matrices(Decomposition *sum, const Decomposition *part, slong count, slong size,
                           Cursor *cursor, size_t start)
{
    for (slong i = 0; i < part->length; i++) {
        Summand summand = part->summands[i];
        if ((double)summand.count * (double)count > MAX_MULTIPLICITY ||
            summand.degree * size > MAX_SUMMAND_DEGREE)
            return error_at(cursor->error, cursor_place(cursor, start),
                            "past the limit of %d copies of matrices of size %d", MAX_MULTIPLICITY,
                            MAX_SUMMAND_DEGREE);
        summand.count *= count;
        summand.degree *= size;
        decomposition_add(sum, &summand, cursor->budget);
    }
    return STATUS_OK;
}

static void add_scalars(Decomposition *sum, Budget *budget)
{
    NumberField rationals;
    number_field_init_rational(&rationals);
    Summand scalars = {.count = 1, .degree = 1, .center_degree = 1, .index = 1};
    division_algebra_init(&scalars.division, &rationals);
    decomposition_add(sum, &scalars, budget);
    division_algebra_clear(&scalars.division);
    number_field_clear(&rationals);
}

/* The k of M_k, which may be written k×k. */
static Status read_size(slong *size, Cursor *cursor)
{
    static const char BY[] = {TIMES, 'x', '\0'};
    cursor_accept(cursor, "_");
    const size_t end = cursor_operand_end(cursor);
    const char *text = text_string(&cursor->text);
    Cursor inside = *cursor;
    const bool bracketed = end > cursor->at && cursor_skip(cursor, cursor->at) > cursor->at + 1;
    inside.at += bracketed;
    const size_t cross = end > cursor->at ? cursor_find(&inside, BY) : end;
    if (cross >= end - bracketed ||
        (text[cross] == 'x' && !is_digit(text[cross + 1 + (text[cross + 1] == ' ')])))
        return cursor_bounded(size, cursor, end, "a size", 0, MAX_SUMMAND_DEGREE);
    slong columns = 0;
    if (cursor_bounded(size, &inside, cross, "a size", 0, MAX_SUMMAND_DEGREE))
        return cursor->error->status;
    inside.at++;
    if (cursor_bounded(&columns, &inside, end - bracketed, "a size", 0, MAX_SUMMAND_DEGREE))
        return cursor->error->status;
    cursor->at = end;
    return columns == *size ? STATUS_OK
                            : error_at(cursor->error, cursor_place(cursor, cross),
                                       "these matrices are not square; write * for a product");
}

/* After "M": M_3(D), M3(D), M(3, D), and for D = F also M_3, M3 and M(3). */
static Status read_matrices(Decomposition *sum, Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    const size_t start = cursor->at;
    const bool arguments = cursor_accept(cursor, "(");
    slong size = 0;
    if (arguments ? cursor_bounded(&size, cursor, cursor_find(cursor, ","), "a size", 0,
                                   MAX_SUMMAND_DEGREE)
                  : read_size(&size, cursor))
        return cursor->error->status;
    Decomposition entries;
    decomposition_init(&entries, sum->field, sum->scalars);
    const bool named = cursor_accept(cursor, arguments ? "," : "(");
    if (!named)
        add_scalars(&entries, cursor->budget);
    const bool failed = (named && read_sum(&entries, reader)) ||
                        ((named || arguments) && cursor_expect(cursor, ")")) ||
                        add_matrices(sum, &entries, 1, size, cursor, start);
    decomposition_clear(&entries);
    return failed ? cursor->error->status : STATUS_OK;
}

/* Whether the name of an algebra starts here. C(n,k) is a number, and so is a variable. */
static bool starts_name(const Cursor *cursor, size_t offset)
{
    const char *text = cursor->text.bytes + offset;
    if (to_lower(*text) == *text || strncmp(text, "C(", 2) == 0)
        return false;
    for (slong i = 0; i < cursor->variables.length; i++) {
        const char *name = cursor->variables.items[i].name;
        if (strncmp(text, name, strlen(name)) == 0 && !strchr("MFQ", *name))
            return false;
    }
    return true;
}

static bool encloses_name(const Cursor *cursor, size_t offset)
{
    const size_t end = cursor_skip(cursor, offset);
    while (offset < end && !starts_name(cursor, offset))
        offset++;
    return offset < end;
}

/* Whether the bracket here is that of (a,b), and not that of a function such as min(a,b). */
static bool starts_symbol(const Cursor *cursor, size_t offset)
{
    const char *text = cursor->text.bytes;
    Cursor inside = *cursor;
    inside.at = offset + 1;
    return text[offset] == '(' && text[cursor_find(&inside, ",")] == ',' &&
           (offset == 0 || !is_letter(text[offset - 1]));
}

static Status read_algebra(Decomposition *sum, Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    if (cursor_accept(cursor, "Mat") || cursor_accept(cursor, "M"))
        return read_matrices(sum, reader);
    if (cursor_peek(cursor) != '(' || starts_symbol(cursor, cursor->at))
        return division_read(sum, cursor);
    cursor->at++;
    return read_sum(sum, reader) ? cursor->error->status : cursor_expect(cursor, ")");
}

/* The multiplicity is all that stands before the algebra. */
static Status read_multiplicity(slong *count, Cursor *cursor)
{
    cursor_peek(cursor);
    const char *text = text_string(&cursor->text);
    const size_t limit = cursor_find(cursor, "+");
    size_t algebra = cursor->at;
    while (algebra < limit && !encloses_name(cursor, algebra) && !starts_symbol(cursor, algebra))
        algebra = cursor_skip(cursor, algebra);
    size_t end = algebra;
    while (end > cursor->at && (strchr(" *", text[end - 1]) || text[end - 1] == TIMES))
        end--;
    *count = 1;
    if (algebra == limit || end == cursor->at)
        return STATUS_OK;
    const Status status = cursor_bounded(count, cursor, end, "a multiplicity", 0, MAX_MULTIPLICITY);
    cursor->at = algebra;
    return status;
}

static Status read_exponent(slong *count, Cursor *cursor)
{
    *count = 1;
    if (!cursor_accept(cursor, "^"))
        return STATUS_OK;
    const bool direct = cursor_accept(cursor, "{+"); /* ^{⊕ 2} */
    const size_t end = direct ? cursor_find(cursor, "") : cursor_operand_end(cursor);
    if (cursor_bounded(count, cursor, end, "a multiplicity", 0, MAX_MULTIPLICITY) != STATUS_OK)
        return cursor->error->status;
    return direct ? cursor_expect(cursor, "}") : STATUS_OK;
}

/* Reads the term at the cursor once for each value of the index. */
static Status read_repeatedly(Decomposition *sum, Variable index, slong high, Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    const Variables outer = cursor->variables;
    Variable *items = NEW_ARRAY(Variable, outer.length + 1);
    slong length = 1;
    for (slong i = 0; i < outer.length; i++)
        if (strcmp(outer.items[i].name, index.name) != 0)
            items[length++] = outer.items[i];
    cursor->variables = (Variables){items, length};
    const size_t start = cursor->at;
    cursor->at = cursor_find(cursor, "+"); /* where an empty sum ends */
    Status status = STATUS_OK;
    for (items[0] = index; status == STATUS_OK && items[0].value <= high; items[0].value++) {
        cursor->at = start;
        status = read_term(sum, reader);
    }
    cursor->variables = outer;
    flint_free(items);
    return status;
}

/* After "sum". */
static Status read_indexed_sum(Decomposition *sum, Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    if (cursor_expect(cursor, "_{") != STATUS_OK)
        return cursor->error->status;
    const char name[] = {cursor_peek(cursor), '\0'};
    if (!is_letter(*name))
        return cursor_unexpected(cursor, "an index, as in sum_{k=1}^{n}");
    if (reader->nested_sums == MAX_NESTED_SUMS)
        return error_at(cursor->error, cursor_place(cursor, cursor->at),
                        "sums are nested more than %d deep", MAX_NESTED_SUMS);
    cursor->at++;
    Variable index = {name, 0};
    slong high = 0;
    if (cursor_expect(cursor, "=") ||
        cursor_bounded(&index.value, cursor, cursor_find(cursor, ""), "a bound", -MAX_MULTIPLICITY,
                       MAX_MULTIPLICITY) ||
        cursor_expect(cursor, "}") || cursor_expect(cursor, "^") ||
        cursor_subscript(&high, cursor, "a bound", -MAX_MULTIPLICITY, MAX_MULTIPLICITY))
        return cursor->error->status;
    reader->nested_sums++;
    const Status status = read_repeatedly(sum, index, high, reader);
    reader->nested_sums--;
    return status;
}

static Status read_term(Decomposition *sum, Reader *reader)
{
    Cursor *cursor = &reader->cursor;
    const char first = cursor_peek(cursor);
    const size_t start = cursor->at;
    if (++reader->terms > MAX_TERMS_READ)
        return error_at(cursor->error, cursor_place(cursor, start),
                        "more than the limit of %d terms", MAX_TERMS_READ);
    if (cursor_accept(cursor, "sum"))
        return read_indexed_sum(sum, reader);
    slong count = 1, exponent = 1;
    if (read_multiplicity(&count, cursor) != STATUS_OK)
        return cursor->error->status;
    if (first == '0' && cursor->at == start && cursor_accept(cursor, "0"))
        return STATUS_OK;
    Decomposition part;
    decomposition_init(&part, sum->field, sum->scalars);
    const bool failed = read_algebra(&part, reader) || read_exponent(&exponent, cursor) ||
                        add_matrices(sum, &part, count * exponent, 1, cursor, start);
    decomposition_clear(&part);
    return failed ? cursor->error->status : STATUS_OK;
}

static Status read_sum(Decomposition *sum, Reader *reader)
{
    static const char PRODUCT[] = {TIMES, '\0'};
    do {
        if (read_term(sum, reader) != STATUS_OK)
            return reader->cursor.error->status;
    } while (cursor_accept(&reader->cursor, "+") || cursor_accept(&reader->cursor, PRODUCT));
    return STATUS_OK;
}

Status decomposition_read(Decomposition *decomposition, const char *text, Place place, Field field,
                          Scalars scalars, Variables variables, Budget *budget, Error *error)
{
    Reader reader = {.terms = 0};
    decomposition_init(decomposition, field, scalars);
    Status status = cursor_init(&reader.cursor, text, place, variables, budget, error);
    if (status == STATUS_OK)
        status = read_sum(decomposition, &reader);
    if (status == STATUS_OK && cursor_peek(&reader.cursor) != '\0')
        status = cursor_unexpected(&reader.cursor, "'+' or the end");
    cursor_clear(&reader.cursor);
    if (status != STATUS_OK)
        decomposition_clear(decomposition);
    return status;
}
