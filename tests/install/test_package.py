"""Installs the build, and makes its Debian package. Uses both from outside the checkout."""

import json
import os
import re
import tempfile
import unittest
from pathlib import Path

from installed import MAIN_JOB, shell
from programs import BUILD, ROOT

PROGRAMS = [f"envelope-{source.stem}" for source in (ROOT / "tools/programs").glob("*.c")]
SOURCE, OUTPUT = re.search(r"```c\n(.*?)```.*?```text\n(.*?)```",
                           (ROOT / "docs/c-api.md").read_text(), re.S).groups()
CONSUMER = """cmake_minimum_required(VERSION 3.18)
project(consumer C)
find_package(envelope 0.1 REQUIRED)
foreach(library envelope static)
  add_executable(with_${library} example.c)
  target_link_libraries(with_${library} envelope::${library})
endforeach()
"""


class InScratchFolder(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)


class Install(InScratchFolder):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prefix = cls.folder / "prefix"
        shell("cmake", "--install", BUILD, "--prefix", cls.prefix)
        cls.lib = next(cls.prefix.rglob("libenvelope.a")).parent
        (cls.folder / "example.c").write_text(SOURCE)

    def test_libraries_define_the_header_and_nothing_else(self):
        header = shell("cc", "-E", "-P", self.prefix / "include/envelope.h")
        declared = set(re.findall(r"\b(envelope_\w+)\(", header))
        self.assertTrue(declared)
        for library, table in ("libenvelope.so", "--dynamic"), ("libenvelope.a", "--extern-only"):
            symbols = shell("nm", table, "--defined-only", self.lib / library)
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", symbols, re.M)), declared)

    def test_example_with_pkg_config(self):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.lib / "pkgconfig")}
        for static in [], ["--static"]:
            flags = shell("pkg-config", "--cflags", "--libs", *static, "envelope", env=environment)
            flags = (flags.replace("-lenvelope", "-l:libenvelope.a") if static
                     else f"{flags} -Wl,-rpath,{self.lib}")
            shell("cc", "-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "example.c",
                  *flags.split(), cwd=self.folder)
            self.assertEqual(shell("./a.out", cwd=self.folder), OUTPUT)

    def test_example_with_cmake(self):
        (self.folder / "CMakeLists.txt").write_text(CONSUMER)
        build = self.folder / "build"
        shell("cmake", "-GNinja", "-S", self.folder, "-B", build,
              f"-DCMAKE_PREFIX_PATH={self.prefix}")
        shell("cmake", "--build", build)
        for program in "with_envelope", "with_static":
            self.assertEqual(shell(build / program, cwd=self.folder), OUTPUT)

    def test_man_pages_say_all_that_help_says(self):
        for program in PROGRAMS:
            page = shell("man", "-l", self.prefix / f"share/man/man1/{program}.1",
                         env={**os.environ, "LC_ALL": "C.UTF-8", "MANWIDTH": "200"})
            words = iter(page.split())
            for word in shell(self.prefix / "bin" / program, "--help").split():
                self.assertTrue(word.endswith(":") or word in words, f"{program}: {word}")


class DebianPackage(InScratchFolder):
    def test_package(self):
        shell("cpack", "--config", BUILD / "CPackConfig.cmake", cwd=self.folder)
        [package] = self.folder.glob("envelope_*.deb")
        depends = shell("dpkg-deb", "--field", package, "Depends")
        for library in "libflint", "libgmp", "libgomp", "libjansson", "libopenblas":
            self.assertIn(library, depends)
        shell("dpkg", "-x", package, self.folder / "root")
        programs = self.folder / "root/usr/bin"
        self.assertCountEqual([path.name for path in programs.iterdir()], PROGRAMS)
        report = shell(programs / "envelope-analyze", *MAIN_JOB, "--format", "json",
                       "--certificate", "result.cert", cwd=self.folder)
        self.assertEqual(json.loads(report)["verdict"], "holds")
        shell(programs / "envelope-verify", "result.cert", cwd=self.folder)


unittest.main()
