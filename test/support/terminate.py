"""Ends a two-port with a load in scikit-rf, and prints the worst return loss and transducer loss over a band, in dB."""
import json
import sys

import numpy as np
import skrf

two_port, load = (skrf.Network(path) for path in sys.argv[1:3])
band = skrf.Frequency(float(sys.argv[3]), float(sys.argv[4]), 41, unit="hz")
two_port, load = (network.interpolate(band, kind="cubic") for network in (two_port, load))
end = load.s[:, 0, 0]
gain = abs(two_port.s[:, 1, 0]) ** 2 * (1 - abs(end) ** 2) / abs(1 - two_port.s[:, 1, 1] * end) ** 2
print(json.dumps({"returnLossDb": -max((two_port**load).s_db[:, 0, 0]), "lossDb": -10 * np.log10(min(gain))}))
