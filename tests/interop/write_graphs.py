"""Saves seeded random graphs with the writers of NetworkX, pandas, openpyxl, NumPy, igraph and R.

Usage: write_graphs.py FOLDER COUNT SEED

FOLDER/index.json then has, for each file, the graph that it holds, and whether a header or its extension tells what it is.
"""

import json
import random
import subprocess
import sys
import warnings
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd

TREES = "alder birch cedar elm fir hazel larch maple oak pine rowan spruce willow yew ash beech holly lime poplar".split()
AWKWARD = ["Zoë", "007", "1e3", "x", "NA1", "source", "to", "id", "node", "日本", "a:b", "O'Neil", "-5", "3.10", "p", "c", "graph",
           "TRUE", "a.b", "&amp;", "<b>", "50%", "V1", "weight"]
HASHTAGS = ["#rain", "#storm", "#wind", "#kite"]
WITH_DELIMITERS = ["Roy, J.", "New York", 'say "hi"', "a;b", "St. John's", "one two three"]
HEADERS = [("source", "target"), ("from", "to"), ("Source", "Target"), ("node1", "node2"), ("gene_a", "gene_b"), ("src", "dst"),
           ("FromNodeId", "ToNodeId"), ("protein1", "protein2"), ("user", "friend"), ("origin", "destination")]

# Users' attributes that have the names of formats' own keys.
CLASHING = ["Weight", "type", "Label", "Source", "ID", "directed", "kind"]


class Case:
    """One random graph, and the random choices of whoever saves it."""

    def __init__(self, seed, any_text):
        self.random = random.Random(seed)
        count = self.random.choice([3, 4, 5, 6, 8, 12, 19])
        self.shape = self.make_shape(count, seed)
        self.graph = nx.relabel_nodes(self.shape, dict(enumerate(self.make_names(count, any_text))))
        self.header = self.random.choice(HEADERS)
        weight = self.random.choice(
            [None, None, lambda: self.random.randint(1, 9), lambda: round(self.random.uniform(0.1, 99), 2)])
        self.is_weighted = weight is not None
        for edge in self.graph.edges if weight else []:
            self.graph.edges[edge]["weight"] = weight()

    def make_shape(self, count, seed):
        special = [nx.path_graph(count), nx.star_graph(count - 1), nx.cycle_graph(count), nx.complete_graph(min(count, 5))]
        if self.random.random() < 0.25:
            return self.random.choice(special)
        most = min(3 * count, count * (count - 1) * 2 // 5 + 1)
        return nx.gnm_random_graph(count, self.random.randint(min(most, count - 1), most), seed=seed)

    def make_names(self, count, any_text):
        awkward = AWKWARD + (WITH_DELIMITERS + HASHTAGS if any_text else [])
        mixed = self.random.sample(awkward, count // 3) + self.random.sample(TREES, count - count // 3)
        self.random.shuffle(mixed)
        return self.random.choice([list(range(count)), list(range(1, count + 1)), self.random.sample(range(100, 1000), count),
                                   self.random.sample(TREES, count), [f"n{number}" for number in range(count)], mixed])

    def with_clashes(self):
        graph = self.graph.copy()
        name = self.random.choice(CLASHING)
        nx.set_edge_attributes(graph, "survey", name)
        nx.set_node_attributes(graph, "survey", name)
        return graph

    def edge_frame(self):
        frame = nx.to_pandas_edgelist(self.graph, *self.header)
        return frame.sample(frac=1, random_state=1) if self.random.random() < 0.3 else frame

    def matrix_frame(self):
        frame = nx.to_pandas_adjacency(self.graph, weight=None, dtype=int)
        return frame.astype(self.random.choice([int, float, bool]))

    def in_igraph(self):
        graph = igraph.Graph(len(self.shape), list(self.shape.edges))
        graph.vs["name"] = graph.vs["label"] = [str(name) for name in self.graph]
        return graph


def dump(data, path):
    path.write_text(json.dumps(data, ensure_ascii=False), encoding="utf-8")


def save_twice(case, path):
    case.edge_frame().to_csv(path)
    pd.read_csv(path, dtype=str, keep_default_na=False).to_csv(path)


def save_sheet(case, path):
    book = openpyxl.Workbook()
    sheet = book.active
    if case.random.random() < 0.3:
        sheet.append(["Survey of the northern district"])
        sheet.append([])
    frame = case.edge_frame()
    for row in [list(frame.columns), *frame.astype(object).values.tolist()]:
        sheet.append(row)
    book.save(path)


def save_grouped(case, path):
    frame = case.edge_frame().assign(year=2020).sort_values(case.header[0], key=lambda column: column.astype(str))
    frame.set_index(list(case.header)).to_excel(path)


R_JOBS = []


def in_r(call):
    def queue(case, path):
        columns = ", ".join(f"{name}=c({', '.join(json.dumps(cell, ensure_ascii=False) for cell in column.tolist())})"
                            for name, column in case.edge_frame().items())
        names = ", ".join(json.dumps(str(name), ensure_ascii=False) for name in case.graph)
        cells = ", ".join(map(str, nx.to_numpy_array(case.graph, weight=None, dtype=int).flatten()))
        R_JOBS.append(f"d <- data.frame({columns}); n <- c({names}); m <- matrix(c({cells}), length(n), dimnames=list(n, n));"
                      f"f <- {json.dumps(str(path))}; {call}")
    return queue


# What a writer can hold: any text as a name, vertices without an edge; and whether it numbers them instead, from 0 or 1.
TEXT, LONE, FROM_0, FROM_1, TELLS = "text", "lone", "from 0", "from 1", "tells"
WRITERS = {
    "nx.adjlist": (lambda c, p: nx.write_adjlist(c.graph, p), LONE, TELLS),
    "nx-adjlist.txt": (lambda c, p: nx.write_adjlist(c.graph, p, delimiter=c.random.choice(" ,\t")), LONE),
    "nx-multiline.adjlist": (lambda c, p: nx.write_multiline_adjlist(c.graph, p), LONE, TELLS),
    "nx.edgelist": (lambda c, p: nx.write_edgelist(c.graph, p, data=c.random.random() < 0.5), TELLS),
    "nx-weighted.edgelist": (lambda c, p: nx.write_weighted_edgelist(c.graph, p), TELLS),
    "nx-edges.txt": (lambda c, p: nx.write_edgelist(c.graph, p, delimiter=c.random.choice(" ,\t"), data=c.random.random() < 0.5),),
    "nx.gml": (lambda c, p: nx.write_gml(c.with_clashes(), p), TEXT, LONE, TELLS),
    "nx.graphml": (lambda c, p: nx.write_graphml(c.with_clashes(), p), TEXT, LONE, TELLS),
    "nx.gexf": (lambda c, p: nx.write_gexf(c.with_clashes(), p), TEXT, LONE, TELLS),
    "nx.net": (lambda c, p: nx.write_pajek(c.graph, p), LONE, TELLS),
    "nx.dot": (lambda c, p: nx.nx_pydot.write_dot(nx.relabel_nodes(c.graph, lambda name: f'"{name}"'), p), LONE, TELLS),
    "nx.g6": (lambda c, p: nx.write_graph6(c.shape, p), LONE, FROM_0, TELLS),
    "nx.s6": (lambda c, p: nx.write_sparse6(c.shape, p), LONE, FROM_0, TELLS),
    "nx-links.json": (lambda c, p: dump(nx.node_link_data(c.with_clashes()), p), TEXT, LONE, TELLS),
    "nx-adjacency.json": (lambda c, p: dump(nx.adjacency_data(c.with_clashes()), p), TEXT, LONE, TELLS),
    "nx-cytoscape.json": (lambda c, p: dump(nx.cytoscape_data(c.with_clashes()), p), TEXT, LONE, TELLS),
    "pd.csv": (lambda c, p: c.edge_frame().to_csv(p, index=c.random.random() < 0.5, sep=c.random.choice(",;\t")), TEXT, TELLS),
    "pd-blanks.txt": (lambda c, p: c.edge_frame().to_csv(p, index=False, sep=" "), TEXT, TELLS),
    "pd-twice.csv": (save_twice, TEXT, TELLS),
    "pd-bare.csv": (lambda c, p: c.edge_frame().to_csv(p, index=c.random.random() < 0.3, header=False),),
    "pd-default.csv": (lambda c, p: pd.DataFrame(list(c.graph.edges)).to_csv(p, index=c.random.random() < 0.5), TEXT),
    "pd-string.txt": (lambda c, p: c.edge_frame().to_string(p, index=c.random.random() < 0.5), TELLS),
    "pd.md": (lambda c, p: c.edge_frame().astype(str).to_markdown(p, index=c.random.random() < 0.5, disable_numparse=True), TELLS),
    "pd-records.json": (lambda c, p: nx.to_pandas_edgelist(c.graph).to_json(p, orient="records"), TEXT, TELLS),
    "pd.xlsx": (lambda c, p: c.edge_frame().to_excel(p, index=c.random.random() < 0.5), TEXT, TELLS),
    "pd-grouped.xlsx": (save_grouped, TEXT, TELLS),
    "pd-matrix.csv": (lambda c, p: c.matrix_frame().to_csv(p, index=c.random.random() < 0.7), TEXT, LONE, TELLS),
    "pd-matrix.xlsx": (lambda c, p: c.matrix_frame().to_excel(p), TEXT, LONE, TELLS),
    "openpyxl.xlsx": (save_sheet, TEXT, TELLS),
    "np-matrix.txt": (lambda c, p: np.savetxt(p, nx.to_numpy_array(c.graph), fmt=c.random.choice(["%g", "%.18e"])), LONE, FROM_1),
    "np-edges.txt": (lambda c, p: np.savetxt(p, np.array(c.shape.edges), fmt="%d"), FROM_0),
    "ig.ncol": (lambda c, p: c.in_igraph().write_ncol(str(p), weights=None), TELLS),
    "ig.edgelist": (lambda c, p: c.in_igraph().write_edgelist(str(p)), FROM_0, TELLS),
    "ig.gml": (lambda c, p: c.in_igraph().write_gml(str(p)), LONE, TELLS),
    "ig.dot": (lambda c, p: c.in_igraph().write_dot(str(p)), LONE, FROM_0, TELLS),
    "ig.net": (lambda c, p: c.in_igraph().write_pajek(str(p)), LONE, FROM_1, TELLS),
    "ig-matrix.txt": (lambda c, p: c.in_igraph().write_adjacency(str(p)), LONE, FROM_1),
    "r.csv": (in_r("write.csv(d, f)"), TEXT, TELLS),
    "r-semicolons.csv": (in_r("write.csv2(d, f, row.names=FALSE)"), TEXT, TELLS),
    "r.txt": (in_r("write.table(d, f)"), TEXT, TELLS),
    "r.tsv": (in_r("write.table(d, f, sep='\\t', quote=FALSE)"), TELLS),
    "r-matrix.csv": (in_r("write.csv(m, f)"), TEXT, LONE, TELLS),
    "r-matrix.txt": (in_r("write.table(m > 0, f)"), TEXT, LONE, TELLS),
    "r-unnamed.csv": (in_r("write.csv(unname(m), f)"), LONE, FROM_1, TELLS),
}


def save(folder, seed):
    kind = list(WRITERS)[seed % len(WRITERS)]
    write, *traits = WRITERS[kind]
    case = Case(seed, TEXT in traits)
    path = folder / f"{seed}-{kind}"
    write(case, path)
    graph = case.shape if FROM_0 in traits else case.graph
    if FROM_1 in traits:
        graph = nx.convert_node_labels_to_integers(graph, 1)
    return {
        "file": path.name,
        "vertices": [str(vertex) for vertex, degree in graph.degree if degree > 0 or LONE in traits],
        "edges": [[str(end) for end in edge] for edge in graph.edges],
        "tells": TELLS in traits,
    }


def main(folder, count, first_seed):
    warnings.simplefilter("ignore")
    index = [save(folder, seed) for seed in range(first_seed, first_seed + count)]
    script = folder / "jobs.R"
    script.write_text("\n".join(R_JOBS), encoding="utf-8")
    subprocess.run(["env", "LC_ALL=C.UTF-8", "Rscript", script], check=True)
    dump(index, folder / "index.json")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
