#include "structure/report/render/latex.h"

#include <string.h>

#include "gb/base/memory.h"
#include "structure/report/render/excerpt.h"
#include "structure/report/render/render.h"

/* Widths count characters. A tabular neither wraps nor breaks across pages, so a large one is set
 * in panels, each with the headings. */
enum { LINE_WIDTH = 80, FINE_LINE_WIDTH = 100, WIDEST_COLUMN = 34, COLUMN_GAP = 2 };
enum { PANEL_LINES = 40, LONGEST_LINE = 200, WIDEST_LABEL = 24 };
static const Excerpt MOST_OF_LIST = {400, 1}, MOST_OF_MATRIX = {16, 16}, MOST_OF_TABLE = {401, 27};
static const double EM_PER_CHARACTER = 0.5;

/* \section is defined once a class is loaded, so inside a paper these lines do nothing. */
static const char OPENING[] =
    "% Paste this into a paper that loads amsmath and amssymb, or compile it as it stands.\n"
    "\\ifdefined\\section\\else\\documentclass{article}\\usepackage{amsmath,amssymb}\n"
    "\\addtolength{\\textwidth}{6em}\\addtolength{\\oddsidemargin}{-3em}\n"
    "\\begin{document}\\def\\envelopeend{\\end{document}}\\fi\n"
    "\\begingroup\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{1ex}\\raggedright\n"
    "\\setlength{\\lineskip}{2pt}\\setlength{\\lineskiplimit}{2pt}\n";
static const char CLOSING[] = "\n\\par\\endgroup\\csname envelopeend\\endcsname\n";

/* A paper's own environments are used if it has them. */
static const char BEGIN_THEOREM[] =
    "\n\\ifdefined\\theorem\\else\\newenvironment{theorem}\n"
    "{\\par\\textbf{Theorem.}\\ \\itshape\\ignorespaces}{\\par}\\fi\n\\begin{theorem}\n";
static const char BEGIN_PROOF[] =
    "\n\\ifdefined\\proof\\else\\newenvironment{proof}\n"
    "{\\par\\emph{Proof.}\\ \\ignorespaces}{\\hspace*{\\fill}$\\square$\\par}\\fi\n\\begin{proof}";

/* TeX reads lines of limited length, so a long one is broken at a space or before a command. */
static void set(Text *out, const char *before, const Text *prose, const char *after)
{
    Text latex = {0};
    typeset(&latex, text_string(prose), &LATEX_MARKUP);
    text_append(out, before);
    slong length = 0;
    for (const char *at = text_string(&latex); *at; at++, length++) {
        const bool in_token = length > 0 && at[-1] == '\\';
        if (length > LONGEST_LINE && !in_token &&
            (strchr(" \\{", *at) || length > 2 * LONGEST_LINE)) {
            text_append(out, *at == ' ' ? "\n" : "%\n");
            length = 0;
        }
        /* Two hyphens, as in an option's name, would be set as a dash. */
        if (*at == '-' && at[1] == '-' && strstr(text_string(prose), "--"))
            text_append(out, "-{}");
        else if (!(*at == ' ' && (at[1] == ' ' || at[1] == ',')))
            text_append_bytes(out, at, 1);
    }
    text_append(out, after);
    text_clear(&latex);
}

static void set_note(Text *out, const Block *block, Excerpt shown)
{
    Text note = {0};
    if (excerpt_note(&note, block, shown))
        set(out, "\n\\emph{", &note, "}\n\n");
    text_clear(&note);
}

static void set_list(Text *out, const Block *block)
{
    const Excerpt shown = excerpt_of(block, MOST_OF_LIST);
    const bool series = block->kind == BLOCK_SERIES;
    text_append(out, series ? "\n" : "\n{\\setlength{\\parskip}{0.3ex}\\smallskip\n");
    for (slong i = 0; i < shown.rows; i++) {
        const char *after = i + 1 < shown.rows ? ",\\hspace{0.7em}\n" : "\n";
        set(out, series ? "" : "\\hangindent=3em\\quad ", block->cells + i,
            series ? after : "\\par\n");
    }
    text_append(out, series ? "" : "}\n");
    set_note(out, block, shown);
}

/* An array, as amsmath's matrices have at most ten columns. */
static void set_matrix(Text *out, const Block *block)
{
    const Excerpt shown = excerpt_of(block, MOST_OF_MATRIX);
    set(out, "\\mbox{", &block->label, block->label.length > 0 ? "${}={}" : "$");
    text_printf(out, "\\left(\\text{\\%s\\setlength{\\tabcolsep}{3pt}\\begin{tabular}{*{%ld}{c}}\n",
                shown.columns > 10 ? "scriptsize" : "small", shown.columns);
    for (slong i = 0; i < shown.rows; i++)
        for (slong j = 0; j < shown.columns; j++)
            set(out, j == 0 ? "{}" : " & ", block->cells + i * block->columns + j,
                j + 1 == shown.columns ? " \\\\\n" : "");
    text_append(out, "\\end{tabular}}\\right)$}\\qquad\n");
    set_note(out, block, shown);
}

typedef struct {
    const Block *block;
    slong *widths;
    bool fine; /* in smaller type, so that all columns fit on a line */
    slong first_column, end_column;
} Panel;

static slong cell_width(const Block *block, slong row, slong column)
{
    return prose_width(text_string(block->cells + row * block->columns + column));
}

/* Returns how many lines the row takes. */
static slong set_panel_row(Text *out, const Panel *panel, slong row)
{
    slong lines = 1;
    for (slong j = 0; j < panel->end_column; j = FLINT_MAX(j + 1, panel->first_column)) {
        const Text *cell = panel->block->cells + row * panel->block->columns + j;
        const slong width = cell_width(panel->block, row, j);
        text_append(out, j == 0 ? "{}" : " & ");
        const slong room = panel->widths[j] - COLUMN_GAP;
        if (width > room)
            text_printf(out, "\\parbox[t]{%.0fem}{\\raggedright ", EM_PER_CHARACTER * room);
        set(out, "", cell, width > room ? "\\strut}" : "");
        lines = FLINT_MAX(lines, (width + room - 1) / room);
    }
    text_append(out, " \\\\\n");
    return lines;
}

static void set_panels(Text *out, const Panel *panel, slong rows)
{
    slong row = 1;
    do {
        text_printf(out,
                    "\n\\begin{center}\\%s\\renewcommand{\\arraystretch}{1.15}"
                    "\\setlength{\\tabcolsep}{%s}\n\\begin{tabular}{l|*{%ld}{l}}\n\\hline\n",
                    panel->fine ? "scriptsize" : "small", panel->fine ? "2pt" : "4pt",
                    FLINT_MAX(panel->end_column - panel->first_column, 1));
        slong lines = set_panel_row(out, panel, 0);
        text_append(out, "\\hline\n");
        do
            lines += row < rows ? set_panel_row(out, panel, row++) : 0;
        while (row < rows && lines < PANEL_LINES);
        text_append(out, "\\hline\n\\end{tabular}\n\\end{center}\n");
    } while (row < rows);
}

/* Widths include the gaps. If the columns must stay together, the widest is narrowed until they
 * fit. */
static Panel first_panel(const Block *block, Excerpt shown)
{
    slong *widths = NEW_ARRAY(slong, shown.columns), total = 0, widest = 0;
    for (slong j = 0; j < shown.columns; j++) {
        for (slong i = 0; i < shown.rows; i++)
            widths[j] = FLINT_MAX(widths[j], cell_width(block, i, j));
        widths[j] = FLINT_MAX(FLINT_MIN(widths[j], WIDEST_COLUMN), 1) + COLUMN_GAP;
        widest = widths[j] > widths[widest] ? j : widest;
        total += widths[j];
    }
    if (block->undivided && total > FINE_LINE_WIDTH)
        widths[widest] = FLINT_MAX(widths[widest] + FINE_LINE_WIDTH - total, WIDEST_COLUMN / 2);
    const bool fine = total > LINE_WIDTH && (block->undivided || total <= FINE_LINE_WIDTH);
    return (Panel){block, widths, fine, 1, 1};
}

static void set_table(Text *out, const Block *block)
{
    const Excerpt shown = excerpt_of(block, MOST_OF_TABLE);
    if (shown.rows == 0)
        return;
    Panel panel = first_panel(block, shown);
    do {
        slong width = panel.widths[0];
        panel.first_column = panel.end_column;
        while (panel.end_column < shown.columns &&
               (panel.fine || width + panel.widths[panel.end_column] <= LINE_WIDTH))
            width += panel.widths[panel.end_column++];
        set_panels(out, &panel, shown.rows);
    } while (panel.end_column < shown.columns);
    set_note(out, block, shown);
    flint_free(panel.widths);
}

/* A list, unlike a table, wraps its lines and breaks across pages. Returns how many facts were set.
 */
static slong set_facts(Text *out, const Block *blocks, slong available)
{
    slong count = 0, width = 0;
    for (; count < available && blocks[count].kind == BLOCK_FACT; count++)
        width = FLINT_MAX(width, prose_width(text_string(&blocks[count].label)));
    text_printf(out,
                "\n\\begin{list}{}{\\setlength{\\leftmargin}{%.1fem}\\setlength{\\labelsep}{0pt}\n"
                "\\setlength{\\labelwidth}{\\leftmargin}\\setlength{\\itemsep}{0.4ex}\\setlength{"
                "\\parsep}{0pt}}\n",
                EM_PER_CHARACTER * (FLINT_MIN(width, WIDEST_LABEL) + 3 * COLUMN_GAP));
    for (slong i = 0; i < count; i++) {
        set(out, "\\item[{\\bfseries ", &blocks[i].label, "\\hfill}] ");
        const bool is_item =
            blocks[i].label.length == 0 || (i + 1 < count && blocks[i + 1].label.length == 0);
        set(out, is_item ? "\\leavevmode{\\leftskip=1.5em\\hskip-1.5em " : "", &blocks[i].text,
            is_item ? "\\par}\n" : "\n");
    }
    text_append(out, "\\end{list}\n");
    return count;
}

void render_latex(Text *latex, const Document *document)
{
    text_append(latex, OPENING);
    for (slong i = 0; i < document->length; i++) {
        const Block *block = document->blocks + i;
        switch (block->kind) {
        case BLOCK_TITLE:
            set(latex, "\n\\subsection*{\\boldmath ", &block->text, "}\n");
            break;
        case BLOCK_HEADING:
            set(latex, "\n\\subsubsection*{\\boldmath ", &block->text, "}\n");
            break;
        case BLOCK_WARNING:
            set(latex, "\n\\textbf{Warning:} ", &block->text, "\n");
            break;
        case BLOCK_THEOREM:
            set(latex, BEGIN_THEOREM, &block->text, "\n\\end{theorem}\n");
            break;
        case BLOCK_PROOF:
            text_append(latex, BEGIN_PROOF);
            break;
        case BLOCK_QED:
            text_append(latex, "\\end{proof}\n");
            break;
        case BLOCK_FACT:
            i += set_facts(latex, block, document->length - i) - 1;
            break;
        case BLOCK_PARAGRAPH:
            set(latex, i > 0 && block[-1].kind == BLOCK_PROOF ? "%\n" : "\n", &block->text, "\n");
            break;
        case BLOCK_LIST:
        case BLOCK_SERIES:
            set_list(latex, block);
            break;
        case BLOCK_MATRIX:
            text_append(latex, i > 0 && block[-1].kind == BLOCK_MATRIX ? "" : "\n");
            set_matrix(latex, block);
            break;
        case BLOCK_TABLE:
            set_table(latex, block);
            break;
        case BLOCK_FIGURE:
            break;
        }
    }
    text_append(latex, CLOSING);
}
