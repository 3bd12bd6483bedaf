/* The Betti table, what it proves, and the quadratic dual. */
#include "structure/infinite/betti/betti.h"
#include "structure/infinite/arithmetic/factor_algebra.h"
#include "structure/report/sections/infinite.h"

#include <string.h>

static bool has_row(const Betti *betti, slong shift)
{
    for (slong i = 0; i + shift <= betti->degree; i++)
        if (!fmpz_is_zero(betti_number(betti, i, i + shift)))
            return true;
    return false;
}

static void add_table(Document *document, const Betti *betti)
{
    const slong columns = betti_last_column(betti) + 1;
    document_paragraph(
        document,
        "Column " MATH("i") " and row " MATH(
            "j - i") " hold the dimension of "
                     "Tor " MATH("(F, F)") " in homological degree " MATH(
                         "i") " and internal "
                              "degree " MATH("j") ". A dot is 0, and a blank is past degree %ld.",
        betti->degree);
    Block *table = document_table(document, columns + 1);
    block_cell(table, MATH("j - i"));
    for (slong i = 0; i < columns; i++)
        block_cell(table, "%ld", i);
    for (slong shift = 0; shift <= betti->degree; shift++) {
        if (!has_row(betti, shift))
            continue;
        block_cell(table, "%ld", shift);
        for (slong i = 0; i < columns; i++) {
            Text *cell = block_cell(table, "%s", "");
            if (i + shift <= betti->degree && fmpz_is_zero(betti_number(betti, i, i + shift)))
                text_append(cell, ".");
            else if (i + shift <= betti->degree)
                text_append_fmpz(cell, betti_number(betti, i, i + shift));
        }
    }
}

static void add_facts(Document *document, const Betti *betti, bool weighted)
{
    if (betti->koszul == ANSWER_NO)
        document_fact(
            document, "Koszul", "no: Tor is not 0 at " MATH("i = %ld") ", " MATH("j = %ld") "%s",
            betti->witness[0], betti->witness[1], weighted ? ", in the given weights" : "");
    else if (betti->koszul == ANSWER_YES)
        document_fact(document, "Koszul", "yes: %s", betti->koszul_proof);
    else
        document_fact(document, "Koszul", "undecided: the table is diagonal up to degree %ld",
                      betti->degree);
    Text *text = document_fact(document, "Global dimension", "%s", "");
    if (betti->global_dimension == GLOBAL_DIMENSION_UNKNOWN)
        text_printf(text, "undecided, and at least %ld", betti_last_column(betti));
    else if (betti->global_dimension == GLOBAL_DIMENSION_INFINITE)
        text_printf(text, "infinite: %s", betti->dimension_proof);
    else
        text_printf(text, "%ld: %s", betti->global_dimension, betti->dimension_proof);
}

static void add_dual(Document *document, const Presentation *dual)
{
    document_paragraph(document, "The quadratic dual, with the same names for the dual basis, is "
                                 "given by this " CODE(".alg") " file:");
    Text file = {0};
    quadratic_dual_print(&file, dual);
    Block *list = document_add(document, BLOCK_LIST);
    for (const char *line = text_string(&file); *line; line += strcspn(line, "\n") + 1)
        block_cell(list, CODE("%.*s"), (int)strcspn(line, "\n"), line);
    text_clear(&file);
}

void document_betti(Document *document, const Analysis *analysis)
{
    const Betti *betti = analysis->betti;
    if (!analysis->request.betti)
        return;
    document_heading(document, "Betti numbers");
    if (!betti || betti->degree < 0) {
        document_paragraph(document, "Undecided: a limit was reached first.");
        return;
    }
    add_facts(document, betti, free_algebra_is_weighted(groebner_ring(analysis->basis)));
    if (betti->degree < analysis->request.betti)
        document_fact(document, "Beyond the table", "undecided: %s",
                      betti->degree >= basis_exact_degree(analysis->basis)
                          ? "the Gröbner basis does not reach further"
                          : "a limit was reached");
    add_table(document, betti);
    if (betti->dual)
        add_dual(document, betti->dual);
}
