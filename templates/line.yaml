# A quad-band line: the same phase per cell, and a match, at four frequencies.
# S21 leads by the phase at the first and third frequency, and lags by it at the second and fourth.
version: 1
name: quad-band line
device: line
stackup: rt5880-three-layer # or ro4350b-three-layer, fr4-three-layer, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
cells: 1
targets:
  frequencies: [2 GHz, 3 GHz, 4.5 GHz, 6 GHz]
  phase: 60 deg
  impedance: 50 ohm
