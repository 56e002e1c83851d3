import type { Violation } from '../checks/violation.js';
import { elementUnit } from '../circuit/elements.js';
import type { Design } from '../design/design.js';
import { consideredText } from '../devices/filter/choose.js';
import { describeLayer } from '../export/fab-notes.js';
import { drillRows } from '../export/holes.js';
import { copperModel } from '../process/describe.js';
import { type Content, el, type Markup } from '../text/markup.js';
import { formatQuantity } from '../text/units.js';
import { table } from './html.js';
import { causeRows, modelErrorNote, targetRows, type Yield, yieldLine } from './odds.js';

const columns = (...content: Content[]): Markup => el('div', { class: 'columns' }, content);

export function elementTables({ spec, synthesis, values }: Design): Content {
  const quantity = (name: string, value: number): string => formatQuantity(value, elementUnit(name));
  return [
    el('p', { class: 'note' }, `By the ${synthesis.model}.`),
    synthesis.considered &&
      table([
        ['Way to meet the mask', 'Chosen'],
        ...synthesis.considered.map((own) => [consideredText(own), own.chosen ? 'yes' : 'no']),
      ]),
    columns(
      table([
        ['Element', 'Value', ''],
        ...Object.entries(synthesis.elements).map(([name, value]) => [
          name,
          quantity(name, value),
          name in spec.elements ? 'pinned' : 'derived',
        ]),
      ]),
      values.length > 0 &&
        table([
          ['As connected', 'Asked', 'As drawn', 'By the model of'],
          ...values.map(({ element, asked, drawn, model, part }) => [
            element,
            quantity(element, asked),
            quantity(element, drawn),
            part ? `${model}. Printed so: ${part}` : model,
          ]),
        ]),
    ),
  ];
}

export function checkTables({ spec, layout }: Design, violations: readonly Violation[]): Content {
  const { drillSpans, ...limits } = spec.rules;
  const failures = (rule: string): string => (violations.some((found) => found.rule === rule) ? 'MISSED' : 'met');
  const checked = [
    ...Object.entries(limits).map(([rule, mm]) => [rule, `≥ ${mm} mm`]),
    ['drillSpans', drillSpans.join(', ')],
    ['outline', 'one closed profile a part'],
    ['connectivity', "the netlist's nets"],
  ];
  return [
    columns(
      table([
        ['Layers from the top, and holes'],
        ...layout.stackup.map((layer) => [describeLayer(layout, layer)]),
        [`Modelled as ${copperModel(layout)}`],
        ...drillRows(layout).map((row) => [row.text]),
      ]),
      table([
        ['Check', 'Limit', 'From the Gerber and drill files'],
        ...checked.map(([rule, limit]) => [rule, limit, failures(rule)]),
      ]),
    ),
    violations.length > 0 &&
      table([
        ['Rule', 'Layer', 'At, mm', 'Fault'],
        ...violations.slice(0, 200).map(({ rule, layer, at, message }) => [rule, layer, at.join(', '), message]),
      ]),
  ];
}

export function yieldTables(odds: Yield): Content {
  const sentences = [
    `${yieldLine(odds)}.`,
    ...modelErrorNote(odds),
    "Nine boards in ten lie in the bands round that solver's curves.",
  ];
  return [el('p', { class: 'note' }, sentences.join(' ')), columns(table(targetRows(odds)), table(causeRows(odds)))];
}
