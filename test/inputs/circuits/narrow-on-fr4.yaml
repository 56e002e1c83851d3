device: netlist
netlist: narrow-on-fr4.cir
service: jlcpcb-2-layer
targets:
  band: { from: 2.359 GHz, to: 2.442 GHz }
