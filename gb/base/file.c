#include "gb/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static Status failure(Error *error, const char *path, const char *action, int cause)
{
    return error_set(error, STATUS_IO, "%s: cannot %s: %s", path, action, strerror(cause));
}

Status file_read(Text *bytes, const char *path, size_t limit, Error *error)
{
    const bool standard_input = strcmp(path, "-") == 0;
    const int file = standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return failure(error, path, "read", errno);
    Status status = STATUS_OK;
    char block[1 << 16];
    size_t total = 0;
    for (ssize_t count; status == STATUS_OK && (count = read(file, block, sizeof block)) != 0;) {
        if (count < 0) {
            status = errno == EINTR ? STATUS_OK : failure(error, path, "read", errno);
            continue;
        }
        total += (size_t)count;
        if (total > limit)
            status = error_at(error, (Place){path, 1, 1}, "larger than the limit of %zu MB",
                              limit >> 20);
        else
            text_append_bytes(bytes, block, (size_t)count);
    }
    if (!standard_input)
        close(file);
    return status;
}

/* Writes, flushes and closes. Returns 0 or an errno. */
static int write_and_close(int file, const Text *text, bool flush)
{
    if (file < 0)
        return errno;
    int cause = 0;
    for (size_t done = 0; !cause && done < text->length;) {
        const ssize_t count = write(file, text->bytes + done, text->length - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            cause = errno;
    }
    if (!cause && flush && fsync(file) != 0)
        cause = errno;
    if (close(file) != 0 && !cause)
        cause = errno;
    return cause;
}

static int replace(const char *path, const Text *text, mode_t mode)
{
    Text partial = {0};
    text_printf(&partial, "%s.%ld.partial", path, (long)getpid());
    const char *name = text_string(&partial);
    unlink(name);
    int cause =
        write_and_close(open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode), text, true);
    if (!cause && rename(name, path) != 0)
        cause = errno;
    if (cause)
        unlink(name);
    text_clear(&partial);
    return cause;
}

Status file_write(const char *path, const Text *text, Error *error)
{
    struct stat old;
    int cause = 0;
    if (stat(path, &old) != 0) {
        cause = replace(path, text, 0666);
    } else if (S_ISREG(old.st_mode)) {
        char *target = realpath(path, NULL); /* a symbolic link stays one */
        cause = replace(target ? target : path, text, old.st_mode & 0777);
        free(target);
    } else {
        cause = write_and_close(open(path, O_WRONLY | O_CLOEXEC), text, false);
    }
    return cause ? failure(error, path, "write", cause) : STATUS_OK;
}

bool file_is_utf16(const Text *start)
{
    const char *bytes = text_string(start);
    return start->length >= 4 && !bytes[2] != !bytes[3] &&
           (!bytes[0] != !bytes[1] || memcmp(bytes, "\xFF\xFE", 2) == 0 ||
            memcmp(bytes, "\xFE\xFF", 2) == 0);
}
