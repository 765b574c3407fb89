"""The fewest tests that take every branch, from coverage.py's own database: python fewer_tests.py .coverage

Record it with: COVERAGE_CORE=ctrace pytest --cov --cov-branch --cov-context=test
"""

import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import numpy

import domset

LINE_BITS = 22
# An arc is a step from one line to another. Negative lines are the entries and exits of functions.
ARCS = f"""
    select context_id, (file_id << {2 * LINE_BITS}) + (fromno << {LINE_BITS}) + tono from arc
"""

with closing(sqlite3.connect(Path(sys.argv[1]).resolve().as_uri() + "?mode=ro", uri=True)) as database:
    contexts = dict(database.execute("select id, context from context"))
    rows = numpy.fromiter(database.execute(ARCS), dtype=[("context", "i4"), ("arc", "i8")])

# A test has a context for each of its setup, run and teardown. The empty one is what imports run, whatever the tests.
tests = {}
rows = rows[numpy.argsort(rows["context"])]
ids, starts = numpy.unique(rows["context"], return_index=True)
for context, arcs in zip(ids.tolist(), numpy.split(rows["arc"], starts)[1:], strict=True):
    test = contexts[context].rpartition("|")[0] or contexts[context]
    tests[test] = numpy.union1d(tests.get(test, arcs), arcs)
imported = tests.pop("", [])
if not tests:
    sys.exit("The database has no branches by test. Record it with --cov-branch --cov-context=test.")

branches = {test: numpy.setdiff1d(arcs, imported, assume_unique=True) for test, arcs in tests.items()}
answer = domset.solve(domset.cover(branches), time_limit=10)
print(*answer.members, sep="\n")
print(f"{answer.size} of {len(tests)} tests take every branch", file=sys.stderr)
