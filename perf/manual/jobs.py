"""The sections on places, vectors and coverage reports."""

import json
import random
import sys

from bench import ONE_THREAD, number, table

RADIUS_TOLERANCE = 0.01
REPORT_BYTES = 200e6


def homes(bench):
    def towns(count):
        text = bench.run(sys.executable, bench.data.parent / "tools/towns.py", count, 1).output
        return bench.write(f"homes-{count}.csv", [text])

    def answer(run, question):
        if "--centers" in question:
            return [f"radius {number(run['radius'])}", run["radiusBound"]]
        if "--budget" in question:
            return [f"{number(run['covered'])} covered", run["coveredBound"]]
        return [f"{run['size']} sites", run["lowerBound"]]

    files = {count: towns(count) for count in (100_000, 1_000_000)}
    rows = []
    for count, question, limit in [
        (100_000, "--radius 10000", "-t 10"),
        (1_000_000, "--radius 10000", ""),
        (1_000_000, "--radius 10000", "-t 10"),
        (1_000_000, "--centers 20", "-t 10"),
        (1_000_000, "--radius 10000 --budget 20", "-t 10"),
    ]:
        run = bench.solve(files[count], question.split(), [*limit.split(), *ONE_THREAD])
        rows.append([count, f"`{question} {limit}".rstrip() + "`", *answer(run, question), run.seconds, run.megabytes])
    return table(["Homes", "Question", "Answer", "Bound", "Seconds", "Peak MB"], rows)


def centers(bench):
    results = {}
    for entry in bench.index("places/centers.tsv"):
        run = bench.solve(bench.data / "places" / entry["file"], ["--centers", entry["centers"]], ["-t", 10, *ONE_THREAD])
        is_met = run["radius"] <= float(entry["radius"]) + RADIUS_TOLERANCE
        results.setdefault(entry["file"], []).append((is_met, run["optimal"]))
    rows = [[file, len(runs), *map(sum, zip(*runs))] for file, runs in results.items()]
    return table(["Points", "Values of K", "Published radius met", "Proven"], rows)


def vectors(bench):
    script = [sys.executable, bench.data.parent / "tools/embeddings.py"]
    bench.run(*script, "make", "vectors.npy", 50_000, 384, 1)
    question = ["--metric", "cosine", "--radius", 0.25]
    numpy = bench.median("env", "OPENBLAS_NUM_THREADS=1", *script, "pairs", "vectors.npy", 0.25)
    ours = bench.solve("vectors.npy", question, ONE_THREAD, runs=3)
    (times,) = bench.benchmark("Fingerprint", "TwentiethByPlainPopcount", "AllBySieve").values()
    return table(["Work", "DomSet, s", "Baseline, s"], [
        ["50,000 embeddings of 384 floats, within a cosine distance of 0.25", ours.seconds, numpy.seconds],
        ["100,000 fingerprints of 2,048 bits, within a Tanimoto distance of 0.3",
         times["AllBySieve"] / 1000, 20 * times["TwentiethByPlainPopcount"] / 1000],
    ])


def coverage_json(source):
    """Files of 200 lines. Each has 400 of 5,000 tests, of which about a quarter run a line."""
    tests = [f"tests/test_{test // 50}.py::test_{test}|run" for test in range(5000)]
    yield '{"meta": {"format": 3, "show_contexts": true}, "files": {'
    written = 0
    while written < REPORT_BYTES:
        near = source.sample(tests, 400)
        contexts = {line: source.sample(near, source.randint(1, 200)) for line in range(1, 201)}
        file = json.dumps({"executed_lines": list(contexts), "contexts": contexts})
        text = f'{"," if written else ""}"{written}.py": {file}'
        written += len(text)
        yield text
    yield "}}"


def lcov(source):
    """Each test runs a stretch of 100 lines in each of 40 of 500 files."""
    written = 0
    while written < REPORT_BYTES:
        text = f"TN:test_{written}\n"
        for file in source.sample(range(500), 40):
            first = source.randint(1, 400)
            text += f"SF:{file}.c\n" + "".join(f"DA:{line},1\n" for line in range(first, first + 100)) + "end_of_record\n"
        written += len(text)
        yield text


def reports(bench):
    rows = []
    for title, write in {"coverage.py": coverage_json, "LCOV": lcov}.items():
        bench.write("report", write(random.Random(1)))
        quick = bench.solve("report", runs=3)
        search = bench.solve("report", limits=["-t", 10])
        rows.append([title, quick["graph"]["candidates"], quick["graph"]["edges"], quick.seconds, quick.megabytes,
                     search.megabytes])
    return table(["Report", "Tests", "Pairs", "Seconds", "Peak MB", "The same with `-t 10`"], rows)


SECTIONS = [homes, centers, vectors, reports]
