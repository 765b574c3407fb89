"""What is loaded without the package: the `domset` command, and what NetworkX reads whenever it is imported."""

import os
import subprocess
import sys

EXECUTABLE = "DomSet.Cli.exe" if sys.platform == "win32" else "DomSet.Cli"
BACKEND_FUNCTIONS = (
    "connected_dominating_set",
    "dominating_set",
    "maximum_independent_set",
    "min_weighted_dominating_set",
    "min_weighted_vertex_cover",
)


def engine_path() -> str:
    """The wheel's executable. In a checkout, DOMSET_ENGINE names a built one."""
    bundled = os.path.join(os.path.dirname(os.path.abspath(__file__)), "domset", "_engine", EXECUTABLE)
    return os.environ.get("DOMSET_ENGINE") or bundled


def main() -> None:
    command = [engine_path(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(command[0], command)

    # Windows has no exec. Ctrl-C reaches the engine too, which then prints its best set.
    with subprocess.Popen(command) as engine:
        while engine.returncode is None:
            try:
                engine.wait()
            except KeyboardInterrupt:
                continue
    sys.exit(engine.returncode)


def backend_info() -> dict[str, object]:
    parameters = {"time_limit : float, optional": "Search for this many seconds, or until the set is proven optimal."}
    return {
        "backend_name": "domset",
        "project": "DomSet",
        "package": "domset",
        "short_summary": "Fast search for small dominating sets and vertex covers, and large independent sets.",
        "functions": {name: {"additional_parameters": parameters} for name in BACKEND_FUNCTIONS},
    }
