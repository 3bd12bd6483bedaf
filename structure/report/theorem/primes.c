/* The primes at which a theorem differs from that over Q. */
#include "structure/theorem/primes.h"

#include "structure/report/json/values.h"
#include "structure/report/theorem/parts.h"

static void print_summary(Text *text, const SpecialPrimes *primes)
{
    if (primes->obstacle) {
        text_printf(text, "unknown, as %s", primes->obstacle);
        return;
    }
    slong count = 0;
    for (slong i = 0; i < primes->candidates.length; i++)
        if (primes->outcomes[i].kind == VALUE_SPECIAL ||
            primes->outcomes[i].kind == VALUE_UNDEFINED)
            text_printf(text, "%s%s", count++ > 0 ? ", " : "",
                        text_string(&primes->candidates.items[i].where));
    if (special_primes_are_all(primes))
        text_printf(
            text,
            "%s; in every %scharacteristic the claim holds for the same sizes as over " ALGEBRA(
                "Q"),
            count > 0 ? "" : "none", count > 0 ? "other " : "");
    else
        text_printf(text, "%s; there may be others", count > 0 ? "" : "none found");
}

static void print_outcome(Text *text, const PrimeOutcome *outcome)
{
    const Theorem *theorem = outcome->theorem;
    if (!theorem) {
        text_append(text, outcome->kind == VALUE_UNDEFINED           ? "the input is undefined"
                          : outcome->obstacle == OBSTACLE_UNFACTORED ? "not factored"
                          : outcome->obstacle == OBSTACLE_TOO_LARGE  ? "too large to examine"
                                                                    : "a limit left it unexamined");
        return;
    }
    Statement statement;
    statement_init(&statement, theorem);
    prose_verdict(text, theorem, &statement);
    statement_clear(&statement);
}

void document_special_primes(Document *document, Theorem *const *theorems, slong count)
{
    bool headed = false;
    for (slong k = 0; k < count; k++) {
        const SpecialPrimes *primes = theorems[k]->primes;
        if (!primes)
            continue;
        if (!headed)
            document_heading(document, "In every characteristic");
        headed = true;
        if (count > 1)
            prose_family(document_paragraph(document, "%s", ""), theorems[k]);
        print_summary(document_fact(document, "Special primes", "%s", ""), primes);
        for (slong i = 0; i < primes->candidates.length; i++) {
            if (primes->outcomes[i].kind == VALUE_GENERIC)
                continue;
            Block *fact = document_add(document, BLOCK_FACT);
            text_printf(&fact->label, "Modulo %s", text_string(&primes->candidates.items[i].where));
            print_outcome(&fact->text, primes->outcomes + i);
        }
    }
    if (headed && theorems[0]->request.certified)
        document_paragraph(document, "The certificate is for " ALGEBRA("Q") " alone.");
}

static void append_entry(json_t *special, json_t *unexamined, const Theorem *rational, slong index)
{
    const PrimeOutcome *outcome = rational->primes->outcomes + index;
    if (outcome->kind == VALUE_GENERIC)
        return;
    json_t *entry =
        json_pack("{soss?ss?}", "where",
                  json_prime(text_string(&rational->primes->candidates.items[index].where)), "op",
                  rational->request.operation, "system", rational->request.system);
    if (outcome->kind == VALUE_UNDEFINED)
        json_object_set_new(entry, "undefined", json_true());
    if (outcome->kind == VALUE_UNEXAMINED)
        json_object_set_new(entry, "reason", json_obstacle(outcome->obstacle));
    if (outcome->theorem) {
        json_object_set_new(entry, "field", json_string(text_string(&outcome->field)));
        json_object_set_new(entry, "verdict", json_string(verdict_name(outcome->theorem->verdict)));
        json_object_set_new(entry, "theorem", theorem_json(outcome->theorem, false));
    }
    json_array_append_new(outcome->kind == VALUE_UNEXAMINED ? unexamined : special, entry);
}

void special_primes_json(json_t *report, Theorem *const *theorems, slong count)
{
    json_t *special = json_array(), *unexamined = json_array();
    bool asked = false, all = true;
    for (slong k = 0; k < count; k++) {
        const SpecialPrimes *primes = theorems[k]->primes;
        asked |= primes != NULL;
        all &= special_primes_are_all(primes);
        for (slong i = 0; primes && i < primes->candidates.length; i++)
            append_entry(special, unexamined, theorems[k], i);
    }
    json_t *keys = json_pack("{sbsosbso}", "every_characteristic", true, "special", special,
                             "all_special", all, "unexamined", unexamined);
    if (asked)
        json_object_update(report, keys);
    json_decref(keys);
}
