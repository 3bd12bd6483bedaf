#include "structure/conjecture/read/division.h"

#include <string.h>

#include "gb/evaluation/polynomial.h"

/* Comparing number fields takes work that grows quickly with their degree. */
enum { MAX_POLYNOMIAL_DEGREE = 1000 };

static void evaluate_in_x(fmpq_poly_t polynomial, Parser *parser, const Node *node,
                          slong max_degree)
{
    Poly poly = {0};
    evaluate_polynomial(&poly, parser, node);
    if (poly_degree(&poly, &parser->ring) > max_degree)
        PARSER_FAIL(parser, node->start, "the degree is above the limit of %ld", max_degree);
    for (slong i = 0; parser_ok(parser) && i < poly_length(&poly); i++)
        fmpq_poly_set_coeff_fmpq(polynomial, poly_word(&poly, i).length,
                                 poly_coefficient(&poly, i));
    poly_clear(&poly);
}

/* The readers of fields replace *field, which starts as the scalars. This one starts after "Q[x]".
 * If f has the leading coefficient a, the field is given by the monic polynomial of ax, unless x
 * must be kept. */
static void read_quotient(NumberField *field, Factors *factors, bool keep_x)
{
    Parser *parser = factors->parser;
    if (factors->next && factors->next->joint != JOINT_DIVIDE)
        refuse_node(parser, factors->next, "'/' and a polynomial");
    const Node *modulus = factors_take(factors, "'/' and a polynomial");
    fmpq_poly_t polynomial;
    fmpz_poly_t integral;
    fmpq_t scale;
    fmpq_poly_init(polynomial);
    fmpz_poly_init(integral);
    fmpq_init(scale);
    evaluate_in_x(polynomial, parser, modulus, MAX_POLYNOMIAL_DEGREE);
    const slong degree = fmpq_poly_degree(polynomial);
    if (degree > 0 && !keep_x) {
        fmpq_poly_make_monic(polynomial, polynomial);
        fmpq_set_fmpz_frac(scale, &(fmpz){1}, polynomial->den);
        if (expand_allows(parser, modulus->start, 1, 0,
                          (double)(degree * degree) * (double)fmpz_bits(polynomial->den) / 16))
            fmpq_poly_rescale(polynomial, polynomial, scale);
    }
    fmpq_poly_get_numerator(integral, polynomial);
    if (factors->exponent && degree == 1)
        PARSER_FAIL(parser, factors->exponent->start,
                    "a power of an ideal leaves a radical, and a decomposition is semisimple: use "
                    "--modulo-radical, or write copies as in 2*Q");
    else if (factors->exponent)
        parser_warn(
            parser, factors->exponent->start,
            "this is read as the number of copies of the field; write it in front for that. "
            "A power of the ideal leaves a radical: use --modulo-radical");
    if (parser_ok(parser)) {
        number_field_clear(field);
        if (!number_field_init_as_given(field, integral))
            PARSER_FAIL(parser, modulus->start, "a field needs %s",
                        keep_x ? "a monic irreducible polynomial over the integers here"
                               : "an irreducible polynomial");
    }
    fmpq_poly_clear(polynomial);
    fmpz_poly_clear(integral);
    fmpq_clear(scale);
}

/* The brackets of Q(sqrt(d)), Q(i) or Q(zeta_n). */
static void read_adjoined(NumberField *field, const Node *brackets, Factors *outer)
{
    Parser *parser = outer->parser;
    const char *const EXPECTED = "sqrt(d), zeta_n or i (write any other field as Q[x]/(f))";
    Factors inside = factors_of(parser, outer->budget, brackets->first);
    const Node *element = factors_take(&inside, EXPECTED);
    const bool root_of_unity = symbol_of(element) == SYMBOL_ZETA;
    slong order = 0;
    fmpq_t radicand;
    fmpq_init(radicand);
    fmpq_set_si(radicand, -1, 1);
    if (root_of_unity)
        order = evaluate_bounded(parser, factors_take_operand(&inside, "an order"),
                                 "the order of a root of unity", 1, MAX_CENTER_DEGREE);
    else if (node_is_call(element, FUNCTION_ROOT))
        evaluate_rational(radicand, parser, element->first, "a radicand");
    else if (element->kind != NODE_VARIABLE ||
             strcmp(parser->bindings[element->value].name, "i") != 0)
        refuse_node(parser, element, EXPECTED);
    inside.next = inside.next ? inside.next : brackets->first->next;
    factors_finish(&inside, "')' (write any other field as Q[x]/(f))");
    fmpz *d = fmpq_numref(radicand);
    fmpz_mul(d, d, fmpq_denref(radicand));
    if (parser_ok(parser)) {
        number_field_clear(field);
        if (root_of_unity)
            number_field_init_cyclotomic(field, order, outer->plus);
        else
            number_field_init_quadratic(field, d);
    }
    outer->plus = root_of_unity ? NULL : outer->plus;
    fmpq_clear(radicand);
}

static void read_whole_field(NumberField *field, const Node *node, const Factors *outer,
                             bool keep_x);

/* The name has been taken. */
static void read_number_field(NumberField *field, const Node *name, Factors *factors, bool keep_x)
{
    const Node *brackets = NULL;
    if (name->kind == NODE_BRACKETS && !name->first->next)
        read_whole_field(field, name->first, factors, keep_x);
    else if (symbol_of(name) != SYMBOL_Q && symbol_of(name) != SYMBOL_F)
        refuse_node(factors->parser, name, "a number field such as Q or Q(sqrt(-3))");
    else if (symbol_of(name) == SYMBOL_F && field->degree > 1)
        return;
    else if ((brackets = factors_accept_brackets(factors, '(')) ||
             ((brackets = factors_accept_brackets(factors, '[')) &&
              (symbol_of(brackets->first) != SYMBOL_X || brackets->first->next)))
        read_adjoined(field, brackets, factors);
    else if (brackets)
        read_quotient(field, factors, keep_x);
    else if (field->degree > 1) {
        number_field_clear(field);
        number_field_init_rational(field);
    }
}

static void read_whole_field(NumberField *field, const Node *node, const Factors *outer,
                             bool keep_x)
{
    Factors factors = factors_of(outer->parser, outer->budget, node);
    read_number_field(field, factors_take(&factors, "a number field"), &factors, keep_x);
    factors_finish(&factors, "the end of the field");
}

/* A prime, (p, f(x)), inf or inf_k, and then a colon and the invariant. */
static void read_invariant(DivisionAlgebra *division, Parser *parser, const Node *place)
{
    fmpz_t prime;
    fmpq_poly_t element;
    fmpq_t invariant;
    fmpz_init(prime);
    fmpq_poly_init(element);
    fmpq_init(invariant);
    const bool ideal = place->kind == NODE_BRACKETS && node_count_children(place) == 2;
    const bool numbered =
        place->kind == NODE_SUBSCRIPT && node_is_call(place->first, FUNCTION_INFINITY);
    const slong real_place = numbered ? evaluate_bounded(parser, place->first->next, "a real place",
                                                         1, MAX_CENTER_DEGREE)
                                      : 0;
    if (!numbered && !node_is_call(place, FUNCTION_INFINITY)) {
        evaluate_integer(prime, parser, ideal ? place->first : place, "a prime");
        if (fmpz_sgn(prime) <= 0)
            PARSER_FAIL(parser, place->start, "a place is a prime, (p, f(x)) or inf");
    }
    if (ideal)
        evaluate_in_x(element, parser, place->first->next, MAX_CENTER_DEGREE);
    if (place->joint == JOINT_COLON || !place->next || place->next->joint != JOINT_COLON)
        PARSER_FAIL(parser, place->start,
                    "expected a place, a colon and an invariant, as in 2: 1/3");
    else
        evaluate_rational(invariant, parser, place->next, "an invariant");
    if (parser_ok(parser))
        division_algebra_add_invariant(division, prime, real_place, ideal ? element : NULL,
                                       invariant);
    fmpz_clear(prime);
    fmpq_poly_clear(element);
    fmpq_clear(invariant);
}

static void add_central_simple(Decomposition *sum, slong degree, DivisionAlgebra *division,
                               const Factors *factors)
{
    const slong below = field_degree(&sum->field);
    const Summand summand = {1, degree, division->center.degree / below, division->index,
                             *division};
    if (division->center.degree % below != 0)
        PARSER_FAIL(factors->parser, factors->end,
                    "this centre cannot contain the field, which is F");
    if (parser_ok(factors->parser))
        decomposition_add(sum, &summand, factors->budget);
    division_algebra_clear(division);
}

/* After "Div", or after "CSA", which has no invariants and an unknown index. */
static void read_by_invariants(Decomposition *sum, NumberField *center, const Node *name,
                               Factors *factors)
{
    Parser *parser = factors->parser;
    const bool listed = symbol_of(name) == SYMBOL_DIV;
    const slong degree = evaluate_bounded(parser, factors_take_operand(factors, "a degree"),
                                          "a degree", 1, MAX_SUMMAND_DEGREE);
    const Node *brackets = factors_accept_brackets(factors, '(');
    if (!brackets) {
        PARSER_FAIL(parser, factors->end, "expected the centre in brackets");
        return;
    }
    read_whole_field(center, brackets->first, factors, listed);
    DivisionAlgebra division;
    division_algebra_init(&division, center);
    const Node *place = brackets->first->next;
    for (; listed && place && place->kind != NODE_DOTS && parser_ok(parser);
         place = place->next ? place->next->next : NULL)
        read_invariant(&division, parser, place);
    if (place && (!listed || place->next))
        refuse_node(parser, listed ? place->next : place, "')'");
    if (parser_ok(parser))
        parser->lexer.status = division_algebra_validate(
            &division, listed || degree == 1 ? degree : 0, (listed || degree == 1) && !place,
            lexer_place(&parser->lexer, name->end), factors->budget, parser->lexer.error);
    add_central_simple(sum, degree, &division, factors);
}

/* H, H_K, H(K), (a,b) or (a,b)_K. */
static void read_quaternions(Decomposition *sum, NumberField *center, const Node *name,
                             Factors *factors)
{
    Parser *parser = factors->parser;
    fmpq_t a, b;
    fmpq_init(a);
    fmpq_init(b);
    fmpq_set_si(a, -1, 1);
    fmpq_set_si(b, -1, 1);
    if (name->first) {
        evaluate_rational(a, parser, name->first, "the a of (a,b)");
        evaluate_rational(b, parser, name->first->next, "the b of (a,b)");
    }
    const Node *field = factors->subscript ? factors_take_operand(factors, "")
                        : name->first      ? NULL
                                           : factors_accept_brackets(factors, '(');
    if (field)
        read_number_field(center, field, factors, false);
    if (fmpq_is_zero(a) || fmpq_is_zero(b))
        PARSER_FAIL(parser, name->start + 1, "in (a,b) neither a nor b may be 0");
    if (parser_ok(parser)) {
        DivisionAlgebra division;
        division_algebra_init_quaternion(&division, center, a, b, factors->budget);
        add_central_simple(sum, 2, &division, factors);
    }
    fmpq_clear(a);
    fmpq_clear(b);
}

static void init_scalars(NumberField *scalars, const Field *field, Budget *budget)
{
    if (field_degree(field) == 1) {
        number_field_init_rational(scalars);
        return;
    }
    fmpq_poly_t modulus;
    fmpq_poly_init(modulus);
    fmpq_poly_set_fmpz_poly(modulus, field_modulus(field));
    number_field_init(scalars, NULL, modulus, budget);
    fmpq_poly_clear(modulus);
}

static void read_over_rationals(Decomposition *sum, const Node *name, Factors *factors)
{
    NumberField center;
    init_scalars(&center, &sum->field, factors->budget);
    const AlgebraSymbol symbol = symbol_of(name);
    if (symbol == SYMBOL_DIV || symbol == SYMBOL_CSA) {
        read_by_invariants(sum, &center, name, factors);
    } else if (symbol == SYMBOL_H ||
               (name->kind == NODE_BRACKETS && name->shape == '(' &&
                node_count_children(name) == 2 && name->first->next->joint == JOINT_COMMA)) {
        read_quaternions(sum, &center, name, factors);
    } else if (symbol == SYMBOL_R || symbol == SYMBOL_C) {
        const char field = symbol == SYMBOL_R ? 'R' : 'C';
        PARSER_FAIL(factors->parser, name->start,
                    "the algebra is over %s; to extend scalars to %c, add --over %c",
                    center.degree == 1 ? "Q" : "a number field", field, field);
    } else if (symbol == SYMBOL_Q || symbol == SYMBOL_F) {
        read_number_field(&center, name, factors, false);
        DivisionAlgebra division;
        division_algebra_init(&division, &center);
        add_central_simple(sum, 1, &division, factors);
    } else {
        refuse_node(factors->parser, name, "an algebra over Q, such as F, M_2(F) or H");
    }
    number_field_clear(&center);
}

/* After "GF" or "F_". Returns the degree over the prime field. */
static slong read_order(ulong characteristic, Factors *factors)
{
    Parser *parser = factors->parser;
    const Node *node = factors_take_operand(factors, "the order of the field");
    fmpz_t order, prime;
    fmpz_init(order);
    fmpz_init_set_ui(prime, characteristic);
    evaluate_integer(order, parser, node, "the order of a field");
    const slong degree = fmpz_sgn(order) > 0 ? fmpz_remove(order, order, prime) : 0;
    if (degree == 0 || degree > MAX_CENTER_DEGREE || !fmpz_is_one(order))
        PARSER_FAIL(parser, node->start,
                    "the order of a field over GF(%lu) is %lu^d, with d from 1 to %d",
                    characteristic, characteristic, MAX_CENTER_DEGREE);
    if (factors->exponent && node->kind != NODE_BRACKETS)
        parser_warn(
            parser, factors->exponent->start,
            "this is read as the number of copies of the field; write it in front for that, "
            "or GF(p^k) for a larger field");
    fmpz_clear(order);
    fmpz_clear(prime);
    return degree;
}

static void read_over_finite_field(Summand *summand, const Decomposition *sum, const Node *name,
                                   Factors *factors)
{
    const bool closure = sum->scalars == SCALARS_CLOSURE;
    const AlgebraSymbol symbol = symbol_of(name);
    if (symbol == SYMBOL_GF || (symbol == SYMBOL_F && factors->subscript)) {
        const char *const BAR = "'bar': over the closure, write F or GF(p)bar";
        const slong degree = read_order(sum->field.characteristic, factors);
        const Node *bar = closure ? factors_take(factors, BAR) : NULL;
        summand->center_degree = closure ? 1 : degree / field_degree(&sum->field);
        if (!closure && degree % field_degree(&sum->field) != 0)
            PARSER_FAIL(factors->parser, name->start,
                        "this centre cannot contain the field, which is F");
        if (bar && symbol_of(bar) != SYMBOL_BAR)
            refuse_node(factors->parser, bar, BAR);
    } else if (symbol != SYMBOL_F && !(closure && symbol == SYMBOL_C)) {
        refuse_node(factors->parser, name,
                    closure ? "F or M_k(F), for the algebraic closure F"
                            : "F, GF(q) or M_k(F) over a finite field");
    }
}

void add_division_algebra(Decomposition *sum, const Node *name, Factors *factors)
{
    if (decomposition_is_rational(sum)) {
        read_over_rationals(sum, name, factors);
        return;
    }
    Summand summand = {.count = 1, .degree = 1, .center_degree = 1, .index = 1};
    const AlgebraSymbol symbol = symbol_of(name);
    /* By Frobenius's theorem the division algebras over R are R, C and H. */
    const bool real = sum->scalars == SCALARS_REAL;
    if (field_parameter_count(&sum->field) > 0) {
        if (symbol != SYMBOL_F && (symbol != SYMBOL_C || sum->scalars == SCALARS_FIELD))
            refuse_node(factors->parser, name, "F or M_k(F), as the field has parameters");
    } else if (sum->field.characteristic)
        read_over_finite_field(&summand, sum, name, factors);
    else if (real && symbol == SYMBOL_C)
        summand.center_degree = 2;
    else if (real && symbol == SYMBOL_H)
        summand.degree = summand.index = 2;
    else if (symbol != SYMBOL_F && symbol != (real ? SYMBOL_R : SYMBOL_C))
        refuse_node(factors->parser, name,
                    real ? "an algebra over R: F, R, C, H or matrices over them"
                         : "an algebra over C: F, C or matrices over them");
    if (parser_ok(factors->parser))
        decomposition_add(sum, &summand, factors->budget);
}
