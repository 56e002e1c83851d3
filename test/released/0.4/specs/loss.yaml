device: netlist
netlist: loss.cir
ports: [in, out]
service: shop.yaml
targets:
  band: {from: 0.5 GHz, to: 3.6 GHz}
dimensions:
  lineWidth: 0.504 mm
  C1_width: 0.626 mm
  C1_length: 9.407 mm
  L1_width: 0.104 mm
  L1_length: 5.075 mm
  C2_width: 0.635 mm
  C2_length: 9.491 mm
  joint_in: 0.598 mm
  joint_out: 0.426 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune loss.yaml -o loss.yaml --aim targets --effort 0
  by: built-in method-of-moments solver, normal mesh
  met: true
  reached:
    - loss 3 % inside the 2.78 GHz edge, at 2.696 GHz is 2.2 dB (met)
    - loss 3 % outside the 2.78 GHz edge, at 2.863 GHz is 3.5 dB (met)
    - return loss (S11) from 0.5 GHz to 2.042 GHz is 18.6 dB (met)
    - "|S21| off the ideal netlist's from 0.5 GHz to 3.6 GHz is 8.2 % (met)"
  moved: [lineWidth, C1_width, C1_length, L1_width, L1_length, C2_width, C2_length, joint_in, joint_out]
  process: {copper: thick, plating: 0 um, finish: enig, tolerances: {etch: 20 um, copper: 10 um, er: 0.05, thickness: 7 %, thinThickness: 10 %, drill: 80 um, registration: 75 um, drillPosition: 50 um}}
  design: f20a01f2f965
  board: fd1b1175039a
