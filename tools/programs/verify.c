/* envelope-verify: confirms a certificate. */
#include <errno.h>
#include <signal.h>
#include <string.h>

#include "gb/base/file.h"
#include "tools/verify/theorem/theorem.h"

static const char HELP[] =
    "Usage: envelope-verify FILE\n"
    "Confirm a certificate from envelope-analyze --certificate, with no search, and print what it\n"
    "proves and what it does not cover. FILE may be - for standard input.\n"
    "\n"
    "Options:\n"
    "  -h, --help   print this help\n"
    "  --version    print the version\n"
    "\n"
    "Exit status:\n"
    "  0  the certificate is valid\n"
    "  1  a claim in it is false\n"
    "  2  it is unreadable or too large, or the usage is wrong\n";

static Validity print(const char *text)
{
    if (fputs(text, stdout) != EOF && fflush(stdout) == 0)
        return CERTIFICATE_VALID;
    fprintf(stderr, "envelope-verify: cannot write the output: %s\n", strerror(errno));
    return CERTIFICATE_UNREADABLE;
}

static Status read_certificate(Text *certificate, const char *path, Error *error)
{
    if (file_read(certificate, path, MAX_CERTIFICATE_BYTES, error) != STATUS_OK)
        return error->status;
    if (file_is_utf16(certificate))
        return error_at(error, (Place){path, 1, 1}, "this file is in UTF-16; save it as UTF-8");
    /* CR ends the lines only of a file that has no LF. */
    if (!memchr(text_string(certificate), '\n', certificate->length))
        for (size_t i = 0; i < certificate->length; i++)
            if (certificate->bytes[i] == '\r')
                certificate->bytes[i] = '\n';
    return STATUS_OK;
}

static Validity verify_file(const char *path)
{
    Budget budget;
    budget_init(&budget);
    Error error;
    Text certificate = {0};
    Text report = {0};
    Validity validity = CERTIFICATE_UNREADABLE;
    if (read_certificate(&certificate, path, &error) == STATUS_OK)
        validity = (is_theorem_certificate(&certificate) ? verify_theorems : verify_certificate)(
            &report, &certificate, path, &budget, &error);
    if (validity == CERTIFICATE_VALID) {
        validity = print(text_string(&report));
    } else {
        fprintf(stderr, "%s\n", error.message);
        if (validity == CERTIFICATE_FALSE)
            print("The certificate is false.\n");
    }
    text_clear(&certificate);
    text_clear(&report);
    flint_cleanup_master();
    return validity;
}

int main(int count, char **arguments)
{
    signal(SIGPIPE, SIG_IGN);
    const char *argument = count == 2 ? arguments[1] : "";
    if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0)
        return (int)print(HELP);
    if (strcmp(argument, "--version") == 0)
        return (int)print("envelope-verify " ENVELOPE_VERSION "\n");
    if (count == 2 && (argument[0] != '-' || argument[1] == '\0'))
        return (int)verify_file(argument);
    if (count == 2)
        fprintf(stderr, "envelope-verify: unknown option '%s'\n", argument);
    fputs("Usage: envelope-verify FILE, with exactly one file; see --help\n", stderr);
    return CERTIFICATE_UNREADABLE;
}
