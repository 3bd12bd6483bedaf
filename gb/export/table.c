/* The structure constants on the normal words, for PARI/GP and for GAP. Each script hands them to
 * a function product(i, j, [c, k, …]), which says that (word i)(word j) = c (word k) + …. */
#include "gb/export/script.h"
#include "gb/quotient/algebra.h"
#include "gb/quotient/automaton.h"

static bool is_finite(const Groebner *basis)
{
    Automaton automaton;
    automaton_init(&automaton, groebner_leading_words(basis), groebner_ring(basis));
    fmpz_t count;
    fmpz_init(count);
    slong top_degree;
    const bool finite = automaton_is_finite(count, &top_degree, &automaton);
    fmpz_clear(count);
    automaton_clear(&automaton);
    return finite;
}

static void write_words(Script *script, const Algebra *algebra)
{
    for (slong i = 0; i < algebra->dimension; i++) {
        text_append(script->text, i > 0 ? ", \"" : "[\"");
        word_print(script->text, word_list_get(&algebra->words, i), &script->ring, NOTATION_PLAIN);
        text_append(script->text, "\"");
    }
    text_append(script->text, "]");
}

static void write_product(Script *script, const Algebra *algebra, slong i, slong j,
                          const Poly *product)
{
    Text *text = script->text;
    text_printf(text, "product(%ld,%ld,[", i + 1, j + 1);
    for (slong term = poly_length(product) - 1; term >= 0; term--) {
        field_print_element(text, poly_coefficient(product, term), &script->ring.field);
        text_printf(text, ",%ld%s", algebra_word_index(algebra, poly_word(product, term)) + 1,
                    term > 0 ? "," : "]);\n");
    }
}

static void write_products(Script *script, const Algebra *algebra)
{
    for (slong i = 0; i < algebra->dimension && !budget_exhausted(script->budget); i++) {
        PolyList row = {0};
        algebra_table_row(&row, algebra, i);
        for (slong j = 0; j < row.length; j++)
            if (!poly_is_zero(&row.items[j]))
                write_product(script, algebra, i, j, &row.items[j]);
        poly_list_clear(&row);
    }
}

typedef void TableWriter(Script *script, const Algebra *algebra);

static Status write_from_basis(Script *script, Groebner *basis, TableWriter *write)
{
    if (groebner_summary(basis)->end != COMPLETION_COMPLETE)
        return error_set(script->error, STATUS_STOPPED,
                         "no structure constants: the Gröbner basis did not close within the "
                         "limits");
    if (!is_finite(basis))
        return error_set(script->error, STATUS_BAD_INPUT,
                         "no structure constants: the algebra has infinite dimension");
    Algebra algebra;
    const bool built = algebra_init(&algebra, basis, script->budget);
    const bool zero = built && algebra.dimension == 0;
    if (built && !zero)
        write(script, &algebra);
    algebra_clear(&algebra);
    if (zero)
        return error_set(script->error, STATUS_BAD_INPUT,
                         "no structure constants: the algebra is zero");
    return STATUS_OK;
}

static Status write_table(Script *script, TableWriter *write)
{
    /* A script could not pass on the warning that its constants are only probable, so it uses
     * no checkpoint that is. */
    CompletionOptions options = *script->options;
    options.probable = false;
    Groebner *basis;
    Status status =
        groebner_compute(&basis, script->presentation, &options, script->budget, script->error);
    if (status == STATUS_OK && groebner_summary(basis)->probable) {
        groebner_free(basis);
        options.checkpoint = NULL;
        status =
            groebner_compute(&basis, script->presentation, &options, script->budget, script->error);
    }
    if (status != STATUS_OK)
        return status;
    status = write_from_basis(script, basis, write);
    groebner_free(basis);
    return status;
}

static void write_gp(Script *script, const Algebra *algebra)
{
    Text *text = script->text;
    script_heading(script, "\\\\", "gp -q FILE");
    text_append(text, "default(debugmem, 0);\n"
                      "default(parisizemax, 2^32);\n"
                      "words = ");
    write_words(script, algebra);
    text_append(text, ";\n"
                      "\\\\ table[i] is the matrix of left multiplication by words[i].\n"
                      "table = vector(#words, i, matrix(#words, #words));\n"
                      "product(i, j, terms) = forstep(t = 1, #terms, 2, "
                      "table[i][terms[t + 1], j] = terms[t]);\n");
    write_products(script, algebra);
    if (script->ring.field.characteristic == 0)
        text_append(
            text,
            "\\\\ algtableinit needs integers, so words[i] is replaced by scale[i] * words[i].\n"
            "common = lcm(apply(denominator, table));\n"
            "scale = vector(#words, i, if(i > 1, common, 1));\n"
            "if(common > 1, table = vector(#words, i, matrix(#words, #words, k, j, "
            "table[i][k, j] * scale[i] * scale[j] / scale[k])));\n");
    text_printf(text,
                "algebra = algtableinit(table, %lu);\n"
                "[radical, components] = algsimpledec(algebra);\n"
                "print(\"dimension: \", algdim(algebra));\n"
                "print(\"radical: \", if(radical === 0, 0, #radical));\n"
                "print(\"components: \", vecsort([algdim(c) | c <- components]));\n"
                "quit;\n",
                script->ring.field.characteristic);
}

static void write_gap(Script *script, const Algebra *algebra)
{
    Text *text = script->text;
    script_heading(script, "#", "gap -q FILE");
    text_append(text, "SetPrintFormattingStatus(\"*stdout*\", false);\n");
    script_gap_field(script);
    text_append(text, "words := ");
    write_words(script, algebra);
    text_append(text, ";;\n"
                      "table := EmptySCTable(Length(words), Zero(field));;\n"
                      "product := function(i, j, terms)\n"
                      "  local odd;\n"
                      "  odd := [1, 3 .. Length(terms) - 1];\n"
                      "  terms{odd} := terms{odd} * One(field);\n"
                      "  SetEntrySCTable(table, i, j, terms);\n"
                      "end;;\n");
    write_products(script, algebra);
    text_append(text, "algebra := AlgebraByStructureConstants(field, table, words);;\n"
                      "SetIsAssociative(algebra, true);\n"
                      "start := NanosecondsSinceEpoch();;\n"
                      "radical := RadicalOfAlgebra(algebra);;\n"
                      "quotient := algebra;;\n"
                      "if Dimension(radical) > 0 then quotient := algebra / radical; fi;\n"
                      "components := DirectSumDecomposition(quotient);;\n"
                      "milliseconds := QuoInt(NanosecondsSinceEpoch() - start, 10^6);;\n"
                      "Print(\"dimension: \", Dimension(algebra), \"\\n\");\n"
                      "Print(\"radical: \", Dimension(radical), \"\\n\");\n"
                      "Print(\"components: \", SortedList(List(components, Dimension)), \"\\n\");\n"
                      "Print(\"milliseconds: \", milliseconds, \"\\n\");\n"
                      "QUIT;\n");
}

Status script_gp(Script *script)
{
    if (script->ring.field.extension)
        return script_refuse_field(script, "PARI's tables are over Q or GF(p)");
    return write_table(script, write_gp);
}

Status script_gap_table(Script *script)
{
    if (field_parameter_count(&script->ring.field) > 0)
        return script_refuse_field(script, "GAP's algebras take no parameters");
    return write_table(script, write_gap);
}
