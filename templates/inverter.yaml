# A quad-band impedance inverter: a bridged-T cell that is a quarter-wave transformer at four frequencies.
# Each feed has its own port's impedance, so the board has no connectors.
version: 1
name: quad-band inverter
device: inverter
stackup: ro3003-suspended # or ro4350b-suspended, fr4-suspended, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
targets:
  source: 25 ohm # port 1
  load: 100 ohm # port 2
  center: 5 GHz # matches at 0.477, 0.738, 1.356 and 2.095 times this; or give four frequencies
  returnLoss: 15 dB
