# Ports: 1 sum, 4 difference; 2 and 3 are in phase from port 1, and in antiphase from port 4.
# Edit rat-race.cir and the band, and tune again.
version: 1
name: 2.4 GHz rat race
device: netlist
netlist: rat-race.cir
ports: [p1, p2, p3, p4]
service: jlcpcb-2-layer-ro4350b
targets:
  band: {from: 2 GHz, to: 2.8 GHz}
  returnLoss: 15 dB
dimensions:
  T1_width: 0.785 mm
  T1_length: 16.852 mm
  T2_width: 0.858 mm
  T2_length: 61.694 mm
  T4_width: 0.958 mm
  T4_length: 20.468 mm
  leg4: 0.76 mm
  leg5: 0.968 mm
  leg8: 12.343 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune rat-race.yaml -o rat-race.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 100 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error; 100 % if that solver were exact
  reached:
    - loss (S21) at 2.4 GHz is 3.2 dB (met)
    - loss (S31) at 2.4 GHz is 3.2 dB (met)
    - phase of S31 against S21 at 2.4 GHz is 0.5 ° (met)
    - loss (S24) at 2.4 GHz is 3.3 dB (met)
    - loss (S34) at 2.4 GHz is 3.2 dB (met)
    - phase of S34 against S24 at 2.4 GHz is 181.0 ° (met)
    - isolation (S41) at 2.4 GHz is 33.3 dB (met)
    - isolation (S32) at 2.4 GHz is 33.3 dB (met)
    - return loss (S11) from 2.01 GHz to 2.79 GHz is 22.2 dB (met)
    - return loss (S22) from 2 GHz to 2.8 GHz is 21.6 dB (met)
    - return loss (S33) from 2.01 GHz to 2.79 GHz is 22.2 dB (met)
    - return loss (S44) from 2 GHz to 2.8 GHz is 21.6 dB (met)
    - "|S21| off the ideal netlist's from 2 GHz to 2.8 GHz is 3.6 % (met)"
    - "|S31| off the ideal netlist's from 2 GHz to 2.8 GHz is 4.3 % (met)"
    - "|S41| off the ideal netlist's from 2 GHz to 2.8 GHz is 0.8 % (met)"
    - "|S32| off the ideal netlist's from 2 GHz to 2.8 GHz is 0.8 % (met)"
    - "|S42| off the ideal netlist's from 2 GHz to 2.8 GHz is 5.3 % (met)"
    - "|S43| off the ideal netlist's from 2 GHz to 2.8 GHz is 3.6 % (met)"
  moved: [T1_width, T1_length, T2_width, T2_length, T4_width, T4_length, leg4, leg5, leg8]
  drawn:
    source: jlcpcb-2-layer-ro4350b
    stackup:
      - {type: copper, name: top, thickness: 0.035 mm}
      - {type: dielectric, name: core, thickness: 0.76 mm, er: 3.66, tanD: 0.0037, material: RO4350B}
      - {type: copper, name: bottom, thickness: 0.035 mm}
      - {type: dielectric, name: mask, thickness: 0.02 mm, er: 3.8, tanD: 0.025}
    made: 2
    rules: {width: 0.1 mm, spacing: 0.1 mm, drill: 0.3 mm, annularRing: 0.075 mm, edgeClearance: 0.2 mm, holeToCopper: 0.2 mm, holeToHole: 0.2 mm, drillSpans: [through]}
    connectors: sma
    ports: [{width: 1.624 mm, land: 1.624 mm}, {width: 1.624 mm, land: 1.624 mm}, {width: 1.624 mm, land: 1.624 mm}, {width: 1.624 mm, land: 1.624 mm}]
    form: parts
    parts: {T1: line, T2: line, T4: line, T3: line}
    placement:
      - port/1.a (leg1) <p1>.w
      - <p1>.n T1 (leg2) <p2>.s
      - <p1>.e T4 (leg3) <p3>.w
      - <p2>.w leg4 port/2.a
      - <p2>.n T2 leg5 right (leg6) right (leg7) left leg8 left (leg7) right (leg6) right leg5 <p4>.n
      - <p3>.n T3 (leg2) <p4>.s
      - <p3>.e (leg1) port/3.a
      - <p4>.e leg4 port/4.a
    twins:
      T3: T1
  process: {copper: thick, plating: 0 um, finish: enig, tolerances: {etch: 20 um, copper: 10 um, er: 0.05, thickness: 7 %, thinThickness: 10 %, drill: 130 um, registration: 75 um, drillPosition: 50 um, model: 2 %}}
  design: f53b566e89f0
  board: f3d5ffd2698d
  goals: f8845bc6c811
  copper: f504f2191e94
