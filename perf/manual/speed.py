"""The sections on time and memory."""

import os
import platform
import random
import re
from pathlib import Path

from bench import ONE_THREAD, REPOSITORY, number, rows_of, table


def machine(bench):
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[1]
    version = bench.run(bench.tool, "--version").output.split("+")[0].strip()
    kernels = bench.solve(REPOSITORY / "samples/town.csv")["instructionSet"]
    sdk = bench.run("dotnet", "--version").output.strip()
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    return table(["DomSet", "Processor", "Cores", "Kernels", "System", ".NET SDK"],
                 [[version, processor, os.cpu_count(), kernels, system, sdk]])


def processes(bench):
    def race(title, file, name, *entry, runs):
        results = rows_of(bench.experiment("race", file, "--domset", bench.tool, "--runs", runs, *entry))
        ours, other = [next(row for row in results if row["Command"] == wanted) for wanted in ("domset", name)]
        size = f", size {number(other['Size'])}" if other["Size"] else ""
        figures = [float(ours[column]) for column in ("Seconds", "Peak MB", "Size")]
        return [title, *figures, f"{name}: {number(other['Seconds'])} s{size}"]

    count_lines = ["wc", "--floor", "wc=wc -l {}"]
    networkx = ["NetworkX", "--solver", f"NetworkX='{bench.networkx}' '{REPOSITORY}/perf/networkx/solve.py'"]
    bench.generate("dense.gr", "uniform", "-n", 15_000, "-m", 56_111_357)
    bench.run(bench.tool, "convert", "dense.gr", "dense.matrix")
    bench.experiment("shuffle", "dense.gr", "shuffled.gr")
    bench.generate("sparse.gr", "sparse", "-n", 15_000, "-m", 15_150)
    os.sync()
    rows = [
        race("Uniform, 15,000 × 56,111,357, as PACE text (590 MB)", "dense.gr", *count_lines, runs=9),
        race("The same, with its lines shuffled", "shuffled.gr", *count_lines, runs=9),
        race("The same, as a matrix (450 MB)", "dense.matrix", *count_lines, runs=9),
        race("Sparse model, 15,000 × 15,150", "sparse.gr", *networkx, runs=2),
    ]
    bench.remove("dense.gr", "shuffled.gr", "dense.matrix")
    return table(["Graph", "Seconds", "Peak MB", "Size", "Beside it"], rows)


def beyond_cache(bench):
    source = random.Random(1)
    names = [f"9606.P{vertex:09}" for vertex in range(500_000)]
    pairs = (f"{source.choice(names)},{source.choice(names)}\n" for _ in range(5_000_000))
    bench.write("names.csv", ["protein1,protein2\n", *pairs])
    bench.run(bench.tool, "convert", "names.csv", "names.graphml")
    graphs = {
        "Table of 5,000,000 rows between 500,000 names": "names.csv",
        "The same as GraphML": "names.graphml",
        "Uniform, 3,000,000 × 30,000,000": bench.generate("uniform.gr", "uniform", "-n", 3_000_000, "-m", 30_000_000),
        "Sparse model, 5,000,000 × 7,000,000": bench.generate("model.gr", "sparse", "-n", 5_000_000, "-m", 7_000_000),
    }
    os.sync()
    rows = []
    for title, file in graphs.items():
        runs = {title: bench.solve(file, runs=3)}
        if file.endswith(".gr"):
            runs["The same with `-t 10`"] = bench.solve(file, limits=["-t", 10])
        rows += [[name, run.seconds, run.megabytes, run["size"], run["lowerBound"]] for name, run in runs.items()]
    bench.remove(*graphs.values())
    return table(["Graph", "Seconds", "Peak MB", "Size", "Lower bound"], rows)


def scaling(bench):
    return bench.experiment("scaling", "--domset", bench.tool)


def variant_times(bench):
    source = random.Random(1)
    bench.write("weights.txt", (f"{vertex} {source.randint(1, 100)}\n" for vertex in range(1, 500_001)))
    questions = ["--weights weights.txt", "--distance 2", "--connected", "--budget 50000", "--coverage 0.95", "--fold 2",
                 "--independent"]
    files = [bench.generate(f"{edges}.gr", "sparse", "-n", 500_000, "-m", edges) for edges in (505_000, 1_000_000)]
    rows = [[f"`{flags}`", *(bench.solve(file, flags.split(), runs=3).seconds for file in files)] for flags in questions]
    return table(["Question", "505,000 edges", "1,000,000 edges"], rows)


def by_graph(times, titles):
    """A workload such as "sparse 15000 15150" in each row, and a method in each column."""
    def name(workload):
        model, vertices, edges = workload.split()
        return f"{model.capitalize()}, {number(vertices)} × {number(edges)}"

    rows = [[name(workload), *(row[method] for method in titles)] for (workload,), row in times.items()]
    return table(["Graph", *titles.values()], rows)


def purifiers(bench):
    titles = {"TextbookPP4": "Textbook", "Greedy": "Greedy", "Purify": "`purify`"}
    return by_graph(bench.benchmark("Purifier", *titles), titles)


def readers(bench):
    titles = {"TextbookPace": "Textbook", "Pace": "PACE", "Dimacs": "DIMACS", "MatrixMarket": "Matrix Market",
              "EdgeList": "Edge list", "Metis": "METIS"}
    return by_graph(bench.benchmark("Reader", *titles), titles)


def ratios(times, above, below, corner, heading):
    """The first parameter in the rows, and the second in the columns."""
    firsts, seconds = (list(dict.fromkeys(values)) for values in zip(*times))
    rows = [[number(first), *(f"{times[first, second][above] / times[first, second][below]:.2f}" for second in seconds)]
            for first in firsts]
    return table([corner, *map(heading.format, seconds)], rows)


def kernels(bench):
    methods = ["TextbookPopcount", "AndNotPopcount"]
    return ratios(bench.benchmark("Kernel", *methods), *methods, "Rows", "{}")


def representations(bench):
    methods = ["BitMatrix", "Csr"]
    return ratios(bench.benchmark("Density", *methods), *methods, "Vertices", "{}%")


def gate_rates(bench):
    return bench.experiment("gate-rates")


def trace(bench):
    tracer = bench.build("tools/DomSet.Trace")
    bench.generate("graph.gr", "uniform", "-n", 20_000, "-m", 80_000)
    solve = [bench.tool, "solve", "graph.gr", "-t", 3, *ONE_THREAD, "-o", "graph.sol"]
    return f"```text\n{bench.run(tracer, 'launch', '-o', 'run.nettrace', '--', *solve).output}```"


SECTIONS = [machine, processes, beyond_cache, scaling, variant_times, purifiers, readers, kernels, representations,
            gate_rates, trace]
