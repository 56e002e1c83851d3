# A quad-band line: the same phase per cell, and a match, at four frequencies.
# S21 leads by the phase at the first and third frequency, and lags by it at the second and fourth.
version: 1
name: quad-band line
device: line
stackup: rt5880-three-layer # or ro4350b-three-layer, fr4-three-layer, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
cells: 1
targets:
  frequencies: [2 GHz, 3 GHz, 4.5 GHz, 6 GHz]
  phase: 60 deg
  impedance: 50 ohm
dimensions:
  lineWidth: 5.149 mm
  cellLength: 11.94 mm
  landLength: 0.604 mm
  plateDrill: 0.35 mm
  C_HS_gap: 0.104 mm
  C_HS_overlap: 1.473 mm
  C_HP_overlap: 1.315 mm
  L_HP_gap: 1.399 mm
  L_HP_width: 0.584 mm
  L_HP_legs: 1
  L_HP_legLength: 4.561 mm
  L_VP_length: 4.984 mm
  L_VP_width: 0.59 mm
  L_VP_drill: 0.35 mm
  L_VP_offset: 0.298 mm
  L_VS_length: 10.855 mm
  L_VS_width: 0.104 mm
  L_VS_offset: 0.401 mm
  C_VS_width: 2.1 mm
  C_VS_length: 0.736 mm
  L_HP_shift: -1.008 mm
  C_HS_skew: -0.056 mm
  L_VP_skew: 2.247 mm
  L_VS_skew: 0.027 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune line.yaml -o line.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 82.4 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error
  reached:
    - phase of S21 without feeds at 2 GHz is 61.3 ° (met)
    - return loss (S11) at 2 GHz is 20.7 dB (met)
    - through loss (S21) at 2 GHz is 0.2 dB (met)
    - phase of S21 without feeds at 3 GHz is -55.8 ° (met)
    - return loss (S11) at 3 GHz is 18.2 dB (met)
    - through loss (S21) at 3 GHz is 0.5 dB (met)
    - phase of S21 without feeds at 4.5 GHz is 63.7 ° (met)
    - return loss (S11) at 4.5 GHz is 21.1 dB (met)
    - through loss (S21) at 4.5 GHz is 0.9 dB (met)
    - phase of S21 without feeds at 6 GHz is -61.8 ° (met)
    - return loss (S11) at 6 GHz is 18.0 dB (met)
    - through loss (S21) at 6 GHz is 0.4 dB (met)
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
    ports: [{width: 5.032 mm, land: 4.452 mm}, {width: 5.032 mm, land: 4.452 mm}]
  process: {copper: thick, plating: 22 um, finish: silver}
  design: f1243d02b222
  board: f27d37d65821
  goals: fc379eb13db9
  copper: f7234f447c43
