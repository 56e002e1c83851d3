import { host } from '../host/index.js';
import type { Network } from '../network/network.js';
import type { Solid } from '../process/solid.js';
import { SOLVER_REVISIONS, VERSION } from '../version.js';

/** Results kept by the content of the model that gave them. */
export interface Store {
  get<T>(key: string): T | undefined;
  put(key: string, value: unknown): void;
}

export const NO_STORE: Store = { get: () => undefined, put: () => {} };

export const keyOf = (...content: unknown[]): string =>
  host.sha256(JSON.stringify([VERSION, SOLVER_REVISIONS, ...content]));

export const MESHES = ['draft', 'normal', 'fine'] as const;
export type MeshLevel = (typeof MESHES)[number];

export const ENGINE_NAMES = { openems: 'openEMS FDTD solver', mom: 'built-in method-of-moments solver' } as const;
export type Engine = keyof typeof ENGINE_NAMES;

export const modelName = (engine: Engine, mesh: MeshLevel): string => `${ENGINE_NAMES[engine]}, ${mesh} mesh`;

/** The size of the surface current over the copper at one frequency, with port 1 driven. */
export interface CurrentMap {
  readonly frequencyHz: number;
  /** For each cell: its foil's index, x0, x1, y0 and y1 in mm, and its current in dB below the strongest. */
  readonly cells: readonly (readonly number[])[];
}

export interface Simulation {
  readonly model: string;
  readonly network: Network;
  readonly currents?: readonly CurrentMap[];
  /** An estimate of the error in S that a reduced model adds. */
  readonly sweepError?: number;
  /** The error that is typical of the mesh: the response may be off by this share in frequency, and then by this much in |S|. */
  readonly error?: { readonly frequencyShare: number; readonly level: number };
}

export const remember = (store: Store, solid: Solid, engine: Engine, mesh: MeshLevel, simulation: Simulation): void =>
  store.put(keyOf(solid, engine, mesh), simulation);

/** Each engine's finest result for exactly this board. */
export const recall = (store: Store, solid: Solid): Simulation[] =>
  Object.keys(ENGINE_NAMES).flatMap((engine) =>
    MESHES.flatMap((mesh) => store.get<Simulation>(keyOf(solid, engine, mesh)) ?? []).slice(-1),
  );
