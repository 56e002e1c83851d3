# Ports: 1 common, 2 low band, 3 high band. Its series capacitors are plates on the first inner layer.
# Edit diplexer.cir and the band, and tune again.
version: 1
name: 2 GHz diplexer
device: netlist
netlist: diplexer.cir
ports: [ant, lo, hi]
service: oshpark-4-layer
board: {largest: [50 mm, 40 mm]}
targets:
  band: {from: 1 GHz, to: 3 GHz}
  returnLoss: 15 dB
dimensions:
  L1_width: 0.316 mm
  L1_length: 7.797 mm
  C1_width: 12.446 mm
  C1_length: 5.343 mm
  L2_width: 0.218 mm
  L2_length: 2.399 mm
  C2_width: 1.704 mm
  C2_overlap: 4.229 mm
  L3_width: 0.169 mm
  L3_length: 5.921 mm
  L3_drill: 0.55 mm
  C3_width: 2.077 mm
  C3_overlap: 12.973 mm
  jointWidth: 1.29 mm
  leg1: 1.274 mm
  leg2: 1.21 mm
  leg4: 0.189 mm
  leg6: 1.28 mm
  leg8: 0.884 mm
  leg10: 0.594 mm
  leg11: 0.141 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune diplexer.yaml -o diplexer.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 93.8 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error; 96.3 % if that solver were exact
  reached:
    - S21 over S31, 3 % below their crossing, at 1.941 GHz is 1.4 dB (met)
    - S21 over S31, 3 % above their crossing, at 2.061 GHz is -0.9 dB (met)
    - loss (S21) from 1 GHz to 1.397 GHz is 0.6 dB (met)
    - loss (S31) from 2.653 GHz to 3 GHz is 0.9 dB (met)
    - return loss (S11) from 1 GHz to 3 GHz is 23.4 dB (met)
    - return loss (S22) from 1 GHz to 1.448 GHz is 25.8 dB (met)
    - return loss (S33) from 2.764 GHz to 3 GHz is 25.5 dB (met)
    - "|S21| off the ideal netlist's from 1 GHz to 3 GHz is 7.5 % (met)"
    - "|S31| off the ideal netlist's from 1 GHz to 3 GHz is 8.2 % (met)"
    - "|S32| off the ideal netlist's from 1 GHz to 3 GHz is 6.8 % (met)"
  moved: [L1_width, L1_length, C1_width, C1_length, L2_width, L2_length, C2_width, C2_overlap, L3_width, L3_length, L3_drill, C3_width, C3_overlap, jointWidth, leg1, leg2, leg4, leg6, leg8, leg10, leg11]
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
    made: 2
    rules: {width: 0.127 mm, spacing: 0.127 mm, drill: 0.254 mm, annularRing: 0.102 mm, edgeClearance: 0.381 mm, holeToCopper: 0.254 mm, holeToHole: 0.25 mm, drillSpans: [through]}
    connectors: sma
    ports: [{width: 3.07 mm, land: 2.942 mm}, {width: 3.07 mm, land: 2.942 mm}, {width: 3.07 mm, land: 2.942 mm}]
    form: parts
    parts: {L1: strip, C1: patch, L2: strip, C2: floating, L3: stub, C3: floating}
    placement:
      - port/1.a leg1 <ant>.w
      - <ant>.s leg2 C2.a
      - <ant>.e L1 (leg3) <a>.w
      - C2.b leg4 <b>.n
      - <a>.n L2 (leg5) <lo>.s
      - <a>.e C1.a
      - <b>.e leg6 C3.a mirrored
      - <b>.s L3 (leg7) right leg8 L3/tip.a
      - <lo>.e (leg9) port/2.a
      - C3.b leg10 <hi>.w
      - <hi>.e leg11 port/3.a
  process: {copper: thick, plating: 0 um, finish: enig, tolerances: {etch: 20 um, copper: 10 um, er: 0.1, thickness: 10 %, thinThickness: 10 %, drill: 80 um, registration: 75 um, drillPosition: 50 um, model: 2 %}}
  design: fdb8d0fee77c
  board: f68de947547d
  goals: f9573b3c6a0d
  copper: f8d974dadc91
