"""The capacitance in fF between a chip and the trace under it, by finite differences on a quarter of `crossingSolid`.

Takes one case as JSON. A box is x0, x1, y0, y1, z0, z1 in mm, and the chip lies along x.
"""
import json
import sys

import numpy as np
from scipy.sparse import coo_matrix, diags
from scipy.sparse.linalg import cg

FAR_MM, FINEST_MM, GROWTH, EPS0_FF_PER_MM = 14, 0.008, 0.4, 8.854


def graded(edges):
    edges = sorted({round(edge, 5) for edge in edges})
    lines = [edges[0]]
    for low, high in zip(edges, edges[1:] + [FAR_MM]):
        at = np.linspace(low, high, 4000)
        size = FINEST_MM + GROWTH * (at - low if high == FAR_MM else np.minimum(at - low, high - at))
        count = np.append(0, np.cumsum(np.diff(at) / size[1:]))
        lines += list(np.interp(np.linspace(0, count[-1], max(1, round(count[-1])) + 1)[1:], count, at))
    return np.array(lines)


def within(boxes, places):
    def one(box):
        x, y, z = ((own > box[2 * k] - 1e-6) & (own < box[2 * k + 1] + 1e-6) for k, own in enumerate(places))
        return x[:, None, None] & y[None, :, None] & z[None, None, :]
    return np.any([one(box) for box in boxes], 0)


def coupling(dielectrics, chip, trace):
    boxes = [box for box, _ in dielectrics] + chip + trace
    lines = [graded([0] + [mm for box in boxes for mm in box[2 * k:2 * k + 2] if mm < FAR_MM]) for k in range(3)]
    er = np.ones([len(own) - 1 for own in lines])
    for box, value in dielectrics:
        er[within([box], [(own[1:] + own[:-1]) / 2 for own in lines])] = value
    sizes = np.meshgrid(*map(np.diff, lines), indexing="ij")
    nodes = np.arange(np.prod([len(own) for own in lines])).reshape([len(own) for own in lines])
    matrix = 0
    for axis in range(3):
        others = [k for k in range(3) if k != axis]
        links = np.pad(er * np.prod(sizes, 0) / sizes[axis] ** 2 / 4, [(k in others,) * 2 for k in range(3)] * np.ones(2, int))
        for k in others:
            links = np.delete(links, 0, k) + np.delete(links, -1, k)
        i, j, c = np.delete(nodes, -1, axis).ravel(), np.delete(nodes, 0, axis).ravel(), links.ravel()
        matrix = matrix + coo_matrix((np.r_[c, c, -c, -c], (np.r_[i, j, i, j], np.r_[i, j, j, i]))).tocsr()
    on_trace, on_chip, on_ground = (within(own, lines).ravel() for own in (trace, chip, [[0, 99, 0, 99, 0, 0]]))
    free, volts = ~(on_trace | on_chip | on_ground), 1.0 * on_trace
    inner = matrix[free][:, free]
    volts[free], failed = cg(inner, -(matrix @ volts)[free], M=diags(1 / inner.diagonal()), maxiter=20000)
    assert not failed
    return -4 * EPS0_FF_PER_MM * (matrix @ volts)[on_chip].sum()


print(coupling(**json.loads(sys.argv[1])))
