import type { Construction } from '../construction.js';
import { drawBridgedTees } from './drawing.js';
import { bridgedTeeSlacks, bridgedTeeStarts } from './limits.js';
import { suspendedModel } from './line-model.js';
import { impliedBridgedTee, sizeBridgedTee } from './sizing.js';

/** The paper's construction: the bridge is on a film over foam, and two wires join it to the line. */
export const suspended: Construction = {
  size: (process, { values }, sizer) => sizeBridgedTee(process, values, sizer),
  implied: impliedBridgedTee,
  starts: bridgedTeeStarts,
  lineModel: suspendedModel,
  slacks: bridgedTeeSlacks,
  viasPerCell: (d) => (d.L_VP_length > 0 ? d.sides : 1),
  draw: drawBridgedTees,
};
