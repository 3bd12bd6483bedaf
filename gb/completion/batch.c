#include "gb/completion/batch.h"

#include "gb/base/memory.h"
#include "gb/completion/block.h"

void engine_init(Engine *engine, const FreeAlgebra *ring, Budget *budget)
{
    *engine = (Engine){0};
    reducers_init(&engine->reducers, ring);
    grading_init(&engine->grading, ring);
    engine_reset(engine, budget);
}

static void clear_scratch(Engine *engine)
{
    for (int i = 0; i < engine->team.threads; i++)
        macaulay_clear(engine->matrices + i);
    flint_free(engine->matrices);
    team_clear(&engine->team);
}

void engine_reset(Engine *engine, Budget *budget)
{
    clear_scratch(engine);
    team_init(&engine->team, &engine->reducers.ring->field, budget);
    engine->matrices = NEW_ARRAY(MacaulayMatrix, engine->team.threads);
}

void engine_clear(Engine *engine)
{
    clear_scratch(engine);
    reducers_clear(&engine->reducers);
    grading_clear(&engine->grading);
}

/* The sources by grade, cut into blocks. */
typedef struct {
    Source *sources;
    Tagged *order; /* where each of them was in the batch */
    slong *starts;
    Tagged *by_size; /* the blocks, largest first */
    slong count, terms;
} Partition;

static ulong grade_of(const Source *source, const Grading *grading)
{
    const Element *element = source->element;
    ulong grade = grading_of(grading, element_key(element, 0), element->degree);
    if (source->partner)
        grade = nmod_add(
            grade,
            grading_of(grading, element_key(source->partner, 0), source->degree - element->degree),
            grading->mod);
    return grade;
}

/* A batch of very many sources is likely to have tiny grades, and those are joined. */
static void partition_init(Partition *blocks, const SourceList *batch, const Grading *grading)
{
    const slong count = batch->length;
    const slong least = FLINT_MIN(count / 512, 32);
    *blocks = (Partition){NEW_ARRAY(Source, count),
                          NEW_ARRAY(Tagged, 2 * count),
                          NEW_ARRAY(slong, count + 1),
                          NULL,
                          0,
                          0};
    for (slong i = 0; i < count; i++)
        blocks->order[i] = (Tagged){grade_of(batch->items + i, grading), (uint32_t)i};
    Tagged *scratch = blocks->order + count;
    sort_tagged(blocks->order, scratch, count);
    for (slong i = 0; i < count; i++) {
        const Source source = blocks->sources[i] = batch->items[blocks->order[i].item];
        blocks->terms += source.element->length + (source.partner ? source.partner->length : 0);
        if (i + 1 == count || (blocks->order[i + 1].tag != blocks->order[i].tag &&
                               i + 1 - blocks->starts[blocks->count] >= least))
            blocks->starts[++blocks->count] = i + 1;
    }
    blocks->by_size = NEW_ARRAY(Tagged, blocks->count);
    for (slong b = 0; b < blocks->count; b++)
        blocks->by_size[b] =
            (Tagged){~(uint64_t)(blocks->starts[b + 1] - blocks->starts[b]), (uint32_t)b};
    sort_tagged(blocks->by_size, scratch, blocks->count);
}

static void partition_clear(Partition *blocks)
{
    flint_free(blocks->sources);
    flint_free(blocks->order);
    flint_free(blocks->starts);
    flint_free(blocks->by_size);
}

/* A block's results take the places of its sources. Returns the size of its matrix. */
static slong solve(Element **results, const Partition *blocks, slong rank, bool tails,
                   Engine *engine, const Team *team)
{
    const slong b = blocks->by_size[rank].item;
    const slong start = blocks->starts[b];
    const slong count = blocks->starts[b + 1] - start;
    MacaulayMatrix *matrix = engine->matrices + (team->workspaces - engine->team.workspaces);
    if (team_halted(team) ||
        !macaulay_build(matrix, blocks->sources + start, count, tails, &engine->reducers, team))
        return 0;
    if (tails)
        block_reduce_tails(results + start, matrix, blocks->sources + start, count,
                           engine->reducers.ring, team);
    else if (!block_echelon(results + start, matrix, count, engine->reducers.ring, team))
        engine->unchecked = true;
    return matrix->entry_count + matrix->words.count;
}

/* A block with a large share of the sources is shared by the team, and the others are dealt out. */
static bool run_batch(ElementList *results, Engine *engine, const SourceList *batch, bool tails)
{
    const Team *team = &engine->team;
    Partition blocks;
    partition_init(&blocks, batch, &engine->grading);
    const double expected = FLINT_MAX(engine->last_work, 4.0 * (double)blocks.terms);
    reducers_prepare(&engine->reducers, (slong)expected);
    ElementList found = {NEW_ARRAY(Element *, batch->length), batch->length, batch->length};
    atomic_long work = 0;
    slong shared = 0;
    for (; shared < blocks.count; shared++) {
        const slong size = (slong)~blocks.by_size[shared].tag;
        if (size * 2 * team->threads <= batch->length || size <= LANES)
            break;
        work += solve(found.items, &blocks, shared, tails, engine, team);
    }
    TEAM_FOR(member, b, blocks.count - shared, team, team_threads_for(team, 10 * expected),
             work += solve(found.items, &blocks, shared + b, tails, engine, &member));
    engine->last_work = (double)work;
    const bool finished = !team_halted(team);
    const slong first = results->length;
    for (slong i = 0; finished && i < found.length; i++)
        if (found.items[i])
            element_list_push(results, found.items[i]);
    for (slong i = 0; finished && tails && i < found.length; i++)
        results->items[first + blocks.order[i].item] = found.items[i];
    if (finished)
        found.length = 0;
    element_list_clear(&found);
    partition_clear(&blocks);
    return finished;
}

bool batch_echelon(ElementList *results, Engine *engine, const SourceList *sources)
{
    return sources->length == 0 || run_batch(results, engine, sources, false);
}

bool batch_reduce_tails(ElementList *results, Engine *engine, const SourceList *elements)
{
    return elements->length == 0 || run_batch(results, engine, elements, true);
}
