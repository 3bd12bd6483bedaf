/* The shape of a built-in system, and its sizes as linear forms. */
#include "gb/systems/system.h"
#include "gb/base/memory.h"
#include "gb/input/read.h"
#include "structure/theorem/read/polynomial.h"
#include "structure/theorem/read/read.h"

typedef struct {
    StatementObserver base;
    LocalFamily *family;
    SizeRing ring;
    const char *obstacle;
} SizeObserver;

static void observe_size(StatementObserver *self, StatementKind kind, Parser *parser,
                         const Node *size, const Node *clause)
{
    (void)clause;
    SizeObserver *observer = (SizeObserver *)self;
    LocalFamily *family = observer->family;
    const Box all = range_hull(family->range);
    const PolynomialReader reader = polynomial_reader(parser, &observer->ring, &all);
    if (kind != STATEMENT_SIZE)
        return;
    if (family->sorts == MAX_SORTS)
        observer->obstacle = "the system has too many blocks";
    else if (!evaluate_linear(family->sizes + family->sorts, &reader, size) ||
             !linear_is_monotone(family->sizes + family->sorts++))
        observer->obstacle = "a size of the system is not linear in the variables, with natural "
                             "numbers for coefficients";
}

/* Sets the local shape that has this name at the corner, if there is one. */
static bool find_shape(LocalFamily *family, const char *name)
{
    static const Shape LOCAL[] = {SHAPE_BLOCKS, SHAPE_FULL,  SHAPE_SYMMETRIC,
                                  SHAPE_SKEW,   SHAPE_UPPER, SHAPE_ORTHOGONAL};
    if (family->sorts == 1 && strncmp(name, "A(", 2) == 0) {
        family->sizes[family->sorts++] = family->sizes[0];
        family->sizes[0] = (Linear){.constant = 1};
    }
    slong sizes[MAX_SORTS];
    for (slong s = 0; s < family->sorts; s++)
        sizes[s] = linear_value(family->sizes + s, family->box.corner);
    bool found = false;
    for (slong i = 0; !found && i < COUNT_OF(LOCAL); i++) {
        Text text = {0};
        family->shape = LOCAL[i];
        system_print_sized(&text, family, sizes);
        found = strcmp(text_string(&text), name) == 0;
        text_clear(&text);
    }
    return found;
}

bool system_sizes_read(LocalFamily *family, Text *obstacle, const Analysis *member, Budget *budget)
{
    const Request *request = &member->request;
    const System *system = member->presentation->system;
    SizeObserver observer = {.base = {observe_size}, .family = family};
    size_ring_init(&observer.ring, family->range);
    const ReadOptions options = {.field = request->field,
                                 .operation = request->operation,
                                 .variables = request->variables,
                                 .budget = budget,
                                 .observer = &observer.base};
    Presentation presentation;
    Error error;
    if (presentation_read_system(&presentation, request->system, &options, &error) == STATUS_OK)
        presentation_clear(&presentation);
    else if (!observer.obstacle)
        observer.obstacle = "the sizes of the system could not be read as polynomials";
    size_ring_clear(&observer.ring);
    if (!observer.obstacle && (system_is_super(system) || !find_shape(family, system_name(system))))
        observer.obstacle = "the relations of this system are not local, as those of " MATH(
            "A, M, Sym(n), Skew(n)") " and " MATH("Upper(n)") " are: its basis ties indices "
                                                              "together";
    text_append(obstacle, observer.obstacle ? observer.obstacle : "");
    return !observer.obstacle;
}
