# An all-pass cell whose bridge is printed on a film and held above the main line by foam.
version: 1
name: all-pass bridged-T
device: bridged-t
stackup: ro3003-suspended # or ro4350b-suspended, fr4-suspended, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
targets:
  center: 5.7 GHz # the 0° point; or give four frequencies and a phase in its place
  band: { from: 1 GHz, to: 12 GHz }
  returnLoss: 10 dB
  impedance: 50 ohm
