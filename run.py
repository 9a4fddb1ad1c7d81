"""Run Kuyuy from a checkout, setting up `.venv` from the lock file first.

python run.py analyze FILE     any `kuyuy` command
python run.py test [ARGS]      the tests, in parallel; `-n 0` runs them in one process
python run.py benchmark [NAME] `speed`, `growth`, `design`, `report`, `batch` or `verification`
python run.py setup            only the development environment
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
# One more than the cores, since the service's tests often wait.
TEST_PROCESSES = min((os.cpu_count() or 1) + 1, 4)
# A file stays in one process, so that its services and environments are set up once.
IN_PARALLEL = ["-n", str(TEST_PROCESSES), "--dist=loadfile", "--no-loadscope-reorder"]
DEVELOPMENT_COMMANDS = {
    "test": [PYTHON, "-m", "pytest", *IN_PARALLEL],
    "benchmark": [PYTHON, "-m", "benchmarks"],
    "setup": [PYTHON, "-c", ""],
}


def install(lock: Path) -> None:
    """Install the locked dependencies and this checkout, unless nothing has changed."""
    inputs = lock.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    digest = hashlib.sha256(inputs).hexdigest()
    stamp = ENVIRONMENT / f"{lock.name}.installed"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Setting up {ENVIRONMENT}; this takes a minute, once.", file=sys.stderr)
    if not any(SCRIPTS.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    for arguments in (["--requirement", str(lock)], ["--editable", str(ROOT)]):
        pip = [PYTHON, "-m", "pip", "install", "--quiet", "--no-deps", *arguments]
        if subprocess.run(pip, stdout=sys.stderr, check=False).returncode:
            sys.exit("The dependencies could not be installed; pip says why above.")
    stamp.write_text(digest)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file runs before any version check
        sys.exit("Kuyuy needs Python 3.11 or later.")
    if arguments and arguments[0] in DEVELOPMENT_COMMANDS:
        install(ROOT / "requirements-dev.lock")
        os.chdir(ROOT)
        command = DEVELOPMENT_COMMANDS[arguments[0]] + arguments[1:]
    else:
        install(ROOT / "requirements.lock")
        command = [PYTHON, "-P", "-m", "kuyuy", *arguments]
    if os.name == "nt":
        sys.exit(subprocess.run(command, check=False).returncode)
    os.execv(command[0], command)  # so that signals reach the command itself


if __name__ == "__main__":
    main(sys.argv[1:])
