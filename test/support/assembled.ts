// A netlist of a board as an assembler would make it: from the BOM, the placement file, the top copper and the drills.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COILCRAFT_TABLE } from '../../src/parts/chips/coilcraft-table.js';
import { crossings, gerbvHoles, klayout, polygonAt } from './readers.js';

const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\r\n')
    .slice(1)
    .map((row) => [...row.matchAll(/(?:^|,)(?:"([^"]*)"|([^,]*))/g)].map((cell) => cell[1] ?? cell[2]));

/** Cards between nodes a and b from a part's number, with its loss as it is at `hz`. */
function partCards(name, number, a, b, hz) {
  const root = Math.sqrt(hz / 1e9);
  const coil = COILCRAFT_TABLE.split('\n').find((row) => number.startsWith(`${row.split(' ')[0]}X`));
  if (coil) {
    const [, , nh, ohms, skin, pf] = coil.split(' ').map(Number);
    return [
      `R${name} ${a} ${name}m ${ohms + skin * root}`,
      `L${name} ${name}m ${b} ${nh}n`,
      `C${name} ${a} ${b} ${pf}p`,
    ];
  }
  const [, size, code] = /^GRM(18|15)\d5C1H(...)/.exec(number);
  const pf = code.includes('R') ? Number(code.replace('R', '.')) : code.slice(0, 2) * 10 ** code[2];
  const [nh, ohms] =
    size === '18'
      ? [0.54 * pf ** 0.02, 0.272 * pf ** -0.285 + 0.344 * pf ** -0.21 * root]
      : [0.323 * pf ** 0.02, 0.467 * pf ** -0.53 + 0.09 * pf ** 0.07 * root];
  return [`R${name} ${a} ${name}m ${ohms}`, `L${name} ${name}m ${name}n ${nh}n`, `C${name} ${name}n ${b} ${pf}p`];
}

/** Wheeler's strip over a plane, in nH and pF for each mm. */
function strip(widthMm, { thickness: h, er }) {
  const u = (4 * h) / widthMm;
  const airOhm = 30 * Math.log(1 + u * (2 * u + Math.sqrt(4 * u * u + Math.PI ** 2)));
  const erEff = (er + 1) / 2 + (er - 1) / 2 / Math.sqrt(1 + (12 * h) / widthMm);
  return { nh: airOhm / 299.8, pf: (erEff * 3.336) / airOhm };
}

const STEP_MM = 0.2;

/** Each island is a star of strips from its terminals to the point where their rows and columns meet. */
export function assembledCircuit(folder, manifest) {
  const at = (file) => join(folder, file);
  const [top] = klayout([{ path: at(manifest.stackup[0].gerber) }]);
  const core = manifest.stackup[1];
  const numbers = new Map(
    rowsOf(at(manifest.assembly.bom)).flatMap(([number, names]) => names.split(',').map((name) => [name, number])),
  );
  const terminals = [];
  const terminal = (node, place, axis) => terminals.push({ node, place, axis, island: polygonAt(top, place) }) && node;
  const parts = rowsOf(at(manifest.assembly.placement)).flatMap(([name, x, y, , turn]) => {
    if (name.startsWith('J')) return [];
    const [centre, axis] = [[Number(x), Number(y)], Number(turn) / 90];
    const edges = crossings(top, axis, centre[1 - axis]);
    const sides = [
      edges.findLast((edge) => edge < centre[axis]) - 0.01,
      edges.find((edge) => edge > centre[axis]) + 0.01,
    ];
    return [
      [name, numbers.get(name), ...sides.map((side, k) => terminal(`${name}_${k}`, centre.with(axis, side), axis))],
    ];
  });
  manifest.ports.forEach(
    ({ from, to }, k) => void terminal(['in', 'out'][k], [from[0] + (k ? -0.01 : 0.01), (from[1] + to[1]) / 2], 0),
  );
  const vias = gerbvHoles(at(manifest.drills.find(({ conductive }) => conductive).file));
  const axisY = terminals.at(-1).place[1];
  const segments = [];
  const copper = [...new Set(terminals.map(({ island }) => island))].flatMap((island, n) => {
    const own = terminals.filter((each) => each.island === island);
    const holes = vias.filter(([x, y]) => polygonAt(top, [x, y]) === island);
    const spanAt = (place, axis) => {
      const edges = crossings({ polygons: [island] }, 1 - axis, place[axis]);
      const k = edges.findIndex((edge) => edge > place[1 - axis]);
      return k % 2 === 1 ? [edges[k - 1], edges[k]] : [place[1 - axis] - 0.5, place[1 - axis] + 0.5];
    };
    const stem = own.find(({ axis }) => axis === 1);
    const mean = (axis) => own.reduce((total, { place }) => total + place[axis], 0) / own.length;
    const isOnLine = own.some(({ axis }) => axis === 0);
    const hub = [stem?.place[0] ?? mean(0), holes[0]?.[1] ?? (isOnLine ? axisY : mean(1))];
    const run = (node, place, axis, end, endMm) => {
      const count = Math.max(1, Math.round(Math.abs(endMm - place[axis]) / STEP_MM));
      const stepMm = (endMm - place[axis]) / count;
      return Array.from({ length: count }, (_, k) => {
        const here = place.with(axis, place[axis] + (k + 0.5) * stepMm);
        // A branch's current turns along the line once it is on it.
        const isWithin = axis === 1 && isOnLine && Math.abs(here[1] - axisY) < 1.3;
        const [low, high] = spanAt(here, axis);
        const { nh, pf } = strip(high - low, core);
        segments.push({ name: `L${node}_${k}`, nh: nh * Math.abs(stepMm), here, axis, stepMm });
        const [a, b] = [k === 0 ? node : `${node}_${k}`, k === count - 1 ? end : `${node}_${k + 1}`];
        return [
          `L${node}_${k} ${a} ${b} ${nh * Math.abs(stepMm)}n`,
          `C${node}_${k} ${b} 0 ${isWithin ? 1e-6 : pf * Math.abs(stepMm)}p`,
        ];
      }).flat();
    };
    const arms = own.flatMap(({ node, place, axis }) => {
      const toward = Math.sign(hub[0] - place[0]);
      const lanes = own.filter((other) => axis + other.axis === 0 && Math.sign(hub[0] - other.place[0]) === toward);
      if (lanes.length < 2) return run(node, place, axis, `hub${n}`, hub[axis]);
      // The lanes of a tank meet where one piece of copper first holds them both, and go on as one.
      const [first, second] = lanes.map((lane) => lane.place);
      const isJoined = (x) => spanAt([x, first[1]], 0).every((edge, k) => (k ? edge > second[1] : edge < second[1]));
      let x = first[0];
      while (!isJoined(x)) x += 0.05 * toward;
      const [bus, busMm] = [`${lanes[0].node}bus`, x + STEP_MM * toward];
      const trunk = node === lanes[0].node ? run(bus, [busMm, axisY], 0, `hub${n}`, hub[0]) : [];
      return [
        ...run(node, place, 0, `${node}bend`, busMm),
        ...run(`${node}bend`, [busMm, place[1]], 1, bus, axisY),
        ...trunk,
      ];
    });
    if (holes.length === 0) return arms;
    // Goldfarb and Pucel's via, of which two side by side share some flux.
    const [h, r] = [core.thickness, holes[0][2] / 2];
    const partial = (d) => 0.2 * (h * Math.asinh(h / d) + 1.5 * (d - Math.hypot(d, h)));
    return [...arms, `Lvia${n} hub${n} 0 ${(partial(r) + partial(Math.abs(holes[1][0] - holes[0][0]))) / 2}n`];
  });
  // Two strips side by side, such as a tank's, share flux as two wires over a plane do.
  const mutuals = segments.flatMap((a, i) =>
    segments.slice(0, i).flatMap((b, j) => {
      const apartMm = Math.abs(a.here[1 - a.axis] - b.here[1 - a.axis]);
      const alongMm = Math.abs(a.stepMm / 2) + Math.abs(b.stepMm / 2) - Math.abs(a.here[a.axis] - b.here[a.axis]);
      if (a.axis !== b.axis || alongMm < 0.01 || apartMm < 1) return [];
      const nh =
        0.1 *
        Math.log(1 + ((2 * core.thickness) / apartMm) ** 2) *
        Math.min(alongMm, Math.abs(a.stepMm), Math.abs(b.stepMm));
      return `K${i}_${j} ${a.name} ${b.name} ${(Math.sign(a.stepMm * b.stepMm) * nh) / Math.sqrt(a.nh * b.nh)}`;
    }),
  );
  return (hz) => [...copper, ...mutuals, ...parts.flatMap((part) => partCards(...part, hz))];
}
