import type { Card, Lazy, Parasitics, Scope } from '../deck.js';
import { settle } from '../dialects.js';
import { ValueError } from '../values.js';
import type { Model } from './settings.js';
import { type Line, nodeName } from './text.js';

// An L, C or R, with all that a simulator multiplies its value by.

type Kind = 'L' | 'C' | 'resistor';

const PARASITICS: Readonly<Record<string, keyof Parasitics>> = {
  rser: 'seriesOhm',
  lser: 'seriesHenries',
  rpar: 'parallelOhm',
  cpar: 'parallelFarads',
};
/** Ratings, tolerances, noise and initial conditions leave the nominal value as it is. */
const HARMLESS = /^(ic|v|irms|ipk|mfg|pn|type|tol|pwr|noisy|bv_max|[ka]f|(dev|lot)(\/.*)?)$/;
const APPLIED = /^(m|scale|tc[12e]?|d?temp)$/;
const APPLIED_IN_MODEL = /^(tc[12e]|tnom|t_measured|t_abs)$/;
const FLAG = /^(noiseless|uic)$/i;
/** A model's type, and its key for the value. */
const OF_KIND: Readonly<Record<Kind, RegExp>> = { L: /^(l|ind)$/, C: /^(c|cap)$/, resistor: /^(r|res)$/ };

const numberIn = (line: Line, pairs: ReadonlyMap<string, string> | undefined, key: string): Lazy | undefined => {
  const text = pairs?.get(key)?.replace(/ (noiseless|dev|lot)\b.*$/i, '');
  return text === undefined ? undefined : line.value(text);
};

/** The value's text and the model, which may stand in either order. */
function valueAndModel(kind: Kind, line: Line, words: readonly string[]): { text?: string; model?: Model } {
  const modelOf = (word: string): Model | undefined => line.context.settings.models.get(word.toLowerCase());
  const named = words.find((word) => OF_KIND[kind].test(modelOf(word)?.type ?? ''));
  const [text, extra] = words.filter((word) => word !== named);
  if (extra === undefined) return { text: text ?? line.pairs.get(kind[0].toLowerCase()), model: modelOf(named ?? '') };
  throw new ValueError(
    /^[a-z]\w*$/i.test(text) && /^[\d.{']/.test(extra)
      ? `${line.name} names the model "${text.slice(0, 40)}", and no .model of its kind has that name; add it, or remove the name`
      : `${line.name} has "${extra.slice(0, 40)}" after its value; write a value with no space in it, like 2.2nH`,
  );
}

/** A model's own value stands in for a missing one. Beside a part's value PSpice multiplies by it, and ngspice does not. */
function nominalValue(
  kind: Kind,
  line: Line,
  text: string | undefined,
  model: Model | undefined,
  scope: Scope,
): number {
  const key = [...(model?.pairs.keys() ?? [])].find((own) => OF_KIND[kind].test(own)) ?? '';
  const inModel = numberIn(line, model?.pairs, key)?.(scope);
  if (text === undefined) {
    if (inModel === undefined) throw new ValueError(`${line.name} needs two nodes and a value`);
    return inModel;
  }
  const own = line.value(text)(scope);
  return settle(line.context, {
    form: `whether the ${key.toUpperCase()}= of ${line.name}'s model multiplies its value`,
    readings: { ngspice: own, pspice: own * (inModel ?? 1), xyce: own * (inModel ?? 1) },
    advice: `Give ${line.name} its whole value, and remove that from the model`,
  });
}

function temperatureFactor(line: Line, model: Model | undefined, scope: Scope): number {
  const { settings } = line.context;
  const own = (key: string): number | undefined => numberIn(line, line.pairs, key)?.(scope);
  const shared = (key: string): number | undefined => numberIn(line, model?.pairs, key)?.(scope);
  const either = (key: string): number => own(key) ?? shared(key) ?? 0;
  const listed = line.pairs.get('tc')?.match(/\{[^{}]*\}|'[^']*'|[^\s,()]+/g);
  const coefficients = listed?.filter((word) => !FLAG.test(word)).map((word) => line.value(word)(scope)) ?? [
    either('tc1'),
    either('tc2'),
  ];
  const percent = either('tce');
  if (!percent && !coefficients.some(Boolean)) return 1;
  const celsius = own('temp') ?? shared('t_abs') ?? settings.celsius(scope) + (own('dtemp') ?? 0);
  const rise = celsius - (shared('tnom') ?? shared('t_measured') ?? settings.nominalCelsius(scope));
  if (rise !== 0) line.context.note('taken at their temperature, by their coefficients', line.name);
  return percent ? 1.01 ** (percent * rise) : coefficients.reduce((sum, each, k) => sum + each * rise ** (k + 1), 1);
}

export function lumpedCard(kind: Kind, line: Line): Card {
  const { place, name, pairs, context } = line;
  const letter = kind[0].toLowerCase();
  const words = line.words.filter((word) => !FLAG.test(word));
  if (words.length < 2 || (words.length === 2 && !pairs.has(letter)))
    throw new ValueError(`${name} needs two nodes and a value`);
  const tail = words.slice(2).filter((word, k) => !(kind === 'resistor' && k > 0 && /^(ohms?|ω)$/i.test(word)));
  const parasitic = kind === 'resistor' ? [] : [...pairs.keys()].filter((key) => Object.hasOwn(PARASITICS, key));
  const pair = (key: string, scope: Scope): number => numberIn(line, pairs, key)?.(scope) ?? 1;

  const checkKeys = (own: ReadonlyMap<string, string>, isApplied: (key: string) => boolean, scope: Scope): void => {
    for (const key of [...own.keys()].filter((each) => !isApplied(each))) {
      if (HARMLESS.test(key)) context.note('not applied, since they leave the values as they are', `${key}=`);
      else if (numberIn(line, own, key)?.(scope) !== 0)
        throw new ValueError(
          `${name} has ${key}=${own === pairs ? '' : ' in its model'}, which cannot be printed; remove it`,
        );
    }
  };
  const value: Lazy = (scope) => {
    const { text, model } = valueAndModel(kind, line, tail);
    checkKeys(pairs, (key) => APPLIED.test(key) || key === letter || parasitic.includes(key), scope);
    if (model) checkKeys(model.pairs, (key) => APPLIED_IN_MODEL.test(key) || OF_KIND[kind].test(key), scope);
    const factor = pair('scale', scope) * temperatureFactor(line, model, scope);
    return nominalValue(kind, line, text, model, scope) * factor * pair('m', scope) ** (kind === 'C' ? 1 : -1);
  };
  const card = { place, name, nodes: words.slice(0, 2).map(nodeName), value };
  if (kind === 'resistor') return { ...card, kind };
  const parasitics: Lazy<Parasitics> = (scope) =>
    Object.fromEntries(
      parasitic.map((key) => [PARASITICS[key], pair(key, scope) * pair('m', scope) ** (key === 'cpar' ? 1 : -1)]),
    );
  return { ...card, kind, parasitics };
}
