# The modified pi-cell of Ryan and Eleftheriades (2012). The values are the paper's Table I; the dimensions are ours.
# Edit table-1-cell.cir, or name your own SPICE or Qucs netlist, and build again.
version: 1
name: Table I cell
device: netlist
netlist: table-1-cell.cir
ports: [in, out]
stackup: rt5880-three-layer
targets:
  band: {from: 1.8 GHz, to: 5.6 GHz} # where the board must follow the netlist
  impedance: 50 ohm
dimensions:
  lineWidth: 3.779 mm
  cellLength: 17.138 mm
  landLength: 0.605 mm
  plateDrill: 0.35 mm
  C_HS_gap: 0.116 mm
  C_HS_overlap: 0.825 mm
  C_HP_overlap: 0.763 mm
  L_HP_gap: 1.421 mm
  L_HP_width: 0.263 mm
  L_HP_legs: 3
  L_HP_legLength: 3.513 mm
  L_VP_length: 1.513 mm
  L_VP_width: 0.299 mm
  L_VP_drill: 0.35 mm
  L_VP_offset: 0.385 mm
  L_VS_length: 9.101 mm
  L_VS_width: 0.196 mm
  L_VS_offset: 3.011 mm
  C_VS_width: 2.417 mm
  C_VS_length: 2.007 mm
  L_HP_shift: -0.293 mm
  C_HS_skew: -0.057 mm
  L_VP_skew: 0.383 mm
  L_VS_skew: -0.022 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune table-1-cell.yaml -o table-1-cell.yaml --verify
  by: openEMS FDTD solver, normal mesh
  met: true
  yield: 99.4 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error
  reached:
    - loss 3 % inside the 2.15 GHz edge, at 2.218 GHz is 1.1 dB (met)
    - loss 3 % outside the 2.15 GHz edge, at 2.089 GHz is 4.5 dB (met)
    - loss 3 % inside the 2.82 GHz edge, at 2.739 GHz is 1.2 dB (met)
    - loss 3 % outside the 2.82 GHz edge, at 2.908 GHz is 5.8 dB (met)
    - loss 3 % inside the 4.37 GHz edge, at 4.503 GHz is 2.2 dB (met)
    - loss 3 % outside the 4.37 GHz edge, at 4.241 GHz is 10.0 dB (met)
    - return loss (S11) from 2.277 GHz to 2.36 GHz is 17.7 dB (met)
    - "|S21| off the ideal netlist's from 1.8 GHz to 5.6 GHz is 10.3 % (met)"
  moved: [lineWidth, cellLength, landLength, plateDrill, C_HS_gap, C_HS_overlap, C_HP_overlap, L_HP_gap, L_HP_width, L_HP_legs, L_HP_legLength, L_VP_length, L_VP_width, L_VP_drill, L_VP_offset, L_VS_length, L_VS_width, L_VS_offset, C_VS_width, C_VS_length, L_HP_shift, C_HS_skew, L_VP_skew, L_VS_skew]
  process: {copper: thick, plating: 22 um, finish: silver}
  design: f39e243db130
  board: f8303bca9c80
