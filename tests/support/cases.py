"""Runs the files of data/cases, whose keys data/README.md describes."""

import json

from programs import DATA, run

ANY_ORDER = ("special", "exceptions", "components", "betti")


def contains(found, wanted, key=""):
    """Whether a part of a report has all that the same part of a case lists."""
    if isinstance(wanted, dict):
        return isinstance(found, dict) and all(
            contains(found.get(name), value, name) for name, value in wanted.items())
    if not isinstance(wanted, list):
        return str(found).replace(" ", "") == str(wanted).replace(" ", "")
    if not isinstance(found, list):
        return False
    rest = found[:len(wanted)] if key == "dimensions" else list(found)
    if len(rest) != len(wanted):
        return False
    for entry in wanted:
        candidates = rest if key in ANY_ORDER else rest[:1]
        matches = [item for item in candidates if contains(item, entry)]
        if not matches:
            return False
        rest.remove(matches[0])
    return True


def read_cases(name):
    lines = (DATA / "cases" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def check_case(test, case):
    """Asserts what the case must give, and returns the last report."""
    program = case.get("program", "envelope-analyze").removeprefix("envelope-")
    source = ["-"] if "input" in case else []
    done = run(program, *case.get("args", []), "--format", "json", *source,
               stdin=case.get("input", ""))
    report = json.loads(done.stdout.splitlines()[-1]) if done.stdout else {}
    warned = bool(report.get("warnings"))
    if case.get("or_told") and (warned or done.returncode == 2):
        test.assertRegex(done.stderr, r":\d+:\d+: ")
        return report
    test.assertIn(done.returncode, case.get("exit", [0]), done.stderr)
    test.assertEqual(warned, case.get("warns", warned), done.stderr)
    test.assertTrue(contains(report, case.get("json", {})), done.stdout[-2000:])
    return report


def check_cases(test, name):
    cases = read_cases(name)
    test.assertTrue(cases)
    for case in cases:
        with test.subTest(case["name"]):
            check_case(test, case)
