# An all-pass cell whose bridge is printed on a film and held above the main line by foam.
version: 1
name: all-pass bridged-T
device: bridged-t
stackup: ro3003-suspended # or ro4350b-suspended, fr4-suspended, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
targets:
  center: 5.7 GHz # the 0° point; or give four frequencies and a phase in its place
  band: {from: 1 GHz, to: 12 GHz}
  returnLoss: 10 dB
  impedance: 50 ohm
dimensions:
  lineWidth: 3.484 mm
  cellLength: 27.553 mm
  padLength: 0.754 mm
  sides: 2
  L_VP_drill: 0.5 mm
  L_VP_length: 0 mm
  fingerGap: 0.169 mm
  C_HS_fingers: 11
  C_HS_length: 0.592 mm
  bridgeWidth: 3.828 mm
  postDiameter: 0.6 mm
  postInset: 8.87 mm
  L_HP_length: 1.735 mm
  L_HP_width: 1.199 mm
  C_HP_fingers: 4
  C_HP_fingerWidth: 0.159 mm
  C_HP_length: 1.527 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune bridged-t.yaml -o bridged-t.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 99.1 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error
  reached:
    - return loss (S11) from 1 GHz to 12 GHz is 14.9 dB (met)
    - through loss (S21) from 1 GHz to 12 GHz is 1.3 dB (met)
    - phase of S21 without feeds at 5.7 GHz is -1.8 ° (met)
  moved: [lineWidth, cellLength, padLength, sides, L_VP_drill, L_VP_length, fingerGap, C_HS_fingers, C_HS_length, bridgeWidth, postDiameter, postInset, L_HP_length, L_HP_width, C_HP_fingers, C_HP_fingerWidth, C_HP_length]
  drawn:
    source: ro3003-suspended
    stackup:
      - {type: copper, name: bridge, thickness: 0.017 mm}
      - {type: dielectric, name: film, thickness: 0.127 mm, er: 3, tanD: 0.0013, material: RO3003}
      - {type: dielectric, name: foam, thickness: 0.381 mm, er: 1.05, tanD: 0.001, material: Rigid RF foam}
      - {type: copper, name: top, thickness: 0.017 mm}
      - {type: dielectric, name: base, thickness: 1.524 mm, er: 3, tanD: 0.0013, material: RO3003}
      - {type: copper, name: ground, thickness: 0.017 mm}
    rules: {width: 0.1 mm, spacing: 0.1 mm, drill: 0.2 mm, annularRing: 0.1 mm, edgeClearance: 0.2 mm, drillSpans: [through, blind]}
    connectors: sma
    ports: [{width: 3.841 mm, land: 3.594 mm}, {width: 3.841 mm, land: 3.594 mm}]
  process: {copper: thick, plating: 22 um, finish: silver}
  design: f60d8db7e961
  board: f24e7d61b0f0
  goals: fb1bffe39c13
  copper: fccade777885
