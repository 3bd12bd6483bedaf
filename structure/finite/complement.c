#include "structure/finite/complement.h"

#include "gb/base/memory.h"
#include "structure/finite/separable.h"
#include "structure/finite/words.h"
#include "structure/linalg/solve.h"

/* A linear map from one component back into A. */
typedef struct {
    const Isotypic *component;
    const Module *regular;
    const Algebra *algebra;
    Matrix images;   /* a basis of the component */
    Matrix elements; /* what they are sent to */
} Section;

/* Takes over the images. The result has as many rows, which are zero if stopped. */
static Matrix section_apply(const Section *section, Matrix images)
{
    Matrix elements = {0};
    if (matrix_solve(&elements, section->images, NULL, images))
        matrix_replace(&elements, matrix_product(elements, section->elements));
    else
        matrix_replace(&elements,
                       matrix_zero(images.scalars, images.rows, section->elements.columns));
    matrix_clear(&images);
    return elements;
}

static Matrix images_of_all_words(const Section *section)
{
    return word_images(section->component->frame, &section->component->cyclic.module,
                       section->algebra, NULL, section->algebra->dimension);
}

/* On a simple module the component is all that commutes with the endomorphisms (density). */
static Matrix component_basis(const Section *section)
{
    if (section->component->simple)
        return matrix_identity(module_scalars(section->regular),
                               isotypic_width(section->component));
    Matrix images = images_of_all_words(section);
    matrix_replace(&images, matrix_row_basis(images));
    return images;
}

static bool start_sections(Section *sections, const Quotient *quotient, const Module *regular)
{
    const IsotypicList *components = quotient->components;
    const slong width = quotient->offsets[components->count];
    if (!matrix_fits(quotient->scalars, 4 * components->dimension, regular->dimension))
        return false;
    Matrix all = matrix_zero(quotient->scalars, components->dimension, width);
    for (slong i = 0, row = 0; i < components->count; row += sections[i++].images.rows) {
        sections[i] = (Section){components->items + i, regular, quotient->algebra, {0}, {0}};
        sections[i].images = component_basis(sections + i);
        if (stopped(quotient->scalars))
            sections[i].images.rows = 0;
        matrix_set_block(all, row, quotient->offsets[i], sections[i].images);
    }
    matrix_replace(&all, quotient_preimages(quotient, all));
    const bool found = all.rows == components->dimension;
    for (slong i = 0, row = 0; found && i < components->count; row += sections[i++].images.rows)
        sections[i].elements = matrix_copy(matrix_rows(all, row, sections[i].images.rows));
    matrix_clear(&all);
    return found;
}

static Matrix multiply(const Section *section, Matrix a, Matrix rows)
{
    return algebra_multiply(a, rows, section->regular, section->algebra);
}

/* left · y · right for each row y. */
static Matrix sandwich(const Section *section, Matrix left, Matrix rows, Matrix right)
{
    Matrix products = multiply(section, left, rows);
    matrix_replace(&products, element_images(products, section->regular, section->algebra, right));
    products.rows = rows.rows;
    products.columns = rows.columns;
    return products;
}

/* left · y · right, for an element y that maps to E_ij. */
static Matrix lifted_unit(const Section *section, slong i, slong j, Matrix left, Matrix right)
{
    Matrix unit = section_apply(section, isotypic_matrix_unit(section->component, i, j));
    matrix_replace(&unit, sandwich(section, left, unit, right));
    return unit;
}

/* Lifts E_ii within the corner of `rest`, and takes it from that. */
static Matrix next_idempotent(const Section *section, slong i, Matrix rest)
{
    Matrix idempotent = lifted_unit(section, i, i, rest, rest);
    matrix_replace(&idempotent,
                   algebra_idempotent_part(idempotent, section->regular, section->algebra));
    matrix_subtract(rest, idempotent);
    return idempotent;
}

/* With ba = e − j for a nilpotent j, changes b to (e + j + j² + …) b, so that ba = e. */
static void make_left_inverse(const Section *section, Matrix b, Matrix a, Matrix e)
{
    Matrix defect = multiply(section, b, a);
    matrix_negate(defect);
    matrix_add(defect, e);
    while (!matrix_is_zero(defect) && !stopped(e.scalars)) {
        Matrix correction = multiply(section, defect, b);
        matrix_add(b, correction);
        matrix_clear(&correction);
        matrix_replace(&defect, multiply(section, defect, defect));
    }
    matrix_clear(&defect);
}

/* A basis of the corner of E_00: its elements move the first vector of the frame within its line.
 */
static Matrix corner_basis(const Section *section)
{
    const Isotypic *component = section->component;
    if (!component->simple)
        return matrix_copy(section->images);
    Echelon line = module_closure(&component->endomorphisms, matrix_row(component->frame, 0));
    const Matrix basis =
        matrix_zero(line.basis.scalars, line.basis.rows, isotypic_width(component));
    matrix_set_block(basis, 0, 0, line.basis);
    echelon_clear(&line);
    return basis;
}

/* The products a_i · y · b_j, for every row y of the corner. */
static Matrix matrix_algebra_basis(const Section *section, Matrix columns, Matrix corner,
                                   Matrix rows)
{
    Matrix first_row = matrix_zero(rows.scalars, 0, rows.columns), basis = matrix_copy(first_row);
    for (slong t = 0; t < corner.rows; t++) {
        Matrix products = multiply(section, matrix_row(corner, t), rows);
        matrix_append(&first_row, products);
        matrix_clear(&products);
    }
    for (slong i = 0; i < columns.rows; i++) {
        Matrix products = multiply(section, matrix_row(columns, i), first_row);
        matrix_append(&basis, products);
        matrix_clear(&products);
    }
    matrix_clear(&first_row);
    return basis;
}

/* Lifts the matrix units E_i0 and E_0i, and then the corner of E_00. They generate the rest. */
static void make_multiplicative(Section *section, Matrix rest)
{
    Matrix first = next_idempotent(section, 0, rest);
    Matrix columns = matrix_copy(first), rows = matrix_copy(first);
    for (slong i = 1; i < isotypic_unit_count(section->component) && !stopped(rest.scalars); i++) {
        Matrix idempotent = next_idempotent(section, i, rest);
        Matrix column = lifted_unit(section, i, 0, idempotent, first);
        Matrix row = lifted_unit(section, 0, i, first, idempotent);
        make_left_inverse(section, row, column, first);
        matrix_append(&columns, column);
        matrix_append(&rows, row);
        matrix_clear(&row);
        matrix_clear(&column);
        matrix_clear(&idempotent);
    }
    Matrix projection = images_of_all_words(section);
    Matrix corner = section_apply(section, corner_basis(section));
    matrix_replace(&corner, sandwich(section, first, corner, first));
    if (lift_separable_algebra(corner, projection, section->regular, section->algebra)) {
        matrix_replace(&section->elements, matrix_algebra_basis(section, columns, corner, rows));
        matrix_replace(&section->images, matrix_product(section->elements, projection));
    }
    matrix_clear(&corner);
    matrix_clear(&projection);
    matrix_clear(&rows);
    matrix_clear(&columns);
    matrix_clear(&first);
}

/* Takes over the matrix. */
static void store(fmpq_mat_t target, Matrix elements)
{
    fmpq_mat_clear(target);
    matrix_export(target, elements);
    matrix_clear(&elements);
}

static void append_unit(Matrix *images, const Isotypic *component, slong i, slong j)
{
    Matrix unit = isotypic_matrix_unit(component, i, j);
    matrix_append(images, unit);
    matrix_clear(&unit);
}

static void store_matrix_units(Component *target, const Section *section)
{
    const Isotypic *component = section->component;
    const slong width = isotypic_width(component);
    Matrix images = matrix_zero(component->frame.scalars, 0, width);
    for (slong i = 0; i < component->degree; i++)
        for (slong j = 0; j < component->degree; j++)
            append_unit(&images, component, i, j);
    if (component->center_degree > 1) {
        Matrix center = matrix_product(component->frame, component->center);
        matrix_append(&images, matrix_reshaped(center, 1, width));
        matrix_clear(&center);
    }
    store(target->matrix_units, section_apply(section, images));
}

static void store_idempotents(Component *target, const Section *section)
{
    const Isotypic *component = section->component;
    const slong width = isotypic_width(component);
    Matrix images = matrix_zero(component->frame.scalars, 0, width);
    for (slong i = 0; i < isotypic_unit_count(component); i++)
        append_unit(&images, component, i, i);
    store(target->orthogonal_idempotents, section_apply(section, images));
    store(target->idempotent,
          section_apply(section, matrix_copy(matrix_reshaped(component->frame, 1, width))));
    store(target->complement, matrix_copy(section->elements));
}

bool find_complement(Component *components, unsigned wanted, const Quotient *quotient,
                     const Module *regular)
{
    const slong count = quotient->components->count;
    const bool has_radical = quotient->components->dimension < regular->dimension;
    Section *sections = NEW_ARRAY(Section, count);
    Matrix rest = matrix_unit_vector(quotient->scalars, regular->dimension, 0);
    bool valid = start_sections(sections, quotient, regular);
    for (slong i = 0; valid && has_radical && i < count && !stopped(rest.scalars); i++)
        make_multiplicative(sections + i, rest);
    valid = valid && (!has_radical || matrix_is_zero(rest));
    for (slong i = 0; i < count; i++) {
        valid = valid && !stopped(rest.scalars);
        if (valid && (wanted & PART_MATRIX_UNITS) && components[i].representation)
            store_matrix_units(components + i, sections + i);
        if (valid && (wanted & PART_IDEMPOTENTS))
            store_idempotents(components + i, sections + i);
        matrix_clear(&sections[i].images);
        matrix_clear(&sections[i].elements);
    }
    flint_free(sections);
    matrix_clear(&rest);
    return valid && !stopped(quotient->scalars);
}
