import { z } from 'zod/v4';
import { DC_STATES, type DcPath } from '../circuit/dc.js';
import type { TuningState } from '../devices/spec.js';
import { InputError } from '../errors.js';
import { DRILL_SPANS, type Rules } from '../layout/rules.js';
import { decodeText } from '../text/decode.js';
import type { Violation } from './violation.js';

type Xy = readonly [number, number];

/** Whether to order a board. */
export interface OrderVerdict {
  /** Of its targets. `stale`: it was tuned, but what it was judged by has changed. */
  readonly status: 'met' | 'missed' | 'stale' | 'untuned';
  readonly ready: boolean;
  /** Why it is not ready. */
  readonly reasons: readonly string[];
  /** From the tuning, where its verdict stands: the model, each target's figure, and the yield. */
  readonly by?: string;
  readonly reached?: readonly string[];
  readonly yield?: string;
  /** Otherwise, a quick estimate of its loss that names its model. */
  readonly loss?: string;
}

/** Where a user's circuit must show in the copper. */
export interface CircuitIndex {
  /** The ports, and then the supplies' pads. */
  readonly terminals: readonly { readonly name: string; readonly layer: string; readonly at: Xy }[];
  /** Each with a point of its copper, or of each of its lands. An equivalent of strips has none. */
  readonly parts: readonly {
    readonly element: string;
    readonly layer: string;
    readonly at: readonly Xy[];
    readonly resistor?: boolean;
    readonly coil?: boolean;
    /** A chip of 0 Ω, which the board has and the circuit has not. */
    readonly link?: boolean;
  }[];
  /** Between each two of the terminals and the ground. */
  readonly dc?: readonly DcPath[];
}

/** manifest.json, version 1. Lengths are in mm, elements in F, H and ohms, and paths relative to the build folder. */
export interface Manifest {
  readonly version: 1;
  readonly generator: string;
  readonly name: string;
  readonly device: string;
  /** As on the drawing. It changes with the copper and the stack. */
  readonly revision?: string;
  /** The pooled service that the spec names. */
  readonly service?: string;
  /** Present when no pooled service makes the board as it stands. `service` is one that comes near. */
  readonly customQuote?: { readonly reasons: readonly string[]; readonly service: string; readonly advice: string };
  readonly stackup: readonly (
    | {
        readonly type: 'copper';
        readonly name: string;
        readonly thickness: number;
        /** With its plating. */
        readonly finishedThickness: number;
        readonly mask?: {
          readonly name: string;
          readonly thickness: number;
          readonly er: number;
          readonly tanD: number;
        };
        readonly gerber?: string;
        readonly dxf?: string;
        readonly svg?: string;
      }
    | {
        readonly type: 'dielectric';
        readonly name: string;
        readonly thickness: number;
        readonly er: number;
        readonly tanD: number;
        readonly material?: string;
        readonly spacer?: boolean;
      }
  )[];
  /** The copper that the solvers take, for people to read. */
  readonly copperModel: string;
  /** The copper layer that is the ground; those below it are ground too. The last if left out. */
  readonly ground?: string;
  /** Inner layers that hold only a mark. */
  readonly unused?: readonly string[];
  readonly outline?: string;
  /** The main board's. */
  readonly zip?: string;
  readonly orderSheet?: string;
  readonly notes?: string;
  /** As PDF. */
  readonly drawing?: string;
  readonly step?: string;
  /** The circuit without its feeds, for KiCad. Its symbol and notes lie in the folder above its own. */
  readonly footprint?: string;
  /** Jacks, wire and screws, where the board takes any. */
  readonly hardwareList?: string;
  /** Present, as `chips` is, only where something is to be soldered on. */
  readonly partsList?: string;
  /** Two CSV files in JLCPCB's columns. */
  readonly assembly?: { readonly bom: string; readonly placement: string };
  readonly chips?: readonly {
    readonly reference: string;
    readonly kind: 'resistor' | 'capacitor' | 'inductor';
    /** In ohms, farads or henries. */
    readonly value: number;
    /** Undefined where any part of that value serves. */
    readonly partNumber?: string;
    readonly maker?: string;
    /** As a share of the value, each way. */
    readonly tolerance?: number;
    /** It holds a supply's pad at the ground. */
    readonly bypass?: true;
    /** A resistor of 0 Ω that takes one path over another. */
    readonly link?: true;
    /** Only a resistor has these. */
    readonly ohms?: number;
    readonly e96Ohms?: number;
    readonly case: string;
    /** Its centre. */
    readonly at: Xy;
    /** In degrees, anticlockwise from lying along x. */
    readonly rotation: number;
    readonly side: 'top';
  }[];
  readonly parts: readonly {
    readonly name: string;
    readonly layers: readonly string[];
    readonly outline?: string;
    readonly zip?: string;
    /** A board's, in IPC-D-356A. */
    readonly testNetlist?: string;
    /** A spacer's outline and holes, as DXF. */
    readonly cutting?: string;
    readonly from: Xy;
    readonly to: Xy;
  }[];
  readonly drills: readonly {
    readonly file?: string;
    readonly from: string;
    readonly to: string;
    readonly conductive: boolean;
  }[];
  /** The holes of set depth that hold a bridge's posts. */
  readonly sockets?: { readonly file?: string; readonly depth: number; readonly at: readonly Xy[] };
  readonly ports: readonly {
    readonly number: number;
    readonly layer: string;
    readonly from: Xy;
    readonly to: Xy;
    readonly impedance: number;
    readonly feedLength: number;
    /** The feed's other end, on its centre line. Phase targets, and an inverter's K, hold between these. */
    readonly referencePlane?: Xy;
    /** The port is the outer edge of a pad at the part itself, with no feed and no connector. */
    readonly pad?: true;
    /** The jack that is soldered here, as `board.connectors` names it. */
    readonly connector?: string;
  }[];
  /** A netlist as it was understood, in lines for people to read. */
  readonly circuit?: readonly string[];
  readonly elements: Readonly<Record<string, number>>;
  readonly printed: readonly {
    readonly element: string;
    readonly asked: number;
    readonly drawn: number;
    readonly model: string;
    readonly part?: string;
    readonly distributed?: true;
  }[];
  readonly dimensions: Readonly<Record<string, number>>;
  readonly origins: Readonly<Record<string, string>>;
  readonly tuning: TuningState;
  readonly rules: Rules;
  readonly nets: readonly {
    readonly name: string;
    readonly groundVias: number;
    readonly probes: readonly { readonly node: string; readonly layer: string; readonly at: Xy }[];
  }[];
  readonly circuitIndex?: CircuitIndex;
  /** Empty when the design passes. */
  readonly checks: readonly Violation[];
  /** The farthest that an edge moved to reach Sonnet's grid. */
  readonly sonnetShift?: number;
  /** For a filter: its S21 to three times its upper edge, in a sentence that names the model. */
  readonly outlook?: string;
  readonly verdict: OrderVerdict;
  /** Defaults, and detail that needs no decision. */
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
  /** Every file of the build but the manifest. */
  readonly files: readonly string[];
}

export const MANIFEST_FILE = 'manifest.json';
/** Where `build --tune` puts its spec. */
export const TUNED_SPEC = 'tuned.yaml';
export const BUILD_FILE_BYTES = 64 * 1024 * 1024;

/** Inside the build folder: no part may be empty, start with a dot or name a drive. */
export const isBuildPath = (text: string): boolean => /^\w[\w.-]*(\/\w[\w.-]*)*$/.test(text);
export const buildPath = z.string().refine(isBuildPath, 'must be a plain path inside the build folder');
const mm = z.number().min(0).max(100);

const xy = z.tuple([z.number(), z.number()]);

const storedCircuit = z
  .object({
    terminals: z.array(z.object({ name: z.string(), layer: z.string(), at: xy })).min(1),
    parts: z.array(z.object({ element: z.string(), layer: z.string(), at: z.array(xy) })),
    dc: z.array(z.object({ between: z.tuple([z.string(), z.string()]), is: z.enum(DC_STATES) })).optional(),
  })
  .refine(({ terminals: { length }, dc }) => !dc || 2 * dc.length === length * (length + 1), 'a DC path is missing');

/** The keys that etchwave itself reads back. */
export const storedManifest = z.object({
  version: z.literal(1),
  generator: z.string().startsWith('etchwave'),
  stackup: z
    .array(z.looseObject({ type: z.enum(['copper', 'dielectric']), name: z.string(), gerber: buildPath.optional() }))
    .min(3),
  ground: z.string().optional(),
  parts: z
    .array(z.looseObject({ name: z.string(), layers: z.array(z.string()), outline: buildPath.optional() }))
    .min(1),
  drills: z.array(z.object({ file: buildPath.optional(), from: z.string(), to: z.string(), conductive: z.boolean() })),
  rules: z.object({
    width: mm,
    spacing: mm,
    drill: mm,
    annularRing: mm,
    holeToCopper: mm.optional(),
    holeToHole: mm.optional(),
    edgeClearance: mm,
    drillSpans: z.array(z.enum(DRILL_SPANS)),
  }),
  nets: z.array(
    z.object({
      name: z.string(),
      groundVias: z.number(),
      probes: z.array(z.object({ node: z.string(), layer: z.string(), at: xy })).min(1),
    }),
  ),
  circuitIndex: storedCircuit.optional(),
  files: z.array(buildPath),
});

/** A JSON file that etchwave wrote. `mend` says what to do if it is damaged. */
export function readStored<T>(
  schema: z.ZodType,
  kind: string,
  mend: string,
  input: string | Uint8Array,
  file: string,
): T {
  const { text } = decodeText(input, BUILD_FILE_BYTES, file);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new InputError({ file, message: `this is not valid JSON; ${mend}` });
  }
  const [issue] = schema.safeParse(data).error?.issues ?? [];
  if (issue)
    throw new InputError({
      file,
      field: issue.path.join('.'),
      message: `not an etchwave ${kind} of version 1: ${issue.message}`,
    });
  return data as T;
}

export function readManifest(input: string | Uint8Array, file = MANIFEST_FILE): Manifest {
  const manifest = readStored<Manifest>(storedManifest, 'manifest', 'build again', input, file);
  const copper = manifest.stackup.filter((layer) => layer.type === 'copper').map((layer) => layer.name);
  if (manifest.drills.some(({ from, to }) => !copper.includes(from) || copper.indexOf(to) <= copper.indexOf(from))) {
    throw new InputError({
      file,
      field: 'drills',
      message: 'each span must run from one copper layer down to another',
    });
  }
  return manifest;
}
