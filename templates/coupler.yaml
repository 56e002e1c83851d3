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
  lineWidth: 3.058 mm
  cellLength: 13.211 mm
  landLength: 0.706 mm
  plateDrill: 0.35 mm
  C_HS_gap: 0.282 mm
  C_HS_overlap: 0.546 mm
  C_HP_overlap: 0.88 mm
  L_HP_gap: 1.145 mm
  L_HP_width: 0.104 mm
  L_HP_legs: 3
  L_HP_legLength: 2.765 mm
  L_VP_length: 0.556 mm
  L_VP_width: 0.411 mm
  L_VP_drill: 0.35 mm
  L_VP_offset: 0.328 mm
  L_VS_length: 4.568 mm
  L_VS_width: 0.211 mm
  L_VS_offset: 1.838 mm
  C_VS_width: 4.718 mm
  C_VS_length: 5.229 mm
  L_HP_shift: 0.349 mm
  C_HS_skew: -0.35 mm
  L_VP_skew: 0.368 mm
  L_VS_skew: -0.311 mm
  microstripWidth: 7.042 mm
  spacing: 0.525 mm
  leadLength: 1.986 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune coupler.yaml -o coupler.yaml --verify
  by: openEMS FDTD solver, normal mesh
  met: true
  reached:
    - coupled over through at 2.7 GHz is 0.9 dB (met)
    - coupling (S31) at 2.7 GHz is 3.1 dB (met)
    - through loss (S21) at 2.7 GHz is 4.1 dB (met)
    - return loss (S11) at 2.7 GHz is 20.1 dB (met)
    - isolation (S41) at 2.7 GHz is 25.6 dB (met)
    - coupled over through at 4.7 GHz is -0.2 dB (met)
    - coupling (S31) at 4.7 GHz is 3.9 dB (met)
    - through loss (S21) at 4.7 GHz is 3.7 dB (met)
    - return loss (S11) at 4.7 GHz is 29.1 dB (met)
    - isolation (S41) at 4.7 GHz is 22.9 dB (met)
  moved: [lineWidth, cellLength, landLength, plateDrill, C_HS_gap, C_HS_overlap, C_HP_overlap, L_HP_gap, L_HP_width, L_HP_legs, L_HP_legLength, L_VP_length, L_VP_width, L_VP_drill, L_VP_offset, L_VS_length, L_VS_width, L_VS_offset, C_VS_width, C_VS_length, L_HP_shift, C_HS_skew, L_VP_skew, L_VS_skew, microstripWidth, spacing, leadLength]
  design: f8715ee9fc5c
  board: f49598ba03b2
