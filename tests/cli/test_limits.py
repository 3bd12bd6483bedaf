"""A run that is cut short prints what it knows, and says that it is not all."""

import json
import os
import pty
import signal
import subprocess
import unittest

from programs import DATA, analyze, program, reference, run

ENDLESS = DATA / "reference/benchmarks/braid3.ms"
ABA = DATA / "reference/series/aba-ba.ms"


def exterior(rank):
    names = [f"x{i}" for i in range(rank)]
    relations = [f"{x}*{y} + {y}*{x}" for i, x in enumerate(names) for y in names[:i + 1]]
    return f"{','.join(names)}\n0\n{','.join(relations)}"


class Limits(unittest.TestCase):
    def check_cut_short(self, report, limit):
        self.assertEqual(report["stopped"]["limit"], limit)
        self.assertFalse(report["groebner"]["complete"])
        self.assertIsNone(report["dimension"])
        truth = next(line for line in reference("benchmarks") if "braid3" in line["file"])
        hilbert = report["hilbert"] or {"dimensions": []}
        for counted, dimension in zip(hilbert["dimensions"], truth["dimensions"]):
            if hilbert["dimensions_status"] == "exact":
                self.assertEqual(int(counted), dimension)
            else:
                self.assertGreaterEqual(int(counted), dimension)

    def test_the_default_limit_is_partial_and_a_bound_asked_for_is_not(self):
        report = analyze(ABA, exit_code=3)
        self.assertEqual(report["groebner"]["resolved_degree"], 100)
        self.assertIn("--max-degree", report["stopped"]["message"])
        report = analyze(ABA, "--max-degree", 12)
        self.assertEqual(report["hilbert"]["dimensions_status"], "upper-bound")

    def test_time_limit(self):
        self.check_cut_short(analyze(ENDLESS, "--time-limit", "200ms", exit_code=3), "time")

    def test_memory_limit(self):
        self.check_cut_short(analyze(ENDLESS, "--memory-limit", "1M", exit_code=3), "memory")

    def test_an_algebra_too_large_to_store_still_has_its_dimension(self):
        report = analyze("-", "--expect", "F", stdin=exterior(70), exit_code=1)
        self.assertEqual(report["dimension"], str(2**70))
        self.assertIsNone(report["components"])
        self.assertEqual(report["stopped"]["limit"], "memory")

    def test_terms_that_could_not_be_printed_within_the_limits_are_left_out(self):
        """All of them would have 1.5 * 10^9 digits."""
        for option, value, limit in ("--time-limit", 1, "time"), ("--memory-limit", "100M", "memory"):
            report = analyze("-", "--terms", 100000, option, value, stdin="x,y,z\n0\nz", exit_code=3)
            terms = report["hilbert"]["dimensions"]
            self.assertEqual(report["stopped"]["limit"], limit)
            self.assertLess(len(terms), 100000)
            self.assertEqual(terms[:2000], [str(2**n) for n in range(min(len(terms), 2000))])

    def test_progress_on_a_terminal_and_an_interrupt(self):
        terminal, device = pty.openpty()
        with subprocess.Popen([program("analyze"), ENDLESS, "--format", "json", "--threads", "1"],
                              stdout=subprocess.PIPE, stderr=device) as process:
            os.close(device)
            shown = b""
            while b"overlaps left" not in shown:
                shown += os.read(terminal, 4096)
            process.send_signal(signal.SIGINT)
            report = json.load(process.stdout)
        os.close(terminal)
        self.assertEqual(process.returncode, 3)
        self.assertRegex(shown, rb"degree \d+, basis size \d+")
        self.check_cut_short(report, "interrupt")

    def test_the_output_does_not_depend_on_the_threads(self):
        for case in [("--op", "fourth-2", "--system", "A(2,3)", "--show", "basis,representations"),
                     (DATA / "reference/algebras/s4-gf2.ms", "--show", "all"),
                     (ENDLESS, "--max-degree", 10, "--show", "basis")]:
            one, three = (run("analyze", *case, "--threads", threads) for threads in (1, 3))
            self.assertEqual((one.returncode, one.stderr), (0, ""))
            self.assertEqual(one.stdout, three.stdout)


if __name__ == "__main__":
    unittest.main()
