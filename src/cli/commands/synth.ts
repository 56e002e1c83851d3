import { checkLayout } from '../../build/review.js';
import { onService } from '../../build/service-advice.js';
import { type Elements, elementUnit } from '../../circuit/elements.js';
import { deviceOf, synthesisOf } from '../../design/design.js';
import { sizeWarnings } from '../../design/size-warnings.js';
import { isPrintable } from '../../devices/device.js';
import { formatQuantity } from '../../text/units.js';

import { type Options, result, table, warn } from '../output.js';
import { loadSpec } from '../spec-file.js';

export function synth(file: string, options: Options): void {
  const spec = loadSpec(file);
  const {
    elements,
    printed,
    model,
    circuit,
    considered,
    remarks = [],
    ...synthesis
  } = onService(spec, checkLayout, synthesisOf);
  const cell = isPrintable(printed) ? printed : undefined;
  const warnings = [
    ...spec.warnings,
    ...synthesis.warnings,
    ...(isPrintable(printed) ? [] : [printed.fault]),
    ...sizeWarnings(spec),
  ];
  warn(warnings);
  const rows = (values: Elements, remark: (name: string) => string[]): string[] =>
    table(
      Object.entries(values).map(([name, value]) => [
        name,
        formatQuantity(value, elementUnit(name), 6),
        ...remark(name),
      ]),
    );
  result(
    options,
    {
      name: spec.name,
      device: spec.device,
      model,
      elements,
      printed: cell,
      circuit,
      considered,
      remarks: [...(spec.remarks ?? []), ...remarks],
      warnings,
    },
    () => [
      ...(circuit ?? []),
      ...[...(spec.remarks ?? []), ...remarks].map((remark) => `note: ${remark}`),
      `${spec.name} (${model})`,
      ...rows(elements, (name) => [name in spec.elements ? 'pinned' : 'derived', deviceOf(spec).elements[name] ?? '']),
      ...(cell && cell !== elements
        ? ['The printed cell, with its values as connected:', ...rows(cell, () => [])]
        : []),
    ],
  );
}
