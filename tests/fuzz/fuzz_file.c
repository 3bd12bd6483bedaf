/* The readers of .alg and .ms files. Seed it with data/examples and data/reference/algebras. */
#include <stdlib.h>

#include "gb/input/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* What is accepted must be in normal shape and within the presentation's degree. */
static void check_relations(const Presentation *presentation)
{
    const slong count = presentation_relation_count(presentation);
    const slong degree = presentation_degree(presentation);
    Poly relation = {0};
    Poly normal = {0};
    for (slong i = 0; i < count; i += 1 + count / 100) {
        presentation_relation(&relation, presentation, i);
        poly_set(&normal, &relation);
        poly_normalise(&normal, &presentation->ring);
        if (!poly_equal(&normal, &relation) || poly_degree(&normal, &presentation->ring) > degree)
            abort();
    }
    poly_clear(&relation);
    poly_clear(&normal);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Budget budget;
    budget_init(&budget);
    budget.deadline = seconds_now() + 1;
    const ReadOptions options = {.variables = {&(Variable){"q", 3, 0, false}, 1},
                                 .budget = &budget};
    Presentation presentation;
    Error error;
    if (presentation_read(&presentation, (const char *)data, size, "in", &options, &error) ==
        STATUS_OK) {
        check_relations(&presentation);
        presentation_clear(&presentation);
    }
    return 0;
}
