/* The sections on the structure of a finite-dimensional algebra. Components are numbered from 1. */
#include "structure/report/sections/sections.h"

#include <string.h>

#include "gb/base/memory.h"
#include "gb/coefficients/extension.h"

/* Starts a paragraph about a component. */
static Text *introduce(Document *document, const Structure *structure, slong index)
{
    Text *text = document_paragraph(document, "Component %ld, ", index + 1);
    prose_component(text, structure, index);
    return text;
}

static bool is_taken(const char *name, const FreeAlgebra *ring)
{
    for (slong i = 0; i < ring->rank; i++)
        if (strcmp(ring->names[i], name) == 0)
            return true;
    return field_degree(&ring->field) > 1 && strcmp(field_root_name(&ring->field), name) == 0;
}

const char *scalar_name(const FreeAlgebra *ring)
{
    static const char *const NAMES[] = {"x", "t", "z", "θ", "ξ"};
    slong choice = 0;
    while (choice + 1 < COUNT_OF(NAMES) && is_taken(NAMES[choice], ring))
        choice++;
    return NAMES[choice];
}

static void prose_field_polynomial(Text *prose, const fmpq *coefficients, slong length,
                                   const char *scalar, const Field *field)
{
    field_polynomial_print(prose_mark(prose, MARK_MATH), coefficients, length, scalar, field,
                           NOTATION_COMPACT);
    prose_mark(prose, MARK_END);
}

/* The places of one entry, as in "the prime 2" or "the 3 primes above 7". */
static void print_places(Text *text, const LocalInvariant *invariant, const NumberField *center)
{
    const bool real = fmpz_is_zero(invariant->prime), rational = center->degree == 1;
    if (real && invariant->real_place > 0) {
        text_printf(text, "real place %ld of %ld", invariant->real_place, center->real_places);
        return;
    }
    text_append(text, "the ");
    if (invariant->count > 1)
        text_printf(text, "%ld ", invariant->count);
    text_printf(text, "%s%s", real ? "real place" : "prime", plural(invariant->count));
    if (real)
        return;
    text_append(text, rational ? " " : " above ");
    local_invariant_print_places(prose_mark(text, MARK_ALGEBRA), invariant);
    prose_mark(text, MARK_END);
}

static void print_local_indices(Text *text, const DivisionAlgebra *division)
{
    for (slong i = 0; i < division->invariant_count; i++) {
        const LocalInvariant *invariant = division->invariants + i;
        const bool last = i + 1 == division->invariant_count;
        text_append(text, i == 0 ? " ramifies" : last ? " and" : ",");
        if (i == 0 || invariant->index != invariant[-1].index)
            text_printf(text, " with local index %ld", invariant->index);
        text_append(text, " at ");
        print_places(text, invariant, &division->center);
    }
}

static void add_ramification(Document *document, const Structure *structure, slong index)
{
    const DivisionAlgebra *division = &structure->components[index].division;
    Text *text = document_paragraph(document, "Component %ld", index + 1);
    print_local_indices(text, division);
    if (division->complete) {
        text_append(text, ", and splits at every other place.");
        return;
    }
    text_append(text, division->invariant_count > 0 ? ", and" : "");
    if (fmpz_is_zero(division->unfactored)) {
        text_append(text, " may ramify at places that were not examined within the limits.");
    } else {
        text_append(text, " may ramify at the primes of a number that could not be factored: ");
        text_append_fmpz(text, division->unfactored);
        text_append(text, ".");
    }
    if (division->index > 0)
        return;
    text_append(text, " Its Schur index");
    if (division->index_divisor > 1)
        text_printf(text, " is a multiple of %ld and", division->index_divisor);
    text_printf(text, " divides %ld.", division->index_multiple);
}

void document_components(Document *document, const Analysis *analysis)
{
    static const char *const HEADINGS[] = {"", "Component", "Dimension", "Degree", "Schur index"};
    const Structure *structure = analysis->structure;
    bool split = true;
    for (slong i = 0; structure && i < structure->component_count; i++)
        split &= structure->components[i].center_degree * structure->components[i].schur_index == 1;
    if (!structure || structure->over_closure ||
        (split && analysis->request.scalars == SCALARS_FIELD))
        return;
    prose_field(document_heading(document, "Simple components over "), &structure->field);
    Block *table = document_table(document, COUNT_OF(HEADINGS));
    for (slong i = 0; i < COUNT_OF(HEADINGS); i++)
        block_cell(table, "%s", HEADINGS[i]);
    for (slong i = 0; i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        block_cell(table, "%ld", i + 1);
        prose_component(block_cell(table, "%s", ""), structure, i);
        block_cell(table, "%ld", component_dimension(component));
        block_cell(table, "%ld", component->degree);
        if (component->schur_index > 0)
            block_cell(table, "%ld", component->schur_index);
        else
            block_cell(table, "unknown");
    }
    for (slong i = 0; i < structure->component_count; i++)
        if (structure->components[i].schur_index != 1)
            add_ramification(document, structure, i);
}

static void add_elements(Document *document, const fmpq_mat_t rows, const Algebra *algebra)
{
    PolyList elements = {0};
    elements_of_rows(&elements, rows, algebra);
    document_polys(document, &elements, algebra->ring);
    poly_list_clear(&elements);
}

static void add_radical(Document *document, const Analysis *analysis)
{
    if (!document_section(document, analysis, "Radical", analysis_knows(analysis, PART_RADICAL)))
        return;
    const slong dimension = analysis->structure->radical_dimension;
    if (dimension == 0)
        document_paragraph(document, "The radical is 0.");
    else
        document_paragraph(document, "A basis, of %ld element%s:", dimension, plural(dimension));
    add_elements(document, analysis->structure->radical_basis, analysis->algebra);
}

static void add_idempotents(Document *document, const Analysis *analysis)
{
    if (!document_section(document, analysis, "Idempotents",
                          analysis_knows(analysis, PART_IDEMPOTENTS)))
        return;
    const Structure *structure = analysis->structure;
    const bool semisimple = structure->radical_dimension == 0;
    document_paragraph(document,
                       "The units of the components are orthogonal, with sum 1. %s are the "
                       "primitive central idempotents.",
                       semisimple ? "They" : "Modulo the radical they");
    for (slong i = 0; i < structure->component_count; i++) {
        const Component *component = structure->components + i;
        const slong count = fmpq_mat_nrows(component->orthogonal_idempotents);
        text_append(introduce(document, structure, i), ", has the unit");
        add_elements(document, component->idempotent, analysis->algebra);
        if (count > 1) {
            document_paragraph(document, "It is the sum of %ld %sorthogonal idempotents:", count,
                               count * component->schur_index == component->degree ? "primitive "
                                                                                   : "");
            add_elements(document, component->orthogonal_idempotents, analysis->algebra);
        }
        if (!semisimple && component_dimension(component) > 1) {
            document_paragraph(document,
                               "Its part of a Wedderburn–Malcev complement has the basis");
            add_elements(document, component->complement, analysis->algebra);
        }
    }
    document_paragraph(document, "The centre of the algebra has dimension %ld%s",
                       fmpq_mat_nrows(structure->center_basis),
                       semisimple ? "." : ", and the basis");
    if (!semisimple)
        add_elements(document, structure->center_basis, analysis->algebra);
}

Block *document_matrix(Document *document, const char *name, slong columns)
{
    Block *matrix = document_add(document, BLOCK_MATRIX);
    text_printf(&matrix->label, MATH("%s"), name);
    matrix->columns = columns;
    return matrix;
}

static void add_matrix_units(Document *document, const Component *component, const Algebra *algebra)
{
    const slong degree = component->degree;
    PolyList units = {0};
    elements_of_rows(&units, component->matrix_units, algebra);
    if (units.length > 0)
        document_paragraph(document, "Its matrix units, as elements of the algebra:");
    Block *list = units.length > 0 ? document_add(document, BLOCK_LIST) : NULL;
    for (slong i = 0; i < units.length; i++) {
        Text *cell = i < degree * degree ? block_cell(list, "%cE(%ld,%ld) = ", MARK_MATH,
                                                      i / degree + 1, i % degree + 1)
                                         : block_cell(list, "the scalar " MATH("%s") " is %c",
                                                      scalar_name(algebra->ring), MARK_MATH);
        poly_print(cell, units.items + i, algebra->ring, NOTATION_COMPACT);
        prose_mark(cell, MARK_END);
    }
    poly_list_clear(&units);
}

static void add_exact_representation(Document *document, const Analysis *analysis, slong index)
{
    const Structure *structure = analysis->structure;
    const Component *component = structure->components + index;
    Text *text = introduce(document, structure, index);
    if (!component->representation) {
        text_append(text, component->schur_index > 1
                              ? ", is not split, so it is no algebra of matrices over its centre."
                              : ": no matrices over its centre were found within the limits.");
        if (analysis->request.scalars == SCALARS_FIELD)
            text_append(text, " " CODE("--over C") " gives numerical matrices.");
        return;
    }
    const char *scalar = scalar_name(analysis->algebra->ring);
    const slong length = component->center_degree;
    fmpq *entry = _fmpq_vec_init(length + 1);
    if (length > 1) {
        text_printf(text, ", where the scalar " MATH("%s") " is a root of ", scalar);
        component_center_coefficients(entry, component);
        prose_field_polynomial(text, entry, length + 1, scalar, &structure->field);
    }
    text_append(text, component->natural
                          ? ", is the natural representation, by the system's own matrices:"
                          : ":");
    const slong degree = component->degree;
    for (slong generator = 0; generator < structure->generator_count; generator++) {
        Block *matrix =
            document_matrix(document, analysis->algebra->ring->names[generator], degree);
        for (slong i = 0; i < degree * degree; i++) {
            component_representation_entry(entry, component, generator, i / degree, i % degree);
            prose_field_polynomial(block_cell(matrix, "%s", ""), entry, length, scalar,
                                   &structure->field);
        }
    }
    _fmpq_vec_clear(entry, length + 1);
    if (analysis_knows(analysis, PART_MATRIX_UNITS))
        add_matrix_units(document, component, analysis->algebra);
}

void document_enclosures(Document *document, const Analysis *analysis,
                         const NumericRepresentations *list)
{
    const char *scalars = analysis->request.scalars == SCALARS_REAL ? "R" : "C";
    if (list->count == 0)
        document_paragraph(document,
                           "Its representations over " ALGEBRA("%s") " were not found "
                                                                     "within the limits.",
                           scalars);
    for (slong r = 0; r < list->count; r++) {
        const NumericRepresentation *representation = list->items + r;
        const slong size = representation->dimension;
        Text *text = document_paragraph(
            document,
            "Its irreducible representation %ld of %ld over " ALGEBRA("%s") " has dimension %ld",
            r + 1, list->count, scalars, size);
        if (!representation->enclosed) {
            text_append(text, ". Its matrices could not be enclosed, so no digits are given.");
            continue;
        }
        text_printf(text,
                    ". Each number is proved to be within " MATH("10^-%d") " of the true one:",
                    ENCLOSURE_DECIMALS);
        for (slong generator = 0; generator < list->generator_count; generator++) {
            Block *matrix =
                document_matrix(document, analysis->presentation->ring.names[generator], size);
            for (slong i = 0; i < size * size; i++) {
                Text *cell = block_cell(matrix, "%c", MARK_MATH);
                enclosure_print(
                    cell, acb_mat_entry(representation->matrices + generator, i / size, i % size),
                    ENCLOSURE_DECIMALS);
                prose_mark(cell, MARK_END);
            }
        }
    }
}

static void add_representations(Document *document, const Analysis *analysis)
{
    if (!document_section(document, analysis, "Representations",
                          analysis_knows(analysis, PART_REPRESENTATIONS)))
        return;
    document_paragraph(document,
                       "The matrices of the generators in each simple component. Those of "
                       "a word multiply in its order.");
    for (slong i = 0; i < analysis->structure->component_count; i++) {
        add_exact_representation(document, analysis, i);
        if (analysis->numeric)
            document_enclosures(document, analysis, analysis->numeric + i);
    }
    if (!analysis_knows(analysis, PART_MATRIX_UNITS) && analysis->stop == STOP_NONE)
        document_paragraph(document, "The matrix units of so large an algebra are left out. " CODE(
                                         "--show representations,idempotents") " has them.");
}

static void add_arrows(Document *document, const Structure *structure)
{
    const slong count = structure->component_count;
    Block *table = document_table(document, 4);
    block_cell(table, "Vertex");
    block_cell(table, "Component");
    block_cell(table, "Block");
    block_cell(table, "Arrows to");
    for (slong i = 0; i < count; i++) {
        block_cell(table, "%ld", i + 1);
        prose_component(block_cell(table, "%s", ""), structure, i);
        block_cell(table, "%ld", structure->components[i].block + 1);
        Text *cell = block_cell(table, "%s", "");
        for (slong j = 0; j < count; j++) {
            const slong arrows = structure->arrows[i * count + j];
            if (arrows > 0)
                text_printf(cell, "%s%ld", cell->length > 0 ? ", " : "", j + 1);
            if (arrows > 1)
                text_printf(cell, " (%ld arrows)", arrows);
        }
        text_append(cell, cell->length > 0 ? "" : "none");
    }
}

static void add_quiver(Document *document, const Analysis *analysis)
{
    if (!document_section(document, analysis, "Blocks, quiver and Cartan matrix",
                          analysis_knows(analysis, PART_QUIVER)))
        return;
    const Structure *structure = analysis->structure;
    const slong count = structure->component_count;
    Text *text = document_paragraph(
        document, "The algebra has %ld block%s (indecomposable two-sided summand%s)",
        structure->block_count, plural(structure->block_count), plural(structure->block_count));
    if (analysis_knows(analysis, PART_CENTER))
        text_printf(text, ", and its centre has dimension %ld", structure->center_dimension);
    text_append(text, ".");
    if (count == 0)
        return;
    text_append(text, " Let " MATH("S_i") " be the simple right module of component " MATH("i"));
    text_append(text, " and " MATH("P_i") " its projective cover.");
    text_append(text, " The Gabriel quiver has an arrow from " MATH("i") " to " MATH("j"));
    text_append(text, " for each " MATH("S_j") " in " MATH("P_i J / P_i J^2") ".");
    add_arrows(document, structure);
    document_figure(document, FIGURE_QUIVER, analysis);
    document_paragraph(document, "Row " MATH("i") " of the Cartan matrix counts the composition "
                                                  "factors of " MATH("P_i") ":");
    Block *matrix = document_matrix(document, "C", count);
    for (slong i = 0; i < count * count; i++)
        block_cell(matrix, "%ld", structure->cartan[i]);
}

static void add_discriminants(Document *document, const Analysis *analysis)
{
    const Structure *structure = analysis->structure;
    if (!document_section(document, analysis, "Discriminants of the centres", structure != NULL) ||
        !structure)
        return;
    if (structure->field.characteristic || field_parameter_count(&structure->field) > 0 ||
        structure->component_count == 0) {
        document_paragraph(document, "No centre is a number field.");
        return;
    }
    for (slong i = 0; i < structure->component_count; i++) {
        Text *text = introduce(document, structure, i);
        const bool known = analysis->discriminants && !fmpz_is_zero(analysis->discriminants + i);
        text_append(text, known ? ": " : ": not found within the limits");
        if (known)
            text_append_fmpz(text, analysis->discriminants + i);
    }
}

void document_structure(Document *document, const Analysis *analysis, Format format)
{
    const unsigned show = analysis->request.show;
    if (show & SHOW_DISCRIMINANTS)
        add_discriminants(document, analysis);
    if (show & SHOW_RADICAL)
        add_radical(document, analysis);
    if (show & SHOW_IDEMPOTENTS)
        add_idempotents(document, analysis);
    if (show & SHOW_REPRESENTATIONS)
        add_representations(document, analysis);
    if ((show & SHOW_QUIVER) || (format == FORMAT_HTML && analysis_knows(analysis, PART_QUIVER) &&
                                 analysis->structure->radical_dimension > 0))
        add_quiver(document, analysis);
}
