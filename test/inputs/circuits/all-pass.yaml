device: netlist
netlist: all-pass.cir
ports: [in, out]
service: oshpark-4-layer
targets: { band: { from: 0.5 GHz, to: 6 GHz }, returnLoss: 10 dB }
