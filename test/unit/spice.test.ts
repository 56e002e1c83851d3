import { describe, expect, it } from 'vitest';
import { expectWithin } from '../support/helpers.js';
import { readCards, readInput, valuesOf } from '../support/reading.js';
import { NGSPICE_PORTS, SPICE_FILES, SPICE_FORMS } from '../support/spice-forms.js';

const coil = ({ components }) => components.find(({ kind }) => kind === 'L').value;
const nanohenries = (expression) => `L1 in out {(${expression})*1n}`;

describe("has ngspice's value, with no warning", () => {
  it.each(SPICE_FORMS)('%s', (cards, value) => {
    const { components, warnings } = readCards(`${NGSPICE_PORTS}; ${cards}`);
    expectWithin(components[0].value, value, 1e-12);
    expect(warnings).toEqual([]);
  });

  it.each(SPICE_FILES)('%s.cir', (name, henries) => {
    const circuit = readInput(`spice/${name}.cir`);
    expectWithin(coil(circuit), henries, 1e-12);
    expect(circuit.warnings).toEqual([]);
  });
});

it('reads a model before a value, and multipliers', () => {
  expect(valuesOf(readInput('circuits/model-before-value.cir')).R1).toBe(18);
  expect(valuesOf(readInput('circuits/subckt-multiplier.cir'))).toMatchObject({ L1: 3.65e-9, C1_X4: 1.746e-12 });
});

describe('a form on which simulators differ', () => {
  const CALL = '.param a=1n; .subckt c p q a=2n b=1n; L1 p q {b}; .ends; X1 in out c b={2*a}';
  const MODEL = 'L1 in out lm 2n; .model lm IND(L=2 DEV=5%)';

  it("has LTspice's meaning in LTspice's file, with a warning for a caret", () => {
    const circuit = readInput('spice/ltspice-caret.net');
    expectWithin(coil(circuit), 5e-9, 1e-12);
    expect(circuit.warnings).toEqual([expect.stringMatching(/:7: .*exclusive or.*write \*\*/)]);
  });

  it.each([
    ['.backanno', nanohenries('-2**2'), 4e-9],
    ['.backanno', nanohenries('10+(-2)**3'), 2e-9],
    ['.backanno', nanohenries('if(2>1 & 1, 3, 4)'), 3e-9],
    ['.backanno', CALL, 2e-9],
    ['.backanno', '.subckt c p; L1 p $G_out 3n; .ends; X1 in c; C1 $G_out out 1p', 3e-9],
    ['.probe', MODEL, 4e-9],
    ['.probe', 'L1 in out 5n TC=0.002,1e-5; .temp 127', 6.5e-9],
  ])('is read as the simulator that takes %s reads it: %s', (sign, cards, henries) =>
    expectWithin(coil(readCards(`${cards}; ${sign}`)), henries, 1e-12),
  );

  it.each([
    [nanohenries('2**3**2'), '2**3**2', '(2**3)**2', 64e-9],
    [nanohenries('10+(-2)**3'), '(-2)**3', 'pow(-2, 3)', 2e-9],
    [nanohenries('10+-2**2'), '-2**2', '-(2**2)', 6e-9],
    [`${nanohenries('2^2')}; .probe`, '^', '**', 4e-9],
    [`${nanohenries('log(100)')}; .lin`, 'log', 'log10', 2e-9],
    [CALL, 'a=2n', 'own=2n', 2e-9],
    [MODEL, 'L=2 ', '', 2e-9],
    ['L1 in out 5n tc1=0.002; .temp 27 127', '27 127', '127', 6e-9],
  ])('is asked about otherwise, and the advice works: %s', (cards, from, to, henries) => {
    expect(() => readCards(cards)).toThrow(/^a\.cir:\d+: .*Which is meant\?/);
    expectWithin(coil(readCards(cards.replace(from, to))), henries, 1e-12);
  });

  it.each([
    ['2^2', 4e-9],
    ['-2**2+10', 6e-9],
  ])('is read as in mathematics, with a warning, where the dialect is unknown: %s', (expression, henries) => {
    const circuit = readCards(nanohenries(expression));
    expectWithin(coil(circuit), henries, 1e-12);
    expect(circuit.warnings).toEqual([expect.stringMatching(/^a\.cir:2: simulators differ.*as ngspice reads it/)]);
  });
});

describe('what is not applied', () => {
  it('is a warning where it changes the response', () => {
    expect(readInput('spice/option-cshunt.cir').warnings).toEqual([expect.stringMatching(/:7: .*cshunt=0\.5p/)]);
    for (const option of ['rshunt=100', 'rseries = 2', 'gshunt=1m'])
      expect(readCards(`L1 in out 1n; .options noopac ${option}`).warnings).toHaveLength(1);
  });

  it('is a note otherwise', () => {
    const { notes, warnings } = readCards('L1 in out 1n ic=0; .options reltol=1m rshunt=1e12; .tran 1n 9n');
    expect([notes.join('\n'), warnings]).toEqual([expect.stringMatching(/reltol=, rshunt=, ic=\n.*: \.tran/), []]);
  });
});

const DOUBLING = Array.from({ length: 15 }, (_, k) => `.func f${k + 1}(x) {f${k}(x)+f${k}(x)}`).join('; ');

it.each([
  ['L1 in out lm 2n', /:2: L1 names the model "lm"/],
  ['L1 in out 2.2 nH', /:2: L1 has "nH" after its value/],
  ['L1 in out lm 2n; .model lm IND(IL1=0.1)', /:2: L1 has il1= in its model/],
  ['L1 in out lm 2n; .model lm IND(L=1); .step IND lm(L) 1 2 0.5', /:4: .*is changed here/],
  ['L1 in out {sqrt(4n,2)}', /:2: .*sqrt\(\) takes 1 value/],
  ['.func f(x) {f(x)}; L1 in out {f(1n)}', /:3: .*nested too deeply/],
  [`.func f0(x) {x}; ${DOUBLING}; L1 in out {f15(1n)}`, /:18: .*too often/],
  ['.func f(x) {x}; .func f(x) {2*x}; L1 in out {f(1n)}', /:3: "f" is defined a second time/],
  ['.subckt a p q; T1 p 0 q 0 z0=50 td=50p; .ends; X1 in out a m=3', /:3: .*m= multiplies T1_X1/],
  ['.param a=1n b=5n; .subckt c p q a=2n b=1n; L1 p q {b}; .ends; X1 in out c a={b} b={a}', /simulators differ/],
  ['.lib b.lib low; L1 in out 1n', /:2: the library has no section "low"; name one of usual/],
])('refuses at its line: %#', (cards, message) =>
  expect(() => readCards(cards, {}, { 'b.lib': '.lib usual\n.param k=1\n.endl' })).toThrow(message),
);
