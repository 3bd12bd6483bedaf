/* The automaton that counts: the matcher, on the words that are paths or belong to a module.
 *
 * Each of the matcher's states but its first knows the last letter, and so the vertex. The first
 * gets a copy for each vertex, and serves as the start. Two more states are the end of a walk that
 * is a vertex, and the end of one that is not counted. */
#include "gb/base/memory.h"
#include "tools/verify/verifier.h"

static const Poly NOT_COUNTED = {0};

static slong step(slong state, slong letter, const Verifier *verifier)
{
    return verifier->matcher.next[state * verifier->ring->rank + letter];
}

/* The matcher's state before a word. */
static slong start_of(const Verifier *verifier)
{
    const bool marked = verifier->ring->side == SIDE_RIGHT && !verifier->matcher.matched_by[0];
    return marked ? step(0, verifier->ring->rank - 1, verifier) : 0;
}

/* Whether a word that leads to this state is normal, in a left module with the marker after it. */
static bool ends_normal(slong state, const Verifier *verifier)
{
    const Poly **matched_by = verifier->matcher.matched_by;
    return !matched_by[state] && (verifier->ring->side != SIDE_LEFT ||
                                  !matched_by[step(state, verifier->ring->rank - 1, verifier)]);
}

/* A path is 0 if the vertex next to the marker is, or without one its first vertex. */
static bool is_normal_vertex(slong vertex, const Verifier *verifier)
{
    const slong start = start_of(verifier);
    return verifier->ring->vertices == 0 || (!verifier->matcher.matched_by[start] &&
                                             ends_normal(step(start, vertex, verifier), verifier));
}

/* As 1 has a walk, all normal vertices but the last have one: these words are a basis too. */
static void add_vertices(Walks *walks, slong end, const Verifier *verifier)
{
    walks->counts[0] = verifier->ring->vertices == 0 && ends_normal(start_of(verifier), verifier);
    for (slong v = 0; v < verifier->ring->vertices; v++)
        if (is_normal_vertex(v, verifier)) {
            if (walks->counts[0]++ > 0)
                walks->edges.next[walks->last_vertex] = (int32_t)end;
            walks->last_vertex = v;
        }
    walks->edges.matched_by[end] = NULL;
}

typedef struct {
    slong own, matcher, vertex; /* the vertex is -1 at the start */
} Position;

static void explore(Walks *walks, Position *queue, const Verifier *verifier)
{
    const FreeAlgebra *ring = verifier->ring;
    const slong letters = ring->rank - (ring->side != SIDE_NONE);
    walks->edges.matched_by[0] = NULL;
    for (slong head = 0, tail = 1; head < tail; head++)
        for (slong x = ring->vertices; x < letters; x++) {
            const Position from = queue[head];
            const Ends ends = ring->ends[x];
            const slong state = step(from.matcher, x, verifier);
            const bool meets = from.vertex >= 0 ? from.vertex == ends.source
                                                : ring->side == SIDE_LEFT ||
                                                      is_normal_vertex(ends.source, verifier);
            if (!meets || verifier->matcher.matched_by[state])
                continue;
            const slong own = state > 0 ? state : verifier->matcher.states + ends.target;
            walks->edges.next[from.own * ring->rank + x] = (int32_t)own;
            if (!walks->edges.matched_by[own])
                continue;
            walks->edges.matched_by[own] = NULL;
            walks->counts[own] =
                ends_normal(state, verifier) &&
                (ring->side != SIDE_LEFT || is_normal_vertex(ends.target, verifier));
            queue[tail++] = (Position){own, state, ends.target};
        }
}

bool walks_init(Verifier *verifier)
{
    const FreeAlgebra *ring = verifier->ring;
    const slong states = verifier->matcher.states + FLINT_MAX(ring->vertices, 1) + 2;
    if (!within_limit(verifier, verifier->claims->result_line,
                      "edges in the automaton of the normal words",
                      (double)states * (double)ring->rank, 2.0 * MAX_ENTRIES))
        return false;
    Walks *walks = &verifier->walks;
    *walks =
        (Walks){{states, NEW_ARRAY(int32_t, states * ring->rank), NEW_ARRAY(const Poly *, states)},
                NEW_ARRAY(slong, states),
                -1};
    for (slong edge = 0; edge < states * ring->rank; edge++)
        walks->edges.next[edge] = (int32_t)(states - 1);
    for (slong state = 0; state < states; state++)
        walks->edges.matched_by[state] = &NOT_COUNTED;
    if (verifier->matcher.matched_by[start_of(verifier)])
        return true;
    Position *queue = NEW_ARRAY(Position, states);
    queue[0] = (Position){0, start_of(verifier), -1};
    explore(walks, queue, verifier);
    flint_free(queue);
    add_vertices(walks, states - 2, verifier);
    return true;
}
