/* Stored certificates of format 1 stay valid, and no longer are if any one part is altered. */
#include "tests/support/check.h"

#include <string.h>

#include "gb/base/ascii.h"
#include "gb/base/file.h"
#include "gb/base/memory.h"
#include "tools/verify/verify.h"

static const char *const STORED[] = {"system", "radical", "centers", "series", "truncated"};

static void read_stored(Text *text, const char *name)
{
    Text path = {0};
    Error error;
    text_printf(&path, "%s/../tests/certificate/%s.cert", DATA_DIR, name);
    assert_int_equal(file_read(text, text_string(&path), MAX_CERTIFICATE_BYTES, &error), STATUS_OK);
    text_clear(&path);
}

/* The verdict on the text with the bytes from `start` up to `end` replaced. */
static Validity verify_altered(const Text *text, size_t start, size_t end, const char *replacement)
{
    Text altered = {0};
    Text report = {0};
    Budget budget = {.threads = 1};
    Error error;
    text_append_bytes(&altered, text->bytes, start);
    text_append(&altered, replacement);
    text_append(&altered, text->bytes + end);
    const Validity validity = verify_certificate(&report, &altered, "altered", &budget, &error);
    assert_int_equal(report.length > 0, validity == CERTIFICATE_VALID);
    text_clear(&altered);
    text_clear(&report);
    return validity;
}

static void assert_caught(const Text *text, size_t start, size_t end, const char *replacement)
{
    if (verify_altered(text, start, end, replacement) == CERTIFICATE_VALID)
        fail_msg("still valid with '%s' before: %.30s", replacement, text->bytes + end);
}

static void stored_certificates_are_valid(void **state)
{
    (void)state;
    for (slong i = 0; i < COUNT_OF(STORED); i++) {
        Text text = {0};
        read_stored(&text, STORED[i]);
        assert_int_equal(verify_altered(&text, 0, 0, ""), CERTIFICATE_VALID);
        text_clear(&text);
    }
}

/* Every digit, sign and letter in turn. */
static void changed_symbols_are_caught(void **state)
{
    (void)state;
    for (slong i = 0; i < COUNT_OF(STORED); i++) {
        Text text = {0};
        read_stored(&text, STORED[i]);
        for (size_t at = 0; at < text.length; at++) {
            const char old = text.bytes[at];
            if (is_digit(old))
                assert_caught(&text, at, at + 1, (char[]){old == '9' ? '8' : old + 1, '\0'});
            else if (is_letter(old))
                assert_caught(&text, at, at + 1, old == 'a' ? "b" : "a");
            else if (old == '+' || old == '-')
                assert_caught(&text, at, at + 1, old == '+' ? "-" : "+");
        }
        text_clear(&text);
    }
}

static void dropped_lines_and_cut_files_are_caught(void **state)
{
    (void)state;
    for (slong i = 0; i < COUNT_OF(STORED); i++) {
        Text text = {0};
        read_stored(&text, STORED[i]);
        for (size_t start = 0, end; start < text.length; start = end) {
            end = start + strcspn(text.bytes + start, "\n") + 1;
            assert_caught(&text, start, end, "");
        }
        for (size_t end = 0; end + 1 < text.length; end++)
            assert_int_equal(verify_altered(&text, end, text.length, ""), CERTIFICATE_UNREADABLE);
        text_clear(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stored_certificates_are_valid),
        cmocka_unit_test(changed_symbols_are_caught),
        cmocka_unit_test(dropped_lines_and_cut_files_are_caught),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failures;
}
