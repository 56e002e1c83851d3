// Where two paths cross on one layer: one goes through a chip, and the other between that chip's lands.
import { DesignError } from '../../errors.js';
import { type Body, inLineBody, NORTH, SOUTH } from '../../layout/body.js';
import { bounds, boxRing, toMm } from '../../layout/geometry.js';
import { COVERED_MM } from '../../layout/mask.js';
import { around, Sketch, type Span } from '../../layout/sketch.js';
import { STURDY_MM } from '../../process/rules.js';
import { ceilMicron, type Process } from '../process.js';
import { LINKS } from './catalogue.js';
import { drawChip, landsOf, NECK_MM, spanMm } from './lands.js';

/** A wider trace would couple more to the chip, and save little inductance. */
const WIDEST_MM = 0.25;
/** Over the rules' least spacing. */
const MARGIN = 1.25;

/**
 * The body of one chip that lies along x, with a trace under it from port `c`, to the south, to port `d`.
 * Undefined where its gap has no room for that, or the body is not one chip's.
 */
export function withUnderpass({ rules, top }: Process, body: Body): Body | undefined {
  const sketch = new Sketch();
  body.draw(sketch);
  const { chips, shapes } = sketch.drawn;
  if (chips.length !== 1 || chips[0].axis !== 0) return undefined;
  const [{ film, lands }] = chips;
  const clearMm = Math.max(COVERED_MM, ceilMicron(MARGIN * rules.spacing));
  const roomMm = Number((toMm(film.x1 - film.x0) - 2 * clearMm).toFixed(6));
  const leastMm = Math.max(rules.width, STURDY_MM);
  const isInTheWay = shapes.some(({ ring }) => bounds(ring).x0 < film.x1 && bounds(ring).x1 > film.x0);
  if (roomMm < leastMm || isInTheWay) return undefined;

  const widthMm = Math.min(roomMm, Math.max(leastMm, WIDEST_MM));
  const xMm = toMm(film.x0 + film.x1) / 2;
  // What joins it may be wider than the gap, so it ends clear of the lands and their dams.
  const beyondMm = Math.max(NECK_MM, clearMm);
  const { y0, y1 } = bounds(lands.flatMap(boxRing));
  const yMm: Span = [Math.min(body.yMm[0], toMm(y0) - beyondMm), Math.max(body.yMm[1], toMm(y1) + beyondMm)];
  return {
    ports: {
      ...body.ports,
      c: { at: [xMm, yMm[0]], heading: SOUTH, widthMm },
      d: { at: [xMm, yMm[1]], heading: NORTH, widthMm },
    },
    xMm: body.xMm,
    yMm,
    draw(own) {
      body.draw(own);
      own.rect(top.name, 'joint', around(xMm, widthMm), yMm);
    },
  };
}

/** The smallest 0 Ω chip that a trace can pass under: from port `a` to `b` over it, and from `c` to `d` below. */
export function linkBody(process: Process, element: string): Body {
  for (const part of LINKS) {
    const lands = landsOf(part);
    const lengthMm = spanMm(lands) + 2 * NECK_MM;
    const plain = inLineBody({
      lengthMm,
      widthMm: lands.widthMm,
      draw(sketch) {
        for (const x of [0, lengthMm - NECK_MM])
          sketch.rect(process.top.name, element, [x, x + NECK_MM], around(0, lands.widthMm));
        drawChip(sketch.at(NECK_MM, 0), process, element, part);
      },
    });
    const crossed = withUnderpass(process, plain);
    if (crossed) return crossed;
  }
  throw new DesignError(
    `two paths of this circuit must cross, and no link has room under it for a trace of ${process.rules.width} mm with a spacing of ${process.rules.spacing} mm. Use finer rules.`,
  );
}
