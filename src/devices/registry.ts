import { bridgedT } from './bridged-t/index.js';
import { coupler } from './coupler/index.js';
import type { Device, DeviceLoader } from './device.js';
import { inverter } from './inverter/index.js';
import { line } from './line/index.js';
import { netlist } from './netlist/index.js';

export const DEVICES: Readonly<Record<string, Device | DeviceLoader>> = {
  line,
  coupler,
  'bridged-t': bridgedT,
  inverter,
  netlist,
};
