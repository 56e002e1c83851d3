// What the studio's first screen shows, worked out when the package is built so that it needs none of the library.
import { staleReasons } from '../build/verdict.js';
import { type Design, designOf, originOf } from '../design/design.js';
import { readSpec } from '../design/parse.js';
import { compositeSvg } from '../export/svg.js';
import { coreThicknessMm, serviceNames, shippedService } from '../process/services.js';
import { STACKUPS } from '../process/stackups.js';
import { sizeText, stackText } from './captions.js';
import { packed } from './link.js';
import { bytesOf } from './project.js';
import type { SavedFile } from './results.js';

export interface Template {
  readonly id: string;
  readonly name: string;
  readonly facts: readonly string[];
}

/** A choice of board, and the keys of a spec that ask for it. */
export interface BoardChoice {
  readonly label: string;
  readonly service?: string;
  readonly thickness?: string;
  readonly stackup?: string;
  /** It is what the service's name alone gives. */
  readonly isUsual?: boolean;
}

export interface Gallery {
  readonly groups: readonly { readonly title: string; readonly templates: readonly Template[] }[];
  readonly boards: readonly BoardChoice[];
}

const GROUPS = [
  { title: 'The devices of Ryan and Eleftheriades (2012)', devices: ['coupler', 'bridged-t', 'line', 'inverter'] },
  { title: 'From a mask or a load', devices: ['filter', 'match'] },
  { title: 'From a circuit', devices: ['netlist'] },
];

function standing(design: Design): string {
  const { spec, dimensions } = design;
  if (Object.keys(dimensions).some((name) => originOf(spec, name) === 'paper'))
    return "The paper's dimensions, untuned";
  if (spec.tuning !== 'tuned' || staleReasons(design).length > 0) return 'Our dimensions, untuned';
  return `Our dimensions, tuned${spec.tuned?.met ? '' : ' but missing a target'}`;
}

const boardChoices = (): BoardChoice[] => [
  ...serviceNames().flatMap((name): BoardChoice[] => {
    const service = shippedService(name);
    if (service.thicknessesMm.length === 0) return [{ label: service.title, service: name, isUsual: true }];
    return service.thicknessesMm.map((mm) => ({
      label: `${service.title}, ${mm} mm`,
      service: name,
      thickness: `${mm} mm`,
      isUsual: mm === coreThicknessMm(service),
    }));
  }),
  ...Object.keys(STACKUPS).map((stackup) => ({ label: stackup, stackup })),
];

/** `names` are those of the templates' folder, which `read` opens. */
export function galleryFiles(names: readonly string[], read: (name: string) => Uint8Array): SavedFile[] {
  const ids = names.flatMap((name) => /^(.*)\.yaml$/.exec(name)?.[1] ?? []).sort();
  const entries = ids.map((id) => {
    const text = new TextDecoder().decode(read(`${id}.yaml`));
    const files = new Map<string, Uint8Array>();
    const spec = readSpec(text, id, (path) => files.set(path, read(path)).get(path) as Uint8Array);
    return { id, project: { text, files }, design: designOf(spec) };
  });
  const unplaced = entries.find(({ design }) => !GROUPS.some(({ devices }) => devices.includes(design.spec.device)));
  if (unplaced) throw new Error(`the gallery has no group for ${unplaced.id}`);
  const templatesOf = (device: string): Template[] =>
    entries
      .filter(({ design }) => design.spec.device === device)
      .map(({ id, design }) => ({
        id,
        name: design.spec.name,
        facts: [`${sizeText(design.layout)}, ${stackText(design.spec)}`, standing(design)],
      }));
  const gallery: Gallery = {
    groups: GROUPS.map(({ title, devices }) => ({ title, templates: devices.flatMap(templatesOf) })),
    boards: boardChoices(),
  };
  return [
    { name: 'gallery.json', bytes: bytesOf(JSON.stringify(gallery)) },
    ...entries.flatMap(({ id, project, design }) => [
      { name: `templates/${id}.svg`, bytes: bytesOf(compositeSvg(design.layout)) },
      { name: `templates/${id}.zip`, bytes: packed(project) },
    ]),
  ];
}
