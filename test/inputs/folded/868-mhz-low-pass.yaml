device: filter
service: jlcpcb-2-layer-ro4350b
targets:
  type: low-pass
  pass: { to: 928 MHz }
  loss: 1 dB
  stop: [{ from: 1.72 GHz, to: 2.8 GHz, loss: 30 dB }]
chips: none
board: { largest: [40 mm, 25 mm] }
dimensions:
  line1_width: 0.225 mm
  stub1_width: 10.478 mm
  stub1_length: 6.574 mm
  line2_width: 0.15 mm
  stub2_width: 8.179 mm
  stub2_length: 6.686 mm
  line3_width: 0.18 mm
  neck1_width: 0.369 mm
  neck1_length: 1.115 mm
  neck2_width: 0.354 mm
  neck2_length: 3.932 mm
  line1_span: 5.904 mm
  line1_rise1: 3.39 mm
  line2_span: 11.232 mm
  line2_rise1: 4.388 mm
  line3_span: 5.376 mm
  line3_rise1: 2.287 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune 868-mhz-low-pass.yaml -o 868-mhz-low-pass.yaml
  by: built-in method-of-moments solver, normal mesh
  revision: 2
  met: true
  yield: 100 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error; 100 % if that solver were exact
  reached:
    - return loss (S11) from 92.8 MHz to 0.928 GHz is 23.3 dB (met)
    - loss (S21) from 92.8 MHz to 0.928 GHz is 0.5 dB (met)
    - stop-band loss (S21) from 1.72 GHz to 2.8 GHz is 39.9 dB (met)
  moved:
    [
      line1_width,
      stub1_width,
      stub1_length,
      line2_width,
      stub2_width,
      stub2_length,
      line3_width,
      neck1_width,
      neck1_length,
      neck2_width,
      neck2_length,
      line1_span,
      line1_rise1,
      line2_span,
      line2_rise1,
      line3_span,
      line3_rise1,
    ]
  drawn:
    source: jlcpcb-2-layer-ro4350b
    stackup:
      - { type: copper, name: top, thickness: 0.035 mm }
      - { type: dielectric, name: core, thickness: 0.76 mm, er: 3.66, tanD: 0.0037, material: RO4350B }
      - { type: copper, name: bottom, thickness: 0.035 mm }
      - { type: dielectric, name: mask, thickness: 0.02 mm, er: 3.8, tanD: 0.025 }
    made: 2
    rules:
      {
        width: 0.1 mm,
        spacing: 0.1 mm,
        drill: 0.3 mm,
        annularRing: 0.075 mm,
        edgeClearance: 0.2 mm,
        holeToCopper: 0.2 mm,
        holeToHole: 0.2 mm,
        drillSpans: [through],
      }
    connectors: sma
    ports: [{ width: 1.622 mm, land: 1.622 mm }, { width: 1.622 mm, land: 1.622 mm }]
    form: strips
    line: 1.622 mm
  process:
    {
      copper: thick,
      plating: 0 um,
      finish: enig,
      tolerances:
        {
          etch: 20 um,
          copper: 10 um,
          er: 0.05,
          thickness: 7 %,
          thinThickness: 10 %,
          drill: 130 um,
          registration: 75 um,
          drillPosition: 50 um,
          model: 2 %,
        },
    }
  design: fce1b579b104
  board: ffb5343d894f
  goals: fb450dd41a9f
  copper: f1f03ed3114e
