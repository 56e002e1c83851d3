import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkLayout } from '../../src/build/review.js';
import { designOf, deviceOf, processFor } from '../../src/design/design.js';
import { copperFingerprint } from '../../src/design/fingerprints.js';
import { sizeWarnings } from '../../src/design/size-warnings.js';
import { framingOf } from '../../src/devices/frame/framing.js';
import { boardMm, roomsWithin } from '../../src/devices/frame/size.js';
import { parseSpec } from '../../src/index.js';
import { IN_LINE } from '../../src/layout/core.js';
import { bounds, grow, overlaps, toMm, toNm } from '../../src/layout/geometry.js';
import { problemOf } from '../../src/optimise/search.js';

const template = (name) => readFileSync(new URL(`../../templates/${name}`, import.meta.url), 'utf8');
const read = (text) => parseSpec(text, { read: template });
const limited = (spec, largestMm) => ({ ...spec, board: { ...spec.board, largestMm } });
const sizeOf = ({ layout }) => [toMm(layout.parts[0].outline.x1), toMm(layout.parts[0].outline.y1)];
const portsOf = ({ layout }) => layout.ports.map(({ impedanceOhm }) => ({ node: '', impedanceOhm }));

function neededMm(spec, largestMm) {
  try {
    designOf(limited(spec, largestMm));
  } catch ({ message }) {
    return /needs a board of ([\d.]+) × ([\d.]+) mm, but board\.largest/.exec(message).slice(1).map(Number);
  }
}

const MASK = `device: filter
service: jlcpcb-2-layer-ro4350b
targets: { type: low-pass, pass: { to: 2.5 GHz }, loss: 1 dB, stop: [{ from: 4.8 GHz, to: 6 GHz, loss: 20 dB }] }
`;

describe('board.largest', () => {
  it.each(['filter', 'chip-filter', 'wilkinson', 'hybrid', 'coupler-pooled', 'bridged-t', 'match'])(
    'gives %s the size that its refusal names, with every check passed',
    (name) => {
      const spec = read(template(`${name}.yaml`));
      const usual = designOf(spec);
      const needed = neededMm(spec, [5, 5]);
      const tight = designOf(limited(spec, needed.toReversed()));
      expect(sizeOf(tight).every((mm, k) => mm <= needed[k])).toBe(true);
      expect(checkLayout(tight)).toEqual([]);
      const { labels, shapes, holes } = tight.layout;
      const taken = [
        ...shapes.filter(({ layer }) => layer === 'top').map(({ ring }) => bounds(ring)),
        ...holes.map(({ at, diameterNm }) => grow(bounds([at]), diameterNm / 2)),
      ];
      for (const { box } of labels) expect(taken.some((own) => overlaps(own, grow(box, toNm(0.3))))).toBe(false);
      const core = deviceOf(spec).core(spec, processFor(spec), tight.dimensions);
      expect(boardMm(framingOf(tight.spec, portsOf(tight)), core)).toEqual(
        sizeOf(tight).map((mm) => expect.closeTo(mm, 5)),
      );
      expect(
        Math.min(
          ...Object.entries(problemOf(tight).slacks(tight.dimensions)).flatMap(([limit, mm]) =>
            limit.includes('board.largest') ? mm : [],
          ),
        ),
      ).toSatisfy((mm) => mm > -1e-6 && mm < 0.1);
      expect(copperFingerprint(designOf(limited(spec, sizeOf(usual).toReversed())).layout)).toBe(
        copperFingerprint(usual.layout),
      );
    },
  );

  it('gives synth a warning where the board would be refused, and only there', () => {
    const spec = read(template('filter.yaml'));
    expect(sizeWarnings(limited(spec, [5, 5]))).toEqual([expect.stringMatching(/will not build: .* is 5 × 5 mm/)]);
    expect(sizeWarnings(limited(spec, [100, 100]))).toEqual([]);
  });

  it('leaves rooms that a core can fill, and not exceed', () => {
    const spec = read(`${MASK}board: { largest: [40 mm, 25 mm] }`);
    const framing = framingOf(
      spec,
      [50, 50].map((impedanceOhm) => ({ node: '', impedanceOhm })),
    );
    const block = (lengthMm, widthMm) => ({
      lengthMm,
      terminals: IN_LINE,
      draw: (sketch) => sketch.rect('top', 'block', [-lengthMm / 2, lengthMm / 2], [-widthMm / 2, widthMm / 2]),
    });
    const rooms = roomsWithin(framing, framing.unplacedFeeds([undefined, undefined]), [40, 25]);
    expect(rooms.length).toBeGreaterThan(1);
    for (const { lengthMm, widthMm } of rooms)
      expect(boardMm(framing, block(lengthMm, widthMm)).toSorted((a, b) => a - b)).toEqual([25, 40]);
    expect(boardMm(framing, block(rooms[0].lengthMm + 0.5, rooms[0].widthMm))[0]).toBeCloseTo(40.5);
  });

  it('squeezes a filter into a limit that its own fit would exceed', () => {
    const lowPass = `${MASK.replace(/targets.*/, '')}chips: none
targets: { type: low-pass, pass: { to: 1.5 GHz }, loss: 2 dB, stop: [{ from: 3 GHz, to: 4 GHz, loss: 25 dB }] }\n`;
    const [lengthMm, widthMm] = neededMm(read(lowPass), [5, 5]);
    const within = (mm) => sizeOf(designOf(read(`${lowPass}board: { largest: [${mm} mm, ${widthMm} mm] }`)))[0];
    expect(within(lengthMm)).toBeCloseTo(lengthMm);
    expect(within(lengthMm - 1)).toBeCloseTo(lengthMm - 1);
  });

  it('refuses an outline that is larger, at its key', () => {
    expect(() => read(`${MASK}board: { largest: [40 mm, 25 mm], outline: { length: 30 mm, width: 30 mm } }`)).toThrow(
      /board\.outline: is larger than board\.largest, 40 × 25 mm/,
    );
    expect(() => read(`${MASK}board: { largest: 40 mm }`)).toThrow(/board\.largest: must be a list of 2/);
  });
});
