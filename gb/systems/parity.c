/* Superalgebras: odd generators, Koszul signs, and the parity of products. */
#include "gb/base/memory.h"
#include "gb/systems/rules.h"

void system_set_odd(Presentation *presentation, Letter generator)
{
    System *system = presentation->system;
    if (!system->odd)
        system->odd = NEW_ARRAY(bool, MAX_GENERATORS);
    system->odd[generator] = true;
}

bool system_is_super(const System *system)
{
    return system->odd != NULL;
}

bool system_is_odd(const System *system, Letter generator)
{
    return system->odd && system->odd[generator];
}

static bool is_odd_element(const System *system, Letter element)
{
    return system_is_odd(system, system->generators[element]);
}

const fmpq *rule_signed_coefficient(const System *system, const Rule *rule, slong term,
                                    const Letter *tuple)
{
    const Word order = poly_word(&rule->formula, term);
    uint32_t passed = 0; /* the odd arguments so far, as bits */
    int exchanges = 0;
    for (slong i = 0; system->odd && i < order.length; i++)
        if (is_odd_element(system, tuple[order.letters[i]])) {
            exchanges += __builtin_popcount(passed >> order.letters[i]);
            passed |= 1U << order.letters[i];
        }
    return poly_coefficient(exchanges % 2 ? &rule->negated : &rule->formula, term);
}

Status system_check_parity(const Presentation *presentation, Word tuple, const Poly *product,
                           Place place, Error *error)
{
    const System *system = presentation->system;
    bool odd = false;
    for (slong i = 0; i < tuple.length; i++)
        odd ^= is_odd_element(system, tuple.letters[i]);
    for (slong term = 0; term < poly_length(product); term++) {
        const Letter element = term_letters(product, term)[0];
        if (is_odd_element(system, element) == odd)
            continue;
        Text text = {0};
        tuple_print(&text, tuple, system, &presentation->ring);
        error_at(error, place, "the product %s must be %s, but it has a term in %s, which is %s",
                 text_string(&text), odd ? "odd" : "even",
                 presentation->ring.names[system->generators[element]], odd ? "even" : "odd");
        text_clear(&text);
        return STATUS_BAD_INPUT;
    }
    return STATUS_OK;
}
