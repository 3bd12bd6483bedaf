/* Singular's Letterplace. Its orders Dp and Wp are ours, with the first variable largest. */
#include "gb/export/script.h"

/* Modulo a larger prime Singular computes as over a ring, and counts no dimension. */
static bool has_field(const Script *script)
{
    return script->ring.field.characteristic <= INT32_MAX;
}

static void write_ring(Script *script)
{
    Text *text = script->text;
    text_append(text, "ring commutative = ");
    const Field *field = &script->ring.field;
    text_append(text, field->extension ? "(" : "");
    script_field(script, "0", has_field(script) ? "" : "(integer, ", has_field(script) ? "" : ")");
    if (field->extension) {
        text_printf(text, ", %s", field_degree(field) > 1 ? field_root_name(field) : "");
        script_parameters(script);
        text_append(text, ")");
    }
    text_append(text, ", (");
    script_names(script, "", LARGEST_FIRST);
    if (free_algebra_is_weighted(&script->ring)) {
        text_append(text, "), Wp(");
        script_weights(script, LARGEST_FIRST);
        text_append(text, ");\n");
    } else {
        text_append(text, "), Dp;\n");
    }
    if (field_degree(field) > 1) {
        text_append(text, "minpoly = ");
        for (slong k = field_degree(field); k >= 0; k--) {
            text_append(text, "(");
            text_append_fmpz(text, field_modulus(field)->coeffs + k);
            text_printf(text, ")*%s^%ld%s", field_root_name(field), k, k > 0 ? " + " : ";\n");
        }
    }
}

static const char LOOP_END[] =
    ";\n"
    "  int milliseconds = rtimer;\n"
    "  ideal basis = simplify(twostd(relations), 3);\n"
    "  milliseconds = rtimer - milliseconds;\n"
    "  needed = 0;\n"
    "  for (index = 1; index <= size(basis); index++) {\n"
    "    if (2*deg(basis[index]) - 1 > needed) { needed = 2*deg(basis[index]) - 1; }\n"
    "  }\n"
    "  if (needed <= bound || bound == lastBound) { break; }\n"
    "  bound = needed;\n"
    "  if (bound > lastBound) { bound = lastBound; }\n"
    "  setring commutative;\n"
    "  kill free, milliseconds;\n"
    "}\n"
    "for (index = 1; index <= size(basis); index++) { print(string(basis[index])); }\n"
    "print(\"basis size: \" + string(size(basis)));\n"
    "print(\"degree bound: \" + string(bound));\n"
    "print(\"milliseconds: \" + string(milliseconds));\n";

static const char DIMENSION[] =
    "if (needed <= bound) {\n"
    "  int dimension = 0;\n"
    "  if (basis[1] != 1) { dimension = vdim(twostd(lead(basis))); }\n"
    "  if (dimension < 0) { print(\"dimension: infinite\"); }\n"
    "  if (dimension >= 0) { print(\"dimension: \" + string(dimension)); }\n"
    "}\n";

Status script_singular(Script *script)
{
    Text *text = script->text;
    const Field *field = &script->ring.field;
    if (field_degree(field) > 1 && field_parameter_count(field) > 0)
        return script_refuse_field(script, "Singular has a root or parameters, not both");
    if (field->extension && field->characteristic >= 1 << 29)
        return script_refuse_field(script, "Singular extends only primes below 2^29");
    script_heading(script, "//", "Singular -q FILE");
    text_append(text, "LIB \"freegb.lib\";\n"
                      "system(\"--ticks-per-sec\", 1000);\n"
                      "option(redSB);\n"
                      "option(redTail);\n");
    write_ring(script);
    text_printf(text,
                "// The degree bound rises until all overlaps fit, at most to lastBound.\n"
                "int bound = %ld;\n"
                "int lastBound = %ld;\n"
                "int needed, index;\n"
                "while (1) {\n",
                script_first_bound(script), script_last_bound(script));
    /* The ring bounds the length of words. With weights, degBound bounds their degree, and the ring
     * needs room for the overlaps that are formed and then found too high. */
    if (free_algebra_is_weighted(&script->ring))
        text_append(text, "  def free = freeAlgebra(commutative, 2*bound);\n"
                          "  option(notSugar);\n"
                          "  degBound = bound;\n");
    else
        text_append(text, "  def free = freeAlgebra(commutative, bound);\n");
    text_append(text, "  setring free;\n"
                      "  ideal relations =");
    if (script_relations(script, NOTATION_PLAIN, "    ", "") == 0)
        text_append(text, " 0");
    text_append(text, LOOP_END);
    if (has_field(script) && script->original->side == SIDE_NONE)
        text_append(text, DIMENSION);
    text_append(text, "quit;\n");
    return STATUS_OK;
}
