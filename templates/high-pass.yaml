# A Chebyshev high-pass on a two-layer board, with fingers for its capacitors.
# Edit high-pass.cir, or name your own SPICE or Qucs netlist, and build again.
version: 1
name: 3 GHz high-pass
device: netlist
netlist: high-pass.cir
ports: [in, out]
stackup: ro4350b-two-layer
targets:
  band: { from: 1.8 GHz, to: 5 GHz } # where the board must follow the netlist
  impedance: 50 ohm
