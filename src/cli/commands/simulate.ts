import { extname } from 'node:path';
import { deviceOf, synthesisOf } from '../../design.js';
import { InputError } from '../../errors.js';
import { touchstone } from '../../export/touchstone.js';
import {
  type Assessment,
  assess,
  bandText,
  circuitOf,
  circuitResponse,
  landmarkCells,
  sweepHz,
} from '../../response/assess.js';
import { bandsOf } from '../../response/dispersion.js';
import { verdictCells } from '../../response/goals.js';
import { withImpedances } from '../../response/network.js';
import { impedance } from '../../spec/fields.js';
import { loadSpec, writeWhole } from '../files.js';
import { type Options, result, table, warn } from '../output.js';

interface SimulateOptions extends Options {
  readonly engine: 'circuit';
  readonly output?: string;
  readonly impedance?: string;
}

export const assessmentLines = ({ model, targets, landmarks }: Assessment): string[] => [
  `By the ${model}:`,
  ...table(targets.map(verdictCells)),
  ...table(landmarks.map(landmarkCells)),
];

function parseImpedances(list: string, ports: number): number[] {
  const values = list.split(',').map((text) => {
    const { data, error } = impedance.safeParse(/^\s*[\d.]+\s*$/.test(text) ? `${text} ohm` : text);
    if (error) throw new InputError({ field: '--impedance', message: error.issues[0].message });
    return data;
  });
  if (values.length !== 1 && values.length !== ports)
    throw new InputError({ field: '--impedance', message: `give one value or ${ports}` });
  return values.length === 1 ? Array(ports).fill(values[0]) : values;
}

export async function simulate(file: string, options: SimulateOptions): Promise<void> {
  const spec = loadSpec(file);
  const synthesis = synthesisOf(spec);
  const netlist = circuitOf(spec, synthesis);
  const ports = netlist.ports.length;
  // Readers take the number of ports from the name.
  if (options.output !== undefined && ![`.s${ports}p`, '.ts', '.snp'].includes(extname(options.output).toLowerCase())) {
    throw new InputError({
      file: options.output,
      message: `this design has ${ports} ports, so the name must end in .s${ports}p`,
    });
  }
  const own = netlist.ports.map((port) => port.impedanceOhm);
  // Version 1 has one impedance for all ports, and older tools read nothing else.
  const common =
    options.impedance === undefined && /p$/i.test(options.output ?? '') && own.some((ohm) => ohm !== own[0]);
  const impedances = common
    ? own.map(() => 50)
    : options.impedance === undefined
      ? own
      : parseImpedances(options.impedance, ports);
  const note = `the file is referred to 50 ohm; a name that ends in .ts gives version 2 with ports of ${own.join(' and ')} ohm`;
  const warnings = [...spec.warnings, ...synthesis.warnings, ...(common ? [note] : [])];
  warn(warnings);

  const response = circuitResponse(netlist, sweepHz(spec.sweep));
  const network = withImpedances(response.network, impedances);
  if (options.output !== undefined) writeWhole(options.output, touchstone(network, spec.name, response.model));

  const assessment = assess(spec, response);
  const device = deviceOf(spec);
  const cells = device.cells(spec, synthesis).map((cell) => ({ cell: cell.name, bands: bandsOf(cell, spec.sweep) }));
  const stopbands = device.stopbandRatio?.(synthesis.elements);
  result(
    options,
    { name: spec.name, engine: options.engine, file: options.output, ...assessment, cells, stopbands, warnings },
    () => [
      ...assessmentLines(assessment),
      ...table(
        cells.flatMap(({ cell, bands }) =>
          bands.length > 0 ? [[cell, bands.map((band) => `${band.kind} ${bandText(band)}`).join(', ')]] : [],
        ),
      ),
      ...(stopbands ? [`  ${stopbands.condition} is ${stopbands.ratio.toFixed(4)}; the stopbands close at 1`] : []),
      ...(options.output === undefined ? [] : [`Wrote ${options.output}`]),
    ],
  );
}
