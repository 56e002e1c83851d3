# A fifth-order Chebyshev low-pass on a plain two-layer board.
# Edit low-pass.cir, or name your own SPICE or Qucs netlist, and build again.
version: 1
name: 2.5 GHz low-pass
device: netlist
netlist: low-pass.cir
ports: [in, out]
stackup: ro4350b-two-layer
targets:
  band: { from: 0.5 GHz, to: 3.6 GHz } # where the board must follow the netlist
  impedance: 50 ohm
