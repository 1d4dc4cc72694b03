"""Adds the program to the Python package: the jar, which Maven builds, and what goes with it."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

CLONE = Path(__file__).resolve().parents[3]
PROGRAM = (
    "CITATION.cff",
    "bin/*.sh",
    "bin/ecdna-sweep",
    "conf/jvm.options",
    "conf/log4j2.properties",
    "jobs/*.*",
    "notebooks-export/*.*",
)


class BuildWithProgram(build_py):  # type: ignore[misc]
    def run(self) -> None:
        # The launcher builds the jar if it is missing or stale.
        subprocess.run(["bash", CLONE / "bin/ecdna-sweep", "--version"], check=True)
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        files = {path.relative_to(CLONE): path for part in PROGRAM for path in CLONE.glob(part)}
        files[Path("lib/ecdna-sweep.jar")] = CLONE / "target/ecdna-sweep.jar"
        for name, source in files.items():
            copy = Path(self.build_lib, "ecdna_sweep/program", name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)


version = ElementTree.parse(CLONE / "pom.xml").findtext("{*}version", "")
setup(
    version=version.replace("-SNAPSHOT", ".dev0"),
    license="Apache-2.0",
    # These are links to the repository's own.
    license_files=["LICENSE", "NOTICE", "LICENSES/*"],
    package_data={"ecdna_sweep": ["py.typed"]},
    cmdclass={"build_py": BuildWithProgram},
)
