version: 1
name: Ryan-Eleftheriades inverter
device: inverter
stackup: ro3003-suspended # the paper's 1.524 mm board, 0.381 mm foam and 0.127 mm film
targets:
  source: 25 ohm
  load: 100 ohm
  frequencies: [1.88 GHz, 4.6 GHz, 7.2 GHz, 11.35 GHz]
  returnLoss: 10 dB
elements:
  # all the paper's
  C_HS: 0.6 pF
  L_HS: 1.3 nH
  C_HP: 0.6 pF
  L_HP: 1.3 nH
  C_VS: 0.6 pF
  L_VS: 1.3 nH
  C_VP: 0.6 pF
  L_VP: 1.3 nH
dimensions:
  # The paper's, from the caption of Fig. 13
  lineWidth: 4 mm
  cellLength: 14 mm
  fingerGap: 0.1 mm
  C_HS_length: 2.25 mm
  L_HP_length: 2.2 mm
  C_HP_length: 1 mm
  L_VP_drill: 0.8 mm # a radius of 0.4 mm
  # Ours: the paper leaves these open
  padLength: 1.054 mm
  sides: 2
  L_VP_length: 1.194 mm
  C_HS_fingers: 7
  bridgeWidth: 4.259 mm
  postDiameter: 0.65 mm
  postInset: 0.85 mm
  L_HP_width: 0.143 mm
  C_HP_fingers: 3
  C_HP_fingerWidth: 0.104 mm
  socketDepth: 0.5 mm
sweep: {from: 1 GHz, to: 12 GHz, points: 441}
