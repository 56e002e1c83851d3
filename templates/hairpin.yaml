# Half-wave strips with no via. Without "form", the smallest form that does as well is chosen. Change the targets, and tune again.
version: 1
name: 5.8 GHz hairpin band-pass
device: filter
service: jlcpcb-2-layer-ro4350b
targets:
  type: band-pass
  form: hairpin
  pass: {from: 5.725 GHz, to: 5.875 GHz}
  returnLoss: 12 dB
  loss: 3 dB
  stop:
    - {from: 2.4 GHz, to: 4.9 GHz, loss: 25 dB}
    - {from: 6.9 GHz, to: 9 GHz, loss: 25 dB}
dimensions:
  gap1: 0.511 mm
  tap_offset: 1.52 mm
  tap_width: 0.651 mm
  tap_length: 1.961 mm
  gap2: 0.845 mm
  arm_width: 0.728 mm
  arm_spacing: 2.178 mm
  arm1_length: 7.115 mm
  arm2_length: 7.203 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune hairpin.yaml -o hairpin.yaml --verify
  by: openEMS FDTD solver, normal mesh
  revision: 1
  met: true
  yield: 99 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error; 100 % if that solver were exact
  reached:
    - return loss (S11) from 5.725 GHz to 5.875 GHz is 24.0 dB (met)
    - loss (S21) from 5.725 GHz to 5.875 GHz is 1.8 dB (met)
    - stop-band loss (S21) from 2.4 GHz to 4.9 GHz is 28.7 dB (met)
    - stop-band loss (S21) from 6.9 GHz to 9 GHz is 31.9 dB (met)
  moved: [gap1, tap_offset, tap_width, tap_length, gap2, arm_width, arm_spacing, arm1_length, arm2_length]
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
    ports: [{width: 1.63 mm, land: 1.63 mm}, {width: 1.63 mm, land: 1.63 mm}]
    form: strips
    line: 1.63 mm
  process: {copper: thick, plating: 0 um, finish: enig, tolerances: {etch: 20 um, copper: 10 um, er: 0.05, thickness: 7 %, thinThickness: 10 %, drill: 130 um, registration: 75 um, drillPosition: 50 um, model: 2 %}}
  design: f0c22eb9fb89
  board: f2ba0639e881
  goals: f97c4ed43c44
  copper: f6548aa42adc
