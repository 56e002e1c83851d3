# The modified pi-cell of Ryan and Eleftheriades (2012). The values are the paper's Table I; the dimensions are ours.
# Edit table-1-cell.cir, or name your own SPICE or Qucs netlist, and build again.
version: 1
name: Table I cell
device: netlist
netlist: table-1-cell.cir
ports: [in, out]
stackup: rt5880-three-layer
targets:
  band: { from: 1.8 GHz, to: 5.6 GHz } # where the board must follow the netlist
  impedance: 50 ohm
