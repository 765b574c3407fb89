"""Measures the manual's figures, and writes each into its place in docs/.

Usage: measure.py [SECTION ...] [--data FOLDER] [--networkx PYTHON]. Without a section it does all, in about 35 minutes.
It needs Linux, GNU time, SciPy on OpenBLAS, and some Python with NetworkX 3.5. Nothing else should be running.
A section's place lies between <!-- measured: SECTION --> and <!-- end -->.
"""

import argparse
import re
import sys
import tempfile
import time
from pathlib import Path

import jobs
import quality
import speed
from bench import REPOSITORY, Bench

SECTIONS = {section.__name__: section for module in (speed, quality, jobs) for section in module.SECTIONS}


def put(name, text):
    place = re.compile(rf"(<!-- measured: {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    (page,) = [page for page in (REPOSITORY / "docs").glob("*.md") if place.search(page.read_text())]
    page.write_text(place.sub(lambda found: f"{found[1]}{text.rstrip()}\n{found[2]}", page.read_text()))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--data", type=Path, default=REPOSITORY.parent / "shared" / "data")
    parser.add_argument("--networkx", default="python3", metavar="PYTHON")
    given = parser.parse_args()
    if unknown := set(given.sections) - set(SECTIONS):
        parser.error(f"no section {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), given.data.resolve(), given.networkx)
        for name in given.sections or SECTIONS:
            started = time.monotonic()
            if text := SECTIONS[name](bench):
                put(name, text)
            print(f"{name}: {time.monotonic() - started:.0f} s", file=sys.stderr, flush=True)


if __name__ == "__main__":
    main()
