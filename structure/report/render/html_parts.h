/* The parts from which a page is put together. */
#pragma once

#include "structure/report/document/figure.h"

/* Appends the prose, escaped and with its formulas in MathML, between two pieces of HTML. */
void html_prose(Text *html, const char *before, const Text *prose, const char *after);
/* The same without any markup, for a title or a label in a drawing. */
void html_plain(Text *html, const char *before, const Text *prose, const char *after);

void html_figure(Text *html, const Figure *figure);
void html_style(Text *html);
