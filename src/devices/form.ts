import type { Body } from '../layout/body.js';
import type { Dimensions } from '../parts/sizer.js';
import type { DimensionInfo } from './device.js';

export type Info = Readonly<Record<string, Omit<DimensionInfo, 'elements'>>>;

/** Whatever is placed as one part: an element of a netlist, or a whole filter of coupled strips. `Site` is where it stands. */
export interface Form<Site> {
  readonly dimensions: Info;
  body(site: Site, d: Dimensions): Body;
  /** For each limit on its dimensions, the room in mm that is left. */
  slacks(site: Site, d: Dimensions): Readonly<Record<string, number>>;
}
