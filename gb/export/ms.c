/* The format of msolve and f4ncgb: the generators, the characteristic, the relations. */
#include "gb/base/ascii.h"
#include "gb/export/script.h"

static bool has_ascii_names(const FreeAlgebra *ring)
{
    for (slong x = 0; x < ring->rank; x++)
        for (const char *c = ring->names[x]; *c; c++)
            if (!is_letter(*c) && !is_digit(*c) && *c != '_')
                return false;
    return true;
}

Status script_ms(Script *script)
{
    const FreeAlgebra *ring = &script->presentation->ring;
    if (ring->field.extension)
        return script_refuse_field(script, "the format .ms has only Q and GF(p)");
    if (free_algebra_is_weighted(ring))
        return error_set(script->error, STATUS_BAD_INPUT, "the format .ms has no weights");
    if (ring->side != SIDE_NONE)
        return error_set(script->error, STATUS_BAD_INPUT, "the format .ms has no modules");
    /* The format has no keywords, and no comments that could explain a change of name. */
    if (has_ascii_names(ring)) {
        free_algebra_clear(&script->ring);
        free_algebra_init_copy(&script->ring, ring);
    }
    script_names(script, "", SMALLEST_FIRST);
    text_printf(script->text, "\n%lu", ring->field.characteristic);
    script_relations(script, NOTATION_EXPANDED, "", "");
    text_append(script->text, "\n");
    return STATUS_OK;
}
