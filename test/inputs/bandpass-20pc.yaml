device: netlist
netlist: bandpass-20pc.cir
ports: [in, out]
stackup: fr4-two-layer
targets:
  band: { from: 1.4 GHz, to: 2.8 GHz }
