/* The section "matrices:". A matrix is [[0, 1], [0, 0]], or [0 1; 0 0], or a LaTeX matrix, or a
 * combination of units such as E(1,2) - 2 E(2,1). */
#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/evaluation/expand.h"
#include "gb/input/sections.h"
#include "gb/syntax/latex.h"

typedef struct {
    Parser parser; /* of numbers */
    Definitions definitions;
    Names declared;
    FreeAlgebra indices; /* orders the positions, once two matrices are compared */
    bool *defined;       /* for each generator */
    slong given_rank;    /* how many generators the file lists */
    slong size;          /* of the matrices written in full; 0 before the first */
    slong last_index;    /* the largest in a unit */
    size_t last_index_at;
} MatrixList;

static void push_entry(Poly *matrix, MatrixList *list, size_t at, fmpq_t value, slong row,
                       slong column)
{
    const Letter position[] = {(Letter)row, (Letter)column};
    const ulong p = list->parser.field.characteristic;
    if (!field_from_rational(value, value, &list->parser.field))
        lexer_fail(&list->parser.lexer, at, "this entry has no meaning over GF(%lu)", p);
    else if (!fmpq_is_zero(value))
        poly_push(matrix, value, (Word){position, 2});
}

static void check_length(MatrixList *list, size_t at, slong length, const char *what)
{
    if (list->size == 0)
        list->size = length;
    if (length != list->size)
        lexer_fail(&list->parser.lexer, at,
                   "the matrices must be square and of one size: expected %ld %s, not %ld",
                   list->size, what, length);
}

/* Reads up to a closing bracket, or to one of the gaps that end a row. */
static void parse_row(Poly *matrix, MatrixList *list, slong row, unsigned row_breaks)
{
    Lexer *lexer = &list->parser.lexer;
    const size_t start = lexer->token.start;
    fmpq_t value;
    fmpq_init(value);
    slong column = 0;
    do {
        const size_t at = lexer->token.start;
        if (FLINT_MAX(row, column) == MAX_MATRIX_SIZE)
            lexer_fail(lexer, at, "the matrix is above the limit of %d rows", MAX_MATRIX_SIZE);
        if (list->parser.breaks == GAP_SPACE && lexer->text[lexer->token.end] == ' ' &&
            (lexer->token.kind == TOKEN_PLUS || lexer->token.kind == TOKEN_MINUS)) /* [1 - 1] */
            lexer_fail(lexer, at, "this sign is ambiguous: put commas between the entries");
        evaluate_element(value, &list->parser, parse_sum(&list->parser), "an entry");
        parser_forget(&list->parser);
        push_entry(matrix, list, at, value, row, column++);
        lexer_accept(lexer, TOKEN_COMMA);
    } while (lexer->token.kind != TOKEN_CLOSE && lexer->token.kind != TOKEN_SEMICOLON &&
             lexer->token.kind != TOKEN_END && !(lexer->token.gap & row_breaks));
    check_length(list, start, column, "entries in this row");
    fmpq_clear(value);
}

static void parse_full_matrix(Poly *matrix, MatrixList *list)
{
    Lexer *lexer = &list->parser.lexer;
    const Token open = lexer->token;
    lexer_next(lexer);
    Lexer ahead = *lexer;
    const bool nested = ahead.token.kind == TOKEN_OPEN &&
                        (ahead.token.shape == open.shape || lexer_skip_brackets(&ahead) > 0);
    if (!nested)
        list->parser.breaks = lexer_entry_breaks(*lexer);
    slong rows = 0;
    do {
        const Token row_open = lexer->token;
        if (nested && !lexer_accept(lexer, TOKEN_OPEN))
            lexer_expected(lexer, "a row in brackets, or the end of the matrix");
        if (nested)
            list->parser.breaks = lexer_entry_breaks(*lexer);
        parse_row(matrix, list, rows++, nested ? 0 : GAP_ROW | GAP_LINE);
        if (nested)
            lexer_close(lexer, row_open);
        lexer_skip_separators(lexer);
    } while (lexer->token.kind != TOKEN_CLOSE && lexer->token.kind != TOKEN_END);
    lexer_close(lexer, open);
    check_length(list, open.start, rows, "rows");
}

/* Further brackets may stand around a matrix, as in \left( \begin{matrix} or Matrix([[…]]). */
static void parse_wrapped_matrix(Poly *matrix, MatrixList *list)
{
    Lexer *lexer = &list->parser.lexer;
    const Token open = lexer->token;
    Lexer ahead = *lexer;
    lexer_next(&ahead);
    const bool wrapped = ahead.token.kind == TOKEN_OPEN &&
                         (spelling_size(ahead.text + ahead.token.start, "\\begin") ||
                          (open.shape == '(' && ahead.token.shape == '['));
    if (wrapped)
        lexer_next(lexer);
    parse_full_matrix(matrix, list);
    if (wrapped)
        lexer_close(lexer, open);
}

static slong parse_index(MatrixList *list, bool one_digit)
{
    Lexer *lexer = &list->parser.lexer;
    const size_t at = lexer->token.start;
    slong index = lexer->text[at] - '0';
    if (one_digit && index > 0)
        lexer_next_after(lexer, 1);
    else
        index = evaluate_bounded(&list->parser, parse_sum(&list->parser), "an index", 1,
                                 MAX_MATRIX_SIZE);
    if (index > list->last_index) {
        list->last_index = index;
        list->last_index_at = at;
    }
    return index - 1;
}

static bool at_unit(const Lexer *lexer)
{
    const char *text = lexer->text + lexer->token.start;
    return lexer->token.kind == TOKEN_NAMES && to_lower(text[0]) == 'e' && !is_letter(text[1]);
}

/* E(1,2), E_{1,2}, E_{12} or E12. */
static void parse_unit(Poly *matrix, MatrixList *list, fmpq_t coefficient)
{
    Lexer *lexer = &list->parser.lexer;
    const size_t start = lexer->token.start;
    if (!at_unit(lexer))
        lexer_expected(lexer, "a matrix such as [[0, 1], [0, 0]] or E(1,2)");
    else
        lexer_next_after(lexer, 1 + (lexer->text[start + 1] == '_'));
    const Token open = lexer->token;
    const bool bracketed = lexer_accept(lexer, TOKEN_OPEN);
    const char *digits = lexer->text + lexer->token.start;
    const bool pair = lexer->token.kind == TOKEN_NUMBER && strspn(digits, "123456789") == 2 &&
                      lexer->token.end == lexer->token.start + 2 &&
                      !(bracketed && digits[2 + strspn(digits + 2, " ")] == ',');
    const slong row = parse_index(list, pair);
    if (!pair && !(bracketed && lexer_accept(lexer, TOKEN_COMMA)))
        lexer_fail(lexer, start, "a unit has two indices, as in E(1,2)");
    const slong column = parse_index(list, pair);
    if (bracketed)
        lexer_close(lexer, open);
    push_entry(matrix, list, start, coefficient, row, column);
}

static bool starts_unit(Parser *parser)
{
    return at_unit(&parser->lexer);
}

/* The coefficient is the product that stands before the E. */
static void parse_coefficient(fmpq_t coefficient, MatrixList *list)
{
    Parser *parser = &list->parser;
    Lexer *lexer = &parser->lexer;
    const bool negative = lexer_accept(lexer, TOKEN_MINUS);
    if (!negative)
        lexer_accept(lexer, TOKEN_PLUS);
    const size_t start = lexer->token.start;
    fmpq_one(coefficient);
    parser->starts_item = starts_unit;
    if (!at_unit(lexer) && lexer->token.kind != TOKEN_END)
        evaluate_element(coefficient, parser, parse_sum(parser), "a coefficient");
    parser->starts_item = NULL;
    lexer_accept(lexer, TOKEN_TIMES);
    if (!at_unit(lexer))
        lexer_fail(lexer, start, "expected a matrix such as [[0, 1], [0, 0]] or E(1,2)");
    if (negative)
        field_neg(coefficient, coefficient, &parser->ring.field);
}

static bool at_bracketed_coefficient(Lexer lexer)
{
    if (lexer.token.shape != '(')
        return false;
    lexer_skip_brackets(&lexer);
    return lexer.token.kind == TOKEN_TIMES || lexer.token.kind == TOKEN_DIVIDE ||
           (at_unit(&lexer) && !(lexer.token.gap & GAP_BREAK));
}

static void parse_matrix(Poly *matrix, MatrixList *list)
{
    Lexer *lexer = &list->parser.lexer;
    if (lexer_is_word(lexer, "matrix"))
        lexer_next(lexer);
    if (lexer->token.kind == TOKEN_OPEN && !at_bracketed_coefficient(*lexer)) {
        parse_wrapped_matrix(matrix, list);
        return;
    }
    fmpq_t coefficient;
    fmpq_init(coefficient);
    list->parser.breaks = GAP_BREAK;
    do {
        parse_coefficient(coefficient, list);
        parse_unit(matrix, list, coefficient);
    } while (lexer->token.kind == TOKEN_PLUS || lexer->token.kind == TOKEN_MINUS);
    fmpq_clear(coefficient);
}

/* In a = E_{11} = [[1, 0], [0, 0]] the two must agree. */
static void parse_restatement(Poly *matrix, MatrixList *list)
{
    const size_t start = list->parser.lexer.token.start;
    Poly again = {0};
    parse_matrix(&again, list);
    if (list->indices.rank == 0)
        free_algebra_add_standard_generators(&list->indices, MAX_MATRIX_SIZE);
    poly_normalise(matrix, &list->indices);
    poly_normalise(&again, &list->indices);
    if (!poly_equal(matrix, &again))
        lexer_fail(&list->parser.lexer, start, "this matrix is not equal to the one before it");
    poly_clear(&again);
}

/* The matrices are either all among the generators that the file lists, or all new ones. */
static Letter parse_name(MatrixList *list, FreeAlgebra *ring)
{
    Lexer *lexer = &list->parser.lexer;
    const Token name = lexer->token;
    if (name.kind != TOKEN_NAMES) {
        lexer_expected(lexer, "a name for the matrix, as in a = [[0, 1], [0, 0]]");
        return 0;
    }
    const char *text = lexer->text + name.start;
    const int size = quoted_size(text, name.end - name.start);
    const slong known = names_find(&list->declared, text, name.end - name.start);
    const bool first_was_listed = list->definitions.items[0].letters[0] < list->given_rank;
    if (known >= 0 && list->defined[known])
        lexer_fail(lexer, name.start, "the matrix %.*s is given twice", size, text);
    else if (list->definitions.length > 1 && (known >= 0) != first_was_listed)
        lexer_fail(lexer, name.start,
                   "%.*s is %samong the generators, unlike the matrices before it", size, text,
                   known >= 0 ? "" : "not ");
    if (known >= 0)
        lexer_next(lexer);
    else
        declare_generator(ring, &list->declared, lexer);
    const slong generator = known >= 0 ? known : FLINT_MAX(ring->rank - 1, 0);
    list->defined[generator] = true;
    return (Letter)generator;
}

Status read_matrices(Reading *reading, Section section)
{
    FreeAlgebra *ring = &reading->presentation->ring;
    MatrixList list = {.defined = NEW_ARRAY(bool, MAX_GENERATORS), .given_rank = ring->rank};
    Lexer *lexer = &list.parser.lexer;
    reading_parser(&list.parser, reading, section, false);
    parser_set_field(&list.parser, &ring->field);
    free_algebra_init(&list.indices, ring->field);
    for (slong i = 0; i < ring->rank; i++)
        names_add(&list.declared, ring->names[i], i);
    do {
        Definition *definition = definitions_append(&list.definitions, lexer, lexer->token.start);
        definition->letters[0] = parse_name(&list, ring);
        if (!lexer_accept(lexer, TOKEN_EQUALS))
            lexer_expected(lexer, "'=' and a matrix");
        parse_matrix(&definition->value, &list);
        while (lexer_accept(lexer, TOKEN_EQUALS))
            parse_restatement(&definition->value, &list);
        finish_item(lexer);
    } while (lexer->token.kind != TOKEN_END && lexer->token.kind != TOKEN_CLOSE);
    if (list.size > 0 && list.last_index > list.size)
        lexer_fail(lexer, list.last_index_at, "the other matrices have only %ld rows", list.size);
    Status status = parser_finish(&list.parser);
    if (status == STATUS_OK)
        status = read_odd(reading);
    if (status == STATUS_OK)
        status = system_set_matrices(reading->presentation, &list.definitions,
                                     FLINT_MAX(list.size, list.last_index), reading->options.budget,
                                     reading->error);
    definitions_clear(&list.definitions);
    names_clear(&list.declared);
    free_algebra_clear(&list.indices);
    flint_free(list.defined);
    return status;
}
