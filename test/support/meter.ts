// An ohmmeter on a build's Gerber and drill files. It shares their reader with the product, and none of its DC code.
import { pieceAt, readArtwork } from '../../src/checks/artwork.js';
import { text } from './helpers.js';

/** What each two of `named` nodes have between them, given links of [node, node, isResistor]. */
export function readings(named, links) {
  const reaches = (from, to, withResistors) => {
    const seen = new Set([from]);
    for (const node of seen)
      for (const [a, b, isResistor] of links)
        if ((withResistors || !isResistor) && (a === node || b === node)) seen.add(a).add(b);
    return seen.has(to);
  };
  return Object.fromEntries(
    named.flatMap(([first, a], k) =>
      named
        .slice(k + 1)
        .map(([second, b]) => [
          `${first} ${second}`,
          reaches(a, b, false) ? 'shorted' : reaches(a, b, true) ? 'resistive' : 'open',
        ]),
    ),
  );
}

/** Between the ports, any `more` points on the top copper, and the ground, with the parts list's chips soldered on. */
export function meter({ manifest, files }, more = {}) {
  const artwork = readArtwork(manifest, (path) => text(files.get(path)));
  const top = manifest.stackup.find(({ type }) => type === 'copper').name;
  const probe = ([x, y]) => {
    const piece = pieceAt(artwork, top, { x: Math.round(1e6 * x), y: Math.round(1e6 * y) });
    if (!piece) throw new Error(`there is no copper at ${x}, ${y}`);
    return piece;
  };
  const vias = artwork.holes
    .filter(({ conductive }) => conductive)
    .flatMap(({ at, layers }) => {
      const [first, ...others] = layers.flatMap((layer) => pieceAt(artwork, layer, at) ?? []);
      return others.map((other) => [first, other, false]);
    });
  const soldered = (manifest.chips ?? [])
    .filter(({ kind }) => kind !== 'capacitor')
    .map(({ kind, case: size, at: [x, y], rotation }) => {
      const landMm = size === '0402' ? 0.5 : 0.8;
      const [dx, dy] = rotation % 180 ? [0, landMm] : [landMm, 0];
      return [probe([x - dx, y - dy]), probe([x + dx, y + dy]), kind === 'resistor'];
    });
  const ports = manifest.ports.map(({ from, to }, k) => [
    `P${k + 1}`,
    probe([from[0] + (from[0] < 1 ? 0.1 : -0.1), (from[1] + to[1]) / 2]),
  ]);
  const named = [
    ...ports,
    ...Object.entries(more).map(([name, at]) => [name, probe(at)]),
    ['ground', artwork.copper.get(manifest.ground)[0]],
  ];
  return readings(named, [...vias, ...soldered]);
}
