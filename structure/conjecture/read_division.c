#include "structure/conjecture/read_division.h"

/* Comparing number fields takes work that grows quickly with their degree. */
enum { MAX_POLYNOMIAL_DEGREE = 1000 };

/* The readers of fields replace *field, which starts as Q. This one starts after "Q[x]/". */
static Status read_quotient(NumberField *field, Cursor *cursor)
{
    fmpq_poly_t polynomial;
    fmpz_poly_t integral;
    fmpq_poly_init(polynomial);
    fmpz_poly_init(integral);
    const size_t end = cursor_operand_end(cursor);
    const Place place = cursor_place(cursor, cursor->at);
    Status status = cursor_polynomial(polynomial, cursor, end, MAX_POLYNOMIAL_DEGREE);
    fmpq_poly_get_numerator(integral, polynomial);
    if (status == STATUS_OK) {
        number_field_clear(field);
        if (!number_field_init_as_given(field, integral))
            status = error_at(cursor->error, place,
                              "a field needs a monic irreducible polynomial over the integers");
    }
    fmpq_poly_clear(polynomial);
    fmpz_poly_clear(integral);
    return status;
}

/* After "Q(". */
static Status read_square_root(NumberField *field, Cursor *cursor)
{
    fmpq_t radicand;
    fmpq_init(radicand);
    fmpq_set_si(radicand, -1, 1);
    Status status = STATUS_OK;
    if (cursor_accept(cursor, "sqrt")) {
        const char first = cursor_peek(cursor);
        size_t end = cursor_operand_end(cursor);
        if (first == '-') {
            Cursor after = *cursor;
            after.at++;
            end = cursor_operand_end(&after);
        }
        status =
            first == '['
                ? cursor_unexpected(cursor, "a square root (write any other as Q[x]/(x^n - d))")
                : cursor_rational(radicand, cursor, end);
    } else if (!cursor_accept(cursor, "i")) {
        status = cursor_unexpected(cursor, "sqrt(d), zeta_n or i");
    }
    if (status == STATUS_OK && cursor_peek(cursor) != ')')
        status = cursor_unexpected(cursor, "')' (write any other field as Q[x]/(f))");
    if (status == STATUS_OK) {
        fmpz *d = fmpq_numref(radicand);
        fmpz_mul(d, d, fmpq_denref(radicand));
        number_field_clear(field);
        number_field_init_quadratic(field, d);
        cursor->at++;
    }
    fmpq_clear(radicand);
    return status;
}

/* After "Q(zeta". */
static Status read_root_of_unity(NumberField *field, Cursor *cursor)
{
    slong order = 0;
    if (cursor_subscript(&order, cursor, "the order of a root of unity", 1, MAX_CENTER_DEGREE) ||
        cursor_expect(cursor, ")"))
        return cursor->error->status;
    const bool real = cursor_accept(cursor, "^+") || cursor_accept(cursor, "^{+}");
    number_field_clear(field);
    number_field_init_cyclotomic(field, order, real);
    return STATUS_OK;
}

static Status read_number_field(NumberField *field, Cursor *cursor)
{
    if (cursor_accept(cursor, "{"))
        return read_number_field(field, cursor) ? cursor->error->status
                                                : cursor_expect(cursor, "}");
    if (!cursor_accept(cursor, "Q") && !cursor_accept(cursor, "F"))
        return cursor_unexpected(cursor, "a number field such as Q or Q(sqrt(-3))");
    if (cursor_accept(cursor, "[x]"))
        return cursor_expect(cursor, "/") ? cursor->error->status : read_quotient(field, cursor);
    if (!cursor_accept(cursor, "("))
        return STATUS_OK;
    return cursor_accept(cursor, "zeta") ? read_root_of_unity(field, cursor)
                                         : read_square_root(field, cursor);
}

static Status read_prime(fmpz_t prime, Cursor *cursor, const char *ends)
{
    fmpq_t value;
    fmpq_init(value);
    cursor_peek(cursor);
    const Place place = cursor_place(cursor, cursor->at);
    Status status = cursor_rational(value, cursor, cursor_find(cursor, ends));
    if (status == STATUS_OK && (!fmpz_is_one(fmpq_denref(value)) || fmpq_sgn(value) <= 0))
        status = error_at(cursor->error, place, "a place is a prime, (p, f(x)) or inf");
    fmpz_set(prime, fmpq_numref(value));
    fmpq_clear(value);
    return status;
}

/* PLACES: INVARIANT */
static Status read_invariant(DivisionAlgebra *division, Cursor *cursor)
{
    fmpz_t prime;
    fmpq_poly_t element;
    fmpq_t invariant;
    fmpz_init(prime);
    fmpq_poly_init(element);
    fmpq_init(invariant);
    slong real_place = 0;
    const bool ideal = cursor_accept(cursor, "(");
    bool failed = false;
    if (ideal)
        failed = read_prime(prime, cursor, ",") || cursor_expect(cursor, ",") ||
                 cursor_polynomial(element, cursor, cursor_find(cursor, ""), MAX_CENTER_DEGREE) ||
                 cursor_expect(cursor, ")");
    else if (!cursor_accept(cursor, "inf"))
        failed = read_prime(prime, cursor, ":,");
    else if (cursor_peek(cursor) == '_')
        failed = cursor_subscript(&real_place, cursor, "a real place", 1, MAX_CENTER_DEGREE);
    failed = failed || cursor_expect(cursor, ":") ||
             cursor_rational(invariant, cursor, cursor_find(cursor, ","));
    if (!failed)
        division_algebra_add_invariant(division, prime, real_place, ideal ? element : NULL,
                                       invariant);
    fmpz_clear(prime);
    fmpq_poly_clear(element);
    fmpq_clear(invariant);
    return failed ? cursor->error->status : STATUS_OK;
}

static void add_central_simple(Decomposition *sum, slong degree, const DivisionAlgebra *division,
                               Budget *budget)
{
    const Summand summand = {1, degree, division->center.degree, division->index, *division};
    decomposition_add(sum, &summand, budget);
}

/* After "Div", or after "CSA", which has no invariants and an unknown index. */
static Status read_by_invariants(Decomposition *sum, NumberField *center, bool listed,
                                 Cursor *cursor)
{
    const Place place = cursor_place(cursor, cursor->at);
    slong degree = 0;
    if (cursor_subscript(&degree, cursor, "a degree", 1, MAX_SUMMAND_DEGREE) ||
        cursor_expect(cursor, "(") || read_number_field(center, cursor))
        return cursor->error->status;
    DivisionAlgebra division;
    division_algebra_init(&division, center);
    bool complete = listed || degree == 1, failed = false;
    for (bool more = listed && cursor_accept(cursor, ";"); more && complete && !failed;) {
        complete = !cursor_accept(cursor, "...");
        failed = complete && read_invariant(&division, cursor);
        more = cursor_accept(cursor, ",");
    }
    failed = failed || cursor_expect(cursor, ")") ||
             division_algebra_validate(&division, listed || degree == 1 ? degree : 0, complete,
                                       place, cursor->budget, cursor->error);
    if (!failed)
        add_central_simple(sum, degree, &division, cursor->budget);
    division_algebra_clear(&division);
    return failed ? cursor->error->status : STATUS_OK;
}

/* H, H_K or H(K) if `hamilton`, after the H; otherwise (a,b) or (a,b)_K, after the bracket. */
static Status read_quaternions(Decomposition *sum, NumberField *center, bool hamilton,
                               Cursor *cursor)
{
    const Place place = cursor_place(cursor, cursor->at);
    fmpq_t a, b;
    fmpq_init(a);
    fmpq_init(b);
    fmpq_set_si(a, -1, 1);
    fmpq_set_si(b, -1, 1);
    bool failed =
        !hamilton &&
        (cursor_rational(a, cursor, cursor_find(cursor, ",")) || cursor_expect(cursor, ",") ||
         cursor_rational(b, cursor, cursor_find(cursor, ",")) || cursor_expect(cursor, ")"));
    if (!failed && cursor_accept(cursor, "_"))
        failed = read_number_field(center, cursor);
    else if (hamilton && cursor_accept(cursor, "("))
        failed = read_number_field(center, cursor) || cursor_expect(cursor, ")");
    if (!failed && (fmpq_is_zero(a) || fmpq_is_zero(b)))
        failed = error_at(cursor->error, place, "in (a,b) neither a nor b may be 0");
    if (!failed) {
        DivisionAlgebra division;
        division_algebra_init_quaternion(&division, center, a, b, cursor->budget);
        add_central_simple(sum, 2, &division, cursor->budget);
        division_algebra_clear(&division);
    }
    fmpq_clear(a);
    fmpq_clear(b);
    return failed ? cursor->error->status : STATUS_OK;
}

static Status read_over_rationals(Decomposition *sum, Cursor *cursor)
{
    NumberField center;
    number_field_init_rational(&center);
    const char first = cursor_peek(cursor);
    Status status = STATUS_OK;
    if (cursor_accept(cursor, "Div") || cursor_accept(cursor, "CSA")) {
        status = read_by_invariants(sum, &center, first == 'D', cursor);
    } else if (cursor_accept(cursor, "H") || cursor_accept(cursor, "(")) {
        status = read_quaternions(sum, &center, first == 'H', cursor);
    } else if (first == 'R' || first == 'C') {
        status =
            error_at(cursor->error, cursor_place(cursor, cursor->at),
                     "the algebra is over Q; to extend scalars to %c, add --over %c", first, first);
    } else if (first == 'Q' || first == 'F') {
        status = read_number_field(&center, cursor);
        DivisionAlgebra division;
        division_algebra_init(&division, &center);
        add_central_simple(sum, 1, &division, cursor->budget);
        division_algebra_clear(&division);
    } else {
        status = cursor_unexpected(cursor, "an algebra over Q, such as F, M_2(F) or H");
    }
    number_field_clear(&center);
    return status;
}

/* After "GF" or "F_". Sets the degree over the prime field. */
static Status read_order(slong *degree, ulong characteristic, Cursor *cursor)
{
    const size_t end = cursor_operand_end(cursor);
    const Place place = cursor_place(cursor, cursor->at);
    fmpq_t order;
    fmpz_t prime;
    fmpq_init(order);
    fmpz_init_set_ui(prime, characteristic);
    Status status = cursor_rational(order, cursor, end);
    if (status == STATUS_OK) {
        fmpz *rest = fmpq_numref(order);
        *degree = fmpz_sgn(rest) > 0 ? fmpz_remove(rest, rest, prime) : 0;
        if (*degree == 0 || *degree > MAX_CENTER_DEGREE || !fmpq_is_one(order))
            status = error_at(cursor->error, place,
                              "the order of a field over GF(%lu) is %lu^d, with d from 1 to %d",
                              characteristic, characteristic, MAX_CENTER_DEGREE);
    }
    fmpq_clear(order);
    fmpz_clear(prime);
    return status;
}

static Status read_over_prime_field(Summand *summand, const Decomposition *sum, Cursor *cursor)
{
    const bool closure = sum->scalars == SCALARS_CLOSURE;
    if (!cursor_accept(cursor, "GF") && !cursor_accept(cursor, "F_")) {
        if (cursor_accept(cursor, "F") || (closure && cursor_accept(cursor, "C")))
            return STATUS_OK;
        return cursor_unexpected(cursor, closure ? "F or M_k(F), for the algebraic closure F"
                                                 : "F, GF(q) or M_k(F) over a finite field");
    }
    if (read_order(&summand->center_degree, sum->field.characteristic, cursor) != STATUS_OK)
        return cursor->error->status;
    if (!closure)
        return STATUS_OK;
    summand->center_degree = 1;
    return cursor_accept(cursor, "bar")
               ? STATUS_OK
               : cursor_unexpected(cursor, "'bar': over the closure, write F or GF(p)bar");
}

/* By Frobenius's theorem the division algebras over R are R, C and H. */
static Status read_over_reals(Summand *summand, Cursor *cursor)
{
    if (cursor_accept(cursor, "C"))
        summand->center_degree = 2;
    else if (cursor_accept(cursor, "H"))
        summand->degree = summand->index = 2;
    else if (!cursor_accept(cursor, "R") && !cursor_accept(cursor, "F"))
        return cursor_unexpected(cursor, "an algebra over R: F, R, C, H or matrices over them");
    return STATUS_OK;
}

Status division_read(Decomposition *sum, Cursor *cursor)
{
    if (decomposition_is_rational(sum))
        return read_over_rationals(sum, cursor);
    Summand summand = {.count = 1, .degree = 1, .center_degree = 1, .index = 1};
    Status status = STATUS_OK;
    if (sum->field.characteristic)
        status = read_over_prime_field(&summand, sum, cursor);
    else if (sum->scalars == SCALARS_REAL)
        status = read_over_reals(&summand, cursor);
    else if (!cursor_accept(cursor, "C") && !cursor_accept(cursor, "F"))
        status = cursor_unexpected(cursor, "an algebra over C: F, C or matrices over them");
    if (status == STATUS_OK)
        decomposition_add(sum, &summand, cursor->budget);
    return status;
}
