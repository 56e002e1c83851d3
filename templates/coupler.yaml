# A dual-band coupler: a microstrip beside a G-NRI line. Change the two bands and build again.
# Ports: 1 input and 2 through on the microstrip; 3 coupled and 4 isolated on the G-NRI line.
version: 1
name: dual-band coupler
device: coupler
stackup: rt5880-three-layer # or ro4350b-three-layer, fr4-three-layer, or a list of layers
rules: fine # 0.1 mm tracks and gaps; or standard, or your board house's values
cells: 3
targets:
  bands: [2.7 GHz, 4.7 GHz]
  coupling: 3 dB
  returnLoss: 20 dB
  isolation: 20 dB
dimensions:
  lineWidth: 2.898 mm
  cellLength: 13.575 mm
  landLength: 0.704 mm
  plateDrill: 0.35 mm
  C_HS_gap: 0.282 mm
  C_HS_overlap: 0.512 mm
  C_HP_overlap: 0.887 mm
  L_HP_gap: 1.133 mm
  L_HP_width: 0.104 mm
  L_HP_legs: 3
  L_HP_legLength: 2.758 mm
  L_VP_length: 0.558 mm
  L_VP_width: 0.404 mm
  L_VP_drill: 0.35 mm
  L_VP_offset: 0.325 mm
  L_VS_length: 4.516 mm
  L_VS_width: 0.214 mm
  L_VS_offset: 1.823 mm
  C_VS_width: 4.676 mm
  C_VS_length: 5.166 mm
  L_HP_shift: 0.349 mm
  C_HS_skew: -0.358 mm
  L_VP_skew: 0.373 mm
  L_VS_skew: -0.31 mm
  microstripWidth: 6.656 mm
  spacing: 0.486 mm
  leadLength: 1.989 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune coupler.yaml -o coupler.yaml
  by: built-in method-of-moments solver, normal mesh
  met: true
  reached:
    - coupled over through at 2.7 GHz is -0.5 dB (met)
    - coupling (S31) at 2.7 GHz is 4.2 dB (met)
    - through loss (S21) at 2.7 GHz is 3.6 dB (met)
    - return loss (S11) at 2.7 GHz is 28.3 dB (met)
    - isolation (S41) at 2.7 GHz is 36.8 dB (met)
    - coupled over through at 4.7 GHz is 0.2 dB (met)
    - coupling (S31) at 4.7 GHz is 3.6 dB (met)
    - through loss (S21) at 4.7 GHz is 3.8 dB (met)
    - return loss (S11) at 4.7 GHz is 30.4 dB (met)
    - isolation (S41) at 4.7 GHz is 25.3 dB (met)
  moved: [lineWidth, cellLength, landLength, plateDrill, C_HS_gap, C_HS_overlap, C_HP_overlap, L_HP_gap, L_HP_width, L_HP_legs, L_HP_legLength, L_VP_length, L_VP_width, L_VP_drill, L_VP_offset, L_VS_length, L_VS_width, L_VS_offset, C_VS_width, C_VS_length, L_HP_shift, C_HS_skew, L_VP_skew, L_VS_skew, microstripWidth, spacing, leadLength]
  design: f8715ee9fc5c
  board: f64821ccd7d8
