# Coupon C1, which shows the connectors. Its copper stays as drawn under any process.errors.
version: 1
name: C1, short line
device: coupon
stackup:
  - type: copper
    name: top
    thickness: 0.035 mm
  - type: dielectric
    name: core
    thickness: 0.76 mm
    er: 3.66
    tanD: 0.0037
    material: RO4350B
    spacer: false
  - type: copper
    name: bottom
    thickness: 0.035 mm
  - type: dielectric
    name: mask
    thickness: 0.02 mm
    er: 3.8
    tanD: 0.025
    spacer: false
process:
  copper: thick
  plating: 0 um
  finish: enig
  tolerances:
    etch: 20 um
    copper: 10 um
    er: "0.05"
    thickness: 7 %
    thinThickness: 10 %
    drill: 80 um
    registration: 75 um
    drillPosition: 50 um
rules:
  width: 0.1 mm
  spacing: 0.1 mm
  drill: 0.3 mm
  annularRing: 0.075 mm
  edgeClearance: 0.2 mm
  holeToCopper: 0.2 mm
  holeToHole: 0.2 mm
  drillSpans:
    - through
board:
  connectors: sma
  ground: bottom
  outline:
    length: 34 mm
targets:
  kind: line
  band:
    from: 225 MHz
    to: 4500 MHz
sweep:
  points: 191
dimensions:
  width: 1.627 mm
  length: 10 mm
