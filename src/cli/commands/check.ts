import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FILE_BYTES, MANIFEST_FILE } from '../../checks/manifest.js';
import { checkOrder } from '../../checks/panel.js';
import { PANEL_FILE, readPanelIndex } from '../../checks/panel-index.js';
import { describeViolation, type Violation } from '../../checks/violation.js';
import { check as checkFiles } from '../../index.js';
import { decodeText } from '../../text/decode.js';
import { readBytes } from '../files.js';
import { awaitWhole } from '../folder/swap.js';
import { type Options, result } from '../output.js';

const SHOWN = 25;

export const checkLines = (checks: readonly Violation[]): string[] =>
  checks.length === 0
    ? [
        'Checks pass: width, spacing, drills, rings, edge clearance and connectivity, read from the Gerber and drill files.',
      ]
    : [
        `Checks fail in ${checks.length} ${checks.length === 1 ? 'place' : 'places'}:`,
        ...checks.slice(0, SHOWN).map((found) => `  ${describeViolation(found)}`),
        ...(checks.length > SHOWN ? [`  and ${checks.length - SHOWN} more; --json lists them all`] : []),
      ];

export function check(folder: string, options: Options): void {
  awaitWhole(folder);
  const get = (path: string): Uint8Array => readBytes(join(folder, path), BUILD_FILE_BYTES);
  const has = (path: string): boolean => existsSync(join(folder, path));
  const orders = has(PANEL_FILE) ? readPanelIndex(get(PANEL_FILE), join(folder, PANEL_FILE)).orders : [];
  const checks = [
    ...(orders.length === 0 || has(MANIFEST_FILE) ? checkFiles({ get }) : []),
    ...orders.flatMap((order) => checkOrder(order, (path) => decodeText(get(path), BUILD_FILE_BYTES, path).text)),
  ];
  result(options, { ok: checks.length === 0, checks }, () => checkLines(checks));
  process.exitCode = checks.length > 0 ? 1 : 0;
}
