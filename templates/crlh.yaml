# Two cells of a balanced composite right/left-handed line.
# Edit crlh.cir, or name your own SPICE or Qucs netlist, and build again.
version: 1
name: CRLH line
device: netlist
netlist: crlh.cir
ports: [in, out]
stackup: rt5880-three-layer
targets:
  band: { from: 1 GHz, to: 4.5 GHz } # where the board must follow the netlist
  impedance: 50 ohm
