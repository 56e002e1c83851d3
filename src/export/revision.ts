import { copperFigures, digest, stackFigures } from '../design/fingerprints.js';
import type { Layout } from '../layout/layout.js';
import { dielectrics } from '../layout/stackup.js';

/** Eight hexadecimal digits that change with the copper, the holes, the outlines or the stack, and with nothing else. */
export const revisionOf = (layout: Layout): string =>
  digest(
    copperFigures(layout),
    layout.holes.map(({ socketNm }) => socketNm ?? 0).filter(Boolean),
    layout.parts.map(({ outline }) => outline),
    stackFigures(layout.stackup),
    dielectrics(layout.stackup).map(({ material }) => material ?? ''),
    layout.process.platingMm,
    layout.process.finish,
  )
    .slice(1, 9)
    .toUpperCase();
