/* The input as it was understood, so that its author can see a misreading. */
#include "structure/report/sections/sections.h"

#include "gb/free/paths.h"
#include "gb/systems/system.h"

enum { MAX_NAMES_SHOWN = 12, MAX_FORMULA_TERMS = 24, SYSTEM_RELATIONS_SHOWN = 6 };
/* Equations of a system are run together if none has more characters. */
enum { SHORT_EQUATION = 40 };

/* The algebra's three summands belong to the partitions [3], [2,1] and [1,1,1]. */
static void add_triple(Document *document, const OperationClass *result)
{
    Text *text = document_paragraph(document, "In " ALGEBRA("Q") MATH("[S_3]") ", which is ");
    text_append(
        text,
        ALGEBRA("Q + M_2(Q) + Q") ", the operation is three matrices. Their row canonical "
                                  "forms are its triple, which tells its class from every other:");
    const fmpq *entry = result->triple;
    for (slong i = 0; i < 3; i++) {
        const slong size = i == 1 ? 2 : 1;
        Block *matrix = document_add(document, BLOCK_MATRIX);
        matrix->columns = size;
        for (slong j = 0; j < size * size; j++) {
            Text *cell = block_cell(matrix, "%c", MARK_MATH);
            text_append_fmpq(cell, entry++);
            prose_mark(cell, MARK_END);
        }
    }
}

static void print_constituents(Text *text, const OperationClass *result)
{
    const char *separator = "";
    prose_mark(text, MARK_MATH);
    for (slong i = 0; i < result->partition_count; i++) {
        const Constituent *constituent = result->constituents + i;
        if (constituent->multiplicity == 0)
            continue;
        text_append(text, separator);
        if (constituent->multiplicity > 1)
            text_printf(text, "%ld", constituent->multiplicity);
        for (slong j = 0; j < constituent->length; j++)
            text_printf(text, "%s%ld", j == 0 ? "[" : ",", constituent->parts[j]);
        text_append(text, "]");
        separator = " + ";
    }
    prose_mark(text, MARK_END);
}

static void add_class(Document *document, const OperationClass *result)
{
    Text *text = document_fact(document, "Its class", "%s", "");
    if (result->name)
        text_printf(text, CODE("%s") ": ", result->name);
    text_append(text, "the left ideal ");
    print_constituents(text, result);
    text_printf(text, " of " ALGEBRA("Q") MATH("[S_%ld]") ", of dimension %ld", result->arity,
                result->dimension);
    if (result->arity == 3)
        add_triple(document, result);
}

static void add_operations(Document *document, const Analysis *analysis)
{
    const System *system = analysis->presentation->system;
    for (slong i = 0; i < system_operation_count(system); i++) {
        const Operation *operation = system_operation(system, i);
        Text *text = document_fact(document, "Operation", "%s", "");
        if (poly_length(&operation->formula) <= MAX_FORMULA_TERMS) {
            operation_print(prose_mark(text, MARK_MATH), operation);
            prose_mark(text, MARK_END);
        } else {
            text_printf(text, "%ld terms of arity %ld", poly_length(&operation->formula),
                        operation_arity(operation));
        }
        if (analysis->classes && analysis->classes[i].arity > 0)
            add_class(document, analysis->classes + i);
    }
}

/* Separates the items of a long list, of which only the first few and the last are shown. */
static bool show_item(Text *text, slong index, slong count)
{
    const bool cut = count > MAX_NAMES_SHOWN;
    if (cut && index >= MAX_NAMES_SHOWN / 4 && index + 1 < count)
        return false;
    text_append(text, index == 0 ? "" : cut && index + 1 == count ? ", …, " : ", ");
    return true;
}

static void add_system(Document *document, const Presentation *presentation)
{
    const System *system = presentation->system;
    const slong dimension = system_dimension(system), size = system_matrix_size(system);
    Text *text = document_fact(document, "System", "dimension %ld, ", dimension);
    if (size == 0) {
        text_append(text, "given by its products");
        return;
    }
    text_printf(text, "in the %ld × %ld matrices: ", size, size);
    for (slong i = 0; i < dimension; i++)
        if (show_item(text, i, dimension)) {
            text_printf(text, "%c%s = ", MARK_MATH,
                        presentation->ring.names[system_generator(system, i)]);
            system_print_matrix(text, system, i, &presentation->ring.field);
            prose_mark(text, MARK_END);
        }
}

static void add_odd_generators(Document *document, const Presentation *presentation)
{
    const FreeAlgebra *ring = &presentation->ring;
    Text *text = document_fact(document, "Odd", "%s", "");
    slong count = 0;
    for (slong x = 0; x < ring->rank; x++)
        count += system_is_odd(presentation->system, (Letter)x);
    for (slong x = 0, i = 0; x < ring->rank; x++)
        if (system_is_odd(presentation->system, (Letter)x) && show_item(text, i++, count))
            text_printf(text, MATH("%s"), ring->names[x]);
    text_append(
        text,
        "; a term of the operation changes sign for each two odd arguments that it exchanges");
}

static void add_quiver(Document *document, const FreeAlgebra *ring)
{
    Text *text = document_fact(document, "Vertices", "%s", "");
    for (slong v = 0; v < ring->vertices; v++)
        if (show_item(text, v, ring->vertices))
            text_printf(text, MATH("%s"), ring->names[v]);
    text_append(text, ", of degree 0");
    const slong arrows = ring->rank - ring->vertices;
    text = document_fact(document, "Arrows", "%s", arrows == 0 ? "none" : "");
    for (slong x = ring->vertices; x < ring->rank; x++)
        if (show_item(text, x - ring->vertices, arrows)) {
            text_printf(text, MATH("%s") " from " MATH("%s") " to " MATH("%s"), ring->names[x],
                        ring->names[ring->ends[x].source], ring->names[ring->ends[x].target]);
            if (free_algebra_is_weighted(ring))
                text_printf(text, " (weight %ld)", ring->weights[x]);
        }
    if (arrows > 1)
        text_append(text, ", in ascending order; a path is read from the left");
}

static void add_generators(Document *document, const FreeAlgebra *ring)
{
    Text *text = document_fact(document, "Generators", "%s", ring->rank == 0 ? "none" : "");
    for (slong i = 0; i < ring->rank; i++)
        if (show_item(text, i, ring->rank)) {
            text_printf(text, MATH("%s"), ring->names[i]);
            if (free_algebra_is_weighted(ring))
                text_printf(text, " (weight %ld)", ring->weights[i]);
        }
    if (ring->rank > 1)
        text_append(text, ", in ascending order; words are ordered by degree, then from the left");
}

/* The first number is that of a certificate, which lists the relations that are not zero. */
static void print_relation_count(Text *text, const Analysis *analysis)
{
    const PolyList *written = &analysis->presentation->relations;
    const slong count = presentation_relation_count(analysis->presentation);
    const slong products = count - written->length, nonzero = analysis->nonzero_relations;
    slong zeros = 0;
    for (slong i = 0; i < written->length; i++)
        zeros += poly_is_zero(written->items + i);
    text_printf(text, "%s%ld", nonzero < 0 ? "at most " : "",
                nonzero < 0 ? count - zeros : nonzero);
    if (products > 0) {
        if (written->length > zeros)
            text_printf(text, ": %ld written out, and the rest", written->length - zeros);
        else
            text_append(text, ",");
        text_printf(text, " from the %ld product%s of the system's basis", products,
                    plural(products));
        if (nonzero != count - zeros)
            text_append(text, ", less those that vanish or that a symmetry repeats");
    }
    if (zeros > 0)
        text_printf(text, "; %ld more cancel%s to " MATH("0 = 0"), zeros, zeros == 1 ? "s" : "");
    if (count > 0 && analysis->basis && groebner_summary(analysis->basis)->homogeneous)
        text_append(text, "; homogeneous");
}

/* Of a long relation, the highest terms. */
static void add_equation(Block *block, const Poly *relation, const FreeAlgebra *ring)
{
    Poly shown = {0};
    for (slong i = 0; i < FLINT_MIN(poly_length(relation), MAX_FORMULA_TERMS); i++)
        poly_push(&shown, poly_coefficient(relation, i), poly_word(relation, i));
    const slong more = poly_length(relation) - poly_length(&shown);
    Text *cell = block_cell(block, "%c", MARK_MATH);
    poly_print(cell, &shown, ring, NOTATION_COMPACT);
    text_printf(cell, "%s = 0%c", more > 0 ? " + ..." : "", MARK_END);
    if (more > 0)
        text_printf(cell, " (%ld terms)", poly_length(relation));
    if (cell->length > SHORT_EQUATION)
        block->kind = BLOCK_LIST;
    poly_clear(&shown);
}

/* Those that are written out come first. A system's are many and alike, so a few show their kind.
 */
static void add_relations(Document *document, const Analysis *analysis)
{
    const Presentation *presentation = analysis->presentation;
    const PolyList *relations = &analysis->relations;
    slong shown = FLINT_MIN(relations->length, FIRST_RELATIONS);
    if (!analysis->all_relations || relations->length > FIRST_RELATIONS)
        shown = FLINT_MIN(shown, presentation->relations.length + SYSTEM_RELATIONS_SHOWN);
    print_relation_count(document_fact(document, "Relations", "%s", ""), analysis);
    if (shown == 0)
        return;
    Block *list = document_add(document, presentation->system ? BLOCK_SERIES : BLOCK_LIST);
    for (slong i = 0; i < shown; i++)
        add_equation(list, relations->items + i, &presentation->ring);
    if (shown != analysis->nonzero_relations)
        document_paragraph(document, "These are the first %ld.%s", shown,
                           analysis->request.show & SHOW_RELATIONS
                               ? ""
                               : " " CODE("--show relations") " lists them all.");
}

static void add_ideal(Document *document, const Presentation *presentation)
{
    const PolyList *ideal = &presentation->ideal;
    Text *text = document_fact(document, "Ideal " MATH("I"), "the %s ideal generated by %s",
                               side_name(presentation->side), ideal->length == 0 ? MATH("0") : "");
    for (slong i = 0; i < ideal->length; i++) {
        if (!show_item(text, i, ideal->length))
            continue;
        if (poly_length(ideal->items + i) <= MAX_FORMULA_TERMS)
            prose_poly(text, ideal->items + i, &presentation->ring);
        else
            text_printf(text, "a sum of %ld terms", poly_length(ideal->items + i));
    }
}

void document_presentation(Document *document, const Analysis *analysis)
{
    document_heading(document, "The input, as it was understood");
    if (analysis->request.variables.length > 0)
        variables_print(document_fact(document, "Values", "%s", ""), analysis->request.variables);
    if (analysis->presentation->system) {
        add_operations(document, analysis);
        add_system(document, analysis->presentation);
        if (system_is_super(analysis->presentation->system))
            add_odd_generators(document, analysis->presentation);
    }
    if (analysis->presentation->ring.vertices > 0)
        add_quiver(document, &analysis->presentation->ring);
    else
        add_generators(document, &analysis->presentation->ring);
    add_relations(document, analysis);
    if (analysis->presentation->side != SIDE_NONE)
        add_ideal(document, analysis->presentation);
}
