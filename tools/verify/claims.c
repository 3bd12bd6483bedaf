#include "tools/verify/claims.h"

#include <string.h>

#include "gb/base/memory.h"
#include "tools/verify/names.h"
#include "tools/verify/scanner.h"

enum { FORMAT = 1, MAX_ARGUMENTS = 26, MAX_SIZE = 1 << 20 };

static Field read_header(Scanner *scanner)
{
    if (!scan_accept(scanner, "envelope certificate"))
        scan_fail(scanner, "not a certificate: expected 'envelope certificate'");
    const slong format = scan_bounded(scanner, 0, WORD_MAX);
    if (format != FORMAT)
        scan_fail(scanner, "format %ld is unknown; this program reads format %d", format, FORMAT);
    scan_line_end(scanner);
    ulong characteristic = 0;
    scan_expect(scanner, "field");
    if (!scan_accept(scanner, "Q")) {
        scan_expect(scanner, "GF(");
        characteristic = scan_bounded(scanner, 2, WORD_MAX);
        if (!n_is_prime(characteristic))
            scan_fail(scanner, "%lu is not a prime", characteristic);
        scan_expect(scanner, ")");
    }
    scan_line_end(scanner);
    return field_of_characteristic(scanner->failed ? 0 : characteristic);
}

/* Returns false if no name is next. */
static bool read_generator(Scanner *scanner, FreeAlgebra *ring)
{
    Text name = {0};
    const bool found = scan_name(scanner, &name);
    if (found) {
        const int32_t invisible = name_find_invisible(text_string(&name));
        if (invisible >= 0)
            scan_fail(scanner, "the name of generator %ld is not visible text: it has U+%04X",
                      ring->rank + 1, (unsigned)invisible);
        for (slong i = 0; i < ring->rank; i++)
            if (strcmp(ring->names[i], text_string(&name)) == 0)
                scan_fail(scanner, "two generators have the same name");
        if (ring->rank == MAX_GENERATORS && ring->side == SIDE_NONE)
            scan_fail(scanner, "more than %d generators", MAX_GENERATORS);
        free_algebra_add_generator(ring, text_string(&name), 1);
    }
    text_clear(&name);
    return found;
}

static void read_generators(Scanner *scanner, FreeAlgebra *ring)
{
    scan_expect(scanner, "generators");
    while (read_generator(scanner, ring))
        continue;
    scan_line_end(scanner);
    scan_expect(scanner, "weights");
    for (slong i = 0; i < ring->rank; i++)
        ring->weights[i] = scan_bounded(scanner, 1, MAX_WEIGHT);
    scan_line_end(scanner);
}

static void read_quiver(Scanner *scanner, FreeAlgebra *ring)
{
    ring->vertices = scan_bounded(scanner, 1, ring->rank);
    scan_line_end(scanner);
    for (slong v = 0; v < ring->vertices; v++) {
        ring->ends[v] = (Ends){(Letter)v, (Letter)v};
        if (ring->weights[v] != 1)
            scan_fail(scanner, "a vertex must be listed with weight 1");
    }
    for (slong x = ring->vertices; x < ring->rank && !scanner->failed; x++) {
        scan_expect(scanner, "arrow");
        scan_expect(scanner, ring->names[x]);
        ring->ends[x].source = scan_letter(scanner, ring);
        ring->ends[x].target = scan_letter(scanner, ring);
        if (ring->ends[x].source >= ring->vertices || ring->ends[x].target >= ring->vertices)
            scan_fail(scanner, "an arrow must join two vertices");
        scan_line_end(scanner);
    }
}

/* Returns the number of equations so far. */
static slong read_equations(Scanner *scanner, Claims *claims, bool derived)
{
    while (scan_accept(scanner, "(")) {
        const slong number = ++claims->equation_count;
        RESERVE(ClaimedEquation, claims->equations, claims->equation_capacity, number);
        ClaimedEquation *equation = claims->equations + number - 1;
        *equation = (ClaimedEquation){.line = scanner->place.line};
        scan_bounded(scanner, number, number);
        scan_expect(scanner, ")");
        scan_poly(scanner, &equation->poly, &claims->ring);
        if (derived) {
            scan_expect(scanner, "=");
            scan_derivation(scanner, equation, &claims->ring);
        }
        scan_line_end(scanner);
    }
    return claims->equation_count;
}

static slong read_section(Scanner *scanner, Claims *claims, const char *title, bool derived)
{
    scan_expect(scanner, title);
    scan_line_end(scanner);
    return read_equations(scanner, claims, derived);
}

/* With `all`, those of every generator in order. */
static void read_matrices(Scanner *scanner, GeneratorMatrices *matrices, bool all,
                          const FreeAlgebra *ring)
{
    slong capacity = 0;
    slong letter_capacity = 0;
    while (scan_accept(scanner, "matrix")) {
        const slong index = matrices->length++;
        RESERVE(fmpq_mat_struct, matrices->items, capacity, index + 1);
        RESERVE(Letter, matrices->letters, letter_capacity, index + 1);
        const Letter letter = matrices->letters[index] = scan_letter(scanner, ring);
        if (all && letter != index)
            scan_fail(scanner, "expected the matrices in the order of the generators");
        for (slong i = 0; !all && i < index; i++)
            if (matrices->letters[i] == letter)
                scan_fail(scanner, "a second matrix for the same generator");
        scan_matrix(scanner, matrices->items + index, matrices->size, &ring->field);
        matrices->size = fmpq_mat_nrows(matrices->items + index);
        scan_line_end(scanner);
    }
    if (all && matrices->length != ring->rank)
        scan_fail(scanner, "expected a matrix for every generator");
    matrices->size = FLINT_MAX(matrices->size, 1);
}

static void read_system_name(Scanner *scanner, ClaimedSystem *system)
{
    static const char *const NAMES[] = {
        [BLOCKS] = "A(",    [FULL] = "M(",       [SYMMETRIC] = "Sym(", [SKEW] = "Skew(",
        [UPPER] = "Upper(", [TRACELESS] = "sl(", [ORTHOGONAL] = "so(", [SYMPLECTIC] = "sp("};
    system->family = UNNAMED;
    for (SystemFamily family = BLOCKS; family <= SYMPLECTIC && system->family == UNNAMED; family++)
        if (scan_accept(scanner, NAMES[family]))
            system->family = family;
    if (system->family == UNNAMED)
        return;
    do {
        const slong index = system->size_count++;
        RESERVE(slong, system->sizes, system->size_capacity, index + 1);
        system->sizes[index] = scan_bounded(scanner, 1, MAX_SIZE);
        text_printf(&system->name, "%s%ld", index > 0 ? "," : NAMES[system->family],
                    system->sizes[index]);
    } while (system->family == BLOCKS && scan_accept(scanner, ","));
    if (system->family == BLOCKS && system->size_count < 2)
        scan_fail(scanner, "expected ',' and the size of a second block");
    scan_expect(scanner, ")");
    text_append(&system->name, ")");
}

static void read_system(Scanner *scanner, ClaimedSystem *system, const FreeAlgebra *ring)
{
    system->line = scanner->place.line;
    read_system_name(scanner, system);
    scan_line_end(scanner);
    read_matrices(scanner, &system->basis, false, ring);
    if (scan_accept(scanner, "odd")) {
        system->odd = NEW_ARRAY(bool, ring->rank + 1);
        do
            system->odd[scan_letter(scanner, ring)] = true;
        while (scanner->at != scanner->end && *scanner->at != '\n');
        scan_line_end(scanner);
    }
    free_algebra_add_standard_generators(&system->arguments, MAX_ARGUMENTS);
    scan_expect(scanner, "operation");
    do {
        scan_poly(scanner, poly_list_append(&system->operations), &system->arguments);
        scan_line_end(scanner);
    } while (scan_accept(scanner, "operation"));
}

static void read_result(Scanner *scanner, Claims *claims)
{
    claims->result_line = scanner->place.line;
    if (scan_accept(scanner, "truncated")) {
        claims->kind = CLAIM_TRUNCATED;
        claims->resolved_degree = scan_bounded(scanner, -1, WORD_MAX);
        if (scan_list(scanner, claims->numerator) - 1 != claims->resolved_degree)
            scan_fail(scanner, "expected a count for each degree up to %ld",
                      claims->resolved_degree);
    } else if (scan_accept(scanner, "finite")) {
        claims->kind = CLAIM_FINITE;
        scan_natural(scanner, claims->dimension);
        scan_list(scanner, claims->numerator);
    } else if (scan_accept(scanner, "series")) {
        claims->kind = CLAIM_SERIES;
        scan_list(scanner, claims->numerator);
        scan_list(scanner, claims->denominator);
    } else if (scan_accept(scanner, "complete")) {
        claims->kind = CLAIM_COMPLETE;
    } else {
        scan_fail(scanner, "expected 'finite', 'series', 'complete' or 'truncated'");
    }
    scan_line_end(scanner);
}

static void read_component(Scanner *scanner, ClaimedComponent *component, const FreeAlgebra *ring)
{
    *component = (ClaimedComponent){.line = scanner->place.line};
    component->degree = scan_bounded(scanner, 1, MAX_SIZE);
    scan_line_end(scanner);
    read_matrices(scanner, &component->action, true, ring);
    const slong size = component->action.size;
    fmpz_poly_init(component->center);
    if (scan_accept(scanner, "center")) {
        scan_list(scanner, component->center);
        scan_matrix(scanner, component->root, size, &ring->field);
        scan_line_end(scanner);
    } else {
        fmpz_poly_set_coeff_si(component->center, 1, 1);
        fmpq_mat_init(component->root, size, size);
    }
}

static void read_structure(Scanner *scanner, Claims *claims)
{
    claims->structure_line = scanner->place.line;
    scan_list(scanner, claims->layers);
    scan_line_end(scanner);
    while (scan_accept(scanner, "radical")) {
        scan_poly(scanner, poly_list_append(&claims->radical), &claims->ring);
        scan_line_end(scanner);
    }
    while (scan_accept(scanner, "component")) {
        const slong index = claims->component_count++;
        RESERVE(ClaimedComponent, claims->components, claims->component_capacity, index + 1);
        read_component(scanner, claims->components + index, &claims->ring);
    }
}

static void claims_init(Claims *claims)
{
    *claims = (Claims){0};
    fmpz_init(claims->dimension);
    fmpz_poly_init(claims->numerator);
    fmpz_poly_init(claims->denominator);
    fmpz_poly_init(claims->layers);
    free_algebra_init(&claims->system.arguments, field_of_characteristic(0));
}

static void read_basis(Scanner *scanner, Claims *claims)
{
    claims->first_lemma = read_equations(scanner, claims, false);
    claims->first_of_basis = read_section(scanner, claims, "lemmas", true);
    read_section(scanner, claims, "basis", true);
    read_result(scanner, claims);
}

static void read_module(Scanner *scanner, Claims *algebra)
{
    algebra->module_line = scanner->place.line;
    Claims *module = algebra->module = NEW(Claims);
    claims_init(module);
    free_algebra_init_copy(&module->ring, &algebra->ring);
    module->ring.side = scan_accept(scanner, "left") ? SIDE_LEFT : SIDE_RIGHT;
    if (module->ring.side == SIDE_RIGHT)
        scan_expect(scanner, "right");
    if (!read_generator(scanner, &module->ring))
        scan_fail(scanner, "expected a name for the module's generator");
    scan_line_end(scanner);
    module->first_of_system = read_section(scanner, module, "relations", false);
    read_basis(scanner, module);
}

bool claims_read(Claims *claims, const Text *certificate, const char *name, Error *error)
{
    claims_init(claims);
    Scanner scanner;
    scanner_init(&scanner, certificate, name, error);
    free_algebra_init(&claims->ring, read_header(&scanner));
    read_generators(&scanner, &claims->ring);
    if (scan_accept(&scanner, "vertices"))
        read_quiver(&scanner, &claims->ring);
    claims->first_of_system = read_section(&scanner, claims, "relations", false);
    if (claims->ring.vertices == 0 && scan_accept(&scanner, "system"))
        read_system(&scanner, &claims->system, &claims->ring);
    read_basis(&scanner, claims);
    if (claims->kind == CLAIM_FINITE && scan_accept(&scanner, "layers"))
        read_structure(&scanner, claims);
    if (scan_accept(&scanner, "module"))
        read_module(&scanner, claims);
    scan_expect(&scanner, "end");
    scan_line_end(&scanner);
    if (scanner.at != scanner.end)
        scan_fail(&scanner, "text after 'end'");
    return !scanner.failed;
}

static void matrices_clear(GeneratorMatrices *matrices)
{
    for (slong i = 0; i < matrices->length; i++)
        fmpq_mat_clear(matrices->items + i);
    flint_free(matrices->items);
    flint_free(matrices->letters);
}

void claims_clear(Claims *claims)
{
    free_algebra_clear(&claims->ring);
    text_clear(&claims->system.name);
    flint_free(claims->system.sizes);
    matrices_clear(&claims->system.basis);
    free_algebra_clear(&claims->system.arguments);
    poly_list_clear(&claims->system.operations);
    for (slong i = 0; i < claims->equation_count; i++) {
        poly_clear(&claims->equations[i].poly);
        poly_clear(&claims->equations[i].cofactors);
        flint_free(claims->equations[i].cited);
    }
    flint_free(claims->equations);
    fmpz_clear(claims->dimension);
    fmpz_poly_clear(claims->numerator);
    fmpz_poly_clear(claims->denominator);
    fmpz_poly_clear(claims->layers);
    poly_list_clear(&claims->radical);
    for (slong i = 0; i < claims->component_count; i++) {
        matrices_clear(&claims->components[i].action);
        fmpz_poly_clear(claims->components[i].center);
        fmpq_mat_clear(claims->components[i].root);
    }
    flint_free(claims->components);
    flint_free(claims->system.odd);
    if (claims->module)
        claims_clear(claims->module);
    flint_free(claims->module);
}
