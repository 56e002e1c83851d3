# A dual-band coupler: a microstrip beside a G-NRI line. Change the two bands and build again.
# Ports: 1 input and 2 through on the microstrip; 3 coupled and 4 isolated on the G-NRI line.
version: 1
name: dual-band coupler
device: coupler
stackup: rt5880-three-layer # or ro4350b-three-layer, fr4-three-layer, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
cells: 3
targets:
  bands: [2.7 GHz, 4.7 GHz]
  coupling: 3 dB
  returnLoss: 20 dB
  isolation: 20 dB
dimensions:
  lineWidth: 2.668 mm
  cellLength: 15.993 mm
  landLength: 0.604 mm
  plateDrill: 0.35 mm
  C_HS_gap: 0.204 mm
  C_HS_overlap: 0.594 mm
  C_HP_overlap: 1.497 mm
  L_HP_gap: 1.612 mm
  L_HP_width: 0.252 mm
  L_HP_legs: 3
  L_HP_legLength: 2.172 mm
  L_VP_length: 2.146 mm
  L_VP_width: 0.387 mm
  L_VP_drill: 0.35 mm
  L_VP_offset: 0.366 mm
  L_VS_length: 4.824 mm
  L_VS_width: 0.241 mm
  L_VS_offset: 1.728 mm
  C_VS_width: 4.864 mm
  C_VS_length: 2.976 mm
  L_HP_shift: -0.656 mm
  C_HS_skew: 0.037 mm
  L_VP_skew: 0.256 mm
  L_VS_skew: 0.338 mm
  microstripWidth: 5.303 mm
  spacing: 1.271 mm
  leadLength: 3.505 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune coupler.yaml -o coupler.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 99.7 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error
  reached:
    - coupled over through at 2.7 GHz is -0.1 dB (met)
    - coupling (S31) at 2.7 GHz is 3.4 dB (met)
    - through loss (S21) at 2.7 GHz is 3.4 dB (met)
    - return loss (S11) at 2.7 GHz is 34.8 dB (met)
    - isolation (S41) at 2.7 GHz is 35.1 dB (met)
    - coupled over through at 4.7 GHz is 0.3 dB (met)
    - coupling (S31) at 4.7 GHz is 3.4 dB (met)
    - through loss (S21) at 4.7 GHz is 3.6 dB (met)
    - return loss (S11) at 4.7 GHz is 29.2 dB (met)
    - isolation (S41) at 4.7 GHz is 36.2 dB (met)
  moved: [lineWidth, cellLength, landLength, plateDrill, C_HS_gap, C_HS_overlap, C_HP_overlap, L_HP_gap, L_HP_width, L_HP_legs, L_HP_legLength, L_VP_length, L_VP_width, L_VP_drill, L_VP_offset, L_VS_length, L_VS_width, L_VS_offset, C_VS_width, C_VS_length, L_HP_shift, C_HS_skew, L_VP_skew, L_VS_skew, microstripWidth, spacing, leadLength]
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
    ports: [{width: 5.032 mm, land: 4.452 mm}, {width: 5.032 mm, land: 4.452 mm}, {width: 5.032 mm, land: 4.452 mm}, {width: 5.032 mm, land: 4.452 mm}]
    elements: {C_HS: 0.748351 pF, L_HS: 2.76397 nH, C_HP: 2.70921 pF, L_HP: 1.02415 nH, C_VS: 0.281206 pF, L_VS: 5.81221 nH, C_VP: 0.687508 pF, L_VP: 2.02749 nH, L_R: 3.37851 nH, C_R: 0.839385 pF, L_m: 0.921959 nH, C_m: 0.295047 pF}
  process: {copper: thick, plating: 22 um, finish: silver}
  design: f8715ee9fc5c
  board: f705bbafa5df
  goals: f7bf0273d0de
  copper: fbd2e6574aa7
