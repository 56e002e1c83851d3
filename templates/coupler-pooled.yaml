# A dual-band coupler for a pooled four-layer service, with through holes only. Change the two bands and tune again.
# Ports: 1 input and 2 through on the microstrip; 3 coupled and 4 isolated on the G-NRI line.
version: 1
name: 2.45 and 5.5 GHz coupler
device: coupler
service: oshpark-4-layer
cells: 3
targets:
  bands: [2.45 GHz, 5.5 GHz]
  coupling: 3 dB
  loss: 2.5 dB # over an even split
  returnLoss: 20 dB
  isolation: 20 dB
dimensions:
  lineWidth: 2.607 mm
  cellLength: 11.063 mm
  C_HS_gap: 0.2 mm
  C_HS_overlap: 1.046 mm
  C_HS_endOverlap: 2.136 mm
  endLength: 1.015 mm
  C_HP_overlap: 2.201 mm
  L_HP_gap: 2.543 mm
  L_HP_width: 0.2 mm
  L_HP_legs: 5
  L_HP_legLength: 2.403 mm
  L_VP_length: 0.294 mm
  L_VP_width: 0.226 mm
  L_VP_drill: 0.35 mm
  L_VP_offset: 0.162 mm
  L_VS_length: 2.904 mm
  L_VS_width: 0.204 mm
  L_VS_offset: 2.822 mm
  C_VS_width: 1.513 mm
  C_VS_length: 8.452 mm
  microstripWidth: 2.483 mm
  spacing: 0.737 mm
  leadLength: 0.131 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune coupler-pooled.yaml -o coupler-pooled.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 49.2 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error
  reached:
    - coupled over through at 2.45 GHz is -0.9 dB (met)
    - coupling (S31) at 2.45 GHz is 5.1 dB (met)
    - through loss (S21) at 2.45 GHz is 4.2 dB (met)
    - return loss (S11) at 2.45 GHz is 23.0 dB (met)
    - isolation (S41) at 2.45 GHz is 25.0 dB (met)
    - coupled over through at 5.5 GHz is -0.0 dB (met)
    - coupling (S31) at 5.5 GHz is 4.5 dB (met)
    - through loss (S21) at 5.5 GHz is 4.4 dB (met)
    - return loss (S11) at 5.5 GHz is 22.6 dB (met)
    - isolation (S41) at 5.5 GHz is 22.9 dB (met)
  moved: [lineWidth, cellLength, C_HS_gap, C_HS_overlap, C_HS_endOverlap, endLength, C_HP_overlap, L_HP_gap, L_HP_width, L_HP_legs, L_HP_legLength, L_VP_length, L_VP_width, L_VP_drill, L_VP_offset, L_VS_length, L_VS_width, L_VS_offset, C_VS_width, C_VS_length, microstripWidth, spacing, leadLength]
  drawn:
    source: oshpark-4-layer
    stackup:
      - {type: copper, name: top, thickness: 0.043 mm}
      - {type: dielectric, name: prepreg, thickness: 0.2 mm, er: 3.61, tanD: 0.009, fill: 50 %, material: FR408HR}
      - {type: copper, name: inner1, thickness: 0.0175 mm}
      - {type: dielectric, name: core, thickness: 0.99 mm, er: 3.61, tanD: 0.009, material: FR408HR}
      - {type: copper, name: inner2, thickness: 0.0175 mm}
      - {type: dielectric, name: prepreg2, thickness: 0.2 mm, er: 3.61, tanD: 0.009, fill: 50 %, material: FR408HR}
      - {type: copper, name: bottom, thickness: 0.043 mm}
      - {type: dielectric, name: mask, thickness: 0.02 mm, er: 3.8, tanD: 0.025}
    rules: {width: 0.127 mm, spacing: 0.127 mm, drill: 0.254 mm, annularRing: 0.102 mm, edgeClearance: 0.381 mm, holeToCopper: 0.254 mm, holeToHole: 0.25 mm, drillSpans: [through]}
    connectors: sma
    ports: [{width: 3.149 mm, land: 3.008 mm}, {width: 3.149 mm, land: 3.008 mm}, {width: 3.149 mm, land: 3.008 mm}, {width: 3.149 mm, land: 3.008 mm}]
    elements: {C_HS: 0.925733 pF, L_HS: 1.91158 nH, C_HP: 0.636789 pF, L_HP: 2.70054 nH, C_VS: 0.403851 pF, L_VS: 3.17211 nH, C_VP: 0.727547 pF, L_VP: 2.30358 nH, L_R: 2.7496 nH, C_R: 0.590773 pF, L_m: 0.83302 nH, C_m: 0.291843 pF}
  process: {copper: thick, plating: 0 um, finish: enig, tolerances: {etch: 20 um, copper: 10 um, er: 0.1, thickness: 10 %, thinThickness: 10 %, drill: 80 um, registration: 75 um, drillPosition: 50 um}}
  design: f288e413fdfd
  board: f40e3502a25a
  goals: f9688cc71d69
  copper: fbe944a6b45f
