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
  lineWidth: 5.026 mm
  cellLength: 7.138 mm
  padLength: 1.254 mm
  L_VP_drill: 1 mm
  L_VP_length: 0.674 mm
  fingerGap: 0.104 mm
  C_HS_fingers: 17
  C_HS_length: 0.966 mm
  bridgeWidth: 6.387 mm
  postDiameter: 0.6 mm
  postInset: 1.142 mm
  L_HP_length: 3.387 mm
  L_HP_width: 1.42 mm
  C_HP_fingers: 6
  C_HP_fingerWidth: 0.324 mm
  C_HP_length: 2.162 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune inverter.yaml -o inverter.yaml --verify
  by: openEMS FDTD solver, normal mesh
  met: false
  reached:
    - return loss (S11) at 2.386 GHz is 16.4 dB (met)
    - return loss (S11) at 3.688 GHz is 16.0 dB (met)
    - return loss (S11) at 6.778 GHz is 25.1 dB (met)
    - return loss (S11) at 10.48 GHz is 7.9 dB (MISSED)
  moved: [lineWidth, cellLength, padLength, L_VP_drill, L_VP_length, fingerGap, C_HS_fingers, C_HS_length, bridgeWidth, postDiameter, postInset, L_HP_length, L_HP_width, C_HP_fingers, C_HP_fingerWidth, C_HP_length]
  design: fa77adb101c6
  board: fd960799c13d
