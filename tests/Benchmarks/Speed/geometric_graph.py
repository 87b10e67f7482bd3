"""The peer of the speed table's graph row: the random geometric graph as one would write it with NumPy and SciPy.

Each line of the input is a number of realizations to draw, of the paper's homo system at p = 0.21.
"""
import sys

import numpy as np
from scipy.spatial import cKDTree

CHAINS, STICKERS, BOX, CUTOFF, BONDS = 2000, 10, 80, 8, 2100


def draw_bonds(rng, positions):
    neighbours = cKDTree(positions, boxsize=BOX).query_pairs(CUTOFF, output_type="ndarray")
    themselves = np.column_stack([np.arange(CHAINS)] * 2)
    candidates = np.concatenate([neighbours.repeat(STICKERS, axis=0), themselves.repeat(STICKERS // 2, axis=0)])
    unbound, bonds = [STICKERS] * CHAINS, []
    for a, b in rng.permutation(candidates).tolist():
        if min(unbound[a], unbound[b]) > (a == b):
            unbound[a] -= 1
            unbound[b] -= 1
            bonds.append((a, b))
            if len(bonds) == BONDS:
                break
    return np.array(bonds)


def analyse(positions, bonds):
    """The largest cluster's share, the cycles, and whether a cluster winds round the box."""
    crossings = np.rint((positions[bonds[:, 0]] - positions[bonds[:, 1]]) / BOX).astype(int)
    links = [[] for _ in range(CHAINS)]
    for (a, b), (x, y, z) in zip(bonds.tolist(), crossings.tolist()):
        links[a].append((b, x, y, z))
        links[b].append((a, -x, -y, -z))
    images, sizes, spans = [None] * CHAINS, [], False
    for first in range(CHAINS):
        if images[first] is not None:
            continue
        images[first], cluster = (0, 0, 0), [first]
        for a in cluster:
            for b, x, y, z in links[a]:
                image = (images[a][0] + x, images[a][1] + y, images[a][2] + z)
                if images[b] is None:
                    images[b] = image
                    cluster.append(b)
                spans |= images[b] != image
        sizes.append(len(cluster))
    return max(sizes) / CHAINS, len(bonds) - CHAINS + len(sizes), spans


def realization(rng):
    positions = BOX * rng.random((CHAINS, 3))
    return analyse(positions, draw_bonds(rng, positions))


if __name__ == "__main__":
    generator = np.random.default_rng(1)
    for line in sys.stdin:
        print("done", *np.mean([realization(generator) for _ in range(int(line))], axis=0), flush=True)
