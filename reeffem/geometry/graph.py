"""Which links of a network lie on a common loop."""

import numpy as np

from reeffem.arrays import Ints


def loop_groups(count: int, links: Ints) -> Ints:
    """Label links (link, 2) among that many nodes. Two share a label if one loop runs along both.

    These are the biconnected components, by Hopcroft and Tarjan's depth-first search. SciPy has
    none, and NetworkX takes longer to import than a small reef takes to check.
    """
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    for link, (one, other) in enumerate(links.tolist()):
        neighbours[one].append((other, link))
        neighbours[other].append((one, link))
    labels, unlabelled = [-1] * len(links), []
    depth, highest_reached = [-1] * count, [0] * count
    for root in (node for node in range(count) if depth[node] < 0):
        depth[root] = 0
        path = [(root, -1, iter(neighbours[root]))]
        while path:
            node, arrival, onward = path[-1]
            for other, link in onward:
                if link != arrival and depth[other] < depth[node]:
                    unlabelled.append(link)
                    if depth[other] < 0:
                        depth[other] = highest_reached[other] = len(path)
                        path.append((other, link, iter(neighbours[other])))
                        break
                    highest_reached[node] = min(highest_reached[node], depth[other])
            else:
                path.pop()
                if path and highest_reached[node] < depth[parent := path[-1][0]]:
                    highest_reached[parent] = min(highest_reached[parent], highest_reached[node])
                else:
                    while path and labels[arrival] < 0:
                        labels[unlabelled.pop()] = arrival
    return np.array(labels, dtype=np.intp)
