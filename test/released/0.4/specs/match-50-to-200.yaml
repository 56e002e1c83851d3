device: netlist
netlist: match-50-to-200.cir
stackup: ro4350b-two-layer
targets:
  band: {from: 1.8 GHz, to: 2.2 GHz}
dimensions:
  lineWidth: 1.375 mm
  L1_width: 0.761 mm
  L1_length: 20.42 mm
  C1_width: 0.296 mm
  C1_length: 0.692 mm
  joint_out: 0.104 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune match-50-to-200.yaml -o match-50-to-200.yaml --aim targets --effort 0
  by: built-in method-of-moments solver, normal mesh
  met: true
  reached:
    - return loss (S11) from 1.8 GHz to 2.2 GHz is 18.4 dB (met)
    - "|S21| off the ideal netlist's from 1.8 GHz to 2.2 GHz is 0.8 % (met)"
  moved: [lineWidth, L1_width, L1_length, C1_width, C1_length, joint_out]
  process: {copper: thick, plating: 22 um, finish: silver}
  design: fab98ceeb9ae
  board: f58dc4cb9a2d
