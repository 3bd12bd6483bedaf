"""--out, --shard and --merge, and what becomes of a sweep when processes are killed."""

import json
import os
import pty
import resource
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from programs import program, run

SWEEP = ["--op", "jordan-0,fourth-2", "--system", "A(1,n)", "--for", "n=1..3",
         "--expect", "F + M_<n+1>(F)"]
# For t = 2 the basis never closes, and each degree costs more than the last. Otherwise it is empty.
ENDLESS_AT_2 = """generators: x, y, z
relations:
  (t - 1)(t - 3)(yxy - zyz), (t - 1)(t - 3)(xyx - zxy), (t - 1)(t - 3)(zxz - yzx),
  (t - 1)(t - 3)(x^3 + y^3 + z^3 + xyz)
"""


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)


def children(process):
    return [int(pid) for pid in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


class Folder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.out = self.folder / "out.jsonl"

    def stored(self):
        """The numbers of the cases on the whole lines of the file."""
        lines = self.out.read_text().split("\n")[1:-1] if self.out.exists() else []
        return [json.loads(line)["sweep"]["case"] for line in lines]

    def assert_refused(self, done, message):
        self.assertEqual(done.returncode, 2)
        self.assertIn(message, done.stderr)


class Files(Folder):
    def test_a_file_cut_anywhere_is_completed(self):
        expected = run("analyze", *SWEEP, "--out", self.out).stdout
        whole = self.out.read_bytes()
        header = whole.index(b"\n")
        for size in (0, 7, header - 1, header, header + 1, len(whole) // 2, len(whole) - 1, len(whole)):
            with self.subTest(size):
                self.out.write_bytes(whole[:size])
                self.assertEqual(run("analyze", *SWEEP, "--out", self.out).stdout, expected)
                self.assertEqual(sorted(self.stored()), [1, 2, 3, 4, 5, 6])
                self.assertTrue(self.out.read_bytes().startswith(whole[:size].rpartition(b"\n")[0]))

    def test_other_files_are_refused_and_kept(self):
        run("analyze", *SWEEP, "--out", self.out)
        ours = self.out.read_text()
        for content, more, message in [
                (ours, ["--field", "GF(7)"], "different sweep: --field"),
                (ours.replace("n=1..3", "n=2..4"), [], "different sweep: --for"),
                (ours.replace('"envelope_sweep": 1', '"envelope_sweep": 2'), [], "newer envelope"),
                (ours.replace('"case": 2,', '"case": 7,'), [], "not a case of the sweep"),
                (ours.replace("\n", "\n{oops\n", 1), [], "out.jsonl:2:"),
                (ours + ours.replace('"dimension": "9"', '"dimension": "8"'), [], "another dimension"),
                ("my thesis", [], "not a file that --out wrote"),
                ('{"format": 1}\n', [], "not a file that --out wrote")]:
            with self.subTest(message):
                self.out.write_text(content)
                self.assert_refused(run("analyze", *SWEEP, *more, "--out", self.out), message)
                self.assertEqual(self.out.read_text(), content)

    def test_lines_that_end_in_cr_are_read_and_kept(self):
        run("analyze", *SWEEP, "--out", self.out)
        saved = self.out.read_bytes().replace(b"\n", b"\r")
        self.out.write_bytes(saved)
        self.assertEqual(run("analyze", *SWEEP, "--out", self.out).returncode, 1)
        self.assertEqual(self.out.read_bytes().rstrip(), saved.rstrip())

    def test_utf16_is_named_and_kept(self):
        run("analyze", *SWEEP, "--out", self.out)
        ours = self.out.read_text()
        for encoding in "utf-16", "utf-16-le", "utf-16-be":
            self.out.write_bytes(ours.encode(encoding))
            self.assert_refused(run("analyze", *SWEEP, "--out", self.out), "UTF-16")
            self.assertEqual(self.out.read_bytes(), ours.encode(encoding))

    def test_a_changed_input_is_another_sweep(self):
        command = ["-", "--for", "t=1..2", "--out", self.out]
        self.assertEqual(run("analyze", *command, stdin="generators: x\nrelations: x^2 - t").returncode, 0)
        self.assert_refused(run("analyze", *command, stdin="generators: x\nrelations: x^3 - t"), "the input file")

    def test_a_typing_mistake_does_not_claim_the_file(self):
        mistaken = [argument.replace("(1,n)", "(1,m)") for argument in SWEEP]
        self.assert_refused(run("analyze", *mistaken, "--out", self.out), "--system:1:")
        self.assertEqual(run("analyze", *SWEEP, "--out", self.out).returncode, 1)

    def test_a_full_disk_is_an_error(self):
        def limit():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
        self.assert_refused(run("analyze", *SWEEP, "--out", self.out, preexec_fn=limit), "cannot write")
        self.assertEqual(run("analyze", *SWEEP, "--out", self.out).returncode, 1)
        self.assertEqual(sorted(self.stored()), [1, 2, 3, 4, 5, 6])

    def test_cases_that_run_at_once_share_the_default_memory(self):
        def limits(*more):
            """The memory limits on the new lines. The 10^9 normal words would take terabytes."""
            before = len(self.stored())
            done = run("analyze", "-", "--for", "t=1..2", "--out", self.out, "--time-limit", 20, *more,
                       env={**os.environ, "SLURM_MEM_PER_NODE": "1500"},
                       stdin="generators: x, y, z\nrelations: x^1000 - x, y^1000 - y, z^1000 - z, t yx, zx, zy\n")
            self.assertRegex(done.stdout, r"t=1: The memory limit")
            return [json.loads(line)["sweep"].get("memory_limit")
                    for line in self.out.read_text().splitlines()[1 + before:]]
        half = int(0.85 * (1500 * 2**20)) // 2
        self.assertEqual(limits("--threads", 2, "--memory-limit", "1G"), [2**30, 2**30])
        self.assertEqual(limits("--threads", 8), [half, half])
        self.assertEqual(limits("--threads", 1), [None, None])
        self.assertEqual(limits("--threads", 2), [])

    def test_shards_merge_into_the_whole(self):
        shards = [self.folder / f"{k}.jsonl" for k in range(1, 5)]
        for k, shard in enumerate(shards, 1):
            run("analyze", *SWEEP, "--shard", f"{k}/4", "--out", shard)
        for form in ("text", "json", "latex", "html"):
            whole = run("analyze", *SWEEP, "--format", form)
            merged = run("analyze", "--merge", *reversed(shards), "--format", form)
            self.assertEqual((merged.returncode, merged.stdout), (1, whole.stdout))

        gaps = run("analyze", "--merge", *shards[1:], shards[2], "--out", self.out)
        self.assertEqual(gaps.returncode, 3)
        self.assertRegex(gaps.stdout, r"Missing.*\s+jordan-0 on A\(1,n\), n=1\n")
        self.assertRegex(gaps.stdout, r"Duplicates.*\s+jordan-0 on A\(1,3\), n=3\n")
        self.assertIn("n=1", run("analyze", "--merge", self.out, "--format", "json").stderr)
        run("analyze", *SWEEP, "--out", self.out)
        self.assertEqual(self.stored(), [2, 3, 4, 5, 6, 1])

        other = self.folder / "other.jsonl"
        run("analyze", *SWEEP, "--field", "GF(5)", "--shard", "1/4", "--out", other)
        self.assert_refused(run("analyze", "--merge", *shards, other), "other.jsonl:1:1:")

    def test_format_1_stays_readable(self):
        stored = Path(__file__).with_name("format-1.jsonl").read_bytes()
        self.out.write_bytes(b"\xef\xbb\xbf" + stored.replace(b"\n", b"\r\n"))
        merged = run("analyze", "--merge", self.out)
        self.assertIn("holds in 1 of 2 cases, and fails in 1", merged.stdout)
        self.out.write_bytes(stored)
        resumed = run("analyze", "-", "--for", "t=1..2", "--expect", "F + F", "--out", self.out,
                      stdin="generators: x\nrelations: x^2 - t\n")
        self.assertEqual((resumed.stdout, self.out.read_bytes()), (merged.stdout, stored))

    def test_a_stored_refusal_may_lack_keys(self):
        command = ["--op", "lie", "--system", "Sym(n)", "--for", "n=1..2", "--format", "json", "--out", self.out]
        expected = run("analyze", *command, "--threads", 1).stdout
        *lines, last = self.out.read_text().splitlines()
        short = {key: json.loads(last)[key] for key in ("sweep", "format", "op", "parameters", "finite", "dimension",
                                                        "decomposition", "verdict", "reason", "error")}
        self.out.write_text("\n".join([*lines, json.dumps({**short, "field": None, "system": "Sym(n)"}), ""]))
        self.assertEqual(run("analyze", *command).stdout, expected)
        self.assertEqual(self.stored(), [1, 2])


@unittest.skipUnless(Path(f"/proc/self/task/{os.getpid()}/children").exists(), "needs Linux's /proc")
class Processes(Folder):
    def setUp(self):
        super().setUp()
        path = self.folder / "endless.alg"
        path.write_text(ENDLESS_AT_2)
        self.command = [str(path), "--for", "t=1..3", "--threads", "1", "--out", str(self.out)]

    def start(self, stderr=subprocess.PIPE):
        """Returns the sweep and its child once the endless case is running."""
        process = subprocess.Popen([program("analyze"), *self.command], stdout=subprocess.PIPE,
                                   stderr=stderr, encoding="utf-8")
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        wait_until(lambda: self.stored() == [1] and children(process))
        return process, children(process)[0]

    def test_limits_apply_to_each_case(self):
        done = run("analyze", *self.command, "--time-limit", "0.5")
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stdout, r"Undecided:\s+t=2: .*time limit")
        run("analyze", *self.command, "--time-limit", "0.5")
        self.assertEqual(self.stored(), [1, 2, 3])
        run("analyze", *self.command, "--time-limit", "0.6")
        self.assertEqual(self.stored(), [1, 2, 3, 2])

    def test_a_crash_ends_one_case(self):
        process, child = self.start()
        os.kill(child, signal.SIGKILL)
        self.assertRegex(process.communicate()[0], r"2 of 3 cases[^$]*t=2: its process was killed")
        self.assertEqual(process.returncode, 3)

    def test_kill_loses_nothing_and_repeats_nothing(self):
        process, child = self.start()
        self.assert_refused(run("analyze", *self.command), "another sweep is writing")
        process.kill()
        process.wait()
        wait_until(lambda: not is_running(child))
        run("analyze", *self.command, "--time-limit", "0.1")
        self.assertEqual(self.stored(), [1, 2, 3])

    def test_progress_and_interrupt(self):
        terminal, stderr = pty.openpty()
        self.addCleanup(os.close, terminal)
        process, _ = self.start(stderr)
        os.close(stderr)
        shown = b""
        while b"1 of 3 cases done" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        self.assertRegex(process.communicate()[0], r"Finished 1 of 3 cases[^$]*Missing[^$]*t=3")
        self.assertEqual((process.returncode, self.stored()), (3, [1]))


if __name__ == "__main__":
    unittest.main()
