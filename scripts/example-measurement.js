// Makes docs/examples/traps.s2p, which stands in for a measurement of traps.kicad_pcb. It is openEMS's result on a
// laminate that is off its nominal εr. The model is written out here, so that it shares no code with etchwave.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ER = 4.0;
const HEIGHT_MM = 0.8;
/** FDTD takes a conductivity, which gives a loss tangent of 0.02 at 5 GHz only. */
const SIEMENS_PER_M = 2 * Math.PI * 5e9 * 8.854e-12 * ER * 0.02;
const OHMS = 50;

// In mm, from the middle of J1's end of the line.
const LINE = { x: [0, 35], y: [-0.75, 0.75] };
const STUBS = [
  { x: [10.5, 11.1], y: [0, 9.15] },
  { x: [23.5, 25], y: [0, 6.1] },
];
const BOARD = { x: [-0.5, 35.5], y: [-6, 12] };

/** Mesh lines a third of a cell inside a strip's edge and two thirds outside, which allows for the field's peak there. */
const edge = (at, outward) => [at - 0.05 * outward, at + 0.1 * outward];
const edges = ([from, to]) => [...edge(from, -1), ...edge(to, 1)];

/** Fills between the given lines with cells that grow away from them. */
function meshLines(given, largestMm) {
  const sorted = given.toSorted((a, b) => a - b);
  const between = (from, to, cell) => {
    const count = Math.ceil((to - from) / cell);
    if (cell < largestMm && count > 3)
      return [from + cell, ...between(from + cell, to - cell, Math.min(1.4 * cell, largestMm)), to - cell];
    return Array.from({ length: count - 1 }, (_, k) => from + ((to - from) * (k + 1)) / count);
  };
  return sorted.flatMap((at, k) => (k === 0 ? at : [...between(sorted[k - 1], at, 0.2), at])).join();
}

const box = ({ x, y }, z, priority) =>
  `<Box Priority="${priority}">${[0, 1].map((k) => `<P${k + 1} X="${x[k]}" Y="${y[k]}" Z="${z[k]}"/>`).join('')}</Box>`;
const property = (tag, attributes, boxes, more = '') =>
  `<${tag} ${attributes}>${more}<Primitives>${boxes}</Primitives></${tag}>`;

function port(k, isDriven) {
  const x = [LINE.x[k], LINE.x[k]];
  const sheet = { x, y: [-0.7, 0.7] };
  const upright = box(sheet, [0, HEIGHT_MM], 5);
  return [
    property('LumpedElement', `Name="load${k}" Direction="2" Caps="1" R="${OHMS}"`, upright),
    isDriven ? property('Excitation', 'Name="source" Type="0" Excite="0,0,-1"', upright) : '',
    property('ProbeBox', `Name="u${k}" Type="0" Weight="-1"`, box({ x, y: [0, 0] }, [0, HEIGHT_MM], 5)),
    property('ProbeBox', `Name="i${k}" Type="1" Weight="1" NormDir="2"`, box(sheet, [0.4, 0.4], 5)),
  ].join('\n');
}

const model = (driven) => `<openEMS>
<FDTD NumberOfTimesteps="14000" endCriteria="1e-6" OverSampling="8" f_max="10e9">
<Excitation Type="0" f0="5e9" fc="5e9"/>
<BoundaryCond xmin="MUR" xmax="MUR" ymin="MUR" ymax="MUR" zmin="PEC" zmax="MUR"/>
</FDTD>
<ContinuousStructure CoordSystem="0"><Properties>
${property('Material', 'Name="laminate"', box(BOARD, [0, HEIGHT_MM], 1), `<Property Epsilon="${ER}" Kappa="${SIEMENS_PER_M}"/>`)}
${property('ConductingSheet', 'Name="copper" Conductivity="58e6" Thickness="35e-6"', [LINE, ...STUBS].map((strip) => box(strip, [HEIGHT_MM, HEIGHT_MM], 10)).join(''))}
${port(0, driven === 0)}
${port(1, driven === 1)}
</Properties>
<RectilinearGrid DeltaUnit="0.001" CoordSystem="0">
<XLines>${meshLines([-9, ...LINE.x, ...STUBS.flatMap(({ x }) => edges(x)), 44], 0.6)}</XLines>
<YLines>${meshLines([-12, 0, ...edges(LINE.y), ...STUBS.flatMap(({ y }) => edge(y[1], 1)), 18], 0.6)}</YLines>
<ZLines>0,0.25,0.48,0.66,0.8,0.94,1.14,1.42,1.8,2.35,3.1,4.1,5.5,7,8.5,10,11.5,13</ZLines>
</RectilinearGrid></ContinuousStructure></openEMS>`;

/** A probe's Fourier transform at one frequency. */
function phasor(samples, hz) {
  const sum = (wave) => samples.reduce((total, [s, value]) => total + value * wave(-2 * Math.PI * hz * s), 0);
  return { re: sum(Math.cos), im: sum(Math.sin) };
}

/** One column of S against frequency, in dB and degrees. */
function column(driven) {
  const cwd = mkdtempSync(join(tmpdir(), 'traps-'));
  writeFileSync(join(cwd, 'model.xml'), model(driven));
  execFileSync('openEMS', ['model.xml', '--numThreads=1'], { cwd, stdio: 'inherit' });
  const probe = (name) =>
    readFileSync(join(cwd, name), 'utf8')
      .match(/^\d.*/gm)
      .map((line) => line.split(/\s+/).map(Number));
  const ports = [0, 1].map((k) => ({ volts: probe(`u${k}`), amps: probe(`i${k}`) }));
  rmSync(cwd, { recursive: true });
  const wave = ({ volts, amps }, hz, sign) => {
    const [u, i] = [volts, amps].map((samples) => phasor(samples, hz));
    return { re: u.re + sign * OHMS * i.re, im: u.im + sign * OHMS * i.im };
  };
  return (hz) =>
    ports.map((each) => {
      const a = wave(ports[driven], hz, 1);
      const b = wave(each, hz, -1);
      const db = 20 * Math.log10(Math.hypot(b.re, b.im) / Math.hypot(a.re, a.im));
      const deg = (180 / Math.PI) * Math.atan2(b.im * a.re - b.re * a.im, b.re * a.re + b.im * a.im);
      return `${db.toFixed(2)} ${deg.toFixed(1)}`;
    });
}

const columns = [column(0), column(1)];
const rows = Array.from({ length: 201 }, (_, k) => 1000 + 40 * k).map((mhz) =>
  [mhz, ...columns.flatMap((at) => at(mhz * 1e6))].join(' '),
);
writeFileSync(
  'docs/examples/traps.s2p',
  `! NOT A MEASUREMENT. It stands in for one of traps.kicad_pcb, in the manual's example own-board.md.
! It is by openEMS at a coarse mesh, with er = ${ER.toFixed(1)} where the board's file has 4.6.
! The model has the line and its stubs in thin copper, and no jacks, lands or solder mask.
# MHz S DB R ${OHMS}
${rows.join('\n')}
`,
);
