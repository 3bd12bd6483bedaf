#include "structure/report/report.h"

#include "structure/report/sections/infinite.h"
#include "structure/report/sections/sections.h"
#include "structure/report/sections/series.h"

void report_document(Document *document, const Analysis *analysis, Format format)
{
    document_answer(document, analysis);
    document_special(document, analysis);
    document_components(document, analysis);
    if (analysis->hilbert)
        document_hilbert_details(document, analysis->hilbert);
    document_module(document, analysis);
    document_center(document, analysis);
    document_betti(document, analysis);
    document_irreducibles(document, analysis);
    document_presentation(document, analysis);
    document_listings(document, analysis);
    document_structure(document, analysis, format);
    document_special_reports(document, analysis, format);
    document_method(document, analysis);
    document_steps(document, analysis);
}

void report_write(Text *text, const Analysis *analysis, Format format)
{
    if (format == FORMAT_JSON) {
        report_json(text, analysis);
        return;
    }
    Document document = {0};
    report_document(&document, analysis, format);
    render_document(text, &document, format);
    document_clear(&document);
}
