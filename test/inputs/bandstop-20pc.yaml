device: netlist
netlist: bandstop-20pc.cir
ports: [in, out]
stackup: fr4-two-layer
targets:
  band: { from: 1.2 GHz, to: 2.8 GHz }
