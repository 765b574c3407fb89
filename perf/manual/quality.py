"""The sections on sizes and proofs, beside published values."""

import sys

from bench import ONE_THREAD, REPOSITORY, number, table

IMAGES = REPOSITORY / "docs" / "images"
EXACT = ["--algorithm", "exact", "-t", 10, *ONE_THREAD]


def stem(file):
    return file.removesuffix(".gz").removesuffix(".txt").removesuffix(".hgr")


def proofs(bench):
    def row(title, results):
        seconds = [time for is_proven, time in results if is_proven]
        return [title, len(results), len(seconds), max(seconds, default="")]

    def scored(folder, *flags):
        rows = bench.scoreboard(folder, "--algorithm", "exact", "--seconds", 10, *flags)
        return [(row["Size"] == row["Lower bound"], float(row["Seconds"])) for row in rows]

    def solved(files, *question):
        runs = [bench.solve(file, question, EXACT) for file in files]
        return [(run["optimal"], run.seconds) for run in runs]

    def grid(rows, columns):
        return bench.generate(f"grid-{rows}.gr", "grid", "--rows", rows, "--columns", columns)

    vertex_covers = [bench.data / "independent" / entry["file"] for entry in bench.index("independent/index.tsv")]
    return table(["Graphs", "Count", "Proven", "Slowest proof, s"], [
        row("PACE 2025, exact track", scored("pace-exact")),
        row("PACE 2025, small test graphs", scored("pace-small")),
        row("PACE 2019, as `--independent --largest`", solved(vertex_covers, "--independent", "--largest")),
        row("The paper's authors' graphs with a known proof", scored("paper-instances", "--only", "proven=yes")),
        row("Grids of 8 × 500 and 14 × 14", solved([grid(8, 500), grid(14, 14)])),
        row("The grid of 16 × 16, as `--independent`", solved([grid(16, 16)], "--independent")),
    ])


def large_graphs(bench):
    def line(row):
        size = number(row["Size"])
        is_proven = row["Size"] == row["Lower bound"]
        return [row["Graph"], f"**{size}**" if int(row["Size"]) < int(row["published_best"]) else size,
                f"proven in {float(row['Seconds']):.1f} s" if is_proven else int(row["Lower bound"]),
                *(int(row[column]) for column in ("published_best", "fontan_10s", "root_10s"))]

    rows = map(line, bench.scoreboard("pace-large", "--seconds", 10))
    return table(["Graph", "DomSet", "Lower bound", "Published", "Fontan", "Root"], rows)


def covers(bench):
    def line(entry):
        limits = ["-t", entry["seconds"], *ONE_THREAD]
        run = bench.solve(bench.data / "covers" / entry["file"], ["--format", entry["format"]], limits)
        peer = entry["peer"] and int(entry["peer"])
        return [stem(entry["file"]), entry["seconds"], run.value, run.bound, int(entry["best_known"]), peer]

    rows = map(line, bench.index("covers/index.tsv"))
    return table(["Cover", "Limit, s", "DomSet", "Lower bound", "Best known", "Peer"], rows)


def tally(title, gaps):
    return [title, sum(gap < 0 for gap in gaps), gaps.count(0), sum(gap > 0 for gap in gaps), max(0, *gaps)]


def best_known(bench):
    authors = bench.scoreboard("paper-instances", "--seconds", 1)
    entries = bench.index("connected/index.tsv")
    runs = [bench.solve(bench.data / "connected" / entry["file"], ["--connected"], ["-t", entry["seconds"], *ONE_THREAD])
            for entry in entries]

    def gaps_to(column):
        return [run["size"] - int(entry[column]) for run, entry in zip(runs, entries)]

    return table(["Graphs, and what they are held against", "Smaller", "Equal", "Larger", "By at most"], [
        tally("The paper's authors' graphs: the best known", [int(row["Size"]) - int(row["best"]) for row in authors]),
        tally("Connected domination: the best known", gaps_to("best_known")),
        tally("Connected domination: FastCDS", gaps_to("fastcds")),
    ])


def networkx(bench):
    script = REPOSITORY / "perf/networkx/variants.py"
    return bench.run(bench.networkx, script, bench.data / "pace-small", bench.tool).output


def mip(bench):
    """The script fails if DomSet is worse anywhere, which the table then shows."""
    return bench.run(sys.executable, REPOSITORY / "perf/mip/questions.py", bench.tool, good=(0, 1)).output


def all_optima(bench):
    jobs = {
        "`classify`, sparse model, 15,000 × 15,150": ["classify", "sparse", "-n", 15_000, "-m", 15_150],
        "`classify`, preferential attachment, 12,000 with 2 edges each":
            ["classify", "preferential", "-n", 12_000, "--attach", 2],
        "`enumerate`, grid of 11 × 11": ["enumerate", "grid", "--rows", 11, "--columns", 11],
    }
    rows = []
    for title, (command, *model) in jobs.items():
        run = bench.median(bench.tool, command, bench.generate("optima.gr", *model), "--json")
        result = f"{len(run['always']):,} in all optima" if command == "classify" else f"{run['count']:,} sets"
        rows.append([title, run.seconds, result])
    return table(["Job", "Seconds", "Result"], rows)


def table1(bench):
    return bench.experiment("table1", bench.data.parent / "paper" / "table1.tsv")


def pictures(bench):
    bench.experiment("figures", bench.data / "paper-instances", IMAGES)
    graphs = [f"private_heuristic_{name}.gr" for name in ("003", "035", "038", "043")]
    for graph in graphs:
        bench.write(graph, [bench.run("tar", "-xOf", bench.data / "pace-large" / f"{graph}.tar.xz").output])
    bench.experiment("curves", *graphs, "-o", IMAGES / "curves.png")
    samples = REPOSITORY / "samples"
    bench.run(bench.tool, "solve", samples / "villages.csv", "--radius", "6km", "--sites", samples / "stations.csv",
              "--budget", 2, "--demand", samples / "villages.csv", "-t", 1, "--picture", IMAGES / "villages.svg")
    bench.run(bench.tool, "solve", samples / "town.csv", "--connected", "-t", 1, "--picture", IMAGES / "town.svg")


SECTIONS = [proofs, large_graphs, covers, best_known, networkx, mip, all_optima, table1, pictures]
