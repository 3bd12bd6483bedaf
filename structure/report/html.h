/* A document as one page that loads nothing else and runs no script. */
#pragma once

#include "structure/report/document.h"

void render_html(Text *html, const Document *document);
