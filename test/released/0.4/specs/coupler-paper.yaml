# The three-cell coupler of Ryan and Eleftheriades (2012), doi:10.1002/mmce.20636, with Table I pinned.
# The layout is a reconstruction from the paper's text and tables.
version: 1
name: Ryan-Eleftheriades coupler
device: coupler
stackup: rt5880-three-layer
cells: 3
targets:
  bands: [2.7 GHz, 4.7 GHz]
  coupling: 3 dB
  returnLoss: 20 dB
  isolation: 20 dB
board:
  outline: { length: 90 mm, width: 30 mm } # the paper's
elements: # all the paper's
  C_HS: 0.682 pF
  L_HS: 3.64 nH
  C_HP: 0.928 pF
  L_HP: 2.23 nH
  C_VS: 0.45 pF
  L_VS: 4.64 nH
  C_VP: 0.72 pF
  L_VP: 2.27 nH
  L_R: 2.72 nH
  C_R: 1.1 pF
  L_m: 1.5 nH
  C_m: 0.15 pF
dimensions:
  # The paper's, from Table I
  lineWidth: 5.2 mm
  microstripWidth: 4.8 mm
  spacing: 0.4 mm
  C_HS_overlap: 0.8 mm
  C_HP_overlap: 0.4 mm
  L_HP_gap: 1.4 mm
  L_HP_width: 0.2 mm
  C_VS_width: 3 mm
  C_VS_length: 3.5 mm
  L_VP_length: 2.3 mm
  L_VP_width: 0.3 mm
  L_VS_length: 4.8 mm
  L_VS_width: 0.3 mm
  # Ours: the paper leaves these open, and we chose them to bring both peaks near its Table II
  cellLength: 15.06 mm
  landLength: 1.5 mm
  plateDrill: 0.35 mm
  C_HS_gap: 0.69 mm
  L_HP_legs: 3
  L_HP_legLength: 3.23 mm
  L_VP_drill: 0.7 mm
  L_VP_offset: 1.08 mm
  L_VS_offset: 2.16 mm
  L_HP_shift: 0 mm
  C_HS_skew: 0 mm
  L_VP_skew: 0 mm
  L_VS_skew: 0 mm
  leadLength: 4.08 mm
sweep: { from: 1.5 GHz, to: 6 GHz, points: 451 }
