/* Indexed families, groups and inverses, and the notation of other systems. Here n is 3. */
#include "gb/base/memory.h"
#include "tests/support/check.h"
#include "tests/support/reading.h"

static void families_of_generators(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x_i, y_i for i=1..2, z", "x_1 x_2 y_1 y_2 z"},
        {"x_1, x_2, \\dots, x_{n-2}, y", "x_1 y"},
        {"x_1, …, x_{n-3}, y", "y"},
        {"x1..xn", "x1 x2 x3"},
        {"x(1..n), y[1], A.2", "x_1 x_2 x_3 y_1 A_2"},
        {"x₁, …, xₙ", "x_1 x_2 x_3"},
        {"L_m for -1 <= m <= 1", "L_{-1} L_0 L_1"},
        {"x_{ij} (1 \\le i, j \\le 2)", "x_1_1 x_1_2 x_2_1 x_2_2"},
        {"x_{ij} for 1 ≤ i ≠ j ≤ 2", "x_1_2 x_2_1"},
        {"x_{2i}, i \\in [2]", "x_2 x_4"},
        {"x_i for i = 1, 3, ..., 2n-1", "x_1 x_3 x_5"},
        {"J_\\pm, J_0", "J_+ J_- J_0"},
        {"x, y, and z", "x y z"},
        {"[\"x\", \"y\"]", "x y"},
        {"x_a, x_i for i=1..2", "x_a x_1 x_2"},
        {"x_i for i=1..n\nweights: x_i = i", "x_1 x_2 x_3\nweights: 1 2 3"},
        {"K_i^{\\pm 1} for i=1..2\nweights: 1, 2", "K_1, K_1^-1, K_2, K_2^{-1}\nweights: 1 1 2 2"},
    };
    assert_read_alike("generators: ", rows, COUNT_OF(rows));
}

static void families_of_relations(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x_ix_j = x_jx_i", "[x1,x2], [x1,x3], [x2,x3]"},
        {"xᵢxᵢ₊₁", "x1x2, x2x3"},
        {"x_i x_{i+1} (i=1,\\dots,n-1)", "x1x2, x2x3"},
        {"x_i x_{i+1}, indices mod n", "x1x2, x2x3, x3x1"},
        {"x(i)*x(i+2 mod n)", "x1x3, x2x1, x3x2"},
        {"x_i x_j if j != i±1, j != i", "x1x3, x3x1"},
        {"x_i x_j \\text{ if } i - j = 1", "x2x1, x3x2"},
        {"x_i x_{i+1}, x_i x_j^2 for |i-j| > 1 \\quad \\text{(indices mod 3)}", "x1x2, x2x3, x3x1"},
        {"x_i x_{i+1} \\quad i \\in \\mathbb{Z}/3\\mathbb{Z}", "x1x2, x2x3, x3x1"},
        {"\\begin{enumerate}[(a)] \\item $x_i x_1 = \\delta_{i1} \\mathbb{1}$ \\item[(b)] $x_2$ "
         "\\end{enumerate}",
         "x1^2 - 1, x2x1, x3x1, x2"},
        {"x_i^2 = \\begin{cases} 1 & 1 \\le i < 3 \\\\ -1 & 2 < i \\le n \\end{cases}, \\quad x_1",
         "x1^2 - 1, x2^2 - 1, x3^2 + 1, x1"},
        {"x_1 x_i = \\begin{cases} x_1, & \\text{if } i = 1, \\\\ -1, & i = 2, \\\\ 0, & "
         "\\text{otherwise.} \\end{cases}",
         "x1^2 - x1, x1x2 + 1, x1x3"},
        {"x_i^2, \\quad x_i x_j, \\quad x_i^2 x_j, \\quad j > i+1",
         "x1^2, x2^2, x3^2, x1x3, x1^2x3"},
        {"x_i for i odd", "x1, x3"},
        {"x_i x_j for i+1<j or i=j=3", "x1x3, x3^2"},
        {"x_i x_j for (i,j) != (1,2) and i<j", "x1x3, x2x3"},
        {"x_1 x_j for \\{1, 2\\} \\cap \\{j\\} = \\emptyset", "x1x3"},
        {"for i=1..2: x_i^2", "x1^2, x2^2"},
        {"x_i^2 = 1, \\quad i = 1, 2, \\quad x_n = 0", "x1^2 - 1, x2^2 - 1, x3"},
        {"x_i^2 if n > 3, x_1", "x1"},
        {"$x_i^2 = 1$ for all $i$, and $x_1 = x_j$ for $j \\neq 1$.",
         "x1^2 - 1, x2^2 - 1, x3^2 - 1, x1 - x2, x1 - x3"},
        {"x_{i+2} = x_i^2 = 0", "x1, x2, x3, x1^2, x2^2, x3^2"},
        {"\\sum_{i<j} x_i x_j", "x1x2 + x1x3 + x2x3"},
        {"\\sum_{j \\ne i} x_j x_i for i > 2", "x1x3 + x2x3"},
        {"\\prod_{i=1}^n x_i = \\prod_{i=2}^1 x_i", "x1x2x3 - 1"},
        {"sum(x_k^k for k=1..2) + sum(x_k, k=3..n)", "x1 + x2^2 + x3"},
        {"\\sum_{i,j=1}^2 x_ix_j", "(x1 + x2)^2"},
        {"\\sum_{k=0}^2 (-1)^k x_1^{(2-k)} x_2 x_1^{(k)}", "1/2 [x1,[x1,x2]]"},
        {"x_1 x_2^k x_1 for k=1..2", "x1x2x1, x1x2^2x1"},
    };
    assert_read_alike("generators: x_1, ..., x_n\nrelations:\n", rows, COUNT_OF(rows));
}

static void two_indices(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x12, x13, x23\nrelations: x_ij x_jk, x_{1j}^2",
         "x12 x13 x23\nrelations: x12x23, x12^2, x13^2"},
        {"e_{ij} for 1<=i<j<=n\nrelations: e_{12}e23 = e_1_3",
         "e_1_2 e_1_3 e_2_3\nrelations: e_1_2*e_2_3 - e_1_3"},
        {"e_{ij} for 1<=i<j<=n\nrelations: e_{1j} e_{k3} = \\delta_{jk} e_{j-1,k+1}",
         "e_1_2 e_1_3 e_2_3\nrelations: e_1_2e_1_3, e_1_2e_2_3 - e_1_3, e_1_3^2, e_1_3e_2_3"},
        {"e_i for i=1..4\noperation: lie\nproducts: [e_i, e_j] = (j-i) e_{i+j}",
         "e_1..e_4\noperation: lie\nproducts: [e1,e2] = e3, [e1,e3] = 2e4"},
        {"J_\\pm, H\nrelations: [H, J_\\pm] = \\pm J_\\pm",
         "J_+ J_- H\nrelations: [H,J_+] = J_+, [H,J_-] = -J_-"},
    };
    assert_read_alike("generators: ", rows, COUNT_OF(rows));
}

static void declared_names_stay_names(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x_i x2 x q delta\nrelations: x_i x2 - q delta",
         "Q; x_i x2 x q delta; -q*delta + x_i*x2."},
        {"i f o r\nrelations: r if, o for", "Q; i f o r; rif; ofor."},
        {"a\nrelations: a, min(n,2) = 1", "Q; a; a; 1."},
    };
    assert_described("generators: ", rows, COUNT_OF(rows));
}

static void brackets_and_other_systems(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"[x,y]_n, [x,y]_+, \\{x,y\\}_{n^2}", "xy - 3yx, xy + yx, xy + 9yx"},
        {"(ad x)^2(y), \\mathrm{ad}_y^2(x), ad(x,y)", "[x,[x,y]], [y,[y,x]], [x,y]"},
        {"(\\operatorname{ad} x)(ad y)(x)", "[x,[y,x]]"},
        {"ideal I = xy-yx, x2y3;\nideal J = y2;", "xy - yx, x^2y^3, y^2"},
        {"I = ideal {x*y, y*x}", "xy, yx"},
        {"I := ideal<A | A.1*A.2, A.2^2>;", "xy, y^2"},
        {"I = F.ideal([x*y, y*x])", "xy, yx"},
        {"F*[x*y, y*x]*F", "xy, yx"},
        {"Ideal(A, [x*y, One(A)*x])", "xy, x"},
        {"_[1]=xy\n_[2]=x2", "xy, x^2"},
        {"rels = {x**y == y**x, x**2 -> 1}", "xy - yx, x^2 - 1"},
        {"x*y -- commutes\nx (* a note *), /* c */ y", "xy, x, y"},
        {"(i) x^2\n(ii) y^2  (R2)\nc) xy\nR4: yx \\quad (4a)", "x^2, y^2, xy, yx"},
        {"Z(5)*x + Z(5)^2\nfield: GF(5)", "2x + 4\nfield: GF(5)"},
    };
    assert_read_alike("generators: x, y\nrelations:\n", rows, COUNT_OF(rows));
}

static void presentations_in_brackets(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"A = \\Bbbk\\langle x, y \\mid xy \\rangle.", "generators: x, y\nrelations:\nxy"},
        {"k⟨x,y⟩/⟨xy, yx⟩", "generators: x, y\nrelations:\nxy, yx"},
        {"<x,y | xy - yx>", "generators: x, y\nrelations:\nxy - yx"},
        {"Q[x,y]/(x^2)", "generators: x, y\nrelations:\nx^2, yx - xy"},
        {"Q<x,y>", "generators: x, y\nrelations:\n"},
        {"field: GF(5)\nk<x,y : 7x - y>", "field: GF(5)\ngenerators: x, y\nrelations:\n2x - y"},
        {"\\mathbb{F}_2<x_1..x_n | x_i x_j for i+1<j>",
         "field: GF(2)\ngenerators: x_1, ..., x_n\nrelations:\nx1x3"},
        {"monoid: <x,y | xy, yx = 0>", "generators: x, y\nrelations:\nxy - 1, yx"},
        {"group: <x,y | [x,y], x^y = x^-2 = e>",
         "generators: x^{\\pm 1}, y^{\\pm 1}\nrelations: x^-1 y^-1 xy = 1, y^-1 xy = x^-2 = 1"},
        {"group: x, y\nrelations: (xy)^-1", "generators: x, y\nrelations: y^{-1} x^{-1} = 1"},
        {"defaults: m = 2, n = 5\nQ<x_1..x_m | x_i^n>",
         "generators: x_1 x_2\nrelations: x1^3, x2^3"},
    };
    assert_read_alike("", rows, COUNT_OF(rows));
}

static void families_that_are_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x_i x_{i+1} for i=1..n", "in:3:5: 'x_{i+1}' is x_4 here"},
        {"x_i^k for k >= 1", "in:3:11: k takes values without end"},
        {"x_i for i=1..m", "in:3:14: unknown generator 'm'"},
        {"x_i^2, z = 0", "in:3:8: unknown generator 'z'"},
        {"x_1^2 for i=1..2", "in:3:11: i has no value, and is no index here"},
        {"x_i y", "in:3:5: unknown generator 'y'"},
        {"x_{ij}", "in:3:2: x does not have 2 indices"},
        {"\\sum_{j \\ne i} x_j x_i", "in:3:7: this may run over one index or both"},
        {"x_i x_j x_k for i != j != k", "in:3:17: this chain may or may not"},
        {"x_i, indices mod 2\nx_i^2, indices mod 3",
         "in:4:20: indices mod n holds for a whole list"},
        {"x_i for i in [1, 3]", "in:3:14: this may be an interval or two values"},
        {"x_1^i x_2^j for i=1..2000, j=1..2000",
         "in:3:1: this family has more members than the limit"},
        {"[2]_n x_1", "in:3:1: expected a number, not '[2]_n': conventions"},
    };
    assert_described("generators: x_1, ..., x_n\nrelations:\n", rows, COUNT_OF(rows));
}

static void files_that_are_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"generators: x_i for i >= 1", "in:1:21: i takes values without end"},
        {"generators: x_i for 1 <= i <= m", "in:1:31: unknown variable 'm'"},
        {"generators: x_{ij} for i=1..2", "in:1:13: j has no value"},
        {"generators: x_{ij} for i, j = 1..1000", "in:1:13: more generators than the limit"},
        {"generators: K^-1", "in:1:13: K is not among the generators"},
        {"<a,b | a^2, b^3>", "in:1:1: this may be a group, a monoid or an algebra"},
        {"group: <a | a^2 = 0>", "in:1:13: no element of a group is 0"},
        {"group: ⟨a, b | b−1ab = a−1⟩", "in:1:16: a relation of a group or monoid has only words"},
        {"Let A be generated by x and y", "in:1:1: expected a key such as"},
        {"Q[G]", "in:1:2: this may be a group algebra"},
        {"Z<x | x^2>", "in:1:1: the coefficients must be a field"},
        {"generators: x, y\nrelations:\n(xy)^-1", "in:3:1: x has no inverse here"},
        {"generators: x, y\nrelations:\nH = [x, y]", "in:3:1: unknown generator 'H'"},
        {"generators: x, y\nrelations:\nZ(2)^0*x", "in:3:1: Z(p) is an element of GF(p)"},
        {"generators: k, x_1\nrelations: k x_k", "in:2:12: k is both a generator and an index"},
        {"ring r = 0,(x,y),dp;\nideal I = x*y;", "in:1:1: this is a script for Singular"},
        {"F.<x,y> = FreeAlgebra(QQ)", "in:1:2: this is a script for Sage"},
        {"A := FreeAssociativeAlgebraWithOne(Rationals, \"x\");",
         "in:1:6: this is a script for GAP"},
    };
    assert_described("", rows, COUNT_OF(rows));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(families_of_generators),
        cmocka_unit_test(families_of_relations),
        cmocka_unit_test(two_indices),
        cmocka_unit_test(declared_names_stay_names),
        cmocka_unit_test(brackets_and_other_systems),
        cmocka_unit_test(presentations_in_brackets),
        cmocka_unit_test(families_that_are_refused),
        cmocka_unit_test(files_that_are_refused),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
