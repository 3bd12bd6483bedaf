#include "gb/completion/lifting/side_run.h"

#include "gb/base/memory.h"

static SideRun *side_run_new(const Run *exact, const Presentation *presentation, bool supports)
{
    const Team *team = &exact->state->engine.team;
    SideRun *side = NEW(SideRun);
    side->presentation = *presentation;
    budget_init_within(&side->budget, team->budget, 0);
    side->budget.listener = NULL;
    if (supports) /* which rows are doubtful depends on the order in which they meet */
        side->budget.threads = 1;
    state_init(&side->state, &side->presentation, false, &side->budget);
    side->state.engine.team.portable = team->portable;
    side->state.engine.team.supports = supports;
    run_init(&side->run, &side->state, exact->max_degree);
    return side;
}

SideRun *side_run_from_relations(const Run *exact)
{
    return side_run_new(exact, exact->state->presentation, false);
}

/* NULL if a coefficient vanishes. */
static Element *element_modulo(const Element *element, const FreeAlgebra *ring)
{
    Element *image = element_new(element->length, element->degree, ring);
    for (slong t = 0; t < (slong)element->length; t++) {
        const nmod_t mod = ring->field.mod;
        image->coefficients[t] = centred(fmpz_fdiv_ui(element->coefficients + t, mod.n), mod);
        element_set_key(image, t, element_key(element, t), element->limbs);
        if (image->coefficients[t] == 0) {
            element_free(image);
            return NULL;
        }
    }
    element_normalise(image, &ring->field);
    image->unresolved = element->unresolved;
    image->born = element->born;
    return image;
}

static bool copy_modulo(State *image, State *exact)
{
    const ElementList *basis = state_basis(exact);
    const ElementList *pending = &exact->pending;
    for (slong i = 0; i < basis->length + pending->length; i++) {
        Element *element =
            element_modulo(i < basis->length ? basis->items[i] : pending->items[i - basis->length],
                           &image->presentation->ring);
        if (!element)
            return false;
        grading_admit(&image->engine.grading, element);
        if (i < basis->length)
            state_insert(image, element);
        else
            element_list_push(&image->pending, element);
    }
    image->horizon = exact->horizon;
    image->changed_from = exact->changed_from;
    image->summary.homogeneous = exact->summary.homogeneous;
    return true;
}

SideRun *side_run_modulo(const Run *exact, ulong prime, bool supports)
{
    Presentation image = {.ring = exact->state->presentation->ring};
    image.ring.field = field_of_characteristic(prime);
    SideRun *side = side_run_new(exact, &image, supports);
    side->state.engine.classes.useless = true; /* it has no relations to find them from */
    side->run.searched = supports ? NO_DEGREE : exact->searched;
    if (copy_modulo(&side->state, exact->state))
        return side;
    side_run_free(side);
    return NULL;
}

void side_run_free(SideRun *side)
{
    if (!side)
        return;
    run_clear(&side->run);
    state_clear(&side->state);
    flint_free(side);
}

bool side_run_step(SideRun *side)
{
    return !side->state.trivial && !team_halted(&side->state.engine.team) && run_step(&side->run);
}

bool side_run_closed(SideRun *side)
{
    run_summarise(&side->run, team_halted(&side->state.engine.team));
    return side->state.summary.end == COMPLETION_COMPLETE;
}
