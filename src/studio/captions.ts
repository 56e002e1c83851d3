import type { Spec } from '../devices/spec.js';
import { toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { short } from '../text/units.js';

export const sizeText = ({ parts: [{ outline }] }: Layout): string =>
  `${short(toMm(outline.x1))} × ${short(toMm(outline.y1))} mm`;

export const stackText = ({ stackName }: Spec): string => stackName ?? 'a stack of its own';
