#include "gb/base/memory.h"

#include <string.h>

char *copy_string(const char *string)
{
    const size_t size = strlen(string) + 1;
    return memcpy(NEW_ARRAY(char, size), string, size);
}
