#include "structure/options/examples.h"

#include <string.h>
#include <strings.h>

#include "gb/syntax/suggest.h"

const Example EXAMPLES[] = {
#include "examples.inc"
    {NULL, NULL, NULL}};

Status example_request(Request *request, const char *name, Error *error)
{
    Suggestion suggestion = {.typed = name};
    for (const Example *example = EXAMPLES; example->name; example++) {
        if (strcasecmp(name, example->name) == 0 || strcasecmp(name, example->file_name) == 0) {
            request->file_name = example->file_name;
            request->file_bytes = example->text;
            request->file_length = strlen(example->text);
            return STATUS_OK;
        }
        suggestion_consider(&suggestion, example->name);
    }
    return error_at(error, (Place){"--example", 1, 1}, "there is no example '%s'%s", name,
                    suggestion.best ? suggestion_phrase(&suggestion) : "; --help lists them");
}
