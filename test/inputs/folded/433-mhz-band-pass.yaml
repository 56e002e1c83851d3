device: filter
service: jlcpcb-2-layer-ro4350b
targets:
  type: band-pass
  pass: { from: 420 MHz, to: 450 MHz }
  loss: 4 dB
  stop: [{ to: 340 MHz, loss: 30 dB }, { from: 550 MHz, to: 900 MHz, loss: 30 dB }]
chips: none
board: { largest: [100 mm, 60 mm] }
dimensions:
  strip_width: 0.688 mm
  gap1: 0.318 mm
  tap_offset: 20.441 mm
  tap_width: 0.647 mm
  tap_length: 1.149 mm
  gap2: 0.605 mm
  leg_length: 27.479 mm
  fold1_gap: 1.972 mm
  tip2_length: 24.654 mm
  fold2_gap: 2.017 mm
  fold3_gap: 1.916 mm
tuned:
  # Written by tune. Take a name out of "moved" to hold that dimension.
  command: etchwave tune 433-mhz-band-pass.yaml -o 433-mhz-band-pass.yaml
  by: built-in method-of-moments solver, normal mesh
  revision: 2
  met: true
  yield: 99.6 % by the built-in method-of-moments solver, normal mesh, with its matrices linear in each error; 100 % if that solver were exact
  reached:
    - return loss (S11) from 0.42 GHz to 0.45 GHz is 22.6 dB (met)
    - loss (S21) from 0.42 GHz to 0.45 GHz is 2.5 dB (met)
    - stop-band loss (S21) from 34 MHz to 0.34 GHz is 45.5 dB (met)
    - stop-band loss (S21) from 0.55 GHz to 0.9 GHz is 36.8 dB (met)
  moved:
    [
      strip_width,
      gap1,
      tap_offset,
      tap_width,
      tap_length,
      gap2,
      leg_length,
      fold1_gap,
      tip2_length,
      fold2_gap,
      fold3_gap,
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
    ports: [{ width: 1.62 mm, land: 1.62 mm }, { width: 1.62 mm, land: 1.62 mm }]
    form: strips
    line: 1.62 mm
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
  design: ff04ba3e2b82
  board: fbf4b8566b33
  goals: f6c9fd7b26a2
  copper: fbbd1ce0ead4
