// The half of a device that builds a ladder which it has chosen itself, from chips and lines.

import { ladderOf } from '../../circuit/ladder.js';
import type { Component, Netlist } from '../../circuit/netlist.js';
import { range } from '../../math/arrays.js';
import { LIGHT_MM_PER_S } from '../../math/constants.js';
import type { Series } from '../../parts/chips/catalogue.js';
import { microstrip } from '../../parts/microstrip.js';
import type { Process } from '../../parts/process.js';
import type { Dimensions } from '../../parts/sizer.js';
import type { Device, DimensionInfo } from '../device.js';
import type { Ends } from '../netlist/ends.js';
import { jointName, OWN_DIMENSIONS, valueDimension } from '../netlist/ladder-dimensions.js';
import { inLine } from '../netlist/ladders.js';
import { PartsPrinter } from '../netlist/parts-printer.js';
import { perStack } from '../per-stack.js';
import { sizingProcess } from '../sizing-process.js';
import type { Spec } from '../spec.js';
import { type Rung, rungText } from './ladder-text.js';
import { type Duty, valueName } from './shopping.js';

export interface LadderPlan {
  readonly rungs: readonly Rung[];
  readonly netlist: Netlist;
  readonly bought: ReadonlyMap<string, Series>;
  /** The bought values, as dimensions. */
  readonly values: Dimensions;
  readonly ends: Ends;
  readonly duty: Duty;
}

/** Every dimension that a ladder of so many rungs could have. */
export function rungDimensions(most: number, hasLines = false): Record<string, DimensionInfo> {
  const own = range(most).flatMap((k): [string, DimensionInfo][] => [
    ...(['L', 'C'] as const).map((kind): [string, DimensionInfo] => [
      valueName(`${kind}${k + 1}`),
      valueDimension(kind, `${kind}${k + 1}`),
    ]),
    ...(hasLines ? ['width', 'length'] : []).map((name): [string, DimensionInfo] => [
      `T${k + 1}_${name}`,
      { ...OWN_DIMENSIONS[name], elements: [`T${k + 1}`] },
    ]),
    [jointName(`n${k}`), { meaning: 'Line on each side of the parts at that node', elements: ['joint'] }],
  ]);
  return { lineWidth: { meaning: 'Width of the main line', elements: ['joint'] }, ...Object.fromEntries(own) };
}

export const ladderLines = ({ rungs }: LadderPlan): string[] => rungs.map((rung, k) => `  ${k + 1}  ${rungText(rung)}`);

/** A stub takes a stretch of the main line, of which half comes off the line on each side. */
function besideStubs({ netlist, rungs, ends }: LadderPlan, process: Process): Component[] {
  const halfSeconds =
    ((ends.lineWidthMm / 2 + 0.2) * Math.sqrt(microstrip(process, ends.lineWidthMm).erEff)) / LIGHT_MM_PER_S;
  return netlist.components.map((component) => {
    const k = Number(component.element.slice(1)) - 1;
    if (component.kind !== 'T' || rungs[k].place === 'shunt') return component;
    const stubs = [rungs[k - 1], rungs[k + 1]].filter((rung) => rung?.seconds).length;
    return { ...component, value: component.value - stubs * halfSeconds };
  });
}

type Building<Targets> = Required<
  Pick<Device<Targets>, 'size' | 'implied' | 'core' | 'choices' | 'movable' | 'slacks' | 'bought' | 'userCircuit'>
>;

export function ladderBoard<Targets extends object>(planOf: (spec: Spec<Targets>) => LadderPlan): Building<Targets> {
  const printerOf = perStack(
    (spec: Spec<Targets>) => {
      const { netlist, bought, ends, duty } = planOf(spec);
      const process = sizingProcess(spec, duty.topHz);
      const { sections } = ladderOf(besideStubs(planOf(spec), process), netlist.ports[0].node, netlist.ports[1].node);
      const places = Object.fromEntries(
        netlist.components.map(({ element }) => [element, { file: 'the ladder', line: Number(element.slice(1)) }]),
      );
      return new PartsPrinter(process, inLine(sections, process, ends), places, { asked: {}, bought });
    },
    (spec) => planOf(spec).rungs,
  );
  return {
    size(spec, _process, _printed, sizer) {
      sizer.pickAll(planOf(spec).values);
      printerOf(spec).size(sizer);
    },
    implied: (spec, _process, d) => printerOf(spec).implied(d),
    core: (spec, _process, d) => printerOf(spec).core(d),
    choices: (spec) => ({ ...printerOf(spec).choices, parts: undefined, ladder: planOf(spec).rungs.map(rungText) }),
    movable: (name, d, spec) => printerOf(spec).movable(name, d),
    slacks: (spec, _process, d) => printerOf(spec).slacks(d),
    bought: (spec) => printerOf(spec).bought,
    userCircuit: (spec) => ({ elements: planOf(spec).netlist.components.map(({ element }) => element), supplies: [] }),
  };
}
