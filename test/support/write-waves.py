"""Prints a lopsided two-port as a file of the named waves at complex references, and its S at 50 ohm, by scikit-rf."""
import json
import sys

import numpy

# Debian's scikit-rf 0.15 still uses this name, which numpy 1.24 dropped.
numpy.complex = complex

from skrf.network import z2s  # noqa: E402

waves = sys.argv[1]
z = numpy.array([[[30 + 20j, 10 - 25j], [5 - 35j, 60 - 45j]]])
references = [40 - 15j, 70 + 30j]
words = lambda values: " ".join(f"{value.real:.15g} {value.imag:.15g}" for value in values)
text = (
    f"! S-parameter uses the {waves} definition\n# GHz S RI R\n"
    f"1 {words(z2s(z, references, waves)[0].T.flatten())}\n! Port Impedance {words(references)}\n"
)
print(json.dumps({"text": text, "s": [[value.real, value.imag] for value in z2s(z, 50)[0].flatten()]}))
