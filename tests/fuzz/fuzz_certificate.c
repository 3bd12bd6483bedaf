/* Reads and checks any bytes as a certificate. The files in tests/certificate make good seeds. */
#include "tools/verify/verify.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text certificate = {0};
    Text report = {0};
    Error error;
    Budget budget;
    budget_init(&budget);
    budget.deadline = seconds_now() + 1;
    text_append_bytes(&certificate, (const char *)data, size);
    verify_certificate(&report, &certificate, "fuzz", &budget, &error);
    text_clear(&certificate);
    text_clear(&report);
    return 0;
}
