import type { DimensionInfo } from '../device.js';

/** Of both constructions. Each has those that its parts need. */
export const BRIDGED_T_DIMENSIONS: Readonly<Record<string, DimensionInfo>> = {
  lineWidth: { meaning: 'Width of the main line', elements: ['L_HS', 'C_VP'], paper: 4 },
  cellLength: { meaning: 'Length of one cell', elements: ['L_HS', 'C_VP'], paper: 14 },
  leadWidth: { meaning: "Width of the line from a cell's end to the bridge's arm", elements: ['L_HS'] },
  padLength: { meaning: 'Length of the centre pad', elements: ['C_VP'] },
  padWidth: { meaning: 'Width of the buried centre pad', elements: ['C_VP'] },
  sides: {
    meaning: "2 mirrors the bridge's fingers and the via's stub about the line, which leaves odd resonances unexcited",
    elements: ['C_HP', 'L_VP'],
    counts: [1, 2],
  },
  L_VP_drill: { meaning: 'Diameter of the ground via', elements: ['L_VP'], paper: 0.8 },
  L_VP_length: {
    meaning: "Stub from the pad's edge to the via; 0 puts the via in the pad",
    elements: ['L_VP'],
    optional: true,
  },
  fingerGap: { meaning: 'Gap between fingers', elements: ['C_HS', 'C_HP'], paper: 0.1, etched: 'gap' },
  C_HS_fingers: { meaning: 'Number of fingers across the main line', elements: ['C_HS'], counts: [2, 61] },
  C_HS_length: {
    meaning: 'Overlap of those fingers, or of an arm with the buried line',
    elements: ['C_HS'],
    paper: 2.25,
  },
  bridgeWidth: { meaning: "Width of the bridge's arms", elements: ['L_HP'] },
  postDiameter: { meaning: "Diameter of the wire posts' holes", elements: ['L_HP'], stock: true },
  socketDepth: { meaning: "Depth of the posts' holes in the main board; 0 for none", elements: ['L_HP'], stock: true },
  postInset: { meaning: "From a cell's end to the centre of its post", elements: ['L_HP'] },
  L_HP_length: { meaning: 'Distance between the arms, which their trace spans', elements: ['L_HP'], paper: 2.2 },
  L_HP_width: { meaning: 'Width of that trace', elements: ['L_HP'], etched: 'bridge' },
  L_HP_rise: { meaning: 'How far that trace steps aside to pass the via', elements: ['L_HP'] },
  L_HP_span: { meaning: 'Length of that step, between the centres of its turns', elements: ['L_HP'] },
  C_HP_fingers: { meaning: 'Number of fingers between the arms, on each side', elements: ['C_HP'], counts: [2, 61] },
  C_HP_fingerWidth: { meaning: 'Width of those fingers', elements: ['C_HP'] },
  C_HP_length: { meaning: 'Overlap of those fingers', elements: ['C_HP'], paper: 1 },
};
