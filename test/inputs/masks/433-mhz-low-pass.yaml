device: filter
service: jlcpcb-2-layer
targets:
  type: low-pass
  pass: { to: 440 MHz }
  loss: 1 dB
  stop: [{ from: 860 MHz, to: 1800 MHz, loss: 35 dB }]
