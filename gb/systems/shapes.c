/* The named systems of matrices, and whether they are closed under an operation. */
#include "gb/base/memory.h"
#include "gb/systems/rules.h"

const char *const SHAPE_NAMES[] = {"A", "M", "Sym", "Skew", "Upper", "sl", "so", "sp"};

static slong shape_dimension(Shape shape, const slong *sizes, slong count)
{
    if (shape == SHAPE_TRACELESS)
        return sizes[0] * sizes[0] - 1;
    if (shape == SHAPE_SKEW || shape == SHAPE_ORTHOGONAL)
        return sizes[0] * (sizes[0] - 1) / 2;
    if (shape == SHAPE_SYMMETRIC || shape == SHAPE_UPPER || shape == SHAPE_SYMPLECTIC)
        return sizes[0] * (sizes[0] + 1) / 2;
    slong dimension = 0;
    for (slong i = 0; i < count; i++)
        dimension += sizes[i] * sizes[(i + 1) % count];
    return dimension;
}

static void add_element(System *system, Unit unit)
{
    const Letter position[] = {(Letter)unit.row, (Letter)unit.column, (Letter)unit.row};
    fmpq_t entry;
    fmpq_init(entry);
    system->units[system->matrices.length] = unit;
    Poly *matrix = poly_list_append(&system->matrices);
    field_set_si(entry, system->mirror, &system->indices.field);
    if (system->mirror && unit.row != unit.column)
        poly_push(matrix, entry, (Word){position + 1, 2});
    fmpq_one(entry);
    poly_push(matrix, entry, (Word){position, 2});
    fmpq_clear(entry);
}

/* The rows of a block meet the columns of the block before it, cyclically. */
static void lay_out(System *system, Shape shape, const slong *sizes, slong count)
{
    const bool triangular = shape != SHAPE_BLOCKS && shape != SHAPE_FULL;
    system->mirror = (shape == SHAPE_SYMMETRIC) - (shape == SHAPE_SKEW);
    system->units = NEW_ARRAY(Unit, system->dimension);
    system->rows = NEW_ARRAY(UnitRow, system->matrix_size);
    for (int32_t block = 0, row = 0; block < count; block++) {
        const int32_t end = block > 0 ? row : (int32_t)system->matrix_size;
        const int32_t start = end - (int32_t)sizes[(block + count - 1) % count];
        for (slong i = 0; i < sizes[block]; i++, row++) {
            const int32_t first = triangular ? row + (shape == SHAPE_SKEW) : start;
            system->rows[row] = (UnitRow){first, end, (int32_t)system->matrices.length, block};
            for (int32_t column = first; column < end; column++)
                add_element(system, (Unit){row, column});
        }
    }
}

/* The element with an entry at this position, or -1. */
static slong element_at(const System *system, slong row, slong column)
{
    if (system->mirror && column < row)
        return element_at(system, column, row);
    const UnitRow *units = system->rows + row;
    return column >= units->first_column && column < units->end_column
               ? units->first_element + column - units->first_column
               : -1;
}

/* Whether reversing the letters of each word multiplies the polynomial by this sign. */
static bool has_mirror_symmetry(const Poly *poly, int sign, const FreeAlgebra *ring,
                                const Field *field)
{
    fmpq_t expected;
    fmpq_init(expected);
    bool symmetric = true;
    for (slong term = 0; symmetric && term < poly_length(poly); term++) {
        const Word word = poly_word(poly, term);
        Letter reversed[MAX_ARITY];
        for (slong i = 0; i < word.length; i++)
            reversed[i] = word.letters[word.length - 1 - i];
        const slong image = poly_find_word(poly, (Word){reversed, word.length}, ring);
        field_set_si(expected, sign, field);
        field_mul(expected, expected, poly_coefficient(poly, term), field);
        symmetric = image >= 0 && fmpq_equal(poly_coefficient(poly, image), expected);
    }
    fmpq_clear(expected);
    return symmetric;
}

static bool contains(const System *system, const Poly *matrix)
{
    for (slong i = 0; i < poly_length(matrix); i++)
        if (element_at(system, term_letters(matrix, i)[0], term_letters(matrix, i)[1]) < 0)
            return false;
    return !system->mirror ||
           has_mirror_symmetry(matrix, system->mirror, &system->indices, &system->indices.field);
}

/* With k blocks, a product of n elements moves n blocks on, so n ≡ 1 mod k suffices; M(n) and
 * Upper(n) have k = 1. For Sym and Skew, a formula that reversal takes to the right multiple is
 * X ± Xᵀ, as no word is its own reverse. That has the right diagonal in characteristic 2 too. */
static bool closed_by_form(const System *system, const Rule *rule, slong blocks)
{
    const slong arity = operation_arity(&rule->operation);
    if (!system->mirror)
        return (arity - 1) % blocks == 0;
    return has_mirror_symmetry(&rule->formula, arity % 2 ? 1 : system->mirror,
                               &rule->operation.ring, &system->indices.field);
}

/* A tuple with a nonzero product spells a walk through the indices, in the order of some term.
 * Permuting the indices within blocks preserves the system, so it is enough to try the walks that
 * take the new indices of each block in ascending order. */
typedef struct {
    const System *system;
    const Rule *rule;
    Budget *budget;
    Word order;
    Letter tuple[MAX_ARITY];
    bool *visited;
    Poly product, scratch[2];
} Search;

/* Whether a walk that is at `row` after `steps` steps, or starts if there is no row yet, can be
 * completed to a tuple whose product leaves the system. */
static bool find_escape(Search *search, slong row, slong steps)
{
    const System *system = search->system;
    if (steps == search->order.length) {
        rule_matrix_product(&search->product, system, search->rule, search->tuple, search->scratch);
        return !contains(system, &search->product);
    }
    for (slong next = 0; next < system->matrix_size && !budget_exhausted(search->budget); next++) {
        const bool seen = search->visited[next];
        const bool least_new = next == 0 || search->visited[next - 1] ||
                               system->rows[next - 1].block != system->rows[next].block;
        const slong element = steps < 0 ? 0 : element_at(system, row, next);
        if (element < 0 || !(seen || least_new))
            continue;
        if (steps >= 0)
            search->tuple[search->order.letters[steps]] = (Letter)element;
        search->visited[next] = true;
        if (find_escape(search, next, steps + 1))
            return true;
        search->visited[next] = seen;
    }
    return false;
}

/* Terms that a symmetry relates have the same walks, with the same products up to a scalar. */
static bool represents_its_orbit(const Rule *rule, Word order)
{
    Letter positions[MAX_ARITY] = {0};
    for (slong i = 0; i < order.length; i++)
        positions[order.letters[i]] = (Letter)i;
    return rule_is_least(rule, positions);
}

static Status check_closed(const Presentation *presentation, const Rule *rule, Place place,
                           Budget *budget, Error *error)
{
    const System *system = presentation->system;
    Search search = {.system = system, .rule = rule, .budget = budget};
    search.visited = NEW_ARRAY(bool, system->matrix_size);
    Status status = STATUS_OK;
    for (slong term = poly_length(&rule->formula) - 1; term >= 0 && status == STATUS_OK; term--) {
        search.order = poly_word(&rule->formula, term);
        if (!represents_its_orbit(rule, search.order))
            continue;
        if (find_escape(&search, -1, -1))
            status = system_not_closed(presentation, rule, search.tuple, place, error);
        else if (budget_exhausted(budget))
            status = system_stopped(error);
    }
    flint_free(search.visited);
    poly_clear(&search.product);
    poly_clear(search.scratch);
    poly_clear(search.scratch + 1);
    return status;
}

Status system_name_shape(Presentation *presentation, Shape shape, const slong *sizes, slong count,
                         Place place, Error *error)
{
    System *system = presentation->system;
    const slong dimension = shape_dimension(shape, sizes, count);
    Text name = {0};
    text_append(&name, SHAPE_NAMES[shape]);
    for (slong i = 0; i < count; i++)
        text_printf(&name, "%s%ld", i ? "," : "(", sizes[i]);
    text_append(&name, ")");
    flint_free(system->name);
    system->name = text_release(&name);
    if (shape == SHAPE_SYMPLECTIC && sizes[0] % 2 != 0)
        return error_at(error, place,
                        "sp(n) consists of n × n matrices, so n must be even; the algebra of rank "
                        "%ld is sp(%ld)",
                        sizes[0], 2 * sizes[0]);
    if (dimension > MAX_GENERATORS)
        return error_at(error, place, "%.100s has dimension %ld, above the limit of %d generators",
                        system->name, dimension, MAX_GENERATORS);
    if (presentation->ring.rank == 0)
        free_algebra_add_standard_generators(&presentation->ring, dimension);
    if (presentation->ring.rank < dimension)
        return error_at(error, place, "%.100s has dimension %ld, but there are only %ld generators",
                        system->name, dimension, presentation->ring.rank);
    return STATUS_OK;
}

/* Signs and other bases spoil the walks, so the products are found as for any list of matrices. */
static Status set_as_list(Presentation *presentation, Definitions *basis, slong size, Place place,
                          Budget *budget, Error *error)
{
    for (slong i = 0; i < basis->length; i++)
        basis->items[i].place = place;
    const Status status = basis->length > 0
                              ? system_set_matrices(presentation, basis, size, budget, error)
                              : system_set_size(presentation, 0, size, MAX_RELATIONS, place, error);
    for (slong i = 0; i < basis->length; i++)
        poly_clear(&basis->items[i].value);
    flint_free(basis->items);
    return status;
}

/* Moves the matrices that lay_out made to the list, and leaves the system without units. */
static void take_units(Definitions *basis, System *system)
{
    basis->length = system->matrices.length;
    basis->items = NEW_ARRAY(Definition, basis->length);
    for (slong i = 0; i < basis->length; i++) {
        basis->items[i].letters[0] = (Letter)i;
        poly_swap(&basis->items[i].value, system->matrices.items + i);
    }
    poly_list_clear(&system->matrices);
    flint_free(system->units);
    system->units = NULL;
}

Status system_set_shape(Presentation *presentation, Shape shape, const slong *sizes, slong count,
                        Place place, Budget *budget, Error *error)
{
    System *system = presentation->system;
    Status status = system_name_shape(presentation, shape, sizes, count, place, error);
    if (status != STATUS_OK)
        return status;
    system->dimension = shape_dimension(shape, sizes, count);
    for (slong i = 0; i < count; i++)
        system->matrix_size += sizes[i];
    Definitions basis = {0};
    if (shape == SHAPE_TRACELESS)
        traceless_basis(&basis, sizes[0], &presentation->ring.field);
    else if (shape == SHAPE_SYMPLECTIC)
        symplectic_basis(&basis, sizes[0], &presentation->ring.field);
    else
        lay_out(system, shape == SHAPE_ORTHOGONAL ? SHAPE_SKEW : shape, sizes, count);
    if (system->units && system->odd)
        take_units(&basis, system);
    if (!system->units)
        return set_as_list(presentation, &basis, system->matrix_size, place, budget, error);
    status = system_set_size(presentation, system->dimension, system->matrix_size, MAX_RELATIONS,
                             place, error);
    for (slong i = 0; i < system->rule_count && status == STATUS_OK; i++)
        if (!closed_by_form(system, system->rules + i, count))
            status = check_closed(presentation, system->rules + i, place, budget, error);
    return status;
}
