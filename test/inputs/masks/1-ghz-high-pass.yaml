device: filter
service: jlcpcb-2-layer
targets:
  type: high-pass
  pass: { from: 1 GHz, to: 3 GHz }
  loss: 2 dB
  stop: [{ to: 600 MHz, loss: 30 dB }]
