#include "tests/support/check.h"

#include "gb/free/print.h"

void assert_poly_is(const Poly *poly, const char *expected, const FreeAlgebra *ring)
{
    Text text = {0};
    poly_print(&text, poly, ring, NOTATION_PLAIN);
    assert_string_equal(text_string(&text), expected);
    text_clear(&text);
}

void assert_same_basis(const Groebner *a, const Groebner *b)
{
    assert_int_equal(groebner_size(a), groebner_size(b));
    assert_int_equal(groebner_summary(a)->end, groebner_summary(b)->end);
    Poly polys[2] = {0};
    for (slong i = 0; i < groebner_size(a); i++) {
        groebner_element(polys, a, i);
        groebner_element(polys + 1, b, i);
        assert_true(poly_equal(polys, polys + 1));
    }
    poly_clear(polys);
    poly_clear(polys + 1);
}
