device: filter
service: jlcpcb-2-layer
targets:
  type: band-pass
  pass: { from: 420 MHz, to: 450 MHz }
  loss: 4 dB
  stop: [{ to: 340 MHz, loss: 30 dB }, { from: 550 MHz, to: 900 MHz, loss: 30 dB }]
