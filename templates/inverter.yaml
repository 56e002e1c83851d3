# A quad-band impedance inverter: a bridged-T cell that is a quarter-wave transformer at four frequencies.
# Each feed has its own port's impedance, so the board has no connectors.
version: 1
name: quad-band inverter
device: inverter
stackup: ro3003-suspended # or ro4350b-suspended, fr4-suspended, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
targets:
  source: 25 ohm # port 1
  load: 100 ohm # port 2
  center: 5 GHz # matches at 0.477, 0.738, 1.356 and 2.095 times this; or give four frequencies
  returnLoss: 15 dB
dimensions:
  lineWidth: 4.289 mm
  cellLength: 12.857 mm
  padLength: 4.571 mm
  sides: 2
  L_VP_drill: 0.35 mm
  L_VP_length: 2.846 mm
  fingerGap: 0.1 mm
  C_HS_fingers: 11
  C_HS_length: 2.496 mm
  bridgeWidth: 4.966 mm
  postDiameter: 0.6 mm
  postInset: 0.604 mm
  L_HP_length: 7.741 mm
  L_HP_width: 0.104 mm
  C_HP_fingers: 7
  C_HP_fingerWidth: 0.104 mm
  C_HP_length: 0.518 mm
  sourceLeadLength: 8.885 mm
  sourceLeadWidth: 5.098 mm
  loadLeadLength: 13.863 mm
  loadLeadWidth: 2.213 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune inverter.yaml -o inverter.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 100 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error
  reached:
    - return loss (S11) at 2.386 GHz is 25.3 dB (met)
    - through loss (S21) at 2.386 GHz is 0.4 dB (met)
    - return loss (S11) at 3.688 GHz is 24.3 dB (met)
    - through loss (S21) at 3.688 GHz is 0.4 dB (met)
    - return loss (S11) at 6.778 GHz is 30.8 dB (met)
    - through loss (S21) at 6.778 GHz is 0.6 dB (met)
    - return loss (S11) at 10.48 GHz is 18.1 dB (met)
    - through loss (S21) at 10.48 GHz is 1.2 dB (met)
  moved: [lineWidth, cellLength, padLength, sides, L_VP_drill, L_VP_length, fingerGap, C_HS_fingers, C_HS_length, bridgeWidth, postDiameter, postInset, L_HP_length, L_HP_width, C_HP_fingers, C_HP_fingerWidth, C_HP_length, sourceLeadLength, sourceLeadWidth, loadLeadLength, loadLeadWidth]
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
    connectors: none
    ports: [{width: 10.099 mm}, {width: 0.986 mm}]
  process: {copper: thick, plating: 22 um, finish: silver}
  design: fa77adb101c6
  board: fabbddb7419b
  goals: f11e8cc76f45
  copper: fc002b8268ec
