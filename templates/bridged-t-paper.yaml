# The suspended all-pass cell of Ryan and Eleftheriades (2012), doi:10.1002/mmce.20636, with Fig. 13 pinned.
# The layout is a reconstruction from the paper's text and captions. It has three parts: board, foam and film.
version: 1
name: Ryan-Eleftheriades bridged-T
device: bridged-t
stackup: ro3003-suspended # the paper's 1.524 mm board, 0.381 mm foam and 0.127 mm film
targets:
  center: 5.7 GHz
  band: { from: 1 GHz, to: 12 GHz }
  returnLoss: 10 dB
elements: # all the paper's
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
  padLength: 3 mm
  sides: 1
  L_VP_length: 0 mm
  C_HS_fingers: 11
  bridgeWidth: 4 mm
  postDiameter: 0.6 mm
  postInset: 0.65 mm
  L_HP_width: 0.2 mm
  C_HP_fingers: 4
  C_HP_fingerWidth: 0.3 mm
sweep: { from: 1 GHz, to: 12 GHz, points: 441 }
