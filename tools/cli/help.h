/* What envelope-analyze --help prints. */
#pragma once

#include "gb/base/text.h"

void help_print(Text *text);
