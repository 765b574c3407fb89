"""Builds the wheels into artifacts/wheels: python src/python/build_wheels.py [PLATFORM ...]"""

import os
import subprocess
import sys
from pathlib import Path

from hatch_build import REPOSITORY, TAGS


def main() -> None:
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(REPOSITORY / "artifacts/wheels")]
    for target in sys.argv[1:] or TAGS:
        subprocess.run(command, cwd=Path(__file__).parent, env={**os.environ, "DOMSET_PLATFORM": target}, check=True)


if __name__ == "__main__":
    main()
