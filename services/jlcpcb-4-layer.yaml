# Values marked "ours" are assumptions. Check the rest against the order page.
version: 1
title: JLCPCB, four layers, JLC04161H-7628
source: https://jlcpcb.com/impedance
date: 2025-2026
# tanD is ours.
# The prepreg's er is of two measured lots (docs/accuracy.md). JLCPCB's page gives 4.4, and an older one 4.6.
# The mask is as thick as that page gives it over the laminate.
# The core's er is of one measured lot. JLCPCB's page gives 4.6.
stackup:
  - { type: copper, name: top, thickness: 35 um }
  - { type: dielectric, name: prepreg, thickness: 0.2104 mm, fill: 50 %, er: 4.6, tanD: 0.018, material: FR-4 7628 }
  - { type: copper, name: inner1, thickness: 15.2 um }
  - { type: dielectric, name: core, thickness: 1.065 mm, er: 4.43, tanD: 0.018, material: FR-4 TG155 }
  - { type: copper, name: inner2, thickness: 15.2 um }
  - { type: dielectric, name: prepreg2, thickness: 0.2104 mm, fill: 50 %, er: 4.6, tanD: 0.018, material: FR-4 7628 }
  - { type: copper, name: bottom, thickness: 35 um }
  - { type: dielectric, name: mask, thickness: 30 um, er: 3.8, tanD: 0.025 }
rules:
  width: 0.09 mm
  spacing: 0.09 mm
  drill: 0.3 mm
  annularRing: 0.075 mm
  holeToCopper: 0.2 mm
  holeToHole: 0.2 mm # between vias
  edgeClearance: 0.2 mm
  drillSpans: [through]
process:
  plating: 0 um # the stackup gives finished copper
  finish: enig # our choice; the other is HASL
  tolerances:
    etch: 20 um # ours; its page promises only 20 % of a width
    copper: 10 um # ours
    thickness: 10 %
    thinThickness: 10 %
    er: 0.2 # ours
    registration: 75 um # ours
    drill: 0.13 mm # its page gives +0.13 and -0.08
    drillPosition: 0.05 mm
order:
  names: kicad
  finishes: { enig: ENIG }
  size: { least: [3 mm, 3 mm], greatest: [500 mm, 400 mm] } # the greatest is from an older page
  panel: # its help pages on extra costs and different designs
    designs: 10
    gap: 2 mm
    terms: Pick Panel by Customer and give the number of different designs, each of which costs extra.
    options:
      - { name: Different Design, pick: "{designs}" }
      - { name: Delivery Format, pick: Panel by Customer }
  options:
    - { name: Base Material, pick: FR-4 }
    - { name: Layers, pick: 4 }
    - { name: Dimensions, pick: "{size}" }
    - { name: Different Design, pick: 1 }
    - { name: Delivery Format, pick: Single PCB }
    - name: PCB Thickness
      pick: "1.6mm"
      why: The line widths and every frequency depend on it.
    - name: Material Type
      pick: TG155
      why: The core's εr is this grade's. The default is another.
    - name: Surface Finish
      pick: "{finish}"
      why: The design allows for this finish's loss. HASL, the default, fills the gaps with solder.
    - name: Outer Copper Weight
      pick: "1 oz"
      why: Thicker copper raises the capacitance of every gap, and needs wider ones.
    - name: Inner Copper Weight
      pick: "0.5 oz"
      why: Another weight is another stackup.
    - name: Specify Stackup
      pick: Yes, JLC04161H-7628
      why: Otherwise JLCPCB may press any stack of this thickness, and the top prepreg sets every plate capacitor.
    - name: Impedance Control
      pick: No requirement
      why: With impedance control, JLCPCB may change widths.
    - name: Via Covering
      pick: Untented
      why: The mask files decide what is covered. Plugging would put ink on the circuit's vias.
    - { name: Min via hole size/diameter, pick: "0.3mm/(0.4/0.45mm)" }
    - name: Confirm Production file
      pick: Yes, and not automatically
      why: Compare its copper and mask with the preview. Refuse added copper, removed islands and changed widths.
    - name: Mark on PCB
      pick: Remove Mark
      why: An order number or barcode may land on the circuit, where ink detunes it.
    - { name: Gold Fingers / Castellated Holes / Edge Plating, pick: No }
