# A third-order band-pass with buried plates.
# Edit band-pass.cir, or name your own SPICE or Qucs netlist, and build again.
version: 1
name: 3 GHz band-pass
device: netlist
netlist: band-pass.cir
ports: [in, out]
stackup: rt5880-three-layer
targets:
  band: { from: 1.2 GHz, to: 5.5 GHz } # where the board must follow the netlist
  impedance: 50 ohm
