device: filter
service: jlcpcb-2-layer
targets:
  type: low-pass
  pass: { to: 7.3 MHz }
  loss: 2 dB
  stop: [{ from: 14 MHz, to: 60 MHz, loss: 35 dB }]
