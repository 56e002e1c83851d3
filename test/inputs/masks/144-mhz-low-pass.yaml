device: filter
service: jlcpcb-2-layer
targets:
  type: low-pass
  pass: { to: 148 MHz }
  loss: 1 dB
  stop: [{ from: 288 MHz, to: 600 MHz, loss: 40 dB }]
