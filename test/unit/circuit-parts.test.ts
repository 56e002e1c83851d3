import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyser } from '../../src/circuit/analyse.js';
import { abs, sub } from '../../src/math/complex.js';
import { netlistOf } from '../support/circuits.js';
import { SEED } from '../support/helpers.js';
import {
  chipsOf,
  inputText,
  offered,
  ohmsOf,
  portsOf,
  readCards,
  readInput,
  readText,
  valuesOf,
} from '../support/reading.js';

// Every element of a file is a component, a source or termination, or a loss that its author marked.

const BENCH = 'V1 s 0 AC 1; Rs s in 50; RL out 0 50';
const PI = 'C1 in 0 1.64p; L1 in out 4.56n; C2 out 0 1.64p';
const LOSSY = 'C1 in 0 1.64p; L1 in m 4.56n; R1 m out 0.2; C2 out 0 1.64p; R2 out 0 9k';
const responseOf = (circuit) => analyser(netlistOf(circuit))(2e9).flat();
const asReadResponse = ({ asRead }) =>
  analyser({ ...asRead, ports: asRead.ports.map((port) => ({ ...port, impedanceOhm: 50 })) })(2e9).flat();
const expectSame = (a, b) => expect(Math.max(...a.map((value, k) => abs(sub(value, b[k]))))).toBeLessThan(1e-6);

describe('a resistor', () => {
  it.each([
    ['t-pad', [50, 50]],
    ['pi-pad', [undefined, undefined]],
    ['one-db-pad', [50, 50]],
  ])('of %s is a chip, between ports of 50 ohm', (name, ohms) => {
    const circuit = readInput(`circuits/${name}.cir`);
    expect([circuit.ports, ohmsOf(circuit), chipsOf(circuit), circuit.warnings]).toEqual([
      ['in', 'out'],
      ohms,
      ['R1', 'R2', 'R3'],
      [],
    ]);
  });

  it.each([
    ['an ideal source on a pi', 'V1 in 0 AC 1; R1 in 0 150; R2 in x 37.4; R3 x 0 150; L1 x out 3n', 3],
    ['an ideal source on a T', 'V1 in 0 AC 1; R1 in m 16.6; R2 m 0 66.9; R3 m x 16.6; L1 x out 3n', 3],
    ['a bridged T', `${BENCH}; R1 in x 50; R2 in m 50; R3 m x 50; R4 m 0 50; L1 x out 3n`, 4],
    ['a pad from 75 to 50 ohm', 'L1 in x 3n; R1 x out 43.3; R2 out 0 86.6', 2],
    ['an absorbing branch', `V1 in 0 AC 1 Rser=50; ${PI}; C3 in m 1p; R1 m 0 50`, 1],
    ['an ESR and no load', 'V1 in 0 AC 1 Rser=50; L1 in out 3n; C1 out e 1p; R1 e 0 0.4', 1],
  ])('is no termination with %s', (_, cards, count) => {
    const circuit = readCards(cards);
    expect([circuit.ports, chipsOf(circuit).length]).toEqual([['in', 'out'], count]);
  });

  it('that only a simulator needs is a gap or a wire, with a note', () => {
    const stub = readInput('circuits/gigaohm.cir');
    expect([Object.keys(valuesOf(stub)), stub.warnings]).toEqual([['L1', 'T1', 'L2'], []]);
    expect(stub.notes.join()).toMatch(/only a simulator needs them: R9/);
    expectSame(responseOf(stub), asReadResponse(stub));
    expect(chipsOf(readCards('L1 in m 3n; R1 m out 1u; R2 out 0 1Meg'))).toEqual(['R2']);
    // A milliohm is the whole loss of a coil this small.
    expect(chipsOf(readCards('L1 in out 9n; L2 out m 2p; R1 m 0 1m; C1 out 0 2n'))).toEqual(['R1']);
  });

  it('that looks like a loss stays, and the advice on marking it works', () => {
    const { warnings, ...circuit } = readCards(LOSSY);
    expect([chipsOf(circuit), warnings]).toEqual([
      ['R1', 'R2'],
      [expect.stringContaining('parts: { R1: loss, R2: loss }')],
    ]);
    const marked = readCards(LOSSY, { losses: ['R1', 'R2'] });
    expect([marked.components, marked.warnings]).toEqual([readCards(PI).components, []]);
    expectSame(asReadResponse(marked), responseOf(circuit));
  });

  it.each([
    ['its name', LOSSY.replace('R1', 'R_DCR1').replace('R2', 'Rloss'), [], []],
    ['Rser and Rpar', PI.replace('4.56n', '4.56n Rser=0.2 Rpar=9k'), [], []],
    ['the spec, whatever its size', PI.replace('4.56n', '4.56n Rser=40'), ['R_L1_Rser'], []],
    ['the spec, in a subcircuit', `.subckt f in out; ${LOSSY}; .ends; X2 in out f`, ['R1_X2'], ['R2_X2']],
    ['no name that only starts alike', LOSSY.replace('R2', 'Rdcreturn'), ['R1'], ['Rdcreturn']],
  ])('is marked as a loss by %s', (_, cards, losses, chips) => {
    const circuit = readCards(cards, { losses });
    expect([chipsOf(circuit), circuit.components.length - chips.length]).toEqual([chips, 3]);
  });

  it.each([
    ['R3', /^parts: .*"R3" is none; did you mean "R1"/],
    ['L1', /^parts: only a resistor can be a loss/],
  ])('cannot be marked as %s', (name, message) => expect(() => readCards(LOSSY, { losses: [name] })).toThrow(message));

  it('is set aside unmarked for a spec that was tuned without it', () => {
    const { components, warnings } = readCards(LOSSY, { guessLosses: true });
    expect(components).toEqual(readCards(PI).components);
    expect(warnings).toEqual([expect.stringMatching(/R1 .*R2 .*parts: \{ R1: loss, R2: loss \}.*tune again/)]);
  });

  it.each([
    ['no source', `${PI}; R1 out 0 200`, ['R1'], 200],
    ['pins', `.subckt f in out; ${PI}; R1 out 0 50; .ends`, ['R1'], 50],
    ['a size far from the source', `V1 in 0 AC 1 Rser=50; ${PI}; R1 out 0 5k`, [], 5000],
  ])('on a port gets a warning with %s, and the advice works', (_, cards, chips, ohm) => {
    const circuit = readCards(cards);
    expect([chipsOf(circuit), circuit.warnings]).toEqual([chips, [expect.stringMatching(/^R1 .*starts with Rload/)]]);
    const named = readCards(cards.replace('R1', 'Rload'));
    expect([chipsOf(named), ohmsOf(named)[1], named.warnings]).toEqual([[], ohm, []]);
  });

  it('that is joined to nothing gets a warning', () =>
    expect(readCards(`${PI}; R1 q 0 50`).warnings).toEqual([expect.stringMatching(/not on the board.*R1/)]));
});

describe('a supply', () => {
  const TEE = 'C1 in out 0.8p; L1 out v 8n';
  const suppliesOf = ({ supplies }) => supplies.map(({ name, volts }) => [name, volts]);
  const grounded = responseOf(readCards('C1 in out 0.8p; L1 out 0 8n'));

  it.each([
    ['bias-tee.cir', 'DC', ['L1'], 6],
    ['bias-tee.kicad_sch', '+5V', ['C2', 'L1'], 24],
  ])('of %s keeps a node of its own, which is the ground to a signal', (file, name, parts, line) => {
    const circuit = readInput(`circuits/${file}`);
    const [{ node, place }] = circuit.supplies;
    expect([suppliesOf(circuit), place.line, circuit.warnings]).toEqual([[[name, 5]], line, []]);
    expect(circuit.components.flatMap((own) => (own.nodes.includes(node) ? own.name : []))).toEqual(parts);
    expectSame(asReadResponse(circuit), grounded);
  });

  it.each([
    ['a source with no bench', `${TEE}; V2 v 0 DC 12`, 'V2', 12],
    ['a source upside down', `${BENCH}; ${TEE}; .param u=3.3; V2 0 v {u}`, 'V2', -3.3],
    ['a stepped source', `${BENCH}; ${TEE}; V2 v 0 {u}; .step param u 1 5 1`, 'V2', undefined],
    ['a named source of 0 V', `${BENCH}; ${TEE}; Vbias v 0 0`, 'Vbias', undefined],
    ['a current source', `${BENCH}; ${TEE}; I2 0 v 10m`, 'I2', undefined],
    ['a source behind an ammeter', `${BENCH}; ${TEE}; Vm v w 0V; V2 w 0 DC 5Vdc AC 0Vac`, 'V2', 5],
    ['a label', `${TEE.replace(' v ', ' +3V3 ')}; C2 +3V3 0 1n`, '+3V3', 3.3],
    ['a pin', `.subckt tee in out bias; ${TEE.replace(' v ', ' bias ')}; .ends`, 'BIAS', undefined],
    ['a header', `J1 in 0 SMA; J2 out 0 SMA; J3 vcc 0 Conn; ${TEE.replace(' v ', ' vcc ')}`, 'VCC', undefined],
    ['a source that lights a lamp too', `${BENCH}; ${TEE}; V2 v 0 5; R8 v d 1k; R9 d 0 100`, 'V2', 5],
  ])('is %s', (_, cards, name, volts) => {
    const circuit = readCards(cards);
    expect([circuit.ports, suppliesOf(circuit), circuit.warnings]).toEqual([['in', 'out'], [[name, volts]], []]);
    expectSame(asReadResponse(circuit), grounded);
  });

  it('is read from Qucs', () => {
    const source = 'Pac:P1 in gnd Num="1"\nPac:P2 out gnd Num="2"\nC:C1 in out C="1 pF"\nL:L1 out v L="8 nH"\n';
    expect(suppliesOf(readText(`${source}Vdc:V1 v gnd U="9 V"`))).toEqual([['V1', 9]]);
    expect(readText(`${source}Vdc:V1 w gnd U="9 V"\nDCFeed:F1 v w L="1 uH"\nC:C2 v gnd C="1 pF"`).warnings).toEqual([
      expect.stringMatching(/:6: F1 is an ideal DC feed/),
    ]);
  });

  it('is read from an LTspice schematic, by its label', () => {
    const coil = 'FLAG 16 16 out\nFLAG 16 96 VCC\nSYMBOL ind 0 0 R0\nSYMATTR InstName L1\nSYMATTR Value 8n';
    const block = 'FLAG 216 0 in\nFLAG 216 64 out\nSYMBOL cap 200 0 R0\nSYMATTR InstName C1\nSYMATTR Value 0.8p';
    const circuit = readText(`Version 4\nSHEET 1 880 680\n${coil}\n${block}\n`);
    expect(suppliesOf(circuit)).toEqual([['VCC', undefined]]);
    expectSame(asReadResponse(circuit), grounded);
  });

  it('keeps its feed resistor, even one of 50 ohm', () => {
    const circuit = readCards(`${BENCH}; ${TEE}; C2 v 0 100p; R1 v w 50; V2 w 0 5`);
    expect([circuit.ports, chipsOf(circuit), circuit.supplies[0].node]).toEqual([['in', 'out'], ['R1'], 'w']);
  });

  it.each([
    ['on the source', `V1 s 0 DC 2 AC 1; Rs s in 50; RL out 0 50; ${PI}`],
    ['in series with the source', `V1 s 0 AC 1; V2 t s 2; Rs t in 50; RL out 0 50; ${PI}`],
    ['behind the load', `V1 s 0 AC 1; Rs s in 50; R2 out v 50; V2 v 0 1.2; ${PI}`],
    ['as the only source', `V1 s 0 1; R1 s in 50; R2 out 0 50; ${PI}`],
  ])("is not a port's own DC %s", (_, cards) => {
    const circuit = readCards(cards);
    expect([circuit.supplies, ohmsOf(circuit), circuit.components]).toEqual([[], [50, 50], readCards(PI).components]);
  });

  it.each([
    ['floats', 'C1 in m 1p; V2 m n 1; L1 n out 5n', /:6: V2 is a DC source with neither end/, ['n 1;', 'n 0;']],
    [
      'is on the path',
      'C1 in m 1p; L1 m out 5n; V2 m 0 1',
      /:7: the supply V2 is on the signal's path/,
      ['V2 m', 'L2 m v 9n; V2 v'],
    ],
    ['is shorted', `${TEE}; V2 v 0 5; R0 v 0 0`, /:8: R0 has the value 0/, ['; R0 v 0 0', '']],
  ])('is refused where it %s, and the advice works', (_, cards, message, mend) => {
    expect(() => readCards(`${BENCH}; ${cards}`)).toThrow(message);
    expect(readCards(`${BENCH}; ${cards.replace(...mend)}`).ports).toEqual(['in', 'out']);
  });
});

describe('the ports', () => {
  it.each([
    ['stub-tips.cir', ['ant', 'rx']],
    ['trap-at-port.cir', ['ant', 'rx']],
    ['inner-p-nodes.cir', ['in', 'out']],
  ])('of %s are found by their names', (file, ports) =>
    expect(readInput(`circuits/${file}`)).toMatchObject({ ports, warnings: [] }),
  );

  it.each(['stub-tips.cir', 'trap-at-port.cir'])('of %s are asked for where no name tells', (file) => {
    const source = inputText(`circuits/${file}`).replaceAll(' ant', ' a').replaceAll(' rx', ' b');
    expect(offered(() => readText(source))).toEqual({ ports: ['a', 'b'] });
  });

  it('get a warning where an end may be the middle of a trap', () =>
    expect(readCards('C1 a 0 1p; L1 a b 4n; C2 b 0 1p; L2 b t 1n; C3 t 0 1p').warnings).toEqual([
      expect.stringContaining('[a, t] or [a, b]'),
    ]));

  it('return to the net that has two of four pins', () => {
    const { components, ports } = readInput('circuits/four-pins.sch');
    expect(components.map(({ name, nodes }) => [name, nodes.toSorted()])).toEqual([
      ['C1', ['0', ports[0]]],
      ['L1', ports],
    ]);
  });

  it.each([
    [
      'three sources',
      'V1 a 0 AC 1; V2 b 0 AC 1; V3 c 0 AC 1; V4 d 0 AC 1; V5 e 0 AC 1; L1 a b 1n; L2 c d 1n; L3 d e 1n',
      {},
    ],
    ['three loose ends', 'L1 a m 1n; L2 m b 1n; L3 m c 1n; C1 m 0 1p', {}],
    ['a branch that ends on a resistor', `${BENCH}; ${PI}; C3 in m 1p; R1 m 0 50`, {}],
    ['a trap alone', 'L1 a m 6n; C1 m 0 1p', {}],
    ['a misspelt name', PI, { ports: ['in', 'oot'] }],
    ['an unnamed ground', PI.replaceAll(' 0 ', ' plane '), {}],
  ])('are asked for with an example that works: %s', (_, cards, given) => {
    const answer = offered(() => readCards(cards, given));
    expect(portsOf(readCards(cards, { ...given, ...answer }))).toEqual(answer.ports ?? ['in', 'out']);
  });
});

describe('a part that breaks the path is named', () => {
  it.each([
    ['dnp-in-series.kicad_sch', /:25: L3 is not fitted, and so breaks the path/, ['(dnp yes)', '']],
    ['zero-value.cir', /:3: C2 has the value 0, and so breaks the path/, ['out 0\n', 'out 1p\n']],
  ])('in %s, and the advice works', (file, message, mend) => {
    expect(() => readInput(`circuits/${file}`)).toThrow(message);
    expect(readText(inputText(`circuits/${file}`).replace(...mend)).ports).toHaveLength(2);
  });

  it.each([
    [
      'behind a connector',
      'J1 a 0 SMA; J2 b 0 SMA; C0 a c 0; L1 c b 8n; C1 c 0 1p; C2 b 0 1p',
      /:4: C0 has the value 0/,
    ],
    ['as a short', 'L1 in a 1n; C1 a v 1p; L2 v 0 0; L3 a 0 0; L4 a out 1n', /:5: L3 has the value 0, and so shorts/],
  ])('%s', (_, cards, message) => expect(() => readCards(cards)).toThrow(message));

  it('where Qucs has it deactivated', () =>
    expect(() => readText(inputText('circuits/four-pins.sch').replace('<L L1 1', '<L L1 0'))).toThrow(
      /:10: L1 is deactivated/,
    ));

  it('but not one that only leaves a branch out', () =>
    expect(Object.keys(valuesOf(readCards(`${PI}; C3 out 0 0; C4 in out 0`)))).toEqual(['C1', 'L1', 'C2']));
});

describe('a random ladder', () => {
  const part = fc.oneof(
    fc.integer({ min: 5, max: 200 }).map((n) => ['L', `${n / 10}n`]),
    fc.integer({ min: 2, max: 90 }).map((n) => ['C', `${n / 10}p`]),
    fc.constantFrom(0.1, 0.47, 2.2, 10, 33, 68, 120, 470, 2200, 1e4, 1e6).map((ohm) => ['R', ohm]),
  );
  const branch = fc.record({ parts: fc.array(part, { minLength: 1, maxLength: 2 }), parallel: fc.boolean() });
  const pad = fc.option(fc.record({ isTee: fc.boolean(), db: fc.constantFrom(0.5, 1, 3, 6, 10, 20, 30) }));
  const ladder = fc.record({
    pads: fc.tuple(pad, pad),
    sections: fc.array(fc.tuple(fc.option(branch), branch), { minLength: 1, maxLength: 3 }),
    marked: fc.boolean(),
  });

  /** Cards from `first` to `last`, as a name, two nodes and a value each. */
  function cardsOf({ pads, sections }, first, last) {
    const cards = [];
    let node = first;
    const add = ([kind, value], a, b) => cards.push([`${kind}${cards.length + 10}`, a, b, value]);
    const place = ({ parts, parallel }, to) => {
      const middle = `m${cards.length}`;
      const isChain = parts.length > 1 && !parallel;
      for (const [k, own] of parts.entries()) add(own, isChain && k ? middle : node, isChain && !k ? middle : to);
    };
    const series = (own) => {
      const next = `n${cards.length}`;
      place(own, next);
      node = next;
    };
    const attenuate = ({ isTee, db }) => {
      const nepers = (db * Math.LN10) / 20;
      const resistor = (share) => ({ parts: [['R', (50 * share).toPrecision(3)]] });
      const outer = () =>
        isTee ? series(resistor(Math.tanh(nepers / 2))) : place(resistor(1 / Math.tanh(nepers / 2)), '0');
      outer();
      if (isTee) place(resistor(1 / Math.sinh(nepers)), '0');
      else series(resistor(Math.sinh(nepers)));
      outer();
    };
    if (pads[0]) attenuate(pads[0]);
    series({ parts: [['L', '3n']] });
    for (const [shunt, next] of sections) {
      if (shunt) place(shunt, '0');
      series(next);
    }
    if (pads[1]) attenuate(pads[1]);
    return cards.map((card) => card.map((word) => (word === node ? last : word)));
  }

  it.each([
    ['no bench', 'in', 'out', '%', undefined],
    ['a subcircuit', 'a', 'b', '.subckt f a b; %; .ends', undefined],
    ['connectors', 'a', 'b', 'J1 a 0 SMA; J2 b 0 SMA; %', undefined],
    ['port elements', 'a', 'b', 'V1 a 0 portnum 1 z0 50; V2 b 0 portnum 2 z0 50; %', 50],
    ['a named bench', 'a', 'b', 'V1 s 0 AC 1; Rs s a 50; Rload b 0 50; %', 50],
    ['a bench with no names', 'a', 'b', 'V1 s 0 AC 1; R1 s a 50; %; R2 b 0 50', 50],
    ["LTspice's bench", 'in', 'out', 'V1 in 0 AC 1 Rser=50; R2 out 0 50; %', 50],
    ['a source and no load', 'in', 'out', 'V1 s 0 AC 1; Rs s in 50; %', undefined],
  ])('keeps each element that is not marked, with %s', (_, first, last, frame, loadOhm) => {
    let answered = 0;
    const keepsAll = (own) => {
      const cards = cardsOf(own, first, last);
      // A small resistor in the way, with nothing across it.
      const isLoss = ([, a, b, ohm]) =>
        ohm < 1 &&
        a !== first &&
        ![last, '0'].includes(b) &&
        cards.filter((card) => card[1] === a && card[2] === b).length === 1;
      const losses = own.marked ? cards.filter(isLoss).map(([name]) => name) : [];
      const source = frame.replace('%', cards.map((card) => card.join(' ')).join('; '));
      let circuit;
      try {
        circuit = readCards(source, { losses });
      } catch (error) {
        expect(error.message).toMatch(/^ports: /);
        answered++;
        circuit = readCards(source, { losses, ports: [first, last] });
      }
      const wanted = cards.flatMap(([name]) => (losses.includes(name) ? [] : name));
      expect([portsOf(circuit), ohmsOf(circuit)[1], circuit.components.map(({ name }) => name)]).toEqual([
        [first, last],
        loadOhm,
        wanted,
      ]);
    };
    fc.assert(fc.property(ladder, keepsAll), { ...SEED, numRuns: 60 });
    expect(answered).toBeLessThan(15);
  });
});
