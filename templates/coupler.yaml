# A dual-band coupler: a microstrip beside a G-NRI line. Change the two bands and build again.
# Ports: 1 input and 2 through on the microstrip; 3 coupled and 4 isolated on the G-NRI line.
version: 1
name: dual-band coupler
device: coupler
stackup: rt5880-three-layer # or ro4350b-three-layer, fr4-three-layer, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
cells: 3
targets:
  bands: [2.7 GHz, 4.7 GHz]
  coupling: 3 dB
  returnLoss: 20 dB
  isolation: 20 dB
# Pin any value to override what is derived, for example:
# elements: { C_HS: 0.682 pF }
# dimensions: { spacing: 0.4 mm }
