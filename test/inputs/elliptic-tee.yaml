device: netlist
netlist: elliptic-tee.cir
ports: [in, out]
stackup: fr4-two-layer
targets:
  band: { from: 0.4 GHz, to: 4 GHz }
