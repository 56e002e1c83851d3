// A ladder in a few words a section, such as "series 47 nH | 3.3 pF": how a tuned spec keeps the circuit that was chosen for it.
import { type Component, GROUND, type Netlist } from '../../circuit/netlist.js';
import { formatQuantity, parseQuantity, short } from '../../text/units.js';

export interface Rung {
  readonly place: 'series' | 'shunt';
  /** In henries and farads. With both, `isTank` says whether they are in parallel. */
  readonly henries?: number;
  readonly farads?: number;
  readonly isTank?: boolean;
  /** A line of the first port's impedance, by its delay. In shunt it is an open stub. */
  readonly seconds?: number;
}

export function rungText({ place, henries, farads, isTank, seconds }: Rung): string {
  const values = [
    henries && formatQuantity(henries, 'H', 5),
    farads && formatQuantity(farads, 'F', 5),
    seconds && `${short(1e12 * seconds, 5)} ps`,
  ];
  return `${place} ${values.filter(Boolean).join(isTank ? ' | ' : ' + ')}`;
}

/** Undefined for text that `rungText` could not have written. */
export function rungOf(text: string): Rung | undefined {
  const [, place, rest = ''] = /^(series|shunt) (.*)$/.exec(text) ?? [];
  const words = rest.split(/ [|+] /);
  const [henries, farads] = (['inductance', 'capacitance'] as const).map((kind) =>
    words
      .map((word) => parseQuantity(word, kind))
      .flatMap((parsed) => ('value' in parsed ? parsed.value : []))
      .at(0),
  );
  const seconds = Number(/^([\d.]+) ps$/.exec(rest)?.[1]) / 1e12 || undefined;
  const count = [henries, farads, seconds].filter((value) => value !== undefined && value > 0).length;
  return place && count === words.length
    ? { place: place as Rung['place'], henries, farads, seconds, isTank: rest.includes('|') }
    : undefined;
}

/** Its elements are numbered by their rung, from 1. */
export function netlistOfRungs(rungs: readonly Rung[], portOhm: number): Netlist {
  const nodeAfter = (count: number): string =>
    `n${rungs.slice(0, count).filter(({ place }) => place === 'series').length}`;
  const components = rungs.flatMap(({ place, henries, farads, isTank, seconds }, k): Component[] => {
    const [from, to, middle] = [nodeAfter(k), place === 'series' ? nodeAfter(k + 1) : GROUND, `m${k + 1}`];
    const named = (letter: string): Pick<Component, 'name' | 'element'> => ({
      name: `${letter}${k + 1}`,
      element: `${letter}${k + 1}`,
    });
    if (seconds)
      return [
        {
          kind: 'T',
          ...named('T'),
          nodes: [from, place === 'series' ? to : middle],
          value: seconds,
          impedanceOhm: portOhm,
        },
      ];
    const isRow = henries && farads && !isTank;
    return [
      ...(henries ? [{ kind: 'L', ...named('L'), nodes: [from, isRow ? middle : to], value: henries } as const] : []),
      ...(farads ? [{ kind: 'C', ...named('C'), nodes: [isRow ? middle : from, to], value: farads } as const] : []),
    ];
  });
  return { components, ports: [0, rungs.length].map((count) => ({ node: nodeAfter(count), impedanceOhm: portOhm })) };
}
