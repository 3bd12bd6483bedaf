#include "structure/analysis/special/candidates.h"

#include <stdlib.h>

#include "gb/base/memory.h"
#include "gb/coefficients/domain.h"
#include "structure/fields/factor.h"
#include "structure/generic/radical.h"

enum { PRIME_BITS = 63 };

bool analysis_is_generic(const Analysis *analysis)
{
    return analysis->presentation->every_characteristic ||
           field_parameter_count(&analysis->presentation->ring.field) > 0;
}

bool analysis_has_conditions(const Analysis *analysis)
{
    return field_parameter_count(&analysis->presentation->ring.field) > 1;
}

static Candidate *add_candidate(Candidates *candidates, Obstacle obstacle, bool of_radical)
{
    RESERVE(Candidate, candidates->items, candidates->capacity, candidates->length + 1);
    Candidate *candidate = candidates->items + candidates->length++;
    *candidate = (Candidate){.obstacle = obstacle, .of_radical = of_radical};
    return candidate;
}

static bool is_among(const fmpq_t divisor, const Divisors *divisors)
{
    for (slong i = 0; i < divisors->length; i++)
        if (fmpq_equal(divisors->items + i, divisor))
            return true;
    return false;
}

static slong divisor_degree(const fmpq_t divisor, const Field *field)
{
    fmpz_mpoly_struct *fraction = domain_vector(2, field->extension);
    fraction_get(fraction, fraction + 1, divisor, field->extension);
    const slong degree = fmpz_mpoly_total_degree_si(fraction, field->extension->context);
    domain_vector_free(fraction, 2, field->extension);
    return degree;
}

static void add_zeros(Candidates *candidates, const fmpq_t divisor, Obstacle obstacle,
                      bool of_radical, const Field *field)
{
    if (obstacle == OBSTACLE_NONE &&
        divisor_degree(divisor, field) * field_degree(field) > MAX_FIELD_DEGREE)
        obstacle = OBSTACLE_TOO_LARGE;
    if (obstacle != OBSTACLE_NONE) {
        field_print_element(&add_candidate(candidates, obstacle, of_radical)->where, divisor,
                            field);
        return;
    }
    SpecialisationList zeros = {0};
    specialisations_at_zeros(&zeros, divisor, field);
    for (slong i = 0; i < zeros.length; i++) {
        Candidate *candidate = add_candidate(candidates, OBSTACLE_NONE, of_radical);
        candidate->map = zeros.items[i];
        field_print_element(&candidate->where, candidate->map.where, field);
    }
    flint_free(zeros.items);
}

/* Factors the divisors into `primes`, and keeps in `rests` what it cannot. */
static void factor_all(fmpz_factor_t primes, Divisors *rests, const Divisors *divisors,
                       const Field *field, Budget *budget)
{
    static const Effort EFFORTS[] = {EFFORT_NONE, EFFORT_MODERATE, EFFORT_NONE};
    Divisors pending = {0};
    divisors_merge(&pending, divisors);
    fmpq rest = {0, 1};
    for (slong round = 0; round < COUNT_OF(EFFORTS); round++) {
        Divisors left = {0};
        for (slong i = 0; i < pending.length; i++) {
            fmpz *number = fmpq_numref(pending.items + i);
            for (slong k = 0; k < primes->num; k++)
                fmpz_remove(number, number, primes->p + k);
            fmpz_set(fmpq_numref(&rest), number);
            if (!budget_exhausted(budget) || fmpz_abs_fits_ui(number))
                find_prime_divisors(primes, fmpq_numref(&rest), number, EFFORTS[round], budget);
            divisors_add_zeros(&left, &rest, field);
        }
        divisors_clear(&pending);
        pending = left;
    }
    *rests = pending;
    fmpq_clear(&rest);
}

static void add_primes(Candidates *candidates, const Divisors *divisors, const Divisors *of_radical,
                       Obstacle obstacle, const Field *field, Budget *budget)
{
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    Divisors rests;
    factor_all(primes, &rests, divisors, field, budget);
    for (slong k = 0; k < primes->num; k++) {
        const fmpz *prime = primes->p + k;
        Candidate *candidate = add_candidate(
            candidates,
            obstacle == OBSTACLE_NONE && fmpz_bits(prime) > PRIME_BITS ? OBSTACLE_TOO_LARGE
                                                                       : obstacle,
            false);
        text_append_fmpz(&candidate->where, prime);
        for (slong i = 0; i < of_radical->length; i++)
            candidate->of_radical |= fmpz_divisible(fmpq_numref(of_radical->items + i), prime);
        if (candidate->obstacle != OBSTACLE_NONE)
            continue;
        const Field target = field_of_characteristic(fmpz_get_ui(prime));
        specialisation_init(&candidate->map, field, &target, NULL, NULL);
    }
    for (slong i = 0; i < rests.length; i++)
        text_append_fmpq(&add_candidate(candidates, OBSTACLE_UNFACTORED, false)->where,
                         rests.items + i);
    divisors_clear(&rests);
    fmpz_factor_clear(primes);
}

void candidates_add_primes(Candidates *candidates, const Divisors *divisors, Budget *budget)
{
    const Field rationals = field_of_characteristic(0);
    add_primes(candidates, divisors, &(Divisors){0}, OBSTACLE_NONE, &rationals, budget);
}

static slong residue_degree(const Candidate *candidate)
{
    return candidate->obstacle == OBSTACLE_NONE ? field_degree(&candidate->map.target) : WORD_MAX;
}

static int compare_candidates(const void *first, const void *second)
{
    const Candidate *a = (const Candidate *)first, *b = (const Candidate *)second;
    if (residue_degree(a) != residue_degree(b))
        return residue_degree(a) < residue_degree(b) ? -1 : 1;
    if (a->where.length != b->where.length)
        return a->where.length < b->where.length ? -1 : 1;
    return strcmp(a->where.bytes, b->where.bytes);
}

/* Over Q the structure is found in another way, so here its radical is found a second time. */
static Status add_rational_divisors(Divisors *divisors, bool *whole, const Analysis *analysis,
                                    Budget *budget, Error *error)
{
    Algebra own = {0};
    GenericRadical radical = {0};
    *whole = (analysis->algebra || algebra_init(&own, analysis->basis, budget)) &&
             generic_radical_init(&radical, analysis->algebra ? analysis->algebra : &own, budget);
    const bool agrees = !*whole || radical.dimension == analysis->structure->radical_dimension;
    divisors_merge(divisors, &radical.divisors);
    generic_radical_clear(&radical);
    algebra_clear(&own);
    return agrees ? STATUS_OK : error_set(error, STATUS_INTERNAL, "the two radicals differ");
}

/* With parameters the divisors came with the structure. Homogeneous relations without a quiver make
 * a local algebra in every characteristic. */
static Status add_radical_divisors(Divisors *divisors, bool *whole, const Analysis *analysis,
                                   Budget *budget, Error *error)
{
    const Presentation *presentation = analysis->presentation;
    const bool needless =
        !analysis_dimension(analysis) ||
        (groebner_summary(analysis->basis)->homogeneous && presentation->ring.vertices == 0);
    *whole = needless || analysis->structure;
    divisors_merge(divisors, &analysis->radical_divisors);
    return !needless && analysis->structure && presentation->every_characteristic
               ? add_rational_divisors(divisors, whole, analysis, budget, error)
               : STATUS_OK;
}

static Obstacle common_obstacle(const Analysis *analysis, Budget *budget)
{
    const CompletionEnd end = groebner_summary(analysis->basis)->end;
    if (analysis->request.basis_only || analysis_has_conditions(analysis))
        return OBSTACLE_NOT_ASKED;
    return analysis->stop != STOP_NONE || end == COMPLETION_AT_TIME || budget_exhausted(budget)
               ? OBSTACLE_LIMIT
               : OBSTACLE_NONE;
}

Status find_candidates(Analysis *analysis, Budget *budget, Error *error)
{
    if (!analysis_is_generic(analysis))
        return STATUS_OK;
    const Field *field = &analysis->presentation->ring.field;
    Candidates *candidates = NEW(Candidates);
    Divisors of_radical = {0}, all = {0};
    const Status status =
        add_radical_divisors(&of_radical, &candidates->whole, analysis, budget, error);
    divisors_merge(&all, groebner_divisors(analysis->basis));
    divisors_merge(&all, &of_radical);
    if (!field->extension)
        add_primes(candidates, &all, &of_radical, common_obstacle(analysis, budget), field, budget);
    for (slong i = 0; field->extension && i < all.length; i++)
        add_zeros(candidates, all.items + i, common_obstacle(analysis, budget),
                  is_among(all.items + i, &of_radical), field);
    if (candidates->length > 1)
        qsort(candidates->items, candidates->length, sizeof(Candidate), compare_candidates);
    divisors_clear(&all);
    divisors_clear(&of_radical);
    analysis->candidates = candidates;
    return status;
}

void candidates_clear(Candidates *candidates)
{
    for (slong i = 0; i < candidates->length; i++) {
        text_clear(&candidates->items[i].where);
        if (candidates->items[i].obstacle == OBSTACLE_NONE)
            specialisation_clear(&candidates->items[i].map);
    }
    flint_free(candidates->items);
}
