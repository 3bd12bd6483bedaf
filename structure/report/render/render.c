#include "structure/report/render/render.h"

void render_document(Text *text, const Document *document, Format format)
{
    if (format == FORMAT_LATEX)
        render_latex(text, document);
    else if (format == FORMAT_HTML)
        render_html(text, document);
    else
        render_text(text, document);
}
