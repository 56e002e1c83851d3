import { z } from 'zod/v4';
import { InputError } from '../errors.js';
import { host } from '../host/index.js';
import type { Fabrication } from '../layout/fabrication.js';
import type { Rules } from '../layout/rules.js';
import { dielectrics, type Stackup } from '../layout/stackup.js';
import type { ReadFile } from '../read/circuit/open.js';
import { type Field, formatVersion, keys, line, list, oneOf, quantity } from '../read/spec/fields.js';
import { readFields } from '../read/spec/problems.js';
import { suggest } from '../text/suggest.js';
import { short } from '../text/units.js';
import { fabricationOf, processKeys } from './fabrication.js';
import { type OrderPage, orderPageField, PLAIN_PAGE } from './order-page.js';
import { rulesField, rulesOf } from './rules.js';
import { stackupField } from './stackups.js';

/** What one pooled service makes. */
export interface Service {
  readonly name: string;
  readonly title: string;
  readonly source: string;
  readonly date: string;
  readonly stackup: Stackup;
  /** What its thickest dielectric may be in place of the stackup's own. */
  readonly thicknessesMm: readonly number[];
  readonly rules: Rules;
  readonly process: Fabrication;
  readonly order: OrderPage;
  /** It is a user's own file. */
  readonly isOwn?: true;
  /** The core that the spec chose among `thicknessesMm`. */
  readonly chosenCoreMm?: number;
}

/** A spec's `service`, as plain data. */
export type WrittenService = string | { readonly name: string; readonly thickness?: string };

/** The same for a service whose figures were corrected, and another for another core. */
export const stackName = ({ name, chosenCoreMm }: Pick<Service, 'name' | 'chosenCoreMm'>): string =>
  chosenCoreMm === undefined ? name : `${name}, ${short(chosenCoreMm)} mm`;

const thickness = quantity('length', '0.01 mm', '10 mm');

const serviceFile = keys({
  version: formatVersion.optional(),
  title: line(200),
  source: line(500),
  date: line(40),
  stackup: stackupField,
  thicknesses: list(thickness, 1, 20).optional(),
  rules: rulesField,
  process: processKeys.optional(),
  order: orderPageField.default(PLAIN_PAGE),
});

function parseService(name: string, input: string | Uint8Array, file: string): Service {
  const { version: _, thicknesses, rules, process, ...rest } = readFields(serviceFile, input, file);
  return { ...rest, name, thicknessesMm: thicknesses ?? [], rules: rulesOf(rules), process: fabricationOf(process) };
}

const shipped = new Map<string, Service>();

export const serviceNames = (): string[] =>
  host
    .listFolder('services')
    .flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? [])
    .sort();

export function shippedService(name: string): Service {
  const file = `${name}.yaml`;
  const service = shipped.get(name) ?? parseService(name, host.readFile(`services/${file}`), file);
  shipped.set(name, service);
  return service;
}

/** The thickest dielectric. */
export const coreOf = ({ stackup }: Pick<Service, 'stackup'>): Stackup[number] =>
  dielectrics(stackup).reduce((thickest, layer) => (layer.thicknessMm > thickest.thicknessMm ? layer : thickest));

/** The same service with another of its cores. */
export const withThickness = (service: Service, thicknessMm: number): Service => ({
  ...service,
  stackup: service.stackup.map((layer) => (layer === coreOf(service) ? { ...layer, thicknessMm } : layer)),
});

export const coreThicknessMm = (service: Service): number => coreOf(service).thicknessMm;

/** 20 mil is sold as 0.51 mm, and 30 mil as 0.76 mm. */
const SAME_MM = 0.011;

function find(given: string, read: ReadFile): Service | string {
  const [names, name] = [serviceNames(), given.toLowerCase()];
  if (names.includes(name)) return shippedService(name);
  if (!/\.(ya?ml|json)$/.test(name))
    return `"${given}" is not a known service, nor a .yaml file of your own; ${suggest(given, names)}`;
  const path = given.replaceAll('\\', '/');
  try {
    return { ...parseService(path.replace(/^.*\/|\.\w+$/g, ''), read(path, false), path), isOwn: true };
  } catch (error) {
    if (error instanceof InputError) return error.message.replaceAll('\n', '; ');
    throw error;
  }
}

/** A shipped service by its name, or a user's by its path from the spec's folder. */
export const serviceField = (read: ReadFile): Field<Service> =>
  oneOf<{ name: string; thickness?: number }>(
    [
      line(1000)
        .meta({ type: 'string', examples: serviceNames() })
        .transform((name) => ({ name })),
      keys({ name: line(1000), thickness: thickness.optional().describe("The core's, where there is a choice") }),
    ],
    (input) => Number(typeof input !== 'string'),
  ).transform(({ name, thickness: wantedMm }, context) => {
    const refuse = (message: string, path: string[] = []): never => {
      context.issues.push({ code: 'custom', path, message, input: name });
      return z.NEVER;
    };
    const service = find(name, read);
    if (typeof service === 'string') return refuse(service);
    if (wantedMm === undefined) return service;
    const offered = [...new Set([...service.thicknessesMm, coreThicknessMm(service)])];
    const chosen = offered.find((mm) => Math.abs(mm - wantedMm) < SAME_MM);
    return chosen === undefined
      ? refuse(`${service.name} has a core of ${offered.map((mm) => short(mm)).join(' or ')} mm`, ['thickness'])
      : { ...withThickness(service, chosen), ...(service.thicknessesMm.length > 0 && { chosenCoreMm: chosen }) };
  });
