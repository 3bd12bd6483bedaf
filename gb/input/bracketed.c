#include "gb/input/bracketed.h"

#include <string.h>

enum { LONGEST_HEAD = 200, MAX_COMMUTING = 1000 };

/* Whether the square bracket is that of Q[w]/(w^2 + 1)<x, y | …>. */
static bool belongs_to_field(Lexer lexer)
{
    while (lexer.token.kind == TOKEN_OPEN && lexer.token.shape != '<' &&
           lexer_skip_brackets(&lexer) >= 0)
        if (lexer_accept(&lexer, TOKEN_DIVIDE) && lexer_skip_brackets(&lexer) < 0)
            return false;
    return lexer.token.kind == TOKEN_OPEN && lexer.token.shape == '<';
}

/* Moves past "A =" and the field, to the bracket before the generators. Returns where the field
 * starts, or -1 if there is no such bracket. */
static slong skip_head(Lexer *lexer)
{
    size_t field = lexer->token.start;
    for (; lexer->token.kind != TOKEN_END && lexer->token.start < LONGEST_HEAD; lexer_next(lexer)) {
        const Token token = lexer->token;
        if (token.kind == TOKEN_EQUALS)
            field = lexer_ahead(*lexer).token.start;
        else if (token.kind == TOKEN_COMMA || (token.start > field && (token.gap & GAP_LINE)))
            break;
        else if (token.kind == TOKEN_OPEN &&
                 (token.shape == '<' ||
                  (token.shape == '[' && token.start > field && !belongs_to_field(*lexer))))
            return (slong)field;
        else if (token.kind == TOKEN_OPEN && lexer_skip_brackets(lexer) >= 0)
            lexer->token = (Token){.start = lexer->previous_end, .end = lexer->previous_end};
    }
    return -1;
}

bool starts_bracketed(const char *text)
{
    Text head = {0};
    size_t size = strnlen(text, 2 * LONGEST_HEAD);
    while ((text[size] & 0xC0) == 0x80)
        size--;
    text_append_bytes(&head, text, size);
    Respelling respelling;
    Lexer lexer;
    Error ignored;
    respelling_init(&respelling, text_string(&head), (Place){0});
    lexer_init(&lexer, &respelling, &ignored);
    const bool found = skip_head(&lexer) >= 0;
    respelling_clear(&respelling);
    text_clear(&head);
    return found;
}

/* The typed text between two tokens, which is ended in place. */
static Section section_between(char *text, const Lexer *lexer, Token before, Token after)
{
    const size_t start = respelling_typed_offset(lexer->respelling, before.end - 1) + 1;
    Place place = lexer_place(lexer, before.start);
    for (size_t i = respelling_typed_offset(lexer->respelling, before.start); i < start; i++)
        place.column += (text[i] & 0xC0) != 0x80;
    text[respelling_typed_offset(lexer->respelling, after.start)] = '\0';
    return (Section){text + start, place};
}

/* Moves to the bar after the generators, or to the bracket that closes them. */
static void skip_generators(Lexer *lexer, Token open)
{
    lexer_next(lexer);
    for (slong depth = 0; lexer->token.kind != TOKEN_END; lexer_next(lexer)) {
        const TokenKind kind = lexer->token.kind, next = lexer_ahead(*lexer).token.kind;
        const bool last = next == TOKEN_DIVIDE || next == TOKEN_END || next == TOKEN_SEMICOLON;
        if (depth == 0 && (kind == TOKEN_BAR || kind == TOKEN_COLON ||
                           (kind == TOKEN_CLOSE && lexer->token.shape == open.shape && last)))
            return;
        depth += lexer_bracket_step(lexer, false);
    }
    lexer_fail(lexer, open.start,
               "expected a presentation such as Q<x, y | xy - yx> or Q<x, y>/(xy - yx)");
}

/* The last token but for a full stop, which must close `open`. */
static Token last_bracket(Lexer *lexer, Token open)
{
    Token last = lexer->token;
    for (; lexer->token.kind != TOKEN_END; lexer_next(lexer))
        if (lexer->token.kind != TOKEN_SEMICOLON && lexer->token.kind != TOKEN_COMMA)
            last = lexer->token;
    if (last.kind != TOKEN_CLOSE || last.shape != open.shape)
        lexer_fail(lexer, open.start,
                   "this bracket must close at the end of the presentation; a condition on indices "
                   "goes inside it, after its relation");
    return last;
}

static void take_field(Bracketed *bracketed, const Lexer *lexer, size_t start)
{
    const size_t size = FLINT_MAX(lexer->previous_end, start) - start;
    bracketed->has_scalars = size > 0;
    bracketed->field_place = lexer_place(lexer, start);
    if (size > 1 || (size == 1 && !strchr("kKF", lexer->text[start])))
        text_append_bytes(&bracketed->field, lexer->text + start, size);
}

Status bracketed_cut(Bracketed *bracketed, char *text, Place place, Error *error)
{
    bracketed->generators = (Section){text, place};
    if (!starts_bracketed(text))
        return STATUS_OK;
    Respelling respelling;
    Lexer lexer;
    respelling_init(&respelling, text, place);
    lexer_init(&lexer, &respelling, error);
    const slong field = skip_head(&lexer);
    take_field(bracketed, &lexer, (size_t)FLINT_MAX(field, 0));
    const Token open = lexer.token;
    bracketed->commutative = open.shape == '[';
    skip_generators(&lexer, open);
    const Token end = lexer.token;
    Token before = end;
    if (lexer_accept(&lexer, TOKEN_CLOSE) && lexer_accept(&lexer, TOKEN_DIVIDE)) {
        if (lexer_is_word(&lexer, "ideal"))
            lexer_next(&lexer);
        before = lexer.token;
        if (before.kind != TOKEN_OPEN)
            lexer_expected(&lexer, "the relations in brackets");
    } else if (bracketed->commutative) {
        lexer_fail(&lexer, open.start,
                   "this may be a group algebra or a polynomial ring: write 'group: <a, b | ...>', "
                   "or Q[x, y]/(0)");
    }
    const bool free = before.kind == TOKEN_CLOSE;
    const Token close =
        free ? end : last_bracket(&lexer, before.kind == TOKEN_OPEN ? before : open);
    lexer_skip_separators(&lexer);
    if (lexer.token.kind != TOKEN_END)
        lexer_expected(&lexer, "the end of the presentation");
    if (lexer.status == STATUS_OK && !free)
        bracketed->relations = section_between(text, &lexer, before, close);
    if (lexer.status == STATUS_OK)
        bracketed->generators = section_between(text, &lexer, open, end);
    respelling_clear(&respelling);
    return lexer.status;
}

Status bracketed_finish(const Bracketed *bracketed, Reading *reading)
{
    Presentation *presentation = reading->presentation;
    const FreeAlgebra *ring = &presentation->ring;
    if (!bracketed->has_scalars && reading->presented == PRESENTS_ALGEBRA && !reading->any_sum &&
        presentation->relations.length > 0)
        return error_at(reading->error, bracketed->field_place,
                        "this may be a group, a monoid or an algebra: put 'group:', 'monoid:' or a "
                        "field such as Q before it");
    if (bracketed->commutative && ring->rank > MAX_COMMUTING)
        return error_at(reading->error, bracketed->field_place,
                        "more commuting generators than the limit of %d", MAX_COMMUTING);
    fmpq_t minus_one;
    fmpq_init(minus_one);
    field_set_si(minus_one, -1, &ring->field);
    for (slong j = 1; bracketed->commutative && j < ring->rank; j++)
        for (slong i = 0; i < j; i++) {
            const Letter letters[] = {(Letter)j, (Letter)i, (Letter)j};
            Poly *commutator = poly_list_append(&presentation->relations);
            poly_push(commutator, &(fmpq){1, 1}, (Word){letters, 2});
            poly_push(commutator, minus_one, (Word){letters + 1, 2});
        }
    fmpq_clear(minus_one);
    return STATUS_OK;
}
