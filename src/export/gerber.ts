import { host } from '../host/index.js';
import { type Point, type Ring, toMm } from '../layout/geometry.js';
import { VERSION } from '../version.js';

/** One image of a Gerber X2 file. */
export interface GerberImage {
  readonly projectName: string;
  readonly fileFunction: string;
  /** Solder mask files show the openings. */
  readonly negative?: boolean;
  readonly regions?: { readonly role: string; readonly rings: readonly Ring[] };
  readonly flashes?: readonly { readonly role: string; readonly at: Point; readonly diameterNm: number }[];
  readonly strokes?: { readonly role: string; readonly widthNm: number; readonly paths: readonly (readonly Point[])[] };
}

/** Escapes all that could end a command or a field, and all beyond ASCII, as the format prescribes. */
const field = (text: string): string =>
  text.replace(/[^ -~]|[%*,\\]/gu, (c) => {
    const code = (c.codePointAt(0) as number).toString(16).toUpperCase();
    return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
  });

/** A GUID made from the name, so that the same spec gives the same bytes. */
export const projectGuid = (name: string): string =>
  host.sha256(name).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');

// With six decimals of a millimetre, a coordinate is the layout's own integer.
const xy = ({ x, y }: Point): string => `X${x}Y${y}`;
const path = (points: readonly Point[]): string[] => points.map((point, i) => `${xy(point)}D0${i ? 1 : 2}*`);

export function gerber({ projectName, fileFunction, negative, regions, flashes = [], strokes }: GerberImage): string {
  const apertures = new Map<string, number>();
  const definitions: string[] = [];
  const select = (role: string, diameterNm: number): string => {
    const key = `${role} ${diameterNm}`;
    if (!apertures.has(key)) {
      apertures.set(key, 10 + apertures.size);
      definitions.push(
        `%TA.AperFunction,${role}*%`,
        `%ADD${apertures.get(key)}C,${toMm(diameterNm).toFixed(6)}*%`,
        '%TD*%',
      );
    }
    return `D${apertures.get(key)}*`;
  };
  const body = [
    // Older readers take a file with no aperture for RS-274-D, so one is always defined and selected.
    select(strokes?.role ?? regions?.role ?? 'Other,Unused', strokes?.widthNm ?? 10_000),
    ...(strokes?.paths.flatMap(path) ?? []),
    ...(regions
      ? [
          `%TA.AperFunction,${regions.role}*%`,
          ...regions.rings.flatMap((ring) => ['G36*', ...path([...ring, ring[0]]), 'G37*']),
          '%TD*%',
        ]
      : []),
    ...flashes.flatMap(({ role, at, diameterNm }) => [select(role, diameterNm), `${xy(at)}D03*`]),
  ];
  return [
    '%FSLAX46Y46*%',
    '%MOMM*%',
    `%TF.GenerationSoftware,etchwave,etchwave,${VERSION}*%`,
    `%TF.ProjectId,${field(projectName)},${projectGuid(projectName)},1*%`,
    '%TF.SameCoordinates,Original*%',
    `%TF.FileFunction,${fileFunction}*%`,
    `%TF.FilePolarity,${negative ? 'Negative' : 'Positive'}*%`,
    '%LPD*%',
    'G01*',
    ...definitions,
    ...body,
    'M02*',
    '',
  ].join('\n');
}
