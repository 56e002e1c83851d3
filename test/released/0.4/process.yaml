# Name this file in a spec, as "process: FILE", and tune. The errors are of one lot, and the tolerances are the spread
# between lots. The uncertainty is two standard deviations, and only a record.

version: 1
source: etchwave 0.4.0 calibrate, from the coupons of 2.45 GHz band-pass, by the built-in method-of-moments solver, normal mesh
laminates:
  - thickness: 0.76 mm
    er: 3.66
copper: thick
plating: 0 um
finish: enig
errors:
  etch: -8 um
  copper: 0 um
  er: "0.02"
  thickness: 1.1 %
tolerances:
  etch: 20 um
  copper: 10 um
  er: "0.05"
  thickness: 7 %
  thinThickness: 10 %
  drill: 80 um
  registration: 75 um
  drillPosition: 50 um
uncertainty:
  etch: 2 um
