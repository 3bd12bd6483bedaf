#include "tests/support/check.h"

#include "gb/free/print.h"

void assert_poly_is(const Poly *poly, const char *expected, const FreeAlgebra *ring)
{
    Text text = {0};
    poly_print(&text, poly, ring, NOTATION_PLAIN);
    assert_string_equal(text_string(&text), expected);
    text_clear(&text);
}
