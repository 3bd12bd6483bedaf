#include "structure/infinite/irreducibles/ansatz.h"

#include "gb/base/memory.h"
#include "structure/linalg/solve.h"

static const fmpq ONE = {1, 1};

static Matrix gradings_of(const Presentation *presentation, const GroundField *rationals)
{
    const slong rank = presentation->ring.rank;
    Echelon differences = echelon_empty(rationals, rank);
    for (slong r = 0; r < presentation->relations.length && differences.basis.rows < rank; r++) {
        const Poly *relation = presentation->relations.items + r;
        Matrix rows = matrix_zero(rationals, poly_length(relation), rank);
        for (slong t = 0; t < rows.rows; t++)
            for (slong x = 0; x < rank; x++)
                fmpq_set_si(rows.rationals + t * rank + x,
                            monomial_power(poly_word(relation, t), (Letter)x) -
                                monomial_power(poly_word(relation, 0), (Letter)x),
                            1);
        echelon_join(&differences, rows);
        matrix_clear(&rows);
    }
    Matrix gradings = matrix_transpose(differences.basis);
    matrix_replace(&gradings, matrix_kernel(gradings));
    echelon_clear(&differences);
    fmpz_t denominator;
    fmpz_init(denominator);
    matrix_clear_denominator(denominator, gradings);
    fmpz_clear(denominator);
    return gradings;
}

void ansatz_space_init(AnsatzSpace *space, const Presentation *presentation, slong dimension,
                       Budget *budget)
{
    *space = (AnsatzSpace){.presentation = presentation,
                           .dimension = dimension,
                           .scalars = {presentation->ring.field, budget},
                           .rationals = {field_of_characteristic(0), budget}};
    unknowns_ring_init(&space->unknowns, presentation->ring.field,
                       presentation->ring.rank * dimension * dimension);
    space->gradings = gradings_of(presentation, &space->rationals);
}

void ansatz_space_clear(AnsatzSpace *space)
{
    matrix_clear(&space->gradings);
    free_algebra_clear(&space->unknowns);
}

/* Which entries may differ from 0: those that keep a random grading, by residues. */
typedef struct {
    ulong modulus;
    ulong *of_letter, *of_vector;
    ulong sparsity; /* and of those, so many in 8 are 0 */
} Pattern;

static void pattern_init(Pattern *pattern, AnsatzSpace *space)
{
    enum { LARGE_MODULUS = 1000003 };
    const slong rank = space->presentation->ring.rank;
    const ulong moduli[] = {1, LARGE_MODULUS, LARGE_MODULUS, (ulong)space->dimension, 2};
    *pattern = (Pattern){moduli[random_below(&space->random, COUNT_OF(moduli))],
                         NEW_ARRAY(ulong, rank), NEW_ARRAY(ulong, space->dimension), 0};
    if (random_below(&space->random, 2) == 0)
        pattern->sparsity = random_below(&space->random, 7);
    const ulong range = random_below(&space->random, 2) ? pattern->modulus : 2;
    for (slong i = 0; i < space->gradings.rows; i++) {
        const ulong factor = random_below(&space->random, range);
        for (slong x = 0; x < rank; x++) {
            const fmpz *weight = fmpq_numref(space->gradings.rationals + i * rank + x);
            pattern->of_letter[x] += factor * fmpz_fdiv_ui(weight, pattern->modulus);
        }
    }
}

/* Row r of all the matrices, one below the other, is the unit vector image[r] if that is not 0. */
static void choose_tree(slong *image, Pattern *pattern, AnsatzSpace *space)
{
    const slong d = space->dimension, rank = space->presentation->ring.rank;
    for (slong j = 1; j < d; j++) {
        slong i = 0, x = 0;
        do {
            i = random_below(&space->random, 2) ? j - 1 : (slong)random_below(&space->random, j);
            x = (slong)random_below(&space->random, rank);
        } while (image[x * d + i] > 0);
        image[x * d + i] = j;
        pattern->of_vector[j] = pattern->of_vector[i] + pattern->of_letter[x];
    }
}

static void choose_entries(PolyList *entries, AnsatzSpace *space)
{
    const slong d = space->dimension, rank = space->presentation->ring.rank;
    Pattern pattern;
    pattern_init(&pattern, space);
    slong *image = NEW_ARRAY(slong, rank * d);
    choose_tree(image, &pattern, space);
    for (slong k = 0; d > 0 && k < rank * d * d; k++) {
        const slong x = k / (d * d), i = k / d % d, j = k % d;
        Poly *entry = poly_list_append(entries);
        if (image[x * d + i] > 0) {
            if (image[x * d + i] == j)
                poly_push(entry, &ONE, EMPTY_WORD);
        } else if ((pattern.of_vector[i] + pattern.of_letter[x]) % pattern.modulus ==
                       pattern.of_vector[j] % pattern.modulus &&
                   random_below(&space->random, 8) >= pattern.sparsity) {
            poly_push(entry, &ONE, (Word){&(Letter){(Letter)(FIRST_UNKNOWN + k)}, 1});
        }
    }
    flint_free(image);
    flint_free(pattern.of_letter);
    flint_free(pattern.of_vector);
}

/* The first vector leads to all others. Whether each leads back to it, by entries that are not 0.
 */
static bool is_connected(const Ansatz *ansatz, slong d)
{
    bool *returns = NEW_ARRAY(bool, d);
    returns[0] = true;
    slong count = 1;
    for (slong before = 0; before < count;) {
        before = count;
        for (slong k = 0; k < ansatz->entries.length; k++)
            if (!returns[k / d % d] && returns[k % d] && !poly_is_zero(ansatz->entries.items + k)) {
                returns[k / d % d] = true;
                count++;
            }
    }
    flint_free(returns);
    return count == d;
}

/* Replaces a row by its image under a generator, and returns its number of terms. */
static slong act(PolyList *row, const Ansatz *ansatz, const AnsatzSpace *space, Letter x)
{
    const slong d = space->dimension;
    PolyList image = {0};
    slong terms = 0;
    for (slong j = 0; j < d; j++) {
        Poly *entry = poly_list_append(&image);
        for (slong i = 0; i < d; i++)
            unknowns_push_product(entry, row->items + i,
                                  ansatz->entries.items + (x * d + i) * d + j, &space->unknowns);
        poly_normalise(entry, &space->unknowns);
        terms += poly_length(entry);
    }
    poly_list_clear(row);
    *row = image;
    return terms;
}

/* Adds the equations for row i of a relation's matrix. Returns the terms that it took. */
static slong add_equations(Ansatz *ansatz, const AnsatzSpace *space, const Poly *relation, slong i)
{
    const slong d = space->dimension, first = ansatz->equations.length;
    for (slong j = 0; j < d; j++)
        poly_list_append(&ansatz->equations);
    slong total = 0;
    for (slong t = 0; t < poly_length(relation) && total <= MAX_ANSATZ_TERMS; t++) {
        const Word word = poly_word(relation, t);
        PolyList row = {0};
        for (slong j = 0; j < d; j++)
            poly_list_append(&row);
        poly_push(row.items + i, poly_coefficient(relation, t), EMPTY_WORD);
        slong terms = 1;
        for (slong k = 0; k < word.length && terms > 0 && terms <= MAX_ANSATZ_TERMS; k++)
            terms = act(&row, ansatz, space, word.letters[k]);
        total += terms;
        for (slong j = 0; j < d; j++)
            unknowns_push_multiple(ansatz->equations.items + first + j, &ONE, EMPTY_WORD,
                                   row.items + j, &space->unknowns);
        poly_list_clear(&row);
    }
    for (slong j = 0; j < d; j++)
        poly_normalise(ansatz->equations.items + first + j, &space->unknowns);
    return total;
}

/* Whether an equation from `first` on has no unknown, and is not 0. */
static bool has_contradiction(const PolyList *equations, slong first)
{
    for (slong e = first; e < equations->length; e++) {
        const Poly *equation = equations->items + e;
        slong t = 0;
        while (t < poly_length(equation) && monomial_unknowns(poly_word(equation, t)).length == 0)
            t++;
        if (t > 0 && t == poly_length(equation))
            return true;
    }
    return false;
}

bool ansatz_init(Ansatz *ansatz, AnsatzSpace *space)
{
    *ansatz = (Ansatz){0};
    const slong d = space->dimension;
    choose_entries(&ansatz->entries, space);
    const PolyList *relations = &space->presentation->relations;
    bool useful = d > 0 && is_connected(ansatz, d);
    for (slong k = 0, terms = 0; useful && k < relations->length * d; k++) {
        terms += add_equations(ansatz, space, relations->items + k / d, k % d);
        useful = terms <= MAX_ANSATZ_TERMS && !has_contradiction(&ansatz->equations, k * d) &&
                 !stopped(&space->scalars);
    }
    return useful;
}

void ansatz_init_copy(Ansatz *ansatz, const Ansatz *source)
{
    *ansatz = (Ansatz){0};
    for (slong k = 0; k < source->entries.length; k++)
        poly_set(poly_list_append(&ansatz->entries), source->entries.items + k);
    for (slong e = 0; e < source->equations.length; e++)
        if (!poly_is_zero(source->equations.items + e))
            poly_set(poly_list_append(&ansatz->equations), source->equations.items + e);
}

void ansatz_clear(Ansatz *ansatz)
{
    poly_list_clear(&ansatz->entries);
    poly_list_clear(&ansatz->equations);
}

/* Whether the substitution keeps the list within the limits, by a bound on each of its terms. */
static bool fits(const PolyList *polys, Letter unknown, const Poly *value)
{
    enum { HIGHEST_DEGREE = 60 };
    const slong degree = poly_is_zero(value) ? 0 : poly_word(value, 0).length;
    double terms = 0;
    for (slong i = 0; i < polys->length; i++)
        for (slong t = 0; t < poly_length(polys->items + i); t++) {
            const Word word = poly_word(polys->items + i, t);
            const slong power = monomial_power(word, unknown);
            double expanded = 1;
            for (slong k = 0; k < power; k++)
                expanded *= (double)(poly_length(value) + k) / (double)(k + 1);
            terms += expanded;
            if (degree > 1 && power > 0 && word.length + power * (degree - 1) > HIGHEST_DEGREE)
                return false;
        }
    return terms <= 2 * MAX_ANSATZ_TERMS;
}

bool ansatz_substitute(Ansatz *ansatz, const AnsatzSpace *space, Letter unknown, const Poly *value)
{
    if (poly_length(value) > 0 &&
        (!fits(&ansatz->entries, unknown, value) || !fits(&ansatz->equations, unknown, value)))
        return false;
    for (slong k = 0; k < ansatz->entries.length; k++)
        unknowns_substitute(ansatz->entries.items + k, unknown, value, &space->unknowns);
    if (!is_connected(ansatz, space->dimension))
        return false;
    for (slong e = 0; e < ansatz->equations.length; e++)
        unknowns_substitute(ansatz->equations.items + e, unknown, value, &space->unknowns);
    return !has_contradiction(&ansatz->equations, 0);
}

void ansatz_representation(Representation *representation, const Ansatz *ansatz,
                           const AnsatzSpace *space)
{
    const slong d = space->dimension;
    const PolyList *entries = &ansatz->entries;
    slong lowest = 0, highest = 0;
    for (slong k = 0; k < entries->length; k++)
        for (slong t = 0; t < poly_length(entries->items + k); t++) {
            const slong power = monomial_parameter_power(poly_word(entries->items + k, t));
            lowest = FLINT_MIN(lowest, power);
            highest = FLINT_MAX(highest, power);
        }
    representation_init(representation, d, space->presentation->ring.rank, lowest,
                        highest - lowest + 1);
    if (highest > lowest)
        fmpq_poly_zero(representation->modulus);
    for (slong k = 0; k < entries->length; k++)
        for (slong t = 0; t < poly_length(entries->items + k); t++) {
            const slong power = monomial_parameter_power(poly_word(entries->items + k, t));
            fmpq_set(representation_coefficient(representation, k / (d * d), power - lowest,
                                                k / d % d, k % d),
                     poly_coefficient(entries->items + k, t));
        }
}
