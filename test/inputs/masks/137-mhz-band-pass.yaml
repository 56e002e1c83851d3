device: filter
service: jlcpcb-2-layer
targets:
  type: band-pass
  pass: { from: 135 MHz, to: 139 MHz }
  loss: 4 dB
  stop: [{ to: 108 MHz, loss: 35 dB }, { from: 175 MHz, to: 400 MHz, loss: 30 dB }]
