// Every part of a netlist, one a line.
export { bought } from './bought.js';
export { bypass } from './bypass.js';
export { coupledSection } from './coupled-section.js';
export { fingers } from './fingers.js';
export { floating } from './floating.js';
export { line } from './line.js';
export { meander } from './meander.js';
export { patch } from './patch.js';
export { plates } from './plates.js';
export { chipResistor } from './resistor.js';
export { strip } from './strip.js';
export { stub } from './stub.js';
export { transmissionLine } from './transmission-line.js';
export { via } from './via.js';
