#include "gb/completion/symbolic/grading.h"

#include <flint/nmod_vec.h>

#include "gb/base/memory.h"

/* The basis of forms costs rank^3 to maintain. Beyond this rank the grading is trivial. */
enum { MAX_GRADED_RANK = 600 };

static ulong *form(const Grading *grading, slong index)
{
    return grading->forms + index * (grading->rank + 1);
}

static void choose_form(Grading *grading)
{
    _nmod_vec_zero(grading->of_digit, grading->rank + 1);
    for (slong i = 0; i < grading->form_count; i++)
        _nmod_vec_scalar_addmul_nmod(grading->of_digit, form(grading, i), grading->rank + 1,
                                     random_below(&grading->random, grading->mod.n), grading->mod);
}

void grading_init(Grading *grading, const FreeAlgebra *ring)
{
    const slong count = ring->rank <= MAX_GRADED_RANK ? ring->rank : 0;
    *grading = (Grading){.rank = ring->rank,
                         .bits = packed_digit_bits(ring),
                         .of_digit = NEW_ARRAY(ulong, ring->rank + 1),
                         .forms = NEW_ARRAY(ulong, count * (ring->rank + 1)),
                         .form_count = count};
    nmod_init(&grading->mod, (UWORD(1) << 31) - 1);
    for (slong i = 0; i < count; i++)
        form(grading, i)[i + 1] = 1;
    choose_form(grading);
}

void grading_clear(Grading *grading)
{
    flint_free(grading->of_digit);
    flint_free(grading->forms);
}

static ulong evaluate(const Grading *grading, const ulong *values, const ulong *key, slong digits)
{
    ulong sum = 0;
    for (slong position = 0; position < digits; position++)
        sum = nmod_add(sum, values[packed_digit(key, position, grading->bits)], grading->mod);
    return sum;
}

ulong grading_of(const Grading *grading, const ulong *key, slong digits)
{
    return evaluate(grading, grading->of_digit, key, digits);
}

/* Keeps the forms that agree on two keys: one step of Gaussian elimination. */
static void identify(Grading *grading, const ulong *a, const ulong *b, slong digits)
{
    const slong width = grading->rank + 1;
    slong pivot = -1;
    ulong inverse = 0;
    for (slong i = 0; i < grading->form_count; i++) {
        const ulong gap = nmod_sub(evaluate(grading, form(grading, i), a, digits),
                                   evaluate(grading, form(grading, i), b, digits), grading->mod);
        if (gap != 0 && pivot < 0) {
            pivot = i;
            inverse = nmod_inv(nmod_neg(gap, grading->mod), grading->mod);
        } else if (gap != 0) {
            _nmod_vec_scalar_addmul_nmod(form(grading, i), form(grading, pivot), width,
                                         nmod_mul(gap, inverse, grading->mod), grading->mod);
        }
    }
    _nmod_vec_set(form(grading, pivot), form(grading, --grading->form_count), width);
    choose_form(grading);
}

void grading_admit(Grading *grading, const Element *element)
{
    const ulong *lead = element_key(element, 0);
    ulong grade = grading_of(grading, lead, element->degree);
    for (slong term = 1; term < (slong)element->length; term++) {
        const ulong *key = element_key(element, term);
        if (grading_of(grading, key, element->degree) != grade) {
            identify(grading, lead, key, element->degree);
            grade = grading_of(grading, lead, element->degree);
        }
    }
}
