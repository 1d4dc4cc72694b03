"""Starts the program's own launcher on the Spark that PySpark brings, or that the user names."""

import importlib.util
import os
import sys
from pathlib import Path

PROGRAM = Path(__file__).resolve().parent / "program"
JAR = PROGRAM / "lib/ecdna-sweep.jar"
LAUNCHER = ("bash", str(PROGRAM / "bin/ecdna-sweep"))


def environment() -> dict[str, str]:
    pyspark = importlib.util.find_spec("pyspark")
    if pyspark is None or pyspark.origin is None:
        raise ModuleNotFoundError("ecdna-sweep takes Spark from PySpark: pip install pyspark")
    # Where PySpark is part of a whole Spark, the jars are in that Spark's home.
    folders = [Path(pyspark.origin).parent / "jars", Path(os.environ.get("SPARK_HOME", ""), "jars")]
    jars = next((folder for folder in folders if folder.is_dir()), folders[0])
    # Conda's Java is on the PATH only in an activated environment, which a kernel may not be.
    path = os.environ.get("PATH", os.defpath) + os.pathsep + str(Path(sys.prefix, "bin"))
    return {
        "ECDNA_SPARK_JARS": str(jars),
        **os.environ,
        "ECDNA_COMMAND": "ecdna-sweep",
        "PATH": path,
    }


def main() -> None:
    """The ecdna-sweep command."""
    os.execvpe(LAUNCHER[0], [*LAUNCHER, *sys.argv[1:]], environment())
