/* Magma's free algebras. Their order is ours without weights, with the first variable largest. */
#include "gb/export/script.h"

Status script_magma(Script *script)
{
    Text *text = script->text;
    script_heading(script, "//", "magma -b FILE");
    if (free_algebra_is_weighted(&script->ring)) {
        text_append(text, "// Magma's order and degree bound ignore the weights ");
        script_weights(script, LARGEST_FIRST);
        text_append(text, ", so its basis may differ from envelope's.\n");
    }
    text_append(text, "Free<");
    script_names(script, "", LARGEST_FIRST);
    text_append(text, "> := FreeAlgebra(");
    script_field(script, "RationalField()", "GF(", ")");
    text_printf(text, ", %ld);\nrelations := [Free |", script->ring.rank);
    script_relations(script, NOTATION_PLAIN, "  ", "");
    text_append(text, "];\n");
    if (script->options->max_degree >= 0)
        text_printf(text, "basis := GroebnerBasis(relations, %ld);\n", script_last_bound(script));
    else
        text_append(text, "basis := GroebnerBasis(ideal<Free | relations>);\n");
    text_append(text, "print basis;\n"
                      "print \"basis size:\", #basis;\n"
                      "quit;\n");
    return STATUS_OK;
}
