/* GAP and its package GBNP, whose order is ours once it is told the weights. */
#include "gb/export/script.h"

/* Over GF(p) GAP's own fields are much faster than its extensions, and any root will do. */
void script_gap_field(Script *script)
{
    Text *text = script->text;
    const Field *field = &script->ring.field;
    text_append(text, "field := ");
    script_field(script, "Rationals", "GF(", ")");
    text_append(text, ";;\n");
    if (!field->extension)
        return;
    text_append(text, "modulus := [");
    script_modulus(script);
    text_append(text, "] * One(field);;\n"
                      "modulus := UnivariatePolynomial(field, modulus / Reversed(modulus)[1]);;\n");
    if (field->characteristic)
        text_printf(text, "field := GF(%lu, %ld);;\n%s := RootsOfUPol(field, modulus)[1];;\n",
                    field->characteristic, field_degree(field), field_root_name(field));
    else
        text_printf(text,
                    "field := AlgebraicExtension(field, modulus);;\n"
                    "%s := RootOfDefiningPolynomial(field);;\n",
                    field_root_name(field));
}

static void write_presentation(Script *script)
{
    Text *text = script->text;
    script_gap_field(script);
    text_append(text, "free := FreeAssociativeAlgebraWithOne(field, [");
    script_names(script, "\"", SMALLEST_FIRST);
    text_append(text, "]);;\ngenerators := GeneratorsOfAlgebraWithOne(free);;\n");
    for (slong x = 0; x < script->ring.rank; x++)
        text_printf(text, "%s := generators[%ld];;\n", script->ring.names[x], x + 1);
    text_append(text, "weights := [");
    script_weights(script, SMALLEST_FIRST);
    text_append(text, "];;\nrelations := [");
    script_relations(script, NOTATION_PLAIN, "  ", "*One(free)");
    text_append(text, "];;\nalgebra := free / relations;;\n");
}

static const char WEIGHTED_ORDER[] =
    "  order := NCMonomialWeightOrdering(free, generators, weights);\n"
    "  SetNextOrdering(order, NCMonomialLeftLexicographicOrdering(free));\n"
    "  PatchGBNP(order);\n";

static const char ANSWER[] =
    "  complete := basis = false;\n"
    "  if complete then basis := SGrobner(GP2NPList(relations)); fi;\n"
    "  for element in NP2GPList(basis, free) do Print(element, \"\\n\"); od;\n"
    "  Print(\"basis size: \", Length(basis), \"\\n\");\n";

static const char DIMENSION[] =
    "  if complete and FinCheckQA(LMonsNP(basis), Length(generators)) then\n"
    "    Print(\"dimension: \", DimQA(basis, Length(generators)), \"\\n\");\n"
    "  elif complete then\n"
    "    Print(\"dimension: infinite\\n\");\n"
    "  fi;\n";

static const char WITHOUT_GBNP[] =
    "else\n"
    "  Print(\"The algebra is defined, but a Groebner basis needs the package GBNP.\\n\",\n"
    "        \"For its structure constants use envelope-analyze --export gap-table.\\n\");\n"
    "fi;\n"
    "QUIT;\n";

Status script_gap(Script *script)
{
    Text *text = script->text;
    if (field_parameter_count(&script->ring.field) > 0)
        return script_refuse_field(script, "GAP's algebras take no parameters");
    script_heading(script, "#", "gap -q FILE");
    text_append(text, "SetPrintFormattingStatus(\"*stdout*\", false);\n");
    write_presentation(script);
    text_append(text, "hasGBNP := LoadPackage(\"gbnp\", false) = true;;\n"
                      "if hasGBNP then\n");
    if (free_algebra_is_weighted(&script->ring))
        text_append(text, WEIGHTED_ORDER);
    if (script->options->max_degree >= 0)
        text_printf(text,
                    "  # GBNP bounds the degree only of homogeneous relations.\n"
                    "  basis := SGrobnerTrunc(GP2NPList(relations), %ld, weights);\n",
                    script_last_bound(script));
    else
        text_append(text, "  basis := false;\n");
    text_append(text, ANSWER);
    text_append(text, script->original->side == SIDE_NONE ? DIMENSION : "");
    text_append(text, WITHOUT_GBNP);
    return STATUS_OK;
}
