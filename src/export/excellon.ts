import { type Point, toMm } from '../layout/geometry.js';
import { groupBy } from '../math/arrays.js';
import { VERSION } from '../version.js';

/** Always with its decimal point, so that no reader has to guess which zeros were left out. */
const decimal = (nm: number): string =>
  toMm(nm)
    .toFixed(6)
    .replace(/0{1,3}$/, '');

/** An Excellon file in the XNC subset, for the holes of one span. */
export function excellon(
  fileFunction: string,
  remark: string,
  holes: readonly { at: Point; diameterNm: number }[],
): string {
  const tools = [...groupBy(holes, (hole) => hole.diameterNm)].sort(([a], [b]) => a - b);
  const tool = (index: number): string => `T${String(index + 1).padStart(2, '0')}`;
  return [
    'M48',
    `; #@! TF.GenerationSoftware,etchwave,etchwave,${VERSION}`,
    `; #@! TF.FileFunction,${fileFunction}`,
    `; ${remark}`,
    'METRIC',
    ...tools.map(([diameterNm], index) => `${tool(index)}C${decimal(diameterNm)}`),
    '%',
    'G05',
    ...tools.flatMap(([, hits], index) => [tool(index), ...hits.map(({ at }) => `X${decimal(at.x)}Y${decimal(at.y)}`)]),
    'M30',
    '',
  ].join('\n');
}
