"""A sweep cut into shards under GNU parallel."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from programs import program, run

SWEEP = ["--op", "jordan-0,cyclic-sum", "--system", "A(p,q)", "--for", "p=1..2,q=p..3"]


class Parallel(unittest.TestCase):
    def test_the_merged_shards_are_the_whole_sweep(self):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(["parallel", "--quote", "--jobs", "3", program("analyze"), *SWEEP,
                            "--threads", "1", "--shard", "{}/3", "--out", "shard-{}.jsonl",
                            ":::", "1", "2", "3"],
                           cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=True, timeout=600)
            shards = sorted(Path(folder).glob("shard-*.jsonl"))
            self.assertEqual(sum(len(shard.read_text().splitlines()) - 1 for shard in shards), 10)
            merged = run("analyze", "--merge", *shards)
        self.assertEqual((merged.returncode, merged.stdout), (0, run("analyze", *SWEEP).stdout))


if __name__ == "__main__":
    unittest.main()
