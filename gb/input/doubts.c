#include "gb/input/doubts.h"

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/numbering.h"

static const char *const ENGLISH[] = {
    "and",          "or",        "for",       "all",    "with",    "of",         "in",
    "over",         "where",     "the",       "are",    "is",      "to",         "subject",
    "such",         "that",      "mod",       "modulo", "degree",  "weight",     "odd",
    "even",         "central",   "commuting", "etc",    "inverse", "invertible", "satisfying",
    "noncommuting", "variables", "vars",      "unit"};

static bool is_spaced(const Node *factor)
{
    return factor->joint == JOINT_SPACE || factor->joint == JOINT_WIDE_SPACE;
}

/* The degree that a term has as it is written, roughly. */
static double written_degree(const Node *node)
{
    if (node->kind == NODE_POWER)
        return written_degree(node->first) * FLINT_MAX(node_ungrouped(node->first->next)->value, 1);
    double degree = node->kind == NODE_SYMBOL || node->kind == NODE_MEMBER;
    FOR_CHILDREN (child, node) {
        const double part = child->symbolic ? written_degree(child) : 0;
        degree = node->kind == NODE_SUM || node->kind == NODE_EQUATION ? FLINT_MAX(degree, part)
                                                                       : degree + part;
    }
    return degree;
}

/* By how much the term's degree is above that of every other term of the equation. */
static double excess_degree(const Node *term, const Node *equation)
{
    double others = -1;
    FOR_CHILDREN (side, equation)
        for (const Node *other = side->kind == NODE_SUM ? side->first : side; other;
             other = side->kind == NODE_SUM ? other->next : NULL)
            others = other == term ? others : FLINT_MAX(others, written_degree(other));
    return others < 0 ? 0 : written_degree(term) - others;
}

/* How the generators of a product are joined. */
typedef struct {
    const Node *first_spaced, *wide, *after_unit;
    slong spaced, starred, tight;
} Joints;

static Joints joints_of(const Node *product)
{
    Joints joints = {0};
    bool any = false;
    for (const Node *factor = product->first, *before = NULL; factor;
         before = factor, factor = factor->next) {
        if (before && factor->symbolic && is_spaced(factor) && before->kind == NODE_NUMBER &&
            before->end - before->start == 1 && before->value <= 1)
            joints.after_unit = factor;
        if (any && factor->symbolic) {
            joints.first_spaced =
                joints.first_spaced || !is_spaced(factor) ? joints.first_spaced : factor;
            joints.wide = factor->joint == JOINT_WIDE_SPACE && !joints.wide ? factor : joints.wide;
            joints.spaced += is_spaced(factor);
            joints.starred += factor->joint == JOINT_TIMES;
            joints.tight += factor->joint == JOINT_NONE;
        }
        any |= factor->symbolic;
    }
    return joints;
}

/* A space multiplies. It may have been meant to end a relation if it is wide, if the rest of the
 * product is written without spaces and comes out too long, or if the product is the middle of a
 * chain, as in uv = vu u^2 = 1. Returns the factor after it, or NULL. */
static const Node *separated_factor(const Parser *parser, const Node *term, const Node *equation,
                                    bool middle)
{
    const Joints joints = joints_of(term);
    if (joints.wide || (middle && joints.after_unit))
        return joints.wide ? joints.wide : joints.after_unit;
    if (!joints.first_spaced)
        return NULL;
    const char *text = parser->lexer.text;
    const bool tight_sign = (term->joint >= JOINT_PLUS && text[term->start - 1] != ' ') ||
                            (term->next && (text[term->end] == '+' || text[term->end] == '-'));
    const double excess = joints.tight > 0 || middle ? excess_degree(term, equation) : 0;
    const bool doubtful = joints.starred > 0 || (middle && excess > 0) ||
                          (tight_sign && excess > 1) || (joints.spaced > 1 && excess > 2);
    return doubtful ? joints.first_spaced : NULL;
}

static void doubt_spaces(Parser *parser, const Node *equation)
{
    slong examined = 0; /* each may cost a pass over the equation */
    FOR_CHILDREN (side, equation)
        for (const Node *term = side->kind == NODE_SUM ? side->first : side;
             term && examined++ < 100; term = side->kind == NODE_SUM ? term->next : NULL) {
            const bool middle = side != equation->first && side->next;
            const Node *factor = term->kind == NODE_PRODUCT
                                     ? separated_factor(parser, term, equation, middle)
                                     : NULL;
            if (factor) {
                parser_warn(parser, factor->start,
                            "the space before this is read as a product; write * for that, or a "
                            "comma between two relations");
                return;
            }
        }
}

/* The number in (2), or NULL. */
static Node *bracketed_literal(const Node *factor)
{
    const Node *brackets = factor->kind == NODE_POWER ? factor->first : factor;
    return brackets->kind == NODE_BRACKETS && brackets->shape == '(' && !brackets->first->next &&
                   brackets->first->kind == NODE_NUMBER
               ? brackets->first
               : NULL;
}

/* x(1)*y(2)*x(3) is the word xyx, each letter with its place. */
static bool take_out_places(Parser *parser, const Node *product)
{
    const Node *first = product->first;
    while (first && !first->symbolic)
        first = first->next;
    slong places = 0;
    for (const Node *letter = first; letter; letter = letter->next->next) {
        const Node *place = letter->next && letter->next->joint == JOINT_NONE
                                ? bracketed_literal(letter->next)
                                : NULL;
        if (letter->kind != NODE_SYMBOL || !place || place->value != ++places)
            return false;
    }
    for (const Node *letter = first; letter; letter = letter->next->next)
        bracketed_literal(letter->next)->value = 1;
    if (places > 1 && parser->warnings && parser->warnings->length == 0)
        parser_warn(parser, first->start,
                    "the numbers in brackets are read as the places of Letterplace, and left out; "
                    "write a word without them, or a coefficient in front");
    return true;
}

static void doubt_factor(Parser *parser, const Node *before, const Node *factor)
{
    const char *text = parser->lexer.text;
    const bool tight = before && factor->joint == JOINT_NONE;
    const Node *exponent = before && before->kind == NODE_POWER ? before->first->next : NULL;
    if (tight && before->kind == NODE_SYMBOL && bracketed_literal(factor))
        parser_warn(
            parser, before->start,
            "'%.*s' after this generator is read as a factor; put a coefficient in front, or "
            "declare generators with indices, such as x(1), x(2)",
            QUOTE(parser, factor));
    else if (tight && exponent && exponent->kind == NODE_NUMBER && factor->kind == NODE_VARIABLE &&
             before->symbolic)
        parser_warn(
            parser, factor->start,
            "%.*s is read as a factor; put it in front for that, or the whole exponent in braces",
            QUOTE(parser, factor));
    else if (before && before->kind == NODE_SYMBOL && strncmp(text + before->start, "ad", 2) == 0 &&
             before->end == before->start + 1 && tight && factor->next &&
             !is_letter(text[before->start - (before->start > 0)]) &&
             (text[factor->end] == '(' ||
              (text[factor->end] == ' ' && before->start > 0 && text[before->start - 1] == '(')))
        parser_warn(parser, before->start,
                    "ad is read as the product of a and d; write a*d for that, or \\ad for the "
                    "adjoint action");
    else if (before && before->kind == NODE_VARIABLE && node_is_call(factor, FUNCTION_DELTA) &&
             text[before->start] == 'i' && before->value >= parser->given_count)
        parser_warn(parser, before->start,
                    "i is read as the index, and not as a square root of -1; rename the index, or "
                    "put it after the delta");
}

/* A PDF sets q⁻¹ as q−1. The signs are a -1 with no space, before a letter or in a sum that is
 * spaced. In y = x^n-1 the -1 may belong to the exponent too. */
static void doubt_minus_one(Parser *parser, const Node *sum)
{
    const char *text = parser->lexer.text;
    bool spaced = false;
    FOR_CHILDREN (term, sum)
        spaced |= term != sum->first && text[term->start - 1] == ' ';
    for (const Node *before = sum->first, *term; (term = before->next); before = term) {
        const char *sign = text + before->end;
        const Node *last = before;
        while ((last->kind == NODE_PRODUCT && last->first) || last->kind == NODE_POWER)
            for (last = last->first; last->next;)
                last = last->next;
        const bool raised =
            last->kind == NODE_VARIABLE && last->start > 0 && text[last->start - 1] == '^';
        if (strncmp(sign, "-1", 2) != 0 || is_digit(sign[2]) ||
            (last->kind != NODE_VARIABLE && last->kind != NODE_SYMBOL) || sign[2] == '/' ||
            sign[2] == '.')
            continue;
        if (letter_size(sign + 2) || spaced ||
            (raised && sum->start > 1 && strncmp(text + sum->start - 2, "= ", 2) == 0))
            parser_warn(parser, before->end,
                        "this -1 is read as a term; put spaces around the sign for that, or write "
                        "an exponent as in q^{-1} or x^{n-1}");
    }
}

/* q^1/2 and [x, y]_q^2, where braces may have been left out. */
static void doubt_power(Parser *parser, const Node *power)
{
    const Node *base = power->first, *exponent = base->next;
    const char *text = parser->lexer.text, *rest = text + exponent->end;
    if (!base->symbolic && rest[0] == '/' && is_digit(rest[1]) && rest[-1] == '1' &&
        (rest[-2] == '^' || rest[-2] == '-'))
        parser_warn(parser, power->start,
                    "the exponent is read as %.*s alone, and the number after it as a divisor; put "
                    "the power in brackets for that, or give the root a name of its own",
                    QUOTE(parser, exponent));
    if (base->kind == NODE_SUBSCRIPT && base->first->kind == NODE_BRACKETS &&
        base->first->next->kind != NODE_SIGN && base->first->next->kind != NODE_BRACKETS)
        parser_warn(parser, exponent->start,
                    "this is read as the exponent of the whole bracket; put braces around the "
                    "subscript for that, or around both as in [x, y]_{q^2}");
}

/* The first node of the kind whose operands have ** between them: the operand after it, or NULL. */
static const Node *after_stars(const char *text, const Node *node, NodeKind kind)
{
    FOR_CHILDREN (child, node) {
        const char *rest = text + child->end;
        if (node->kind == kind && child->next && strncmp(rest + strspn(rest, " "), "**", 2) == 0)
            return child->next;
        const Node *found = after_stars(text, child, kind);
        if (found)
            return found;
    }
    return NULL;
}

/* No system has ** for both products and powers. */
static void doubt_stars(Parser *parser, const Node *equation)
{
    const char *text = parser->lexer.text;
    const Node *exponent = after_stars(text, equation, NODE_POWER);
    if (exponent && after_stars(text, equation, NODE_PRODUCT))
        parser_warn(parser, exponent->start,
                    "this is read as an exponent, though another ** multiplies; write ^ before it "
                    "for that, or * for a factor");
}

/* To LaTeX the $ of Magma's $.1 starts a formula. */
static void doubt_dollar(Parser *parser, const Node *equation)
{
    const char *text = parser->lexer.text;
    for (size_t at = FLINT_MAX(equation->start, 1); at < equation->end; at++)
        if (text[at - 1] == '$' && text[at] == '.' && is_digit(text[at + 1])) {
            parser_warn(parser, at - 1,
                        "after this $ the point is read as that of a decimal; write 0 before it "
                        "for that, or a generator as in A.1");
            return;
        }
}

static void doubt_products(Parser *parser, const Node *node)
{
    if (node->kind == NODE_SUM)
        doubt_minus_one(parser, node);
    if (node->kind == NODE_POWER)
        doubt_power(parser, node);
    if (node->kind == NODE_PRODUCT && !(node->symbolic && take_out_places(parser, node)))
        for (const Node *factor = node->first, *before = NULL; factor;
             before = factor, factor = factor->next)
            doubt_factor(parser, before, factor);
    FOR_CHILDREN (child, node)
        if (child->first && child->kind != NODE_MEMBER)
            doubt_products(parser, child);
}

/* (a) at the start or the end, where a is a generator. */
static void doubt_tags(Parser *parser, const Node *equation)
{
    const char *text = parser->lexer.text;
    const size_t size = tag_size(text + equation->start);
    const char *after = text + equation->start + size;
    size_t last = equation->end;
    while (last > equation->start && text[last - 1] != '(' && equation->end - last < 10)
        last--;
    last -= last > equation->start;
    size_t before = last;
    while (before > equation->start && text[before - 1] == ' ')
        before--;
    const bool leading =
        size > 0 && *after == ' ' && !strchr("\n*/^+=,;", after[strspn(after, " ")]);
    const bool trailing = last + tag_size(text + last) == equation->end && before < last &&
                          before > equation->start && !strchr("*/^+-=", text[before - 1]);
    if (leading || trailing)
        parser_warn(parser, leading ? equation->start : last,
                    "%.*s is read as a factor; remove it if it is a label, or else its brackets",
                    (int)(leading ? size : equation->end - last),
                    text + (leading ? equation->start : last));
}

void doubt_relation(Parser *parser, Node *equation)
{
    if (!parser_ok(parser))
        return;
    doubt_products(parser, equation);
    doubt_stars(parser, equation);
    doubt_dollar(parser, equation);
    doubt_tags(parser, equation);
    doubt_spaces(parser, equation);
}

/* A generator, or a bracket of such. */
static bool is_lie_monomial(const Node *node)
{
    if (node->kind == NODE_BRACKETS && node->first->next)
        return is_lie_monomial(node->first) && is_lie_monomial(node->first->next);
    return node->kind == NODE_SYMBOL || node->kind == NODE_MEMBER;
}

void doubt_sole_relation(Parser *parser, const Node *equation, bool group)
{
    const Node *side = equation->first, *brackets = node_ungrouped(side);
    if (side->next || brackets->kind != NODE_BRACKETS || brackets->shape != '[')
        return;
    const Node *left = brackets->first, *right = left->next;
    const bool sums = left->kind == NODE_SUM || right->kind == NODE_SUM;
    const bool both_brackets = left->kind == NODE_BRACKETS && right->kind == NODE_BRACKETS &&
                               left->first->next && right->first->next;
    const bool generator = (!left->first || left->kind == NODE_MEMBER) ||
                           (!right->first || right->kind == NODE_MEMBER);
    if (sums || both_brackets || !(generator || (is_lie_monomial(left) && is_lie_monomial(right))))
        parser_warn(parser, brackets->start,
                    "this is read as one relation, the commutator of its entries; add = %s for "
                    "that, or leave out the brackets for a list",
                    group ? "1" : "0");
}

void doubt_generator(NameSeparators *separators, Parser *parser, bool after_and)
{
    const Lexer *lexer = &parser->lexer;
    const Token token = lexer->token;
    if (token.gap & GAP_BREAK)
        *separators = (NameSeparators){0};
    const bool spaced = separators->after_name && !separators->after_comma && !after_and &&
                        token.kind == TOKEN_NAMES &&
                        !strchr("<.", lexer->text[lexer->previous_end - 1]);
    bool english = false;
    for (slong i = 0; i < COUNT_OF(ENGLISH); i++)
        english |= lexer_is_word(lexer, ENGLISH[i]);
    const bool mixed = separators->commas && separators->spaces;
    separators->commas |= separators->after_name && separators->after_comma;
    separators->spaces |= spaced;
    const TokenKind next = lexer_ahead(*lexer).token.kind;
    if ((english && (spaced || next == TOKEN_NAMES)) ||
        (!mixed && separators->commas && separators->spaces))
        parser_warn(parser, token.start,
                    "'%.*s' is read as a generator, as is each name between spaces; put commas "
                    "between all generators, and # before other words",
                    quoted_size(lexer_at(lexer), token.end - token.start), lexer_at(lexer));
    separators->after_name = true;
}
