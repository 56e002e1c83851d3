/** Ports that only ngspice writes so, and that thus show a file's dialect. */
export const NGSPICE_PORTS = 'V1 in 0 dc 0 ac 1 portnum 1 z0 50; V2 out 0 dc 0 ac 0 portnum 2 z0 50';

const times = (expression, value) => [`L1 in out {(${expression})*1n}`, value * 1e-9];
const COIL = '.subckt coil p q a=2n b=1n; L1 p q {b}; .ends';

/** Cards for one part from in to out, and the value that ngspice gives it. */
export const SPICE_FORMS = [
  times('2**3**2', 64),
  times('2^3^2', 64),
  times('2*3**2', 18),
  times('2**-1', 0.5),
  times('-2**2+10', 6),
  times('10-2**2', 6),
  times('10+-2**2', 14),
  times('10+(-2)**3', 18),
  times('10+pow(-2,3)', 2),
  times('10+pwr(-2,3)', 18),
  times('2--1', 3),
  times('8/2/2', 2),
  times('7%4', 3),
  times('1<2?3:4', 3),
  times('0?1:0?2:3', 3),
  times('1==1+1?3:4', 4),
  times('1||0&&0', 1),
  times('!0+2', 3),
  times('2<>3', 1),
  times('log(100)', Math.log(100)),
  times('int(2.7)+nint(2.5)+nint(3.5)+floor(1.7)+ceil(0.2)+sgn(-2)', 9),
  times('ternary_fcn(0,2,3)', 3),
  ['.param k=1n x=7; .func f(x,y) {x*y+k}; L1 in out {f(1+1,2n)}', 5e-9],
  ['.param f(x)={x*2}; L1 in out {f(2n)}', 4e-9],
  ['.param k=1n; .func f(x) {x*k}; .subckt c p q k=2n; L1 p q {f(3)}; .ends; X1 in out c', 6e-9],
  ['.param a=1n; L1 in out {a}; .param a=2n', 2e-9],
  ['.param k=2; .if (k > 1 && k < 3); L1 in out 2n; .else; L1 in out 3n; .endif', 2e-9],
  [`.param a=1n; ${COIL}; X1 in out coil b={2*a}`, 4e-9],
  [`.param a=1n; ${COIL}; X1 in out coil a={3*a} b={2*a}`, 6e-9],
  ['.subckt a p q; L1 p q 6n; .ends; X1 in out a m=3', 2e-9],
  ['.subckt a p q m=1; L1 p q {2n*m}; .ends; X1 in out a m=3', 6e-9],
  ['.global out; .subckt c p; L1 p out 3n; .ends; X1 in c', 3e-9],
  ['L1 in out 5n scale=2 m=4', 2.5e-9],
  ['C1 in out 1p scale=2 m=4', 8e-12],
  ['L1 in out 5n; .options scale=2', 5e-9],
  ['L1 in out 5n tc1=0.002; .temp 127', 6e-9],
  ['L1 in out 5n tc1=0.002; .options temp=127 tnom=77', 5.5e-9],
  ['L1 in out 5n tc1=0.002 dtemp=50; .temp 77', 6e-9],
  ['C1 in out 1p tc1=0.002 tc2=1e-5 temp=127', 1.3e-12],
  ['L1 in out lm; .model lm l ind=3n', 3e-9],
  ['L1 in out lm 5n; .model lm l ind=3n', 5e-9],
  ['C1 in out cm; .model cm c (cap=2p)', 2e-12],
  ['C1 in out cm 1p temp=127; .model cm c tc1=0.002 tnom=77', 1.1e-12],
];

/** The files of test/inputs/spice that ngspice runs, and the inductance that it gives their one coil. */
export const SPICE_FILES = [
  ['call-parameters', 6e-9],
  ['func', 5e-9],
  ['lib-section', 5e-9],
  ['own-function', 4e-9],
  ['power-chain', 3.2e-9],
  ['temperature', 6e-9],
];
