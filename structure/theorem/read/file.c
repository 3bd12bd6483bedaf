/* Whether a file is local, and its letters as names with indices.
 *
 * The file is read once more, and each line that can be local is shown to the test of sorts.h. In
 * that reading the open variables are watched, so that to name one anywhere else is an error. */
#include <stdlib.h>

#include "gb/base/ascii.h"
#include "gb/base/memory.h"
#include "gb/input/read.h"
#include "structure/theorem/read/read.h"
#include "structure/theorem/read/sorts.h"

typedef struct {
    StatementObserver base;
    IndexSorts sorts;
    slong listed; /* the greatest number in the list of generators */
} FileObserver;

/* A name such as x_7 is shown to no observer, and may belong to a family that grows. */
static slong greatest_number(const char *text)
{
    slong greatest = 0;
    for (; *text; text++) {
        const slong number = is_digit(*text) ? strtol(text, NULL, 10) : 0;
        greatest = FLINT_MAX(greatest, FLINT_MIN(number, MAX_INDEX));
    }
    return greatest;
}

static void observe_line(StatementObserver *self, StatementKind kind, Parser *parser,
                         const Node *body, const Node *clause)
{
    FileObserver *observer = (FileObserver *)self;
    IndexSorts *sorts = &observer->sorts;
    if (kind == STATEMENT_GENERATOR_LIST)
        observer->listed = greatest_number(parser->lexer.text);
    else if (kind == STATEMENT_GENERATOR || kind == STATEMENT_WEIGHT || kind == STATEMENT_RELATION)
        index_sorts_add(sorts, parser, body, clause, kind == STATEMENT_WEIGHT);
    else if (node_mentions(body) & open_bindings(sorts, parser))
        index_sorts_refuse(sorts, parser, body, "uses a size as a number");
}

static void read_again(FileObserver *observer, const LocalFamily *family, const slong *sizes,
                       Budget *budget)
{
    const Request *request = &family->request;
    Box point = family->box;
    memcpy(point.corner, sizes, (size_t)family->sorts * sizeof(slong));
    Variable *storage;
    const ReadOptions options = {.field = request->field,
                                 .variables =
                                     point_variables(&storage, request, family->range, &point),
                                 .budget = budget,
                                 .observer = &observer->base};
    for (slong i = 0; i < family->range->count; i++)
        storage[request->variables.length + i].watched = point.open[i];
    Presentation presentation;
    Error error;
    const Status status =
        presentation_read(&presentation, request->file_bytes, request->file_length,
                          request->file_name, &options, &error);
    index_sorts_finish(&observer->sorts);
    if (status == STATUS_OK)
        presentation_clear(&presentation);
    else if (observer->sorts.obstacle.length == 0)
        text_append(&observer->sorts.obstacle, error.message);
    flint_free(storage);
}

static bool has_sorted_place(const IndexSorts *sorts, const FamilyPlaces *family)
{
    for (slong place = 0; place < family->arity; place++)
        if (index_class(sorts, family->first + place)->sort != NO_SORT)
            return true;
    return false;
}

/* With another number of indices, x_12 may be read as x_{1,2} at some sizes only. */
static bool arities_are_distinct(const IndexSorts *sorts)
{
    for (const FamilyPlaces *a = sorts->families; a < sorts->families + sorts->family_count; a++)
        for (const FamilyPlaces *b = sorts->families; b < a; b++)
            if (strcmp(a->key, b->key) == 0 &&
                (has_sorted_place(sorts, a) || has_sorted_place(sorts, b)))
                return false;
    return true;
}

/* An inverse has the indices of its generator. Returns false if two letters have one symbol. */
static bool add_letter(Alphabet *alphabet, IndexSorts *sorts, const char *name)
{
    Text base = {0}, stem_name = {0};
    const size_t inverted = inverted_name_size(name);
    text_append_bytes(&base, name, inverted ? inverted : strlen(name));
    Member member;
    Slice stem, marks;
    slong arity = member_of_name(&member, &stem, &marks, base.bytes);
    slong kinds[MAX_INDEX_COUNT], indices[MAX_INDEX_COUNT];
    const FamilyPlaces family =
        arity > 0 ? index_sorts_family(sorts, stem, marks, arity) : (FamilyPlaces){0};
    arity = has_sorted_place(sorts, &family) ? arity : 0;
    for (slong place = 0; place < arity; place++) {
        kinds[place] = index_class(sorts, family.first + place)->sort;
        indices[place] = member.indices[place];
    }
    text_printf(&stem_name, "%s%s", arity > 0 ? family.key : base.bytes, name + base.length);
    const bool added = alphabet_add(alphabet, stem_name.bytes, arity, kinds, indices);
    text_clear(&base);
    text_clear(&stem_name);
    return added;
}

/* The most indices of the sort that one line has, and at least 1. */
static slong widest_line(const IndexSorts *sorts, slong sort)
{
    slong widest = 1;
    for (slong i = 0, statement = 0, width = 0; i < sorts->class_count; i++) {
        if (sorts->classes[i].statement == 0 || index_class(sorts, i)->sort != sort)
            continue;
        width = sorts->classes[i].statement == statement ? width + 1 : 1;
        statement = sorts->classes[i].statement;
        widest = FLINT_MAX(widest, width);
    }
    return widest;
}

/* The least and the greatest index in a place of a family are fixed, or within one line's width of
 * a fixed index. */
static void set_candidates(Locality *locality, const FileObserver *observer, slong sort)
{
    const IndexSorts *sorts = &observer->sorts;
    const slong width = locality->relation_width.of[sort] = widest_line(sorts, sort);
    slong last_low = observer->listed, last_free = 0, margin = 0;
    for (slong i = 0; i < sorts->class_count; i++) {
        const IndexClass *class = index_class(sorts, i);
        if (class->sort != sort)
            continue;
        last_low = FLINT_MAX(last_low, class->last_low);
        last_free = FLINT_MIN(last_free, class->last_free);
        margin = class->stretched ? width : margin;
    }
    locality->candidates.first[sort] = last_low + margin + 1;
    locality->candidates.count[sort] = locality->sizes[sort] + last_free - last_low - 2 * margin;
}

bool file_locality_read(Locality *locality, Text *obstacle, const LocalFamily *family,
                        const Analysis *member, Budget *budget)
{
    const Presentation *presentation = member->presentation;
    if (presentation->system || presentation->ring.vertices > 0 ||
        presentation->side != SIDE_NONE) {
        text_append(obstacle,
                    "the method takes a file with only generators and relations, and no "
                    "system, quiver or ideal; a system can be named by " CODE("--system"));
        return false;
    }
    FileObserver observer = {.base = {observe_line},
                             .sorts = {.range = family->range, .box = &family->box}};
    IndexSorts *sorts = &observer.sorts;
    read_again(&observer, family, locality->sizes, budget);
    bool distinct = true;
    for (slong x = 0; x < presentation->ring.rank; x++)
        distinct &= add_letter(&locality->alphabet, sorts, presentation->ring.names[x]);
    if (sorts->obstacle.length == 0 && !(distinct && arities_are_distinct(sorts)))
        text_append(&sorts->obstacle, "two families of generators have the same name");
    for (slong s = 0; s < family->sorts; s++)
        if (family->box.open[s])
            set_candidates(locality, &observer, s);
    const bool local = sorts->obstacle.length == 0;
    if (!local)
        text_printf(obstacle, "the file is not local: %s", text_string(&sorts->obstacle));
    index_sorts_clear(sorts);
    return local;
}
