device: filter
service: jlcpcb-2-layer
targets:
  type: band-stop
  pass: { from: 65 MHz, to: 145 MHz }
  loss: 2 dB
  stop: [{ from: 88 MHz, to: 108 MHz, loss: 35 dB }]
