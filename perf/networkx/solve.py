"""NetworkX's approximation as a solver that speaks PACE, for the race command. Reads standard input."""

import sys

import networkx as nx
from networkx.algorithms.approximation import min_weighted_dominating_set


def read_pace(lines):
    graph = nx.Graph()
    for words in map(str.split, lines):
        if words and words[0] == "p":
            graph.add_nodes_from(range(1, int(words[2]) + 1))
        elif words and words[0] != "c" and words[0] != words[1]:
            graph.add_edge(int(words[0]), int(words[1]))
    return graph


if __name__ == "__main__":
    members = min_weighted_dominating_set(read_pace(sys.stdin))
    print(len(members), *sorted(members), sep="\n")
