#include "structure/infinite/center/subalgebra.h"

#include "gb/base/memory.h"

void subalgebra_init(Subalgebra *subalgebra, Center *center, Multiplier *multiplier)
{
    *subalgebra = (Subalgebra){.center = center,
                               .multiplier = multiplier,
                               .span = {.field = multiplier->field, .budget = multiplier->budget}};
}

void subalgebra_clear(Subalgebra *subalgebra)
{
    for (slong i = 0; i < subalgebra->monomials.length; i++)
        sparse_vector_clear(subalgebra->values + i);
    flint_free(subalgebra->values);
    word_list_clear(&subalgebra->monomials);
    sparse_echelon_clear(&subalgebra->span);
}

/* Takes over the value, and keeps the monomial if that is independent. Otherwise it appends the
 * dependence to `relations`, unless that is NULL. */
static bool add_monomial(Subalgebra *subalgebra, Word monomial, SparseVector value,
                         PolyList *relations)
{
    WordList *monomials = &subalgebra->monomials;
    SparseVector record = sparse_vector_unit((int32_t)monomials->length);
    const bool independent = sparse_echelon_add(
        &subalgebra->span, sparse_vector_copy(&value, subalgebra->span.field), &record);
    if (independent) {
        RESERVE(SparseVector, subalgebra->values, subalgebra->capacity, monomials->length + 1);
        subalgebra->values[monomials->length] = value;
        word_list_push(monomials, monomial);
        return !budget_exhausted(subalgebra->span.budget);
    }
    if (relations && !budget_exhausted(subalgebra->span.budget)) {
        Poly *relation = poly_list_append(relations);
        for (slong k = 0; k < record.length; k++)
            poly_push(relation, record.entries + k,
                      record.columns[k] < monomials->length
                          ? word_list_get(monomials, record.columns[k])
                          : monomial);
        poly_normalise(relation, &subalgebra->center->names);
    }
    sparse_vector_clear(&record);
    sparse_vector_clear(&value);
    return false;
}

/* For monomials with ascending letters. */
static bool divides(Word divisor, Word monomial)
{
    slong matched = 0;
    for (slong i = 0; i < monomial.length && matched < divisor.length; i++)
        matched += monomial.letters[i] == divisor.letters[matched];
    return matched == divisor.length;
}

static bool is_standard(const PolyList *relations, Word monomial)
{
    for (slong i = 0; i < relations->length; i++)
        if (divides(poly_word(relations->items + i, 0), monomial))
            return false;
    return true;
}

/* The monomials of this degree that begin with generator z, in ascending order. */
static void add_multiples(Subalgebra *subalgebra, Letter z, slong degree)
{
    Center *center = subalgebra->center;
    Multiplier *multiplier = subalgebra->multiplier;
    SparseVector generator = multiplier_of_poly(multiplier, center->generators.items + z);
    const slong known = subalgebra->monomials.length;
    for (slong i = 0; i < known && !budget_exhausted(multiplier->budget); i++) {
        const Word rest = word_list_get(&subalgebra->monomials, i);
        if (!rest.letters || rest.letters[0] < z ||
            word_degree(rest, &center->names) + center->names.weights[z] != degree)
            continue;
        WordList spelled = {0};
        word_list_push(&spelled, (Word){&z, 1});
        word_list_extend(&spelled, rest);
        if (is_standard(&center->relations, word_list_get(&spelled, 0)))
            add_monomial(subalgebra, word_list_get(&spelled, 0),
                         multiplier_product(multiplier, subalgebra->values + i, &generator),
                         &center->relations);
        word_list_clear(&spelled);
    }
    sparse_vector_clear(&generator);
}

bool subalgebra_extend(Subalgebra *subalgebra, const PolyList *central, slong degree)
{
    Center *center = subalgebra->center;
    Budget *budget = subalgebra->span.budget;
    for (slong z = 0; z < center->names.rank; z++)
        add_multiples(subalgebra, (Letter)z, degree);
    for (slong i = 0; i < central->length && !budget_exhausted(budget); i++) {
        const Letter z = (Letter)center->names.rank;
        if (z == MAX_GENERATORS)
            return false;
        if (!add_monomial(subalgebra, (Word){&z, degree > 0},
                          multiplier_of_poly(subalgebra->multiplier, central->items + i), NULL) ||
            degree == 0)
            continue;
        Text name = {0};
        text_printf(&name, "z%d", z + 1);
        free_algebra_add_generator(&center->names, text_string(&name), degree);
        text_clear(&name);
        poly_set(poly_list_append(&center->generators), central->items + i);
    }
    return !budget_exhausted(budget);
}
