#include "gb/evaluation/constants.h"

#include <stdlib.h>

#include <flint/fmpq_vec.h>
#include <flint/long_extras.h>

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"

static void fail_outside(Parser *parser, const Node *call)
{
    Text field = {0};
    field_print(&field, &parser->field);
    PARSER_FAIL(parser, call->start,
                "'%.*s' is not a rational number, and not known to lie in %.200s: name it in the "
                "field, as in Q(%.*s)",
                QUOTE(parser, call), field.bytes, QUOTE(parser, call));
    text_clear(&field);
}

/* If so, the number becomes its root. */
static bool is_square(fmpq_t number)
{
    if (!fmpz_is_square(fmpq_numref(number)) || !fmpz_is_square(fmpq_denref(number)))
        return false;
    fmpz_sqrt(fmpq_numref(number), fmpq_numref(number));
    fmpz_sqrt(fmpq_denref(number), fmpq_denref(number));
    return true;
}

/* For an odd n, ζ_2n is -ζ_n^((n + 1)/2). */
static bool root_of_unity(fmpq_t value, ulong m, const Field *field)
{
    const ulong n = field_root_order(field);
    if ((n % 2 ? 2 * n : n) % m != 0)
        return false;
    fmpq_one(value);
    if (n > 1)
        field_root(value, field);
    if (n % m == 0) {
        field_pow(value, value, n / m, field);
    } else {
        field_pow(value, value, (n + 1) / 2 * (2 * n / m) % n, field);
        field_neg(value, value, field);
    }
    return true;
}

void evaluate_named_element(fmpq_t value, const Parser *parser, const Node *node)
{
    const Field *field = &parser->ring.field;
    if (node->value < field_parameter_count(field))
        field_parameter(value, field, node->value);
    else if (node->value == field_parameter_count(field))
        field_root(value, field);
    else
        root_of_unity(value, 4, field);
}

void take_root_of_unity(fmpq_t value, Parser *parser, const Node *call)
{
    if (!fmpz_is_one(fmpq_denref(value)) || fmpq_sgn(value) <= 0)
        PARSER_FAIL(parser, call->start, "the order of a root of unity is a positive integer");
    else if (!fmpz_abs_fits_ui(fmpq_numref(value)) ||
             !root_of_unity(value, fmpz_get_ui(fmpq_numref(value)), &parser->ring.field))
        fail_outside(parser, call);
}

/* Gauss: for a fundamental discriminant D, the sum of (D/k) ζ_|D|^k over k is the square root of D
 * that is positive, or i times that. */
static void gauss_sum(fmpq_t sum, slong discriminant, const Field *field)
{
    fmpq *root = _fmpq_vec_init(2);
    root_of_unity(root, labs(discriminant), field);
    fmpq_zero(sum);
    for (slong k = labs(discriminant) - 1; k > 0; k--) {
        field_add(sum, sum, &(fmpq){z_kronecker(discriminant, k), 1}, field);
        field_mul(sum, sum, root, field);
    }
    _fmpq_vec_clear(root, 2);
}

static bool is_fundamental(slong discriminant)
{
    const slong rest = discriminant % 4 == 0 ? discriminant / 4 : discriminant;
    return n_is_squarefree(labs(rest)) && ((rest & 3) == 1) == (rest == discriminant);
}

/* Sets an irrational element whose square is the number times a rational square, if there is one
 * in a field that is given by a square root or a root of unity. */
static bool similar_root(fmpq_t root, const fmpq_t number, const Field *field)
{
    if (field_degree(field) == 1)
        return false;
    const slong order = (slong)field_root_order(field);
    fmpq_t ratio;
    fmpq_init(ratio);
    field_root(root, field);
    field_mul(ratio, root, root, field);
    bool found = false;
    if (in_prime_field(ratio)) {
        fmpq_div(ratio, number, ratio);
        found = is_square(ratio);
    }
    for (slong d = -order; !found && d <= order; d++) {
        if (labs(d) < 3 || order % d != 0 || !is_fundamental(d))
            continue;
        fmpq_div_fmpz(ratio, number, &d);
        if ((found = is_square(ratio)))
            gauss_sum(root, d, field);
    }
    fmpq_clear(ratio);
    return found;
}

void take_square_root(fmpq_t value, Parser *parser, const Node *call)
{
    const Field *field = &parser->ring.field;
    fmpq *root = _fmpq_vec_init(2), *square = root + 1;
    Text name = {0};
    text_append(&name, "sqrt(");
    text_append_fmpq(&name, value);
    text_append(&name, ")");
    if (field_degree(field) > 1 && strcmp(field_root_name(field), name.bytes) == 0) {
        field_root(value, field);
    } else if (!fmpq_is_zero(value) && similar_root(root, value, field)) {
        field_mul(square, root, root, field);
        fmpq_div(value, value, square);
        is_square(value);
        field_mul(value, value, root, field);
    } else if (!is_square(value)) {
        fail_outside(parser, call);
    }
    text_clear(&name);
    _fmpq_vec_clear(root, 2);
}

void take_primitive_root(fmpq_t value, Parser *parser, const Node *call)
{
    const ulong p = parser->field.characteristic;
    const Field constants = field_constants(&parser->field);
    Text name = {0}, wanted = {0};
    field_print(&name, &constants);
    text_append(&wanted, "GF(");
    text_append_fmpq(&wanted, value);
    text_append(&wanted, ")");
    if (p > 0 && fmpq_equal_ui(value, p))
        fmpq_set_ui(value, p == 2 ? 1 : n_primitive_root_prime(p), 1);
    else if (strcmp(name.bytes, wanted.bytes) == 0)
        field_root(value, &parser->ring.field);
    else
        PARSER_FAIL(parser, call->start,
                    "Z(p) is an element of GF(p), for a prime or its power: make that the field, "
                    "as in 'field: GF(2)'");
    text_clear(&name);
    text_clear(&wanted);
}
