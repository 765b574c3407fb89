"""Builds the programs once, runs them in a scratch folder, and formats their results."""

import csv
import json
import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
ONE_THREAD = ["--threads", 1]


@dataclass
class Run:
    output: str
    seconds: float
    megabytes: float

    def __getitem__(self, field):
        return json.loads(self.output)[field]

    @property
    def value(self):
        return json.loads(self.output).get("weight", self["size"])

    @property
    def bound(self):
        return f"proven in {self.seconds:.1f} s" if self["optimal"] else number(self["lowerBound"])


class Bench:
    def __init__(self, folder, data, networkx):
        self.folder = folder
        self.data = data
        self.networkx = networkx
        self.tool = self.build("src/DomSet.Cli", "--use-current-runtime")
        self.experiments = self.build("perf/DomSet.Experiments")
        self.benchmarks = self.build("perf/DomSet.Benchmarks")

    def build(self, project, *flags):
        """With a runtime, the tool is precompiled as its package is."""
        name = Path(project).name
        self.run("dotnet", "publish", REPOSITORY / project, "-c", "Release", "-o", name,
                 "--artifacts-path", self.folder / "built", "--disable-build-servers", *flags)
        return self.folder / name / name

    def run(self, *command, good=(0,)):
        started = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "\n%M", *map(str, command)], cwd=self.folder,
                              capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - started
        if done.returncode not in good:
            raise RuntimeError(f"{command} ended with {done.returncode}:\n{done.stdout[-2000:]}{done.stderr}")
        return Run(done.stdout, seconds, int(done.stderr.split()[-1]) * 1024 / 1e6)

    def median(self, *command, runs=3):
        results = [self.run(*command) for _ in range(runs)]
        seconds = statistics.median(result.seconds for result in results)
        return Run(results[-1].output, seconds, max(result.megabytes for result in results))

    def solve(self, file, question=(), limits=(), runs=1):
        """A whole process, whose set the verifier must accept."""
        result = self.median(self.tool, "solve", file, "--json", *question, *limits, runs=runs)
        self.run(self.tool, "verify", file, self.write("answer.json", [result.output]), *question)
        return result

    def generate(self, name, *model):
        seed = [] if model[0] == "grid" else ["--seed", 1]
        self.run(self.tool, "generate", *model, *seed, "-o", name)
        return name

    def write(self, name, lines):
        with open(self.folder / name, "w", encoding="utf-8") as file:
            file.writelines(lines)
        return name

    def remove(self, *names):
        for name in names:
            (self.folder / name).unlink()

    def index(self, path):
        with open(self.data / path, encoding="utf-8") as file:
            return list(csv.DictReader(file, delimiter="\t"))

    def experiment(self, name, *arguments):
        return self.run(self.experiments, name, *arguments).output

    def scoreboard(self, folder, *flags):
        return rows_of(self.experiment("scoreboard", self.data / folder, "--domset", self.tool, *flags))

    def benchmark(self, suite, *methods):
        """Median milliseconds, by the tuple of parameters and then by method."""
        filters = [f"*.{suite}Benchmarks.{method}{end}" for method in methods for end in ("", "(*")]
        self.run(self.benchmarks, "--filter", *filters, "--artifacts", "results")
        (report,) = (self.folder / "results").rglob("*-report-full*.json")
        times = {}
        for result in json.loads(report.read_text())["Benchmarks"]:
            parameters = tuple(pair.partition("=")[2] for pair in result["Parameters"].split("&"))
            times.setdefault(parameters, {})[result["Method"]] = result["Statistics"]["Median"] / 1e6
        shutil.rmtree(self.folder / "results")
        return times


def number(value):
    """Whole from 100 on, and with about three digits below."""
    value = float(value)
    return f"{value:,.0f}" if value >= 100 or value.is_integer() else f"{value:.3g}"


def table(header, rows):
    def cell(value):
        return value if isinstance(value, str) else number(value)

    lines = [header, ["---", *["--:"] * (len(header) - 1)], *[map(cell, row) for row in rows]]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def rows_of(markdown):
    lines = [[cell.strip() for cell in line.split("|")[1:-1]] for line in markdown.splitlines() if line.startswith("|")]
    return [dict(zip(lines[0], line)) for line in lines[2:]]
