import type { Card, LineValues, Scope } from '../deck.js';
import { ValueError } from '../values.js';
import { type Line, nodeName } from './text.js';

/** ngspice's `P1 in1 in2 0 out1 out2 0 model`. Its CPL model has the upper halves of Maxwell's matrices, per length. */
export function coupledLinesCard({ place, name, words, pairs, context, value }: Line): Card {
  const nodes = words.slice(0, -1).map(nodeName);
  if (
    nodes.length !== 6 ||
    nodes[2] !== '0' ||
    nodes[5] !== '0' ||
    [...pairs.keys()].some((key) => !/^len(gth)?$/.test(key))
  )
    throw new ValueError(`${name} must be two lines over node 0, like ${name} in1 in2 0 out1 out2 0 model`);
  const modes = (scope: Scope): { even: LineValues; odd: LineValues } => {
    const model = context.settings.models.get(words[6].toLowerCase());
    if (model?.type !== 'cpl') throw new ValueError(`${name} needs a line ".model ${words[6].slice(0, 40)} CPL"`);
    const unknown = [...model.pairs.keys()].find((key) => !/^([rlgc]|length)$/.test(key));
    if (unknown) throw new ValueError(`the model of ${name} has ${unknown}=, and takes only R, L, G, C and length`);
    const entries = (key: string): number[] =>
      (model.pairs.get(key)?.match(/\{[^{}]*\}|[^\s,]+/g) ?? []).map((word) => value(word)(scope));
    const [henries, farads] = [entries('l'), entries('c')];
    const length = pairs.get('len') ?? pairs.get('length') ?? model.pairs.get('length');
    if (!length || henries.length !== 3 || farads.length !== 3)
      throw new ValueError(`the model of ${name} needs length=, and three numbers each for L= and C=`);
    if ([henries, farads].some((own) => !(Math.abs(own[2] / own[0] - 1) < 1e-3)))
      throw new ValueError(`the two lines of ${name} differ, and only equal ones are read`);
    if (farads[1] > 0)
      throw new ValueError(`the mutual capacitance of ${name} must be negative, as in Maxwell's matrix`);
    if ([...entries('r'), ...entries('g')].some(Boolean)) context.note('set aside as losses: R and G of', name);
    const mode = (sign: number): LineValues => {
      const l = henries[0] + sign * henries[1];
      const c = farads[0] + sign * farads[1];
      return { impedanceOhm: Math.sqrt(l / c), seconds: value(length)(scope) * Math.sqrt(l * c) };
    };
    return { even: mode(1), odd: mode(-1) };
  };
  return { kind: 'P', place, name, nodes: [nodes[0], nodes[3], nodes[1], nodes[4]], modes };
}
