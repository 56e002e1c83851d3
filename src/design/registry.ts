import { bridgedT } from '../devices/bridged-t/index.js';
import { coupler } from '../devices/coupler/index.js';
import { coupon } from '../devices/coupon/index.js';
import type { Device, DeviceLoader } from '../devices/device.js';
import { filter } from '../devices/filter/index.js';
import { inverter } from '../devices/inverter/index.js';
import { line } from '../devices/line/index.js';
import { match } from '../devices/match/index.js';
import { netlist } from '../devices/netlist/index.js';

export const DEVICES: Readonly<Record<string, Device | DeviceLoader>> = {
  line,
  coupler,
  'bridged-t': bridgedT,
  inverter,
  netlist,
  filter,
  match,
};

/** With the coupon, whose specs `panel` writes and nobody starts from. */
export const ALL_DEVICES: typeof DEVICES = { ...DEVICES, coupon };

/** Copper drawn elsewhere, which has none of a device's three levels. */
export const ARTWORK = 'artwork';

export const DEVICE_NAMES = [...Object.keys(ALL_DEVICES), ARTWORK];
