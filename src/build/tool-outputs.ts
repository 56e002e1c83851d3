import { aimedHz } from '../design/assess.js';
import { type Design, deviceOf } from '../design/design.js';
import { cstMacro } from '../export/cst.js';
import { gds, gdsLayerMap } from '../export/gds.js';
import { hfssScript } from '../export/hfss.js';
import { kicadBoard, kicadProject } from '../export/kicad/board.js';
import { sonnetProject } from '../export/sonnet.js';
import { solidOf } from '../process/solid.js';
import type { Output } from './outputs.js';

const STAND_IN = 'The inner ground is whole here, with no stitching, and a land over a cut-out is a plain feed.';

const remarksOf = ({ standIn }: Design['layout']): string[] => (standIn ? [STAND_IN] : []);

const sonnets = new WeakMap<Design, ReturnType<typeof sonnetProject>>();

/** Both its file and the manifest need it. */
function sonnetOf(design: Design): ReturnType<typeof sonnetProject> {
  const { spec, layout } = design;
  const project = sonnets.get(design) ?? sonnetProject(solidOf(layout), spec.sweep, layout.name, remarksOf(layout));
  sonnets.set(design, project);
  return project;
}

/** The board for HFSS, CST, Sonnet, KiCad and readers of GDSII. */
export function toolOutputs(design: Design): Output[] {
  const { spec, layout } = design;
  const solid = solidOf(layout);
  const aims = [deviceOf(spec).centreHz(spec.targets), ...aimedHz(spec)];
  const remarks = remarksOf(layout);
  return [
    ['em/hfss/board.py', hfssScript(solid, spec.sweep, layout.name, aims, remarks)],
    ['em/cst/board.bas', cstMacro(solid, spec.sweep, layout.name, aims, remarks)],
    ['em/sonnet/board.son', sonnetOf(design).text],
    ['em/kicad/board.kicad_pcb', kicadBoard(layout, spec.rules)],
    ['em/kicad/board.kicad_pro', kicadProject(layout, spec.rules)],
    ['em/gds/board.gds', gds(layout)],
    ['em/gds/board.map', gdsLayerMap(layout)],
  ];
}

/** The farthest that any edge moved to reach Sonnet's grid. */
export const sonnetShiftMm = (design: Design): number => sonnetOf(design).shiftMm;
