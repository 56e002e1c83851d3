// The choice of jack, whether it fits the board, and what the user must know of their launches.
import type { Spec } from '../devices/spec.js';
import { DesignError } from '../errors.js';
import type { BoardOptions } from '../layout/core.js';
import type { Hole } from '../layout/layout.js';
import { mainBoard, planes } from '../layout/stackup.js';
import { sum } from '../math/arrays.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../math/constants.js';
import type { Feed } from '../parts/feeds.js';
import { JACKS, type Jack, jackNamed, jackOf, PIN_MM } from '../parts/jacks.js';
import { microstrip } from '../parts/microstrip.js';
import type { Process } from '../parts/process.js';
import { finishedMm } from '../process/made-stack.js';
import { scalar } from '../read/spec/fields.js';
import { suggest } from '../text/suggest.js';
import { formatQuantity, short } from '../text/units.js';

const CHOICES = ['sma', 'none', ...Object.values(JACKS).map(({ name }) => name)] as const;

export const connectorsField = scalar<BoardOptions['connectors']>(
  'sma',
  { type: ['string', 'integer'], examples: CHOICES },
  (text) => {
    const value = CHOICES.find((name) => name === text.trim().toLowerCase()) ?? jackNamed(text);
    return value ? { value } : { error: `"${text}" is not known; ${suggest(text, CHOICES)}` };
  },
);

/** Solder bridges no more than this between the lower legs and the board. */
const WIDEST_GAP_MM = 1;
/** A slot is made about this much over its board, and pooled 1.6 mm boards come as thin as 1.5 mm. */
const SNUG_GAP_MM = 0.3;
/** −20 dB. */
const MOST_REFLECTION = 0.1;

/** All layers as finished. The jack's legs lie where the mask is open. */
function boardThicknessMm({ stackup, process }: Spec, holes: readonly Hole[]): number {
  const platingMm = process.copper === 'thick' ? process.platingMm : 0;
  return sum(
    mainBoard(stackup).map((layer) =>
      layer.type === 'copper' ? finishedMm(layer, platingMm, holes) : layer.thicknessMm,
    ),
  );
}

function fitWarnings(jack: Jack, thicknessMm: number): string[] {
  const gapMm = Number((jack.slotMm - thicknessMm).toFixed(6));
  const sizes = `the board is ${short(thicknessMm, 3)} mm thick, and the slot of ${jack.name} is ${jack.slotMm} mm`;
  const mend = `Use a board of about ${jack.boardMm} mm, or set board.connectors to sma and buy a jack made for this thickness.`;
  if (gapMm < 0) throw new DesignError(`${sizes}, so the jack will not go on. ${mend}`);
  if (gapMm > WIDEST_GAP_MM)
    throw new DesignError(`${sizes}, which leaves ${short(gapMm, 3)} mm, too much to solder across. ${mend}`);
  return gapMm > SNUG_GAP_MM
    ? [
        `${sizes}, so it is loose by ${short(gapMm, 2)} mm. Seat its pin and upper legs on the top face, and fill the gap to its lower legs with a copper shim and solder`,
      ]
    : [];
}

function landWarnings({ number, widthMm, launch }: Feed, process: Process, topHz: number): string[] {
  if (!launch) return [];
  const land = `the land of port ${number} is ${short(launch.widthMm, 3)} mm wide`;
  if (launch.widthMm < PIN_MM)
    return [
      `${land}, less than a jack's pin of about ${PIN_MM} mm. Use a jack with a narrow tab, or a thicker substrate`,
    ];
  const angle = (TWO_PI * topHz * launch.lengthMm * Math.sqrt(microstrip(process, widthMm).erEff)) / LIGHT_MM_PER_S;
  // A short line of the wrong impedance, which is at its worst at a quarter wave.
  const mismatch = (Math.abs(launch.ohmRatio - 1 / launch.ohmRatio) / 2) * Math.sin(Math.min(angle, Math.PI / 2));
  const reflection = mismatch / Math.hypot(1, mismatch);
  return reflection > MOST_REFLECTION
    ? [
        `${land} to take the jack's pin, and cannot have its line's impedance: it reflects about ${short(20 * Math.log10(reflection), 2)} dB by ${formatQuantity(topHz, 'Hz', 3)}. Use a thicker dielectric over the ground, or a lower port impedance`,
      ]
    : [];
}

/** Throws if the jack does not fit the board. */
export function connectorWarnings(
  spec: Spec,
  process: Process,
  feeds: readonly Feed[],
  holes: readonly Hole[],
): string[] {
  const connector = feeds.find((feed) => feed.launch)?.launch?.connector;
  const jack = connector && jackOf(connector);
  return [
    ...(jack ? fitWarnings(jack, boardThicknessMm(spec, holes)) : []),
    ...feeds.flatMap((feed) => landWarnings(feed, process, spec.sweep.toHz)),
  ];
}

/** What the solvers take in place of a board whose ground is an inner layer. */
export function standInWarning({ stackup }: Spec, feeds: readonly Feed[]): string {
  const [{ name }] = planes(stackup);
  const omitted = `the copper below ${name} and the vias that stitch the planes along the board's edges`;
  return feeds.some((feed) => feed.launch?.cutOutMm)
    ? `${name} is cut away under the jacks' pins, but the solvers and the files in em/ have an unbroken ground. They take the plain feed line in place of each such land, so its reflection and its small change of phase are not in their results (docs/accuracy.md has both, for 50 Ω up to 6 GHz). They also leave out ${omitted}`
    : `the solvers and the files in em/ leave out ${omitted}`;
}
