import { bridgedT } from './bridged-t/index.js';
import { coupler } from './coupler/index.js';
import type { Device } from './device.js';
import { inverter } from './inverter/index.js';
import { line } from './line/index.js';

export const DEVICES: Readonly<Record<string, Device>> = {
  line,
  coupler,
  'bridged-t': bridgedT,
  inverter,
};
