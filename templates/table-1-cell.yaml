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
  lineWidth: 3.628 mm
  cellLength: 16.095 mm
  landLength: 0.629 mm
  plateDrill: 0.35 mm
  C_HS_gap: 0.123 mm
  C_HS_overlap: 0.89 mm
  C_HP_overlap: 0.773 mm
  L_HP_gap: 1.488 mm
  L_HP_width: 0.271 mm
  L_HP_legs: 3
  L_HP_legLength: 3.354 mm
  L_VP_length: 1.423 mm
  L_VP_width: 0.311 mm
  L_VP_drill: 0.35 mm
  L_VP_offset: 0.394 mm
  L_VS_length: 9.502 mm
  L_VS_width: 0.169 mm
  L_VS_offset: 3.207 mm
  C_VS_width: 2.577 mm
  C_VS_length: 2.135 mm
  L_HP_shift: -0.297 mm
  C_HS_skew: -0.069 mm
  L_VP_skew: 0.384 mm
  L_VS_skew: -0.059 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune table-1-cell.yaml -o table-1-cell.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 98.5 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error
  reached:
    - loss 3 % inside the 2.15 GHz edge, at 2.218 GHz is 1.4 dB (met)
    - loss 3 % outside the 2.15 GHz edge, at 2.089 GHz is 5.4 dB (met)
    - loss 3 % inside the 2.82 GHz edge, at 2.739 GHz is 2.0 dB (met)
    - loss 3 % outside the 2.82 GHz edge, at 2.908 GHz is 9.6 dB (met)
    - loss 3 % inside the 4.37 GHz edge, at 4.503 GHz is 2.1 dB (met)
    - loss 3 % outside the 4.37 GHz edge, at 4.241 GHz is 7.5 dB (met)
    - return loss (S11) from 2.277 GHz to 2.36 GHz is 16.7 dB (met)
    - loss (S21) from 2.315 GHz to 2.677 GHz is 1.0 dB (met)
    - loss (S21) from 5.009 GHz to 5.6 GHz is 0.8 dB (met)
    - "|S21| off the ideal netlist's from 1.8 GHz to 5.6 GHz is 6.0 % (met)"
    - notch (S21) at 3.483 GHz is 38.8 dB (met)
    - notch (S21) at 3.499 GHz is 38.8 dB (met)
  moved: [lineWidth, cellLength, landLength, plateDrill, C_HS_gap, C_HS_overlap, C_HP_overlap, L_HP_gap, L_HP_width, L_HP_legs, L_HP_legLength, L_VP_length, L_VP_width, L_VP_drill, L_VP_offset, L_VS_length, L_VS_width, L_VS_offset, C_VS_width, C_VS_length, L_HP_shift, C_HS_skew, L_VP_skew, L_VS_skew]
  drawn:
    source: rt5880-three-layer
    stackup:
      - {type: copper, name: top, thickness: 0.017 mm}
      - {type: dielectric, name: core, thickness: 0.127 mm, er: 2.2, tanD: 0.0009, material: RT/duroid 5880}
      - {type: copper, name: inner, thickness: 0.017 mm}
      - {type: dielectric, name: base, thickness: 1.524 mm, er: 2.2, tanD: 0.0009, material: RT/duroid 5880}
      - {type: copper, name: ground, thickness: 0.017 mm}
    rules: {width: 0.1 mm, spacing: 0.1 mm, drill: 0.2 mm, annularRing: 0.1 mm, edgeClearance: 0.2 mm, drillSpans: [through, blind]}
    connectors: sma
    ports: [{width: 5.026 mm, land: 4.448 mm}, {width: 5.026 mm, land: 4.448 mm}]
    form: cell
  process: {copper: thick, plating: 22 um, finish: silver}
  design: f39e243db130
  board: ffe6be0fadc6
  goals: f66c6c40b051
  copper: f1c52955a126
