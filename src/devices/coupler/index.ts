import { MICROSTRIP, piComponents } from '../../circuit/cells.js';
import { type Elements, stopbandRatio } from '../../circuit/elements.js';
import { joint, twoPorts } from '../../circuit/netlist.js';
import { around } from '../../layout/sketch.js';
import { geometricMean, mapValues } from '../../math/arrays.js';
import { COUPLED_LINES_MODEL, coupledLines } from '../../parts/coupled-lines.js';
import { mustFloat } from '../../parts/floating-plate.js';
import { widthKnob } from '../../parts/microstrip.js';
import { needsPlates, type Process } from '../../parts/process.js';
import type { Sizer } from '../../parts/sizer.js';
import { STURDY_MM } from '../../process/rules.js';
import { frequencies, impedance, keys, level } from '../../read/spec/fields.js';
import { atLeast, bandAround, type Device, type DimensionInfo, excessLoss } from '../device.js';
import { drawPiCells } from '../line/cell-drawing.js';
import { piCellMovable, piCellSlacks } from '../line/cell-limits.js';
import { PI_DIMENSIONS } from '../line/cell-parts.js';
import { impliedPiCell, sizeHost, sizeSeriesParts, sizeStubs, widened } from '../line/cell-sizing.js';
import { platesFor } from '../line/construction.js';
import { couplerNetlist, microstripComponents, microstripElements, type Targets } from './circuit.js';
import { couplerGoals, couplerLandmarks } from './figures.js';
import { couplerSchematic } from './schematic.js';
import { fitCoupler, fitWideCoupler, shortfalls } from './synthesis.js';

const ELEMENTS = {
  C_HS: 'Each of the two series capacitors of a cell',
  L_HS: "A whole cell's series inductance",
  C_HP: 'The one series tank',
  L_HP: 'The one series tank',
  C_VS: 'Each of the two shunt series resonators',
  L_VS: 'Each of the two shunt series resonators',
  C_VP: 'Each of the two shunt tanks',
  L_VP: 'Each of the two shunt tanks',
  L_R: "The microstrip's inductance per cell",
  C_R: "The microstrip's capacitance per cell",
  L_m: 'Mutual inductance per cell',
  C_m: 'Mutual capacitance per cell',
};

const TABLE_I: Readonly<Record<string, number>> = {
  C_HS_overlap: 0.8,
  C_HP_overlap: 0.4,
  L_HP_gap: 1.4,
  L_HP_width: 0.2,
  C_VS_width: 3,
  C_VS_length: 3.5,
  L_VP_length: 2.3,
  L_VP_width: 0.3,
  L_VS_length: 4.8,
  L_VS_width: 0.3,
  lineWidth: 5.2,
  microstripWidth: 4.8,
  spacing: 0.4,
};

const DIMENSIONS: Readonly<Record<string, DimensionInfo>> = {
  ...PI_DIMENSIONS,
  microstripWidth: { meaning: 'Width of the plain line', elements: ['L_R', 'C_R'] },
  spacing: { meaning: 'Gap between the two lines', elements: ['L_m', 'C_m'], etched: 'gap' },
  leadLength: { meaning: 'How far both lines run on past the cells before they part', elements: [] },
};

/** Each line's width changes what the other sees, so the three are sized in turn until they settle. */
function sizeLines(process: Process, cell: Elements, sizer: Sizer, widening: number): void {
  const d = sizer.current;
  const stubFarads = sizeStubs(process, cell, sizer, true);
  sizer.pick('microstripWidth', 3 * process.top.heightMm);
  sizer.pick('spacing', process.top.heightMm / 4);
  for (let round = 0, before = 0; round < 12 && Math.abs(d.spacing + d.microstripWidth - before) > 2e-4; round++) {
    before = d.spacing + d.microstripWidth;
    sizeHost(
      process,
      cell,
      stubFarads,
      (mm) => coupledLines(process, mm, d.spacing, d.microstripWidth).first,
      sizer,
      widening,
    );
    sizer.solve(
      'microstripWidth',
      widthKnob(
        process,
        'the microstrip, √(L_R / C_R),',
        Math.sqrt(cell.L_R / cell.C_R),
        (mm) => coupledLines(process, d.lineWidth, d.spacing, mm).second,
      ),
    );
    sizer.solve('spacing', {
      element: 'L_m',
      target: cell.L_m,
      valueAt: (mm) => coupledLines(process, d.lineWidth, mm, d.microstripWidth).mutual.henriesPerMm * d.cellLength,
      limitsMm: [process.rules.spacing, 30 * process.top.heightMm],
      mend: ['Use fewer cells or tighter coupling.', 'Use more cells or looser coupling, or pin the spacing.'],
    });
  }
}

/** An error in etching moves a band the more, the finer the traces. The coupler does as well without the finest. */
const withSturdyRules = (process: Process): Process => ({
  ...process,
  rules: {
    ...process.rules,
    width: Math.max(STURDY_MM, process.rules.width),
    spacing: Math.max(STURDY_MM, process.rules.spacing),
  },
});

export const coupler: Device<Targets> = {
  targets: keys({
    bands: frequencies(2).describe('The centres of the two bands'),
    coupling: level.prefault('3 dB'),
    returnLoss: level.prefault('20 dB'),
    isolation: level.prefault('20 dB'),
    loss: excessLoss,
    impedance: impedance.prefault('50 ohm'),
  }),
  elements: ELEMENTS,
  dimensions: mapValues(DIMENSIONS, (info, name) => ({ ...info, paper: TABLE_I[name] })),
  defaults: { stackup: 'rt5880-three-layer', cells: 3, connectors: 'sma' },
  stackupFault: needsPlates,
  sweep: (targets) => bandAround(targets.bands, 1.8, 1.28),
  centreHz: (targets) => geometricMean(targets.bands),

  synthesize({ targets, cells, tuning, drawn, elements: pins }, process) {
    const isWhole = (given: Elements): boolean => Object.keys(ELEMENTS).every((name) => name in given);
    const allPinned = isWhole(pins);
    const known = { ...drawn?.elements, ...pins };
    const elements = isWhole(known)
      ? mapValues(ELEMENTS, (_, name) => known[name])
      : { ...fitCoupler(process, targets, cells), ...pins };
    return {
      elements,
      printed: elements,
      model: 'ideal circuit: multiconductor model of Eqs. (8)–(11)',
      // A tuned board has its own verdict, and owes the circuit nothing.
      warnings: allPinned || tuning === 'tuned' ? [] : shortfalls(elements, targets, cells),
    };
  },

  netlist: ({ cells, targets }, printed) => couplerNetlist(printed, cells, targets.impedance),

  cells: ({ targets: { impedance: ohm } }, { elements }) => [
    { name: 'coupled lines', netlist: couplerNetlist(elements, 1, ohm) },
    { name: 'G-NRI line alone', netlist: { components: piComponents(elements, 0), ports: twoPorts(1, ohm) } },
    { name: 'microstrip alone', netlist: { components: microstripComponents(elements), ports: twoPorts(1, ohm) } },
  ],
  stopbandRatio,
  schematic: couplerSchematic,
  goals: ({ targets }) => couplerGoals(targets),
  landmarks: ({ targets }, response) => couplerLandmarks(targets, response),

  size({ cells }, process, printed, sizer) {
    widened(process, sizer, (widening) => {
      sizeLines(process, printed, sizer, widening);
      sizeSeriesParts(process, printed, cells, sizer, true);
    });
    sizer.pick('leadLength', mustFloat(process) ? 0.5 : 1.2 * process.top.heightMm);
  },

  implied(_spec, process, d) {
    const lines = coupledLines(process, d.lineWidth, d.spacing, d.microstripWidth);
    return {
      ...impliedPiCell(process, d, lines.first, COUPLED_LINES_MODEL),
      ...mapValues(microstripElements(lines, d.cellLength), (value) => ({ value, model: COUPLED_LINES_MODEL })),
    };
  },

  starts: ({ targets, cells, elements }, process) => [
    ...(Object.keys(elements).length > 0 ? [] : [{ printed: fitWideCoupler(process, targets, cells) }]),
    {},
  ],
  choices: (_spec, _dimensions, { elements }) => ({ elements }),
  movable: piCellMovable,
  slacks: (_spec, process, d) => ({
    ...piCellSlacks(withSturdyRules(process), d, true),
    ...atLeast(d, process.rules.spacing, 'spacing', 'leadLength'),
    ...atLeast(d, process.rules.width, 'microstripWidth'),
  }),

  core({ cells }, process, d) {
    const top = process.top.name;
    const cellsMm = cells * d.cellLength + 2 * platesFor(process).ends(d).beyondMm;
    const lengthMm = cellsMm + 2 * d.leadLength;
    return {
      lengthMm,
      // The feeds keep to the edges of the gap, so a wider feed cannot narrow it.
      terminals: [
        { side: -1, yMm: -d.spacing, align: 1 },
        { side: 1, yMm: -d.spacing, align: 1 },
        { side: -1, yMm: 0, align: -1 },
        { side: 1, yMm: 0, align: -1 },
      ],
      draw(sketch) {
        drawPiCells(sketch.at(0, d.lineWidth / 2), process, d, cells, true);
        for (const side of [-1, 1]) {
          const [end, lead] = [sketch.at(0, 0, side), [cellsMm / 2, lengthMm / 2] as const];
          const middleMm = (cellsMm + d.leadLength) / 2;
          end.rect(top, 'feed', lead, [0, d.lineWidth]);
          end.measureX('leadLength', top, lead, d.lineWidth);
          end.measureY('spacing', top, middleMm, [-d.spacing, 0]);
          end.measureY('microstripWidth', top, middleMm, [-d.spacing - d.microstripWidth, -d.spacing]);
        }
        sketch.rect(top, 'L_R', around(0, lengthMm), [-d.spacing - d.microstripWidth, -d.spacing]);
        sketch.probe(joint(0, MICROSTRIP), top, [0, -d.spacing - d.microstripWidth / 2]);
      },
    };
  },
};
