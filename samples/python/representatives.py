"""The fewest rows that stand for all: python representatives.py texts.parquet 0.1 kept.parquet

The table has a column `embedding` of vectors. The radius is a cosine distance.
"""

import sys

import pandas

import domset

source, radius, output = sys.argv[1:]
table = pandas.read_parquet(source)
answer = domset.solve(domset.vectors(table["embedding"], metric="cosine"), radius=float(radius), time_limit=5)

stands_for = answer.to_frame()["dominator"].value_counts()
table.loc[answer.members].assign(stands_for=stands_for).to_parquet(output)
print(f"{answer.size} of {len(table)} rows stand for all, and no fewer than {answer.lower_bound:g} can")
