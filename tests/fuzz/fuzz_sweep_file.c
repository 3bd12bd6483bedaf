/* Any bytes as a file for --merge: read, and then reported in every format. */
#include "structure/report/sweep/sections.h"
#include "structure/sweep/run/sweep_file.h"

/* Larger sweeps take longer, and run no other code. */
enum { MOST_REPORTED_CASES = 100 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

static void report(const Results *results)
{
    const Format formats[] = {FORMAT_TEXT, FORMAT_LATEX, FORMAT_HTML};
    Survey survey;
    Error error;
    const Status status = results_survey(&survey, results, (Shard){1, 1}, &error);
    for (size_t i = 0; status == STATUS_OK && i < sizeof formats / sizeof *formats; i++) {
        Document document = {0};
        Text text = {0};
        document_sweep(&document, &survey, formats[i]);
        render_document(&text, &document, formats[i]);
        text_clear(&text);
        document_clear(&document);
    }
    json_t *last_line = json_object();
    if (status == STATUS_OK)
        sweep_guesses_json(last_line, &survey);
    json_decref(last_line);
    survey_clear(&survey);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    Text copy = {0};
    text_append_bytes(&copy, (const char *)bytes, count);
    FILE *stream = count > 0 ? fmemopen(copy.bytes, count, "r") : NULL;
    Results results = {0};
    Error error;
    long intact = 0;
    if (stream && sweep_file_read(&results, &intact, stream, "input", &error) == STATUS_OK &&
        results.cases && results.plan.case_count <= MOST_REPORTED_CASES)
        report(&results);
    results_clear(&results);
    if (stream)
        fclose(stream);
    text_clear(&copy);
    return 0;
}
