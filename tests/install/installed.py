"""What the tests of an installed or cloned envelope share."""

import subprocess

MAIN_JOB = ["--op", "jordan-0", "--system", "A(1,2)", "--expect", "F + M_3(F)"]


def shell(*command, **options):
    """Runs a command that must succeed, and returns its standard output."""
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8",
                          check=False, **options)
    assert done.returncode == 0, f"{command}: exit {done.returncode}\n{done.stdout}{done.stderr}"
    return done.stdout
