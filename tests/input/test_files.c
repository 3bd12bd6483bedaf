/* The two file formats, in any encoding. */
#include <string.h>

#include "gb/base/memory.h"
#include "gb/syntax/decode.h"
#include "tests/support/check.h"
#include "tests/support/reading.h"

static void alg_files_have_sections(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"field: GF(5)\ngenerators: a, b\nweights: 1, n\nrelations:\n  a^2 - b/2\n",
         "GF(5); a b:3; 2 b + a^2."},
        {"# a note\n\nRELATIONS : ab\nGenerators = [a, b];\nformat: 1\nWeights: 2 1,\nrelation: ba",
         "Q; a:2 b; ab; ba."},
        {"generators: a", "Q; a."},
        {"genertors: a", "in:1:1: unknown key 'genertors'; did you mean 'generators'?"},
        {"generators: a\n relations\n a", "in:2:2: a colon must follow the key 'relations'"},
        {"My algebra\ngenerators: a", "in:1:1: expected a key"},
        {"generators: a\ngenerators: b", "in:2:1: 'generators:' was already given on line 1"},
        {"relations: a", "in:1:1: the file has no 'generators:'"},
        {"generators: a b\nweights: 1", "in:2:10: there must be one weight for each generator"},
        {"generators: a\nweights: 0", "in:2:10: a weight must be at least 1"},
        {"format: 2\ngenerators: a", "in:1:9: the version of the format is above"},
        {"generators: a\nfield: GF(7)\nrelations: a, a/14",
         "in:3:15: a denominator is divisible by 7"},
        {"generators: a\noperation: lie", "in:2:11: an operation needs"},
        {"system: M(2)", "in:1:8: this needs an operation"},
        {" \n# nothing\n", "in:1:1: the file is empty"},
    };
    assert_described("", rows, COUNT_OF(rows));
}

static void ms_files_follow_msolve(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x,y\n0\nx*y-1,\ny*x\n", "Q; x y; xy - 1; yx."},
        {"x,y\n7\nx*y\n-1/2*y,\n-x", "GF(7); x y; xy + 3 y; -x."},
        {"x,y\n0\nx*x\ny*y\n-x*y", "Q; x y; x^2; y^2; -xy."},
        {"a,b,ab\n0\nab-a*b,a-1,2*b", "Q; a b ab; -a*b + ab; a - 1; 2*b."},
        {"\nx,\ny,\n\n0\n", "Q; x y."},
        {"x,y\n4\nx", "in:2:1: 4 is not a prime"},
        {"x,y\nx*y", "in:2:1: expected the characteristic"},
        {"x,y", "in:1:4: expected the characteristic"},
        {"x,y\n0\nx*y,\nx*z", "in:4:3: unknown generator 'z'"},
    };
    assert_described("", rows, COUNT_OF(rows));
}

static void fields_have_many_names(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"gf(7)", "GF(7)"},
        {"GF7", "GF(7)"},
        {"F_7", "GF(7)"},
        {"F₇", "GF(7)"},
        {"$\\mathbb{F}_{7}$", "GF(7)"},
        {"Z/7Z", "GF(7)"},
        {"ZZ/7", "GF(7)"},
        {"7", "GF(7)"},
        {"GF(2n+1)", "GF(7)"},
        {"QQ", "Q"},
        {"ℚ", "Q"},
        {"\\mathbb{Q}", "Q"},
        {"0", "Q"},
        {"rationals;", "Q"},
    };
    assert_read_alike("generators: a\nfield: ", rows, COUNT_OF(rows));
}

static void other_fields_are_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"GF(2^63-25)", "GF(9223372036854775783); a."},
        {"GF(2^63+29)", "in:2:11: the characteristic is above the limit"},
        {"GF(6)", "in:2:11: 6 is not a prime"},
        {"GF(0)", "in:2:11: the characteristic must be a prime"},
        {"R", "in:2:8: unknown field 'R'"},
        {"C(q)", "in:2:8: unknown field 'C(q)'"},
        {"Z", "in:2:8: the coefficients must be a field"},
    };
    assert_described("generators: a\nfield: ", rows, COUNT_OF(rows));
}

static void three_ways_give_one_system(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"generators: f h e\nproducts:\n [h, e] = 2e\n [h, f] = -2f\n [e, f] = h",
         "Q; f h e; -hf + fh - 2 f; -ef + fe + h; -eh + he - 2 e."},
        {"generators: f h e\nproducts: \\[ [e,h] = -2e, \\qquad [h,e] = 2e, \\qquad [f,h] = 2f, "
         "[e,f] = h, [e,e] = [f,f] = 0. \\]",
         "Q; f h e; -hf + fh - 2 f; -ef + fe + h; -eh + he - 2 e."},
        {"matrices:\n f = [[0, 0], [1, 0]]\n h = [[1, 0],\n [0, -1]]\n e = [0 1; 0 -0]",
         "Q; f h e; -hf + fh - 2 f; -ef + fe + h; -eh + he - 2 e."},
        {"generators: f h e\nmatrices: e = E(1,2), h = E11 - E_{2,2}, f = (n-1)/2*E_{21}",
         "Q; f h e; -hf + fh - 2 f; -ef + fe + h; -eh + he - 2 e."},
        {"matrices:\n f = [0,0; 1,0]\n h = E_{11} - E_{22} = \\left[ \\begin{array}{rr} 1 & 0 \\\\ "
         "0 & -1 \\end{array} \\right],\n e = \\begin{pmatrix} 0 & 1 \\\\ 0 & 0 \\end{pmatrix}.",
         "Q; f h e; -hf + fh - 2 f; -ef + fe + h; -eh + he - 2 e."},
        {"matrices: f = Matrix([[0,0],[1,0]]), h = [(1,0),(0,-1)], e = {{0,1},{0,0}}\nproducts: "
         "[e, f] = h",
         "Q; f h e; -hf + fh - 2 f; -ef + fe + h; -eh + he - 2 e."},
        {"generators: x y z t\nsystem: Skew(n)\nweights: 1 1 3 1\nrelations: t^2",
         "Q; x y z:3 t; t^2; z - yx + xy; -zx + xz - y; -zy + yz + x."},
        {"generators: t\nmatrices: a = E(1,1), b = E(1,2)\noperation: jordan",
         "Q; t a b; -ba + ab - b; 2 a^2 - 2 a; ba + ab - b; 2 b^2."},
    };
    assert_described("operation: lie\n", rows, COUNT_OF(rows));
}

static void bad_matrices_are_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"a = E(1,2)\nb = E(2,1)", "in:3:1: the span of the matrices is not closed under lie: the "
                                   "product [a, b] = E(1,1) - E(2,2) leaves it"},
        {"a = [[1, 0], [0, 2]]\nb = [[3, 0], [0, 1]]\nfield: GF(5)",
         "in:4:1: the matrices must be linearly independent, but b = -2*a over GF(5)"},
        {"a = [[1, 0], [0]]", "in:3:15: the matrices must be square and of one size"},
        {"a = [[1, 0]]", "in:3:5: the matrices must be square"},
        {"a = [[1]], b = E(1,2)", "in:3:20: the other matrices have only 1 rows"},
        {"a = [1 - 1; 0 0]", "in:3:8: this sign is ambiguous"},
        {"a = [[1]], a = [[2]]", "in:3:12: the matrix a is given twice"},
        {"a = E11 = [[2]]", "in:3:11: this matrix is not equal"},
        {"a = E(0,1)", "in:3:7: an index must be at least 1"},
        {"a = 5", "in:3:5: expected a matrix"},
        {"", "in:2:10: expected a name for the matrix"},
        {"a = E11, x = E22\ngenerators: a b", "in:3:10: x is not among the generators"},
        {"a = E11, b = E12\nproducts: [a, b] = a",
         "in:4:11: the matrices give another value for [a, b]"},
    };
    assert_described("operation: lie\nmatrices:\n", rows, COUNT_OF(rows));
}

static void products_respect_the_symmetries(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"jordan\nproducts: a∘b = c",
         "Q; a b c; 2 a^2; ba + ab - c; ca + ac; 2 b^2; cb + bc; 2 c^2."},
        {"ab\nproducts: [b, a] = c", "Q; a b c; a^2; ab; ac; ba - c; b^2; bc; ca; cb; c^2."},
        {"lie\nproducts: [a, b] = c, [b, a] = c",
         "in:3:23: [b, a] breaks the symmetries of the operation lie, which make it -c"},
        {"lie\nproducts: [a, a] = c\nfield: GF(2)",
         "in:3:11: [a, a] breaks the symmetries of the operation lie, which make it 0"},
        {"lie\nproducts: [a, b] = c, [a, b] = a",
         "in:3:23: [a, b] contradicts the earlier products"},
        {"[[x,y],z]\nproducts: [a,b,c] = a, [b,c,a] = b, [c,a,b] = c",
         "in:3:37: [c, a, b] breaks the symmetries of the operation abc - bac - cab + cba, which "
         "make it -b - a"},
        {"[[x,y],z]\nproducts: [a,b,c] = a", "in:3:11: [b, c, a] must be given"},
        {"lie\nproducts: [a, b, c] = a",
         "in:3:11: the operation lie takes 2 arguments, and this has 3"},
        {"lie\nproducts: [a, b] = ab", "in:3:20: a product must be a linear combination"},
        {"lie\nproducts: [2a, b] = a", "in:3:12: a product is given on single generators"},
        {"lie\noperation: jordan\nproducts:", "in:4:10: products are those of one operation"},
    };
    assert_described("generators: a b c\noperation: ", rows, COUNT_OF(rows));
}

static void an_identity_of_three_terms_completes_products(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"[a,b,c] = a, [c,b,a] = b", "[b,a,c] = -a, [b,c,a] = -b, [c,a,b] = b - a"},
    };
    assert_read_alike("generators: a b c\noperation: [[x,y],z]\nproducts: ", rows, COUNT_OF(rows));
}

static void assert_bytes_read_as(const char *bytes, size_t count, const char *expected)
{
    Text description = {0};
    describe_reading(&description, bytes, count);
    assert_string_equal(description.bytes, expected);
    text_clear(&description);
}

static void append_unit(Text *bytes, uint32_t unit, int size, bool big_endian)
{
    for (int i = 0; i < size; i++)
        text_append_bytes(bytes, &(char){(char)(unit >> 8 * (big_endian ? size - 1 - i : i))}, 1);
}

static void wide_encodings_read_alike(void **state)
{
    (void)state;
    const char *const file = "\uFEFFgenerators: a, β\r\nrelations:\r\n𝑎²β − β\r\n";
    for (int variant = 0; variant < 8; variant++) {
        const int unit = variant & 1 ? 4 : 2;
        Text bytes = {0};
        int size;
        for (const char *c = file + (variant & 4 ? 3 : 0); *c; c += size) {
            uint32_t character = utf8_character(c, &size);
            if (unit == 2 && character > 0xFFFF) {
                append_unit(&bytes, 0xD7C0 + (character >> 10), unit, variant & 2);
                character = 0xDC00 + (character & 0x3FF);
            }
            append_unit(&bytes, character, unit, variant & 2);
        }
        assert_bytes_read_as(bytes.bytes, bytes.length, "Q; a β; a^2*β - β.");
        text_clear(&bytes);
    }
}

static void narrow_encodings_read_alike(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"\xEF\xBB\xBFx,y\r\n0\r\nx*y\r\n", "Q; x y; xy."},
        {"x,y\r0\rx*y,\ry\r", "Q; x y; xy; y."},
        {"# Gr\xF6ner\ngenerators: x\xA0y\nrelations: x\xB2\xB7y \x96 \xBD", "Q; x y; x^2y - 1/2."},
        {"# \xE9\ngenerators: x y\nrelations: x² − y", "Q; x y; x^2 - y."},
        {"generators: x\r\n\r\nrelations: x\xB2z", "in:3:14: unknown generator 'z'"},
        {"x,y\n0\nx\x01", "in:3:2: this is not text"},
    };
    assert_described("", rows, COUNT_OF(rows));
}

static void options_replace_the_field_and_the_operation(void **state)
{
    (void)state;
    const char *const file = "field: GF(3)\noperation: lie\nmatrices: a = [[4]]";
    Presentation presentation;
    Error error;
    Poly relation = {0};
    const ReadOptions options = {.field = "GF(11)", .operation = "ab"};
    assert_int_equal(presentation_read(&presentation, file, strlen(file), "in", &options, &error),
                     STATUS_OK);
    presentation_relation(&relation, &presentation, 0);
    assert_poly_is(&relation, "a^2 - 4*a", &presentation.ring);
    poly_clear(&relation);
    presentation_clear(&presentation);
}

static void a_spent_budget_stops_the_reader(void **state)
{
    (void)state;
    static const char *const files[] = {"x\n0\nx", "operation: lie\nmatrices: a = E11",
                                        "operation: lie\ngenerators: a b\nproducts: [a,b] = a",
                                        "operation: abc\nsystem: Sym(1)"};
    Budget budget;
    budget_init(&budget);
    budget_stop(&budget, STOP_INTERRUPT);
    for (slong i = 0; i < COUNT_OF(files); i++) {
        Presentation presentation;
        Error error;
        assert_int_equal(presentation_read(&presentation, files[i], strlen(files[i]), "in",
                                           &(ReadOptions){.budget = &budget}, &error),
                         STATUS_STOPPED);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(alg_files_have_sections),
        cmocka_unit_test(ms_files_follow_msolve),
        cmocka_unit_test(fields_have_many_names),
        cmocka_unit_test(other_fields_are_refused),
        cmocka_unit_test(three_ways_give_one_system),
        cmocka_unit_test(bad_matrices_are_refused),
        cmocka_unit_test(products_respect_the_symmetries),
        cmocka_unit_test(an_identity_of_three_terms_completes_products),
        cmocka_unit_test(wide_encodings_read_alike),
        cmocka_unit_test(narrow_encodings_read_alike),
        cmocka_unit_test(options_replace_the_field_and_the_operation),
        cmocka_unit_test(a_spent_budget_stops_the_reader),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
