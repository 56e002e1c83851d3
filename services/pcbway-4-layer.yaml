# Values marked "ours" are assumptions. Check the rest against the order page.
version: 1
title: PCBWay, four layers
source: https://www.pcbway.com/multi-layer-laminated-structure.html
date: 2025-2026
# tanD is ours.
stackup:
  - { type: copper, name: top, thickness: 35 um }
  - { type: dielectric, name: prepreg, thickness: 0.1715 mm, fill: 30 %, er: 4.74, tanD: 0.02, material: FR-4 7628 }
  - { type: copper, name: inner1, thickness: 35 um }
  - { type: dielectric, name: core, thickness: 1.03 mm, er: 4.6, tanD: 0.02, material: FR-4 }
  - { type: copper, name: inner2, thickness: 35 um }
  - { type: dielectric, name: prepreg2, thickness: 0.1715 mm, fill: 30 %, er: 4.74, tanD: 0.02, material: FR-4 7628 }
  - { type: copper, name: bottom, thickness: 35 um }
  - { type: dielectric, name: mask, thickness: 20 um, er: 3.8, tanD: 0.025 }
rules:
  width: 0.1 mm
  spacing: 0.1 mm
  drill: 0.3 mm
  annularRing: 0.15 mm
  holeToCopper: 0.254 mm
  holeToHole: 0.3 mm # between vias, by its help centre
  edgeClearance: 0.3 mm
  drillSpans: [through]
process:
  plating: 0 um # the stackup gives finished copper
  finish: silver # our choice, for its low loss
  tolerances:
    etch: 20 um # ours
    copper: 10 um # ours
    thickness: 10 %
    thinThickness: 10 %
    er: 0.2 # ours
    registration: 75 um # ours
    drill: 0.08 mm
    drillPosition: 0.05 mm
order:
  names: kicad
  finishes: { silver: Immersion silver(Ag), enig: Immersion gold(ENIG), osp: OSP, bare: None/Plain copper }
  size: { least: [6 mm, 5 mm], greatest: [1100 mm, 500 mm] }
  panel:
    designs: 6
    terms: Pick Panel by Customer and give the number of different designs, each of which costs extra.
    options:
      - { name: Board type, pick: Panel by Customer }
      - { name: Different design in panel, pick: "{designs}" }
  options:
    - { name: Board type, pick: Single pieces }
    - { name: Different design in panel, pick: 1 }
    - { name: Size, pick: "{size}" }
    - name: Layers
      pick: "4"
      why: Give the layer order as listed under the preview, L1 to L4.
    - { name: Material, pick: FR-4 }
    - name: FR4-TG
      pick: TG 150-160
      why: Each grade has its own εr. That the published stack is of this grade is our assumption.
    - name: Thickness
      pick: "1.6"
      why: The line widths and every frequency depend on it.
    - {
        name: Min track/spacing,
        pick: "{mil}/{mil}mil",
        why: "It is the widest rule that this copper keeps, and so the cheapest.",
      }
    - { name: Min hole size, pick: 0.3mm }
    - name: Solder mask
      pick: any colour, but not None
      why: The mask files decide what is covered.
    - name: Surface finish
      pick: "{finish}"
      why: The design allows for this finish's loss. HASL, the default, fills the gaps with solder. Decline any offer to change it.
    - name: Via process
      pick: Vias not covered
      why: Plugging would put ink on the circuit's vias.
    - name: Finished copper
      pick: "1 oz Cu"
      why: Thicker copper raises the capacitance of every gap, and needs wider ones.
    - name: Inner Copper
      pick: "1 oz"
      why: Another weight is another stackup.
    - name: Remove product No.
      pick: "Yes"
      why: Otherwise the number may land on the circuit, where ink detunes it.
    - name: Impedance control, custom stackup
      pick: neither
      why: With impedance control, PCBWay may change widths.
    - name: Other special request
      pick: the remark below, and ask to approve the production files
      why: Check that they have the stack below. Refuse added copper, removed islands and changed widths.
