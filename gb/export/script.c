#include "gb/export/script.h"

#include <string.h>

enum { DEFAULT_LAST_BOUND = 50 };

/* No target reserves a small letter with digits after it, except that Macaulay2 keeps its results
 * in o1, o2, …. The scripts' own variables and the substitutes gen1, gen2, … are longer.
 */
static bool is_harmless(const char *name)
{
    const size_t digits = strspn(name + 1, "0123456789");
    return name[0] >= 'a' && name[0] <= 'z' && name[1 + digits] == '\0' &&
           (name[0] != 'o' || digits == 0);
}

/* The same field, in harmless names. */
static Field harmless_field(const Field *field)
{
    Field constants = field_of_characteristic(field->characteristic);
    if (field_degree(field) > 1) {
        const char *root = field_root_name(field);
        constants = field_with_root(field->characteristic, field_modulus(field),
                                    is_harmless(root) ? root : "root1", NULL);
    }
    const slong count = field_parameter_count(field);
    if (count == 0)
        return constants;
    char substitutes[MAX_PARAMETERS][32];
    const char *names[MAX_PARAMETERS];
    for (slong i = 0; i < count; i++) {
        snprintf(substitutes[i], sizeof substitutes[i], "par%ld", i + 1);
        names[i] = field_parameter_name(field, i);
        names[i] = is_harmless(names[i]) ? names[i] : substitutes[i];
    }
    const Field functions = field_with_parameters(&constants, names, count);
    field_clear(&constants);
    return functions;
}

static void explain_field(Script *script, const char *comment)
{
    const Field *own = &script->presentation->ring.field, *written = &script->ring.field;
    if (script->original->every_characteristic)
        text_printf(script->text, "%s This is over Q, and leaves out the other characteristics.\n",
                    comment);
    if (field_parameter_count(own) > 0)
        text_printf(script->text, "%s This is the generic case, and leaves out special values.\n",
                    comment);
    if (field_degree(own) > 1 && !is_harmless(field_root_name(own)))
        text_printf(script->text, "%s %s stands for %s.\n", comment, field_root_name(written),
                    field_root_name(own));
    for (slong i = 0; i < field_parameter_count(own); i++)
        if (!is_harmless(field_parameter_name(own, i)))
            text_printf(script->text, "%s %s stands for the parameter %s.\n", comment,
                        field_parameter_name(written, i), field_parameter_name(own, i));
}

void script_init_ring(Script *script)
{
    const FreeAlgebra *ring = &script->presentation->ring;
    Field field = harmless_field(&ring->field);
    free_algebra_init(&script->ring, field);
    field_clear(&field);
    for (slong x = 0; x < ring->rank; x++) {
        char substitute[32];
        snprintf(substitute, sizeof substitute, "gen%ld", x + 1);
        const char *name = is_harmless(ring->names[x]) ? ring->names[x] : substitute;
        free_algebra_add_generator(&script->ring, name, ring->weights[x]);
    }
}

void script_heading(Script *script, const char *comment, const char *command)
{
    const FreeAlgebra *ring = &script->presentation->ring;
    text_printf(script->text, "%s Written by envelope %s. Run it with: %s\n", comment,
                ENVELOPE_VERSION, command);
    if (script->original->ring.vertices > 0 && ring->vertices == 0)
        text_printf(
            script->text,
            "%s The quiver is spelled out: its %ld vertices are generators, of degree 1 here.\n",
            comment, script->original->ring.vertices);
    if (ring->side != SIDE_NONE)
        text_printf(script->text,
                    "%s %s generates the module: its basis is the normal words that have %s once, "
                    "at the %s.\n",
                    comment, script->ring.names[ring->rank - 1], script->ring.names[ring->rank - 1],
                    ring->side == SIDE_RIGHT ? "start" : "end");
    else if (script->original->side != SIDE_NONE)
        text_printf(script->text, "%s This is the algebra, and not its module.\n", comment);
    explain_field(script, comment);
    /* The readers admit no line break or backslash in a name, so it cannot leave its comment. */
    for (slong x = 0; x < ring->rank; x++)
        if (!is_harmless(ring->names[x]))
            text_printf(script->text, "%s %s stands for the generator %s.\n", comment,
                        script->ring.names[x], ring->names[x]);
}

void script_field(Script *script, const char *rationals, const char *before, const char *after)
{
    if (script->ring.field.characteristic == 0)
        text_append(script->text, rationals);
    else
        text_printf(script->text, "%s%lu%s", before, script->ring.field.characteristic, after);
}

void script_parameters(Script *script)
{
    for (slong i = 0; i < field_parameter_count(&script->ring.field); i++)
        text_printf(script->text, "%s%s", i > 0 ? "," : "",
                    field_parameter_name(&script->ring.field, i));
}

void script_modulus(Script *script)
{
    const fmpz_poly_struct *modulus = field_modulus(&script->ring.field);
    for (slong k = 0; k < modulus->length; k++) {
        text_append(script->text, k > 0 ? ", " : "");
        text_append_fmpz(script->text, modulus->coeffs + k);
    }
}

Status script_refuse_field(Script *script, const char *reason)
{
    Text name = {0};
    field_print(&name, &script->presentation->ring.field);
    error_set(script->error, STATUS_BAD_INPUT, "this export does not cover the field %.200s: %s",
              name.bytes, reason);
    text_clear(&name);
    return STATUS_BAD_INPUT;
}

static slong generator_at(const Script *script, slong position, GeneratorOrder order)
{
    return order == SMALLEST_FIRST ? position : script->ring.rank - 1 - position;
}

void script_names(Script *script, const char *quote, GeneratorOrder order)
{
    for (slong i = 0; i < script->ring.rank; i++)
        text_printf(script->text, "%s%s%s%s", i > 0 ? "," : "", quote,
                    script->ring.names[generator_at(script, i, order)], quote);
}

void script_weights(Script *script, GeneratorOrder order)
{
    for (slong i = 0; i < script->ring.rank; i++)
        text_printf(script->text, "%s%ld", i > 0 ? "," : "",
                    script->ring.weights[generator_at(script, i, order)]);
}

slong script_relations(Script *script, Notation notation, const char *indent, const char *unit)
{
    const slong count = presentation_relation_count(script->presentation);
    slong written = 0;
    Poly relation = {0};
    for (slong i = 0; i < count && !budget_exhausted(script->budget); i++) {
        presentation_relation(&relation, script->presentation, i);
        if (poly_is_zero(&relation))
            continue;
        text_append(script->text, written++ > 0 ? ",\n" : "\n");
        text_append(script->text, indent);
        poly_print(script->text, &relation, &script->ring, notation);
        if (poly_word(&relation, poly_length(&relation) - 1).length == 0)
            text_append(script->text, unit);
    }
    poly_clear(&relation);
    return written;
}

static slong least_bound(const Script *script)
{
    return FLINT_MAX(presentation_degree(script->presentation), 2);
}

slong script_first_bound(const Script *script)
{
    return script->options->max_degree >= 0 ? script_last_bound(script)
                                            : 2 * least_bound(script) - 1;
}

slong script_last_bound(const Script *script)
{
    const slong given = script->options->max_degree, least = least_bound(script);
    return given >= 0 ? FLINT_MAX(given, least) : FLINT_MAX(DEFAULT_LAST_BOUND, 4 * least);
}
