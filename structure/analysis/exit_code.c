#include "structure/analysis/exit_code.h"

ExitCode exit_code_of_analysis(const Analysis *analysis)
{
    const Verdict verdict = analysis_verdict(NULL, analysis);
    if (verdict == VERDICT_FAILS)
        return EXIT_FAILS;
    return verdict == VERDICT_UNDECIDED || analysis_is_partial(analysis) ? EXIT_PARTIAL : EXIT_DONE;
}

ExitCode exit_code_of_verdict(Verdict verdict)
{
    return verdict == VERDICT_HOLDS   ? EXIT_DONE
           : verdict == VERDICT_FAILS ? EXIT_FAILS
                                      : EXIT_PARTIAL;
}

ExitCode exit_code_of_status(Status status)
{
    return status == STATUS_OK         ? EXIT_DONE
           : status == STATUS_STOPPED  ? EXIT_PARTIAL
           : status == STATUS_INTERNAL ? EXIT_INTERNAL
                                       : EXIT_BAD_INPUT;
}
