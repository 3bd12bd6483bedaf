#include "structure/sweep/patterns/guesses.h"

#include "gb/base/memory.h"

bool sweep_wants_guesses(const Plan *plan)
{
    return plan->ranges.point_count > 1 && ranges_vary_in_integers(&plan->ranges) &&
           !question_expects(plan->question);
}

void sweep_guesses_init(SweepGuesses *guesses, const Survey *survey, slong setting)
{
    const Ranges *ranges = &survey->plan->ranges;
    Observation *observations = NEW_ARRAY(Observation, ranges->point_count);
    for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++) {
        for (slong i = 0; i < ranges->point_count; i++)
            observe(observations + i, survey, setting * ranges->point_count + i, quantity);
        patterns_find(guesses->patterns + quantity, observations, ranges);
        for (slong i = 0; i < ranges->point_count; i++)
            observation_clear(observations + i);
    }
    flint_free(observations);
}

void sweep_guesses_clear(SweepGuesses *guesses)
{
    for (Quantity quantity = 0; quantity < QUANTITY_KINDS; quantity++)
        pattern_list_clear(guesses->patterns + quantity);
}
