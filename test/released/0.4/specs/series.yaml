device: netlist
netlist: series.cir
service: jlcpcb-2-layer-ro4350b
targets:
  band: {from: 3.4 GHz, to: 4.6 GHz}
dimensions:
  strip_width: 1.088 mm
  strip1_length: 11.286 mm
  gap1: 1.612 mm
  tap_offset: 2.071 mm
  tap_width: 0.675 mm
  tap_length: 1.314 mm
  strip2_length: 10.851 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune series.yaml -o series.yaml --aim targets --effort 0
  by: built-in method-of-moments solver, normal mesh
  met: true
  reached:
    - loss 3 % inside the 3.8 GHz edge, at 3.919 GHz is 1.6 dB (met)
    - loss 3 % outside the 3.8 GHz edge, at 3.691 GHz is 8.6 dB (met)
    - loss 3 % inside the 4.2 GHz edge, at 4.078 GHz is 1.6 dB (met)
    - loss 3 % outside the 4.2 GHz edge, at 4.331 GHz is 10.8 dB (met)
    - return loss (S11) from 3.888 GHz to 4.114 GHz is 24.3 dB (met)
    - "|S21| off the ideal netlist's from 3.4 GHz to 4.6 GHz is 13.8 % (met)"
  moved: [strip_width, strip1_length, gap1, tap_offset, tap_width, tap_length, strip2_length]
  process: {copper: thick, plating: 0 um, finish: enig, tolerances: {etch: 20 um, copper: 10 um, er: 0.05, thickness: 7 %, thinThickness: 10 %, drill: 80 um, registration: 75 um, drillPosition: 50 um}}
  design: f57243d90ed9
  board: f69db0b500a3
