import { isLink } from '../circuit/chip.js';
import { type Box, pointMm, toMm } from '../layout/geometry.js';
import { logspace, range } from '../math/arrays.js';
import { COPPER_OHM_M } from '../math/constants.js';
import type { Sweep } from '../network/band.js';
import { type Block, erAt, type Film, type Foil, type SheetPort, type Solid, type Wire } from '../process/solid.js';
import { faceOhms } from '../process/surface.js';
import { asciiLine } from '../text/plain-text.js';
import { adaptationHz, CONVERGED } from './adaptation.js';
import { filmEnds, filmName, type Lead, leadsOf, rlcOf } from './film.js';
import { foilSpanMm, maskHumps, type Prism, upright } from './upright.js';

type Value = string | number;
type Command = readonly [name: string, ...values: Value[]];

/** One entry of CST's history list, from which it rebuilds the model. */
interface Step {
  readonly caption: string;
  readonly lines: readonly string[];
}

/** VBA limits the size of a procedure, and the length of a line to 1023 characters. */
const LINES_PER_SUB = 300;
const COMMENT_PIECES = /.{1,100}/g;

// Numbers go as text, as in CST's own history, so that no locale turns a point into a comma.
const quoted = (value: Value): string =>
  `"${typeof value === 'number' ? Number(value.toPrecision(12)) : value.replaceAll('"', '""')}"`;
const call = (...[name, ...values]: Command): string => `${name} ${values.map(quoted).join(', ')}`.trimEnd();
const settings = (object: string, commands: readonly Command[]): string[] => [
  `With ${object}`,
  ...commands.map((command) => `  .${call(...command)}`),
  'End With',
];
const create = (object: string, commands: readonly Command[]): string[] =>
  settings(object, [['Reset'], ...commands, ['Create']]);
const shape = (component: string, name: string, material: string): Command[] => [
  ['Name', name],
  ['Component', component],
  ['Material', material],
];
const material = (name: string, type: string, commands: readonly Command[]): string[] =>
  create('Material', [
    ['Name', name],
    ['FrqType', 'all'],
    ['Type', type],
    ['SetMaterialUnit', 'GHz', 'mm'],
    ...commands,
  ]);
const metal = (isLossy: boolean): string => (isLossy ? 'copper' : 'PEC');

const SETTING: Step = {
  caption: 'define units, background and boundaries',
  lines: [
    ...settings('Units', [
      ['Geometry', 'mm'],
      ['Frequency', 'GHz'],
      ['Time', 'ns'],
    ]),
    ...settings('Background', [
      ['Type', 'Normal'],
      ['Epsilon', 1],
    ]),
    ...settings(
      'Boundary',
      ['Xmin', 'Xmax', 'Ymin', 'Ymax', 'Zmin', 'Zmax'].map((side) => [side, 'expanded open']),
    ),
    ...['dielectrics', 'foils', 'wires', 'ports'].map((name) => call('Component.New', name)),
  ],
};

const COPPER: Step = {
  caption: 'define material: copper',
  lines: material('copper', 'Lossy metal', [
    ['Kappa', Math.round(1 / COPPER_OHM_M)],
    ['Colour', 0.85, 0.55, 0.2],
  ]),
};

function blockStep(block: Block, solid: Solid, centreHz: number): Step {
  const { x0, x1, y0, y1 } = block.outline ?? solid.outline;
  // A layer may be called "copper" or "Vacuum".
  const name = `dielectric_${block.name}`;
  return {
    caption: `define dielectric: ${block.name}`,
    lines: [
      ...material(name, 'Normal', [
        ['Epsilon', erAt(block, centreHz)],
        ['TanD', block.tanD],
        ['TanDFreq', centreHz / 1e9],
        ['TanDGiven', block.tanD > 0 ? 'True' : 'False'],
        ['TanDModel', 'ConstTanD'],
        ['Transparency', 60],
      ]),
      ...create('Brick', [
        ...shape('dielectrics', block.name, name),
        ['Xrange', toMm(x0), toMm(x1)],
        ['Yrange', toMm(y0), toMm(y1)],
        ['Zrange', block.bottomMm, block.topMm],
      ]),
    ],
  };
}

const extruded = (target: readonly Command[], { ring, bottomMm, topMm }: Prism): string[] =>
  create('Extrude', [
    ...target,
    ['Mode', 'Pointlist'],
    ['Height', topMm - bottomMm],
    ['Twist', 0],
    ['Taper', 0],
    ['Origin', 0, 0, bottomMm],
    ['Uvector', 1, 0, 0],
    ['Vvector', 0, 1, 0],
    ['Point', ...pointMm(ring[0])],
    ...[...ring.slice(1), ring[0]].map((point): Command => ['LineTo', ...pointMm(point)]),
  ]);

const cutFrom = (blocks: readonly Block[], solid: string, bottomMm: number, topMm: number): string[] =>
  blocks
    .filter((block) => block.bottomMm < topMm && block.topMm > bottomMm)
    .map((block) => call('Solid.Insert', `dielectrics:${block.name}`, solid));

const humpSteps = (solid: Solid): Step[] =>
  maskHumps(solid).map((hump, i) => {
    const [mask, name] = [solid.blocks[solid.blocks.length - 1].name, `hump${i + 1}`];
    return {
      caption: `define mask over copper: ${name}`,
      lines: [
        ...extruded(shape('foils', name, `dielectric_${mask}`), hump),
        call('Solid.Add', `dielectrics:${mask}`, `foils:${name}`),
      ],
    };
  });

const foilMetal = (foil: Foil): string => (foil.surface ? `copper_${foil.name}` : metal(foil.thicknessMm > 0));

/** A solid has one material on all its faces, so a body's is the mean of its two. The ground has only its bonded face. */
const surfaceStep = (foil: Foil, { fromHz, toHz }: Sweep): Step => ({
  caption: `define material: ${foilMetal(foil)}`,
  lines: material(foilMetal(foil), 'Lossy metal', [
    ['SetTabulatedSurfaceImpedanceModel', 'Opaque'],
    ['DispersiveFittingSchemeTabSI', 'Nth Order'],
    ['MaximalOrderNthModelFitTabSI', 10],
    ['ErrorLimitNthModelFitTabSI', 0.01],
    ...logspace(fromHz, toHz, 21).map((hz): Command => {
      const { bonded, open } = faceOhms(foil.surface, hz);
      const ohm = Number((foil.body ? (bonded + open) / 2 : bonded).toPrecision(6));
      return ['AddTabulatedSurfaceImpedanceFittingValue', hz / 1e9, ohm, ohm, 1];
    }),
    ['Colour', 0.85, 0.55, 0.2],
  ]),
});

const bodySteps = (foil: Foil, blocks: readonly Block[]): Step[] =>
  foil.rings.map((ring, i) => {
    const [name, [bottomMm, topMm]] = [`${foil.name}_${i + 1}`, foilSpanMm(foil)];
    return {
      caption: `define foil: ${name}`,
      lines: [
        ...extruded(shape('foils', name, foilMetal(foil)), { ring, bottomMm, topMm }),
        ...cutFrom(blocks, `foils:${name}`, bottomMm, topMm),
      ],
    };
  });

const sheetSteps = (foil: Foil): Step[] =>
  foil.rings.map((ring, i) => {
    const name = `${foil.name}_${i + 1}`;
    return {
      caption: `define foil: ${name}`,
      lines: [
        call('Curve.NewCurve', name),
        ...create('Polygon3D', [
          ['Name', 'outline'],
          ['Curve', name],
          ...[...ring, ring[0]].map((point): Command => ['Point', ...pointMm(point), foil.zMm]),
        ]),
        ...create('CoverCurve', [
          ...shape('foils', name, foilMetal(foil)),
          ['Curve', `${name}:outline`],
          ['DeleteCurve', 'True'],
        ]),
      ],
    };
  });

const wireStep = (wire: Wire, name: string, blocks: readonly Block[], isLossy: boolean): Step => ({
  caption: `define via or post: ${name}`,
  lines: [
    ...create('Cylinder', [
      ...shape('wires', name, metal(isLossy)),
      ['OuterRadius', toMm(wire.diameterNm) / 2],
      ['InnerRadius', 0],
      ['Axis', 'z'],
      ['Zrange', wire.bottomMm, wire.topMm],
      ['Xcenter', toMm(wire.at.x)],
      ['Ycenter', toMm(wire.at.y)],
      ['Segments', 0],
    ]),
    ...cutFrom(blocks, `wires:${name}`, wire.bottomMm, wire.topMm),
  ],
});

/** A face port or element spans two picked edges, and the copper has none of its width. A passing sheet lends both. */
const acrossSheet = (
  name: string,
  { x0, x1, y0, y1 }: Box,
  zsMm: readonly number[],
  endsMm: readonly (readonly number[])[],
  spanning: readonly string[],
): string[] => [
  ...create('Brick', [
    ...shape('ports', name, 'Vacuum'),
    ['Xrange', toMm(x0), toMm(x1)],
    ['Yrange', toMm(y0), toMm(y1)],
    ['Zrange', ...zsMm],
  ]),
  call('Pick.ClearAllPicks'),
  ...endsMm.map((end) => call('Pick.PickEdgeFromPoint', `ports:${name}`, ...end)),
  ...spanning,
  call('Solid.Delete', `ports:${name}`),
];

function chipStep(film: Film, index: number, hz: number): Step {
  const { box, zMm } = film;
  const { isSeries, ohms, henries, farads } = rlcOf(film, hz);
  const [name, endsMm] = [filmName(film, index), filmEnds(film).map((end) => [...pointMm(end), zMm])];
  // In a series element, a capacitance of 0 is none.
  const element = create('LumpedFaceElement', [
    ['SetName', name],
    ['SetType', isSeries ? 'RLCSerial' : 'RLCParallel'],
    ['SetR', ohms],
    ['SetL', henries],
    ['SetC', farads],
    ['SetP1', 'True', ...endsMm[0]],
    ['SetP2', 'True', ...endsMm[1]],
    ['SetInvert', 'False'],
    ['SetMonitor', 'False'],
  ]);
  return { caption: `define lumped face element: ${name}`, lines: acrossSheet(name, box, [zMm, zMm], endsMm, element) };
}

const leadStep = ({ name, low, high }: Lead): Step => ({
  caption: `define chip's lead: ${name}`,
  lines: create('Brick', [
    ...shape('chips', name, 'PEC'),
    ...['Xrange', 'Yrange', 'Zrange'].map((span, axis): Command => [span, low[axis], high[axis]]),
  ]),
});

function portStep(port: SheetPort): Step {
  const [x, y, name] = [toMm(port.at), toMm(port.from + port.to) / 2, `P${port.number}`];
  return {
    caption: `define discrete face port: ${port.number}`,
    lines: acrossSheet(
      name,
      { x0: port.at, x1: port.at, y0: port.from, y1: port.to },
      [0, port.zMm],
      [port.zMm, 0].map((z) => [x, y, z]),
      create('DiscreteFacePort', [
        ['PortNumber', port.number],
        ['Type', 'SParameter'],
        ['Impedance', port.impedanceOhm],
        ['SetP1', 'True', x, y, port.zMm],
        ['SetP2', 'True', x, y, 0],
        ['LocalCoordinates', 'False'],
        ['InvertDirection', 'False'],
        ['CenterEdge', 'True'],
        ['Monitor', 'True'],
      ]),
    ),
  };
}

const solverStep = (sweep: Sweep, aimedHz: readonly number[]): Step => ({
  caption: 'define frequency domain solver',
  lines: [
    call('ChangeSolverType', 'HF Frequency Domain'),
    call('Mesh.MeshType', 'Tetrahedral'),
    ...settings('FDSolver', [
      ['SetMethod', 'Tetrahedral', 'General purpose'],
      ['OrderTet', 'Second'],
      ['Stimulation', 'All', 'All'],
      ['MeshAdaptionTet', 'True'],
      ['SetNumberOfResultDataSamples', sweep.points],
      ['ResetSampleIntervals', 'all'],
      // The last value says whether the mesh is adapted there.
      ...adaptationHz(sweep, aimedHz).map(
        (hz): Command => ['AddSampleInterval', hz / 1e9, hz / 1e9, 1, 'Single', 'True'],
      ),
      ['AddSampleInterval', '', '', '', 'Automatic', 'False'],
    ]),
    ...settings('MeshAdaption3D', [
      ['SetType', 'HighFrequencyTet'],
      ['SetAdaptionStrategy', 'ExpertSystem'],
      ['MinPasses', CONVERGED.leastPasses],
      ['MaxPasses', CONVERGED.mostPasses],
      ['MaxDeltaS', CONVERGED.deltaS],
      ['NumberOfDeltaSChecks', CONVERGED.passes],
    ]),
  ],
});

/** A VBA macro that draws the board in an empty CST project, ready to solve. */
export function cstMacro(
  made: Solid,
  sweep: Sweep,
  name: string,
  aimedHz: readonly number[] = [],
  remarks: readonly string[] = [],
): string {
  const solid = upright(made);
  const foils = [solid.ground, ...solid.foils];
  const isLossy = foils.some((foil) => foil.thicknessMm > 0);
  const steps: Step[] = [
    SETTING,
    { caption: 'define frequency range', lines: [call('Solver.FrequencyRange', sweep.fromHz / 1e9, sweep.toHz / 1e9)] },
    COPPER,
    ...foils.filter((foil) => foil.surface).map((foil) => surfaceStep(foil, sweep)),
    ...solid.blocks.map((block) => blockStep(block, solid, (sweep.fromHz + sweep.toHz) / 2)),
    ...humpSteps(solid),
    ...solid.wires.map((wire, i) => wireStep(wire, `wire${i + 1}`, solid.blocks, isLossy)),
    ...foils.flatMap((foil) => (foil.body ? bodySteps(foil, solid.blocks) : sheetSteps(foil))),
    ...leadsOf(solid).map(leadStep),
    ...(solid.films ?? []).flatMap((film, i) =>
      isLink(film.model) ? [] : chipStep(film, i, aimedHz[0] ?? sweep.toHz),
    ),
    ...solid.ports.map(portStep),
    solverStep(sweep, aimedHz),
  ];
  const body = steps.flatMap(({ caption, lines }) => [
    ...lines.map((line) => `  Gather ${quoted(line)}`),
    `  Commit ${quoted(caption)}`,
  ]);
  const subs = range(Math.ceil(body.length / LINES_PER_SUB));
  return [
    "' A CST Studio Suite model written by etchwave. Run it in a new, empty high-frequency project.",
    // The closing quote keeps a final " _" from continuing the comment onto the next line.
    ...(asciiLine(name).match(COMMENT_PIECES) ?? []).map((piece) => `' Design: "${piece}"`),
    ...remarks.map((remark) => `' ${asciiLine(remark)}`),
    'Option Explicit',
    '',
    'Dim pending As String',
    '',
    'Sub Main()',
    ...subs.map((i) => `  Part${i + 1}`),
    'End Sub',
    '',
    'Sub Gather(ByVal entry As String)',
    '  pending = pending & entry & vbCrLf',
    'End Sub',
    '',
    "' What is not in the history list is lost when CST rebuilds the model.",
    'Sub Commit(ByVal title As String)',
    '  AddToHistory title, pending',
    '  pending = ""',
    'End Sub',
    '',
    ...subs.flatMap((i) => [
      `Sub Part${i + 1}()`,
      ...body.slice(i * LINES_PER_SUB, (i + 1) * LINES_PER_SUB),
      'End Sub',
      '',
    ]),
  ].join('\r\n');
}
