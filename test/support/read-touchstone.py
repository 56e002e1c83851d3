"""Prints what scikit-rf reads from a Touchstone file."""
import json
import sys

import skrf

network = skrf.Network(sys.argv[1])
pairs = lambda values: [[value.real, value.imag] for value in values]
print(json.dumps({"hz": list(network.f), "s": [pairs(s.flatten()) for s in network.s], "z0": pairs(network.z0[0])}))
