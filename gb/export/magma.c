/* Magma's free algebras. Their order is ours without weights, with the first variable largest. */
#include "gb/export/script.h"

static void write_extension(Script *script)
{
    Text *text = script->text;
    const Field *field = &script->ring.field;
    text_append(text, "Prime := ");
    script_field(script, "RationalField()", "GF(", ")");
    if (field_degree(field) > 1) {
        text_printf(text, ";\nConstants<%s> := ext<Prime | Polynomial(Prime, [",
                    field_root_name(field));
        script_modulus(script);
        text_append(text, "])>;\n");
    } else {
        text_append(text, ";\nConstants := Prime;\n");
    }
    if (field_parameter_count(field) > 0) {
        text_append(text, "Functions<");
        script_parameters(script);
        text_printf(text, "> := FunctionField(Constants, %ld);\n", field_parameter_count(field));
    }
}

Status script_magma(Script *script)
{
    Text *text = script->text;
    script_heading(script, "//", "magma -b FILE");
    if (free_algebra_is_weighted(&script->ring)) {
        text_append(text, "// Magma's order and degree bound ignore the weights ");
        script_weights(script, LARGEST_FIRST);
        text_append(text, ", so its basis may differ from envelope's.\n");
    }
    const Field *field = &script->ring.field;
    if (field->extension)
        write_extension(script);
    text_append(text, "Free<");
    script_names(script, "", LARGEST_FIRST);
    text_append(text, "> := FreeAlgebra(");
    if (field->extension)
        text_append(text, field_parameter_count(field) > 0 ? "Functions" : "Constants");
    else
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
