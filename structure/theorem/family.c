#include "structure/theorem/family.h"

#include "gb/base/memory.h"
#include "gb/input/read.h"
#include "gb/systems/rules.h"
#include "structure/theorem/read/read.h"

/* A basis that has not closed by this degree is taken to be infinite. */
enum { LEAST_DEGREE_BOUND = 24 };

/* The request's own variables, and then those of the range that are not left out. */
static Variables bind(Variable **storage, const Request *request, const OpenRange *range,
                      const slong *values, const bool *left_out)
{
    Variable *items = *storage = NEW_ARRAY(Variable, request->variables.length + range->count);
    slong length = 0;
    for (; length < request->variables.length; length++)
        items[length] = request->variables.items[length];
    for (slong i = 0; i < range->count; i++)
        if (!left_out || !left_out[i])
            items[length++] = (Variable){.name = range->names[i], .value = values[i]};
    return (Variables){items, length};
}

Variables point_variables(Variable **storage, const Request *request, const OpenRange *range,
                          const Box *point)
{
    return bind(storage, request, range, point->corner, NULL);
}

Status sized_case_init(SizedCase *member, const Request *request, const OpenRange *range,
                       const Box *point, Budget *budget, Error *error)
{
    Request bound = *request;
    bound.variables = point_variables(&member->variables, request, range, point);
    return analysis_new(&member->analysis, &bound, budget, error);
}

void sized_case_clear(SizedCase *member)
{
    analysis_free(member->analysis);
    flint_free(member->variables);
    text_clear(&member->system);
    *member = (SizedCase){0};
}

/* A text does not depend on the open variables if it can be read without them. With them it might
 * still be read otherwise, as abn is when n is a number, so the two readings are compared. */
static bool operation_is_fixed(const char *text, Variables without, Variables with)
{
    Operation readings[2];
    Error error;
    if (operation_read(readings, text, (Place){0}, without, &error) != STATUS_OK)
        return false;
    bool same = operation_read(readings + 1, text, (Place){0}, with, &error) == STATUS_OK;
    if (same) {
        same = poly_equal(&readings[0].formula, &readings[1].formula);
        operation_clear(readings + 1);
    }
    operation_clear(readings);
    return same;
}

static bool field_is_fixed(const char *text, Variables without)
{
    Field field;
    Error error;
    if (field_read(&field, text, (Place){0}, without, &error) != STATUS_OK)
        return false;
    const bool prime = !field.extension;
    field_clear(&field);
    return prime;
}

bool is_over_prime_field(const Analysis *analysis)
{
    const Presentation *presentation = analysis->presentation;
    return !presentation->ring.field.extension && !presentation->every_characteristic;
}

static bool coefficients_are_fixed(const LocalFamily *family, Text *obstacle,
                                   const Analysis *corner)
{
    if (!is_over_prime_field(corner)) {
        text_append(obstacle, "the method works over " ALGEBRA("Q") " or one " ALGEBRA("GF(p)"));
        return false;
    }
    const Request *request = &family->request;
    Variable *few, *all;
    const Variables without =
        bind(&few, request, family->range, family->box.corner, family->box.open);
    const Variables with = point_variables(&all, request, family->range, &family->box);
    const char *varying =
        request->operation && !operation_is_fixed(request->operation, without, with) ? "operation"
        : request->field && !field_is_fixed(request->field, without)                 ? "field"
                                                                                     : NULL;
    if (varying)
        text_printf(obstacle, "the %s depends on the size, so the relations are not local",
                    varying);
    flint_free(few);
    flint_free(all);
    return !varying;
}

static slong indices_per_sort(Shape shape)
{
    return shape == SHAPE_BLOCKS ? 1 : 2;
}

static slong arity_of(const Analysis *analysis)
{
    return operation_arity(system_operation(analysis->presentation->system, 0));
}

static bool set_system(LocalFamily *family, Text *obstacle, const Analysis *corner, Budget *budget)
{
    if (!system_sizes_read(family, obstacle, corner, budget))
        return false;
    for (slong s = 0; s < family->sorts; s++)
        family->least[s] = indices_per_sort(family->shape) * FLINT_MAX(arity_of(corner), 3);
    return true;
}

/* A list of weights fits one size only. */
static bool next_case_is_read(const LocalFamily *family, Text *obstacle, Budget *budget)
{
    Box next = family->box;
    for (slong i = 0; i < family->range->count; i++)
        next.corner[i] += next.open[i];
    SizedCase member = {0};
    Error error;
    const bool read = sized_case_init(&member, &family->request, family->range, &next, budget,
                                      &error) == STATUS_OK;
    if (!read)
        text_printf(obstacle, "a larger case cannot be read (%s)", error.message);
    sized_case_clear(&member);
    return read;
}

/* The least size has as many free indices as a line of the file can name. */
static bool set_file(LocalFamily *family, Text *obstacle, const Analysis *corner, Budget *budget)
{
    Locality locality = {0};
    family->sorts = family->range->count;
    for (slong s = 0; s < family->sorts; s++) {
        family->sizes[s].coefficients[s] = 1;
        locality.sizes[s] = family->box.corner[s];
    }
    const bool local = file_locality_read(&locality, obstacle, family, corner, budget);
    for (slong s = 0; s < family->sorts; s++)
        family->least[s] =
            locality.sizes[s] - locality.candidates.count[s] + locality.relation_width.of[s];
    alphabet_clear(&locality.alphabet);
    return local && next_case_is_read(family, obstacle, budget);
}

bool local_family_init(LocalFamily *family, Text *obstacle, const Request *request,
                       const OpenRange *range, const Box *box, Budget *budget)
{
    *family = (LocalFamily){.request = *request, .range = range, .box = *box};
    memset(family->request.expect, 0, sizeof family->request.expect);
    SizedCase corner = {0};
    Error error;
    bool local =
        sized_case_init(&corner, &family->request, range, box, budget, &error) == STATUS_OK;
    if (!local)
        text_printf(obstacle, "the first case cannot be read (%s)", error.message);
    local = local && coefficients_are_fixed(family, obstacle, corner.analysis) &&
            (request->system ? set_system : set_file)(family, obstacle, corner.analysis, budget);
    for (slong s = 0; local && s < family->sorts; s++) {
        family->grows[s] = linear_grows(family->sizes + s, box);
        if (!family->grows[s])
            family->least[s] = linear_value(family->sizes + s, box->corner);
    }
    sized_case_clear(&corner);
    return local;
}

void system_print_sized(Text *text, const LocalFamily *family, const slong *sizes)
{
    text_append(text, SHAPE_NAMES[family->shape]);
    for (slong s = 0; s < family->sorts; s++)
        text_printf(text, "%s%ld", s > 0 ? "," : "(", sizes[s]);
    text_append(text, ")");
}

/* Rows and columns are numbered from 1 within their blocks, and the block of the row names the
 * letter. With two blocks, the entries above the diagonal are x and those below it are y. */
static void set_system_locality(Locality *locality, const LocalFamily *family,
                                const Analysis *analysis)
{
    static const char NAMES[MAX_SORTS][2] = {"x", "y", "z", "w", "u", "t", "s", "r"};
    const System *system = analysis->presentation->system;
    for (slong element = 0; element < system->dimension; element++) {
        const Unit unit = system->units[element];
        slong indices[] = {unit.row + 1, unit.column + 1}, sorts[] = {0, 0};
        for (slong k = 0; k < 2; k++)
            while (indices[k] > locality->sizes[sorts[k]])
                indices[k] -= locality->sizes[sorts[k]++];
        alphabet_add(&locality->alphabet, NAMES[sorts[0]], 2, sorts, indices);
    }
    for (slong s = 0; s < family->sorts; s++) {
        locality->candidates.first[s] = 1;
        locality->candidates.count[s] = family->grows[s] ? locality->sizes[s] : 0;
        locality->relation_width.of[s] = indices_per_sort(family->shape) * arity_of(analysis);
    }
    locality->symmetric = family->shape != SHAPE_UPPER;
}

/* Of all that the request asks, only the input and the limit on the degree are kept. */
Status local_family_member(SizedCase *member, Locality *locality, const LocalFamily *family,
                           const slong *sizes, Budget *budget, Error *error)
{
    const Request *given = &family->request;
    Request request = {.file_name = given->file_name,
                       .file_bytes = given->file_bytes,
                       .file_length = given->file_length,
                       .operation = given->operation,
                       .field = given->field,
                       .variables = given->variables,
                       .max_degree = given->max_degree,
                       .basis_only = true};
    Box point = family->box;
    memcpy(locality->sizes, sizes, sizeof locality->sizes);
    if (given->system) {
        system_print_sized(&member->system, family, sizes);
        request.system = text_string(&member->system);
    } else {
        memcpy(point.corner, sizes, (size_t)family->sorts * sizeof(slong));
    }
    if (sized_case_init(member, &request, family->range, &point, budget, error) != STATUS_OK)
        return error->status;
    Analysis *analysis = member->analysis;
    if (given->max_degree < 0)
        analysis->completion.max_degree =
            FLINT_MAX(LEAST_DEGREE_BOUND, 4 * presentation_degree(analysis->presentation));
    Text obstacle = {0};
    Status status = STATUS_OK;
    if (given->system)
        set_system_locality(locality, family, analysis);
    else if (!file_locality_read(locality, &obstacle, family, analysis, budget))
        status = error_set(error, STATUS_BAD_INPUT, "%s", text_string(&obstacle));
    text_clear(&obstacle);
    return status;
}
