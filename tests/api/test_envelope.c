#include "tests/support/check.h"

#include <string.h>

#include "structure/envelope.h"

static envelope_algebra *from_text(const char *text)
{
    return envelope_from_text(text, strlen(text), "test.alg");
}

static void a_finite_envelope(void **state)
{
    (void)state;
    envelope_algebra *algebra = envelope_from_system("jordan-0", "A(1,2)");
    assert_null(envelope_dimension(algebra));
    assert_int_equal(envelope_compute(algebra, ENVELOPE_STRUCTURE), ENVELOPE_OK);
    assert_int_equal(envelope_generator_count(algebra), 4);
    assert_string_equal(envelope_generator(algebra, 3), "d");
    assert_true(envelope_basis_is_complete(algebra));
    assert_string_equal(envelope_basis_element(algebra, 14), "d*a*c - d");
    assert_null(envelope_basis_element(algebra, 15));
    assert_string_equal(envelope_normal_form(algebra, "2dac + a^2"), "2*d");
    assert_string_equal(envelope_normal_word(algebra, 1), "a");
    assert_string_equal(envelope_dimension(algebra), "10");
    assert_string_equal(envelope_decomposition(algebra), "Q + M_3(Q)");
    assert_int_equal(envelope_radical_dimension(algebra), 0);
    assert_int_equal(envelope_component_degree(algebra, 1), 3);
    assert_int_equal(envelope_component_degree(algebra, 2), -1);
    assert_int_equal(envelope_embeds(algebra), ENVELOPE_YES);
    assert_int_equal(envelope_compute(algebra, ENVELOPE_STRUCTURE), ENVELOPE_BAD_INPUT);
    envelope_free(algebra);
}

static void the_quaternions_split_modulo_a_prime(void **state)
{
    (void)state;
    for (int modular = 0; modular <= 1; modular++) {
        envelope_algebra *algebra = from_text("generators: i j\nrelations: i^2+1, j^2+1, ij+ji");
        envelope_answer holds = ENVELOPE_UNKNOWN;
        envelope_set_field(algebra, modular ? "GF(3)" : "Q");
        envelope_set_threads(algebra, 1);
        assert_int_equal(envelope_compute(algebra, ENVELOPE_STRUCTURE), ENVELOPE_OK);
        assert_int_equal(envelope_component_center_degree(algebra, 0), 1);
        assert_int_equal(envelope_component_schur_index(algebra, 0), modular ? 1 : 2);
        assert_int_equal(envelope_expect(algebra, &holds, "M_2(F)", false), ENVELOPE_OK);
        assert_int_equal(holds, modular ? ENVELOPE_YES : ENVELOPE_NO);
        assert_int_equal(envelope_expect(algebra, &holds, "M_2(", false), ENVELOPE_BAD_INPUT);
        envelope_free(algebra);
    }
}

static void a_doubt_is_a_warning(void **state)
{
    (void)state;
    envelope_algebra *algebra = from_text("generators: x y\nrelations: [x^2, y^2]");
    assert_int_equal(envelope_compute(algebra, ENVELOPE_STRUCTURE), ENVELOPE_OK);
    assert_int_equal(envelope_warning_count(algebra), 1);
    assert_non_null(strstr(envelope_warning(algebra, 0), "2:12: this is read as one relation"));
    envelope_free(algebra);
}

static void a_polynomial_ring(void **state)
{
    (void)state;
    envelope_algebra *algebra = from_text("generators: x y\nrelations: [x, y]");
    assert_int_equal(envelope_compute(algebra, ENVELOPE_STRUCTURE), ENVELOPE_OK);
    assert_int_equal(envelope_is_finite(algebra), ENVELOPE_NO);
    assert_int_equal(envelope_warning_count(algebra), 0);
    assert_null(envelope_warning(algebra, 0));
    assert_string_equal(envelope_hilbert_series(algebra), "1/(1 - x)^2");
    assert_string_equal(envelope_dimension_in_degree(algebra, 999), "1000");
    assert_null(envelope_decomposition(algebra));
    envelope_free(algebra);
}

static void guesses_and_bounds_are_withheld(void **state)
{
    (void)state;
    envelope_algebra *algebra = from_text("generators: a b\nrelations: aba - ba");
    envelope_set_max_degree(algebra, 24);
    assert_int_equal(envelope_compute(algebra, ENVELOPE_STRUCTURE), ENVELOPE_OK);
    assert_false(envelope_basis_is_complete(algebra));
    assert_null(envelope_hilbert_series(algebra));
    assert_null(envelope_dimension_in_degree(algebra, 24));
    assert_null(envelope_normal_form(algebra, "ab"));
    assert_string_equal(envelope_normal_form(algebra, "ab^2a - b^2a"), "0");
    envelope_free(algebra);
}

static void limits_and_errors(void **state)
{
    (void)state;
    for (int interrupted = 0; interrupted <= 1; interrupted++) {
        envelope_algebra *algebra = from_text("generators: a b\nrelations: bab - aba");
        if (interrupted)
            envelope_interrupt(algebra);
        else
            envelope_set_limits(algebra, 0.02, 0);
        assert_int_equal(envelope_compute(algebra, ENVELOPE_BASIS), ENVELOPE_PARTIAL);
        assert_false(envelope_basis_is_complete(algebra));
        envelope_free(algebra);
    }
    envelope_algebra *algebra = from_text("generators: a\nrelations: a + z");
    assert_int_equal(envelope_compute(algebra, ENVELOPE_BASIS), ENVELOPE_BAD_INPUT);
    assert_non_null(strstr(envelope_message(algebra), "test.alg:2:16: "));
    assert_int_equal(envelope_basis_size(algebra), -1);
    assert_null(envelope_normal_form(algebra, "a"));
    envelope_free(algebra);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_finite_envelope),
        cmocka_unit_test(the_quaternions_split_modulo_a_prime),
        cmocka_unit_test(a_polynomial_ring),
        cmocka_unit_test(a_doubt_is_a_warning),
        cmocka_unit_test(guesses_and_bounds_are_withheld),
        cmocka_unit_test(limits_and_errors),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
