"""The package's build backend (PEP 517): zips it with the jar and the launcher of this clone.

Those lie outside this folder and come from Maven, so a general backend would need as much code.
"""

import base64
import hashlib
import subprocess
import tomllib
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CLONE = HERE.parents[2]
LAUNCHER_FILES = (
    "bin/ecdna-sweep",
    "bin/common.sh",
    "bin/class-archive.sh",
    "conf/jvm.options",
    "conf/log4j2.properties",
)
TAG = "py3-none-any"


class UnsupportedOperation(Exception):
    """Tells a build tool to make the wheel without a source distribution."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The source is the whole repository. Build a wheel from a clone.")


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    # The launcher builds the jar if it is missing or stale.
    said = subprocess.check_output(["bash", CLONE / "bin/ecdna-sweep", "--version"], text=True)
    version = said.split()[-1].replace("-SNAPSHOT", ".dev0")
    info = f"ecdna_sweep-{version}.dist-info"

    files = _package_files()
    files |= {f"{info}/{name}": text.encode() for name, text in _metadata(version).items()}
    record = [f"{name},sha256={_digest(data)},{len(data)}" for name, data in files.items()]
    files[f"{info}/RECORD"] = _lines(*record, f"{info}/RECORD,,").encode()

    wheel = f"ecdna_sweep-{version}-{TAG}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def _package_files() -> dict[str, bytes]:
    sources = {f"ecdna_sweep/{path.name}": path for path in sorted(HERE.glob("ecdna_sweep/*.py"))}
    sources |= {f"ecdna_sweep/program/{name}": CLONE / name for name in LAUNCHER_FILES}
    sources["ecdna_sweep/program/lib/ecdna-sweep.jar"] = CLONE / "target/ecdna-sweep.jar"
    return {"ecdna_sweep/py.typed": b""} | {name: at.read_bytes() for name, at in sources.items()}


def _metadata(version: str) -> dict[str, str]:
    project = tomllib.loads((HERE / "pyproject.toml").read_text())["project"]
    return {
        "METADATA": _lines(
            "Metadata-Version: 2.1",
            f"Name: {project['name']}",
            f"Version: {version}",
            f"Summary: {project['description']}",
            f"Requires-Python: {project['requires-python']}",
            *(f"Requires-Dist: {requirement}" for requirement in project["dependencies"]),
        ),
        "WHEEL": _lines(
            "Wheel-Version: 1.0", "Generator: build_wheel", "Root-Is-Purelib: true", f"Tag: {TAG}"
        ),
        "entry_points.txt": _lines(
            "[console_scripts]", *(f"{name} = {call}" for name, call in project["scripts"].items())
        ),
    }


def _lines(*lines: str) -> str:
    return "".join(line + "\n" for line in lines)


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
