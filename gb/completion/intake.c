#include "gb/completion/intake.h"

/* Leaves out those that the monomials of the basis annihilate. Returns how many were not zero. */
static slong read_relations(ElementList *elements, slong first, slong end, const State *state)
{
    const Presentation *presentation = state->presentation;
    Poly relation = {0};
    ElementList read = {0};
    slong nonzero = 0;
    for (slong i = first; i < end; i++) {
        presentation_relation(&relation, presentation, i);
        nonzero += !poly_is_zero(&relation);
        if (!reducers_annihilate(&state->engine.reducers, &relation))
            element_list_push(&read, element_from_poly(&relation, &presentation->ring));
    }
    poly_clear(&relation);
    *elements = read;
    return nonzero;
}

void intake_relations(State *state)
{
    enum { PIECES = 64, FIRST_PIECE = 512, LARGEST_PIECE = 8192, ENOUGH = 1 << 13 };
    const Team *team = &state->engine.team;
    const slong total = presentation_relation_count(state->presentation);
    const slong wanted = state->pending.length + ENOUGH;
    trie_link(&state->engine.reducers.tries[FORWARD]);
    slong piece = FIRST_PIECE;
    do {
        const slong first = state->next_relation;
        const slong count = FLINT_MIN(piece * PIECES, total - first);
        ElementList pieces[PIECES] = {{0}};
        atomic_long nonzero = 0;
        PARALLEL_PIECES(from, to, count, piece, team_threads_for(team, 20.0 * (double)count),
                        nonzero +=
                        read_relations(pieces + from / piece, first + from, first + to, state));
        for (slong k = PIECES - 1; k >= 0; k--)
            state_add_pending(state, pieces + k);
        state->summary.relations_read += nonzero;
        state->next_relation += count;
        piece = FLINT_MIN(2 * piece, LARGEST_PIECE);
    } while (state->next_relation < total && state->pending.length < wanted && !team_halted(team));
    if (!state->summary.homogeneous || !state_has_unread(state))
        state_sort_pending(state);
}

void intake_basis(State *state, const Groebner *algebra)
{
    const Presentation *presentation = state->presentation;
    ElementList elements = {0};
    for (; state->next_relation < groebner_size(algebra); state->next_relation++) {
        Element *element = element_from_poly(presentation->relations.items + state->next_relation,
                                             &presentation->ring);
        element->unresolved = NO_DEGREE;
        grading_admit(&state->engine.grading, element);
        element_list_push(&elements, element);
    }
    state_add(state, &elements);
    state->changed_from = NO_DEGREE;
    state->summary.homogeneous &= groebner_summary(algebra)->homogeneous;
}
