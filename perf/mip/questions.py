"""Runs a MIP solver, HiGHS through SciPy, beside domset on generated points.

Usage: questions.py [DOMSET] [--points N ...] [--neighbours D ...] [--seed S]. Exits with 1 if domset is ever worse.
Points are uniform in a square, with a radius that gives each about D neighbours. Populations are whole numbers from 1
to 100. The budget is half of the members that a perfect tiling would take. Both solvers' sets are checked here.
"""

import argparse
import json
import math
import multiprocessing
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.spatial import cKDTree

OUR_SECONDS = 1
MIP_SECONDS = 10

# HiGHS looks at its clock only between its stages.
MIP_PATIENCE = 30
COVERAGE = 0.95
QUESTIONS = ["budget", "coverage", "2-fold", "independent"]


class Points:
    def __init__(self, count, neighbours, seed):
        random = np.random.default_rng([seed, count, neighbours])
        self.count = count
        self.radius = math.sqrt(neighbours / (math.pi * count))
        self.budget = count // (2 * (neighbours + 1))
        self.places = random.random((count, 2))
        self.people = random.integers(1, 101, count)
        self.edges = cKDTree(self.places).query_pairs(self.radius, output_type="ndarray")
        arcs = sparse.coo_matrix((np.ones(len(self.edges)), self.edges.T), shape=(count, count))
        self.reach = (arcs + arcs.T + sparse.identity(count)).tocsr()

        # A point without a neighbour cannot have two members in reach.
        self.targets = np.flatnonzero(self.reach @ np.ones(count) >= 2)

    def write(self, folder):
        rows = (f"{row + 1},{x!r},{y!r},{self.people[row]}\n" for row, (x, y) in enumerate(self.places.tolist()))
        (folder / "points.csv").write_text("id,x,y,population\n" + "".join(rows))
        (folder / "targets.txt").write_text("".join(f"{target + 1}\n" for target in self.targets))

    def score(self, question, members):
        """The people covered under a budget, and otherwise the size. Fails on an invalid set."""
        chosen = np.zeros(self.count)
        chosen[members] = 1
        near = self.reach @ chosen
        covered = int(self.people[near > 0].sum())
        is_valid = {
            "budget": len(members) <= self.budget,
            "coverage": covered >= COVERAGE * self.people.sum(),
            "2-fold": near[self.targets].min() >= 2,
            "independent": near.min() >= 1 and near[members].max() == 1,
        }
        assert is_valid[question], f"an invalid set for {question}"
        return covered if question == "budget" else len(members)


def ours(tool, folder, points, question):
    table = str(folder / "points.csv")
    flags = {
        "budget": ["--budget", str(points.budget), "--demand", table],
        "coverage": ["--coverage", str(COVERAGE), "--demand", table],
        "2-fold": ["--fold", "2", "--targets", str(folder / "targets.txt")],
        "independent": ["--independent"],
    }
    limits = ["--time-limit", str(OUR_SECONDS), "--threads", "1"]
    command = [tool, "solve", table, "--radius", repr(points.radius), "--json", *limits, *flags[question]]
    answer = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    members = [int(vertex) - 1 for vertex in answer["vertices"]]
    return points.score(question, members), answer.get("coveredBound", answer["lowerBound"])


def model(points, question):
    """The objective and the constraints. Members come first, and then under a quota the covered points."""
    ones, zeros = np.ones(points.count), np.zeros(points.count)
    if question == "2-fold":
        return ones, [LinearConstraint(points.reach[points.targets], lb=2)]
    if question == "independent":
        rows = np.repeat(np.arange(len(points.edges)), 2)
        pairs = sparse.coo_matrix((np.ones(len(rows)), (rows, points.edges.ravel())), shape=(len(points.edges), points.count))
        return ones, [LinearConstraint(points.reach, lb=1), LinearConstraint(pairs, ub=1)]
    link = LinearConstraint(sparse.hstack([points.reach, -sparse.identity(points.count)]), lb=0)
    size, covered = np.r_[ones, zeros], np.r_[zeros, points.people]
    if question == "budget":
        return -covered, [link, LinearConstraint(size, ub=points.budget)]
    return size, [link, LinearConstraint(covered, lb=math.ceil(COVERAGE * points.people.sum()))]


def solve_mip(points, question):
    objective, constraints = model(points, question)
    result = milp(objective, constraints=constraints, bounds=Bounds(0, 1),
                  integrality=np.arange(len(objective)) < points.count,
                  options={"time_limit": MIP_SECONDS, "mip_rel_gap": 0})
    if result.x is None:
        return None, False
    return points.score(question, np.flatnonzero(result.x[:points.count] > 0.5)), result.status == 0


def theirs(points, question):
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(solve_mip, (points, question)).get(MIP_PATIENCE)
        except multiprocessing.TimeoutError:
            return None, False


def compare(tool, points, neighbours):
    """Prints one row for each question, and returns how often domset was worse."""
    worse = 0
    with tempfile.TemporaryDirectory() as folder:
        points.write(Path(folder))
        for question in QUESTIONS:
            our_score, bound = ours(tool, Path(folder), points, question)
            score, is_proven = theirs(points, question)
            worse += score is not None and (our_score < score if question == "budget" else our_score > score)
            text = "none" if score is None else f"{score}{'*' if is_proven else ''}"
            print(f"| {points.count} | {neighbours} | {question} | {text} | {our_score} | {bound} |", flush=True)
    return worse


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", nargs="?", default="domset")
    parser.add_argument("--points", type=int, nargs="+", default=[1000, 20000])
    parser.add_argument("--neighbours", type=int, nargs="+", default=[8, 25])
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    print(f"| Points | Neighbours | Question | HiGHS, {MIP_SECONDS} s | domset, {OUR_SECONDS} s | Its bound |")
    print("|--:|--:|---|--:|--:|--:|")
    cases = [(count, neighbours) for count in given.points for neighbours in given.neighbours]
    worse = sum(compare(given.tool, Points(count, near, given.seed), near) for count, near in cases)
    return 1 if worse else 0


if __name__ == "__main__":
    sys.exit(main())
