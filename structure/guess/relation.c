/* Algebraic equations and recurrences with polynomial coefficients. Both are linear relations
 * Σ_i Σ_j c_ij column(i, j) = 0, with i up to an order and j up to a degree. Shapes are tried by
 * their number of unknowns. A prime sifts them, and what passes is solved and checked over Z. */
#include "structure/guess/guessers.h"
#include "structure/series/coefficients.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_mat.h>

enum {
    MAX_UNKNOWNS = 100,
    MAX_POWER = 8,        /* of y */
    MAX_SHIFT = 16,       /* the order of a recurrence */
    EXTRA_ROWS = 24,      /* beyond the unknowns, for the sifting */
    WINDOW = 200,         /* the terms that are searched; all the others check the result */
    WINDOW_BITS = 2000000 /* and the room that they may take */
};

typedef struct {
    GuessKind kind;
    Sequence sequence;
    slong window;
    fmpz_poly_t powers[MAX_POWER + 1]; /* of y / x^first, within the window */
    slong order, degree;
} Ansatz;

static slong columns_of(const Ansatz *ansatz)
{
    return (ansatz->order + 1) * (ansatz->degree + 1);
}

static slong rows_of(const Ansatz *ansatz)
{
    return ansatz->window - (ansatz->kind == GUESS_RECURRENCE ? ansatz->order : 0);
}

/* An equation has a row for each power of x. A recurrence has one for each n, from the last, since
 * it may fail at the start. */
static void set_entry(fmpz_t entry, const Ansatz *ansatz, slong row, slong column)
{
    const slong i = column / (ansatz->degree + 1), j = column % (ansatz->degree + 1);
    if (ansatz->kind == GUESS_RECURRENCE) {
        const slong n = ansatz->sequence.first + ansatz->window - 1 - row;
        fmpz_set_si(entry, n);
        fmpz_pow_ui(entry, entry, (ulong)j);
        fmpz_mul(entry, entry, ansatz->sequence.terms + n - i);
    } else if (row >= j) {
        fmpz_poly_get_coeff_fmpz(entry, ansatz->powers[i], row - j);
    } else {
        fmpz_zero(entry);
    }
}

/* Sets the first rows that leave just one relation modulo a prime. Returns false if there are no
 * such rows, or if the very next row refutes it. */
static bool sift(slong *chosen, const Ansatz *ansatz)
{
    const slong columns = columns_of(ansatz);
    const slong rows = FLINT_MIN(rows_of(ansatz), 2 * columns + EXTRA_ROWS);
    const ulong prime = n_nextprime(UWORD(1) << 28, 1);
    nmod_mat_t transpose;
    fmpz_t entry;
    nmod_mat_init(transpose, columns, rows, prime);
    fmpz_init(entry);
    for (slong column = 0; column < columns; column++)
        for (slong row = 0; row < rows; row++) {
            set_entry(entry, ansatz, row, column);
            nmod_mat_entry(transpose, column, row) = fmpz_fdiv_ui(entry, prime);
        }
    const slong rank = nmod_mat_rref(transpose);
    for (slong i = 0, row = 0; i < rank; chosen[i++] = row)
        while (nmod_mat_entry(transpose, i, row) == 0)
            row++;
    fmpz_clear(entry);
    nmod_mat_clear(transpose);
    if (rank < columns)
        return rank == columns - 1;
    return ansatz->kind == GUESS_RECURRENCE &&
           chosen[columns - 1] > chosen[columns - 2] + MIN_SPARE_TERMS;
}

/* The primitive relation that the chosen rows leave. They are independent, as they are mod p. */
static void solve(fmpz *relation, const Ansatz *ansatz, const slong *chosen)
{
    const slong columns = columns_of(ansatz);
    fmpz_mat_t matrix, kernel;
    fmpz_t content;
    fmpz_mat_init(matrix, columns - 1, columns);
    fmpz_mat_init(kernel, columns, columns);
    fmpz_init(content);
    for (slong i = 0; i < columns - 1; i++)
        for (slong column = 0; column < columns; column++)
            set_entry(fmpz_mat_entry(matrix, i, column), ansatz, chosen[i], column);
    fmpz_mat_nullspace(kernel, matrix);
    for (slong column = 0; column < columns; column++)
        fmpz_set(relation + column, fmpz_mat_entry(kernel, column, 0));
    _fmpz_vec_content(content, relation, columns);
    _fmpz_vec_scalar_divexact_fmpz(relation, relation, columns, content);
    fmpz_mat_clear(matrix);
    fmpz_mat_clear(kernel);
    fmpz_clear(content);
}

/* The valuation of Σ p_i y^i, or of its derivative by y, if that is below `precision`. Returns -1
 * if the budget ran out. */
static slong equation_valuation(const Guess *guess, bool derivative, const fmpz_poly_t y,
                                slong precision, Budget *budget)
{
    fmpz_poly_t sum;
    fmpz_poly_init(sum);
    for (slong i = guess->order; i >= derivative && !budget_exhausted(budget); i--) {
        fmpz_poly_mullow(sum, sum, y, precision);
        fmpz_poly_scalar_addmul_si(sum, guess->polynomials + i, derivative ? i : 1);
    }
    const slong result = FLINT_MIN(polynomial_valuation(sum, precision), precision);
    fmpz_poly_clear(sum);
    return budget_exhausted(budget) ? -1 : result;
}

/* From the equation of y / x^first to that of y. */
static void restore_leading_zeros(Guess *guess, slong first)
{
    slong common = WORD_MAX;
    for (slong i = 0; i <= guess->order; i++) {
        fmpz_poly_struct *polynomial = guess->polynomials + i;
        fmpz_poly_shift_left(polynomial, polynomial, first * (guess->order - i));
        common = FLINT_MIN(common, polynomial_valuation(polynomial, WORD_MAX));
    }
    for (slong i = 0; i <= guess->order; i++)
        fmpz_poly_shift_right(guess->polynomials + i, guess->polynomials + i, common);
}

/* Let the derivative by y have valuation v, below the number of terms. Then they are the start of
 * a solution exactly if they satisfy the equation to v further places (Hensel). */
static bool check_equation(Guess *guess, const Ansatz *ansatz, Budget *budget)
{
    const Sequence sequence = ansatz->sequence;
    const slong count = sequence.length - sequence.first;
    fmpz_poly_t y;
    fmpz_poly_init(y);
    polynomial_of_terms(y, sequence.terms + sequence.first, count);
    const slong further = equation_valuation(guess, true, y, ansatz->window, budget);
    const bool holds =
        further >= 0 && 2 * further < ansatz->window &&
        equation_valuation(guess, false, y, count + further, budget) == count + further;
    fmpz_poly_clear(y);
    restore_leading_zeros(guess, sequence.first);
    return holds;
}

/* A common factor of the coefficients only excuses a term that does not fit. */
static bool has_common_factor(const Guess *guess)
{
    fmpz_poly_t common;
    fmpz_poly_init(common);
    for (slong i = 0; i <= guess->order; i++)
        fmpz_poly_gcd(common, common, guess->polynomials + i);
    const bool has = fmpz_poly_degree(common) > 0;
    fmpz_poly_clear(common);
    return has;
}

/* Finds from where the recurrence holds. The terms before that are unknowns too, and so is a term
 * at a root of p_0. */
static bool check_recurrence(Guess *guess, Evidence *evidence, const Ansatz *ansatz, Budget *budget)
{
    const Sequence sequence = ansatz->sequence;
    fmpz_t index, value, sum;
    fmpz_init(index);
    fmpz_init(value);
    fmpz_init(sum);
    slong n = sequence.length - 1;
    for (; n >= sequence.first + guess->order && !budget_exhausted(budget); n--) {
        fmpz_set_si(index, n);
        for (slong i = guess->order; i >= 0; i--) {
            fmpz_poly_evaluate_fmpz(value, guess->polynomials + i, index);
            fmpz_addmul(sum, value, sequence.terms + n - i);
        }
        if (!fmpz_is_zero(sum))
            break;
        evidence->unknowns += fmpz_is_zero(value);
    }
    guess->start = n + 1;
    evidence->unknowns += guess->start - sequence.first;
    evidence->pattern_bits +=
        bits_of_terms(sequence.terms + sequence.first, guess->start - sequence.first);
    fmpz_clear(index);
    fmpz_clear(value);
    fmpz_clear(sum);
    return !budget_exhausted(budget);
}

/* The sign makes the first coefficient that is printed positive. Returns false if the relation is
 * one of a lower order. */
static bool set_polynomials(Guess *guess, const fmpz *relation, slong length)
{
    for (slong i = 0; i <= guess->order; i++)
        polynomial_of_terms(guess->polynomials + i, relation + i * length, length);
    const fmpz_poly_struct *lowest = guess->polynomials, *highest = lowest + guess->order;
    if (fmpz_poly_is_zero(lowest) || fmpz_poly_is_zero(highest))
        return false;
    const fmpz *first = guess->kind == GUESS_RECURRENCE
                            ? fmpz_poly_lead(lowest)
                            : highest->coeffs + polynomial_valuation(highest, 0);
    const slong sign = fmpz_sgn(first);
    for (slong i = 0; i <= guess->order; i++)
        fmpz_poly_scalar_mul_si(guess->polynomials + i, guess->polynomials + i, sign);
    return true;
}

static bool try_shape(GuessList *list, const Ansatz *ansatz, Budget *budget)
{
    slong chosen[MAX_UNKNOWNS + 1] = {0};
    if (!sift(chosen, ansatz))
        return false;
    const slong columns = columns_of(ansatz),
                count = ansatz->sequence.length - ansatz->sequence.first;
    fmpz *relation = _fmpz_vec_init(columns);
    solve(relation, ansatz, chosen);
    Evidence evidence = {columns - 1, 0,
                         bits_of_terms(ansatz->sequence.terms + ansatz->sequence.first, count),
                         bits_of_numbers(relation, columns), 0};
    Guess *guess = guess_list_append(list, ansatz->kind, 0, ansatz->order);
    bool found =
        set_polynomials(guess, relation, ansatz->degree + 1) && !has_common_factor(guess) &&
        (ansatz->kind == GUESS_RECURRENCE ? check_recurrence(guess, &evidence, ansatz, budget)
                                          : check_equation(guess, ansatz, budget));
    guess->spare_terms = evidence.spare_terms = count - evidence.unknowns;
    found = found && evidence_convinces(list, evidence);
    if (!found)
        guess_list_pop(list);
    _fmpz_vec_clear(relation, columns);
    return found;
}

static void try_shapes(GuessList *list, Ansatz *ansatz, slong least_order, slong greatest_order,
                       Budget *budget)
{
    for (slong columns = 4; columns <= MAX_UNKNOWNS + 1; columns++)
        for (ansatz->order = least_order; ansatz->order <= greatest_order; ansatz->order++) {
            ansatz->degree = columns / (ansatz->order + 1) - 1;
            if (columns != columns_of(ansatz) || ansatz->degree < 1 || columns > rows_of(ansatz))
                continue;
            if (budget_exhausted(budget) || try_shape(list, ansatz, budget))
                return;
        }
}

static slong window_of(Sequence sequence)
{
    slong window = 0, bits = 0;
    for (; window < FLINT_MIN(sequence.length - sequence.first, WINDOW); window++) {
        bits = FLINT_MAX(bits, (slong)fmpz_bits(sequence.terms + sequence.first + window));
        if (bits * window > WINDOW_BITS)
            break;
    }
    return window;
}

void guess_algebraic(GuessList *list, Sequence sequence, Budget *budget)
{
    Ansatz ansatz = {.kind = GUESS_ALGEBRAIC, .sequence = sequence, .window = window_of(sequence)};
    for (slong i = 0; i <= MAX_POWER; i++)
        fmpz_poly_init(ansatz.powers[i]);
    fmpz_poly_one(ansatz.powers[0]);
    polynomial_of_terms(ansatz.powers[1], sequence.terms + sequence.first, ansatz.window);
    for (slong i = 2; i <= MAX_POWER && !budget_exhausted(budget); i++)
        fmpz_poly_mullow(ansatz.powers[i], ansatz.powers[i - 1], ansatz.powers[1], ansatz.window);
    try_shapes(list, &ansatz, 2, MAX_POWER, budget);
    for (slong i = 0; i <= MAX_POWER; i++)
        fmpz_poly_clear(ansatz.powers[i]);
}

void guess_recurrence(GuessList *list, Sequence sequence, Budget *budget)
{
    Ansatz ansatz = {.kind = GUESS_RECURRENCE, .sequence = sequence, .window = window_of(sequence)};
    try_shapes(list, &ansatz, 1, MAX_SHIFT, budget);
}
