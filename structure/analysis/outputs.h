/* What an analysis gives beside its report. On any error the text is left as it was. */
#pragma once

#include "structure/analysis/analysis.h"

/* Appends input for one of EXPORT_TARGETS. The analysis need not have been run. */
Status analysis_export(Text *text, const Analysis *analysis, const char *target, Budget *budget,
                       Error *error);
/* Appends the certificate of an analysis that has been run. */
Status analysis_certificate_write(Text *text, const Analysis *analysis, Budget *budget,
                                  Error *error);
/* Whether that would rest on a basis that --probable left unchecked, which it has no way to say. */
bool analysis_certificate_is_unchecked(const Analysis *analysis);
