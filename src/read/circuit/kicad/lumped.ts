import type { Card, Deck, Lazy } from '../deck.js';
import { spiceNumber, ValueError } from '../values.js';
import { expanded, type Part, shown } from './design.js';
import { modelOf, spiceValue } from './model.js';
import { type Quantity, type TypedValue, typedValue } from './typed-value.js';

type Stated = TypedValue | { readonly quantity: Quantity; readonly expression: string };

/** Ratings and starting states, which leave the response alone. */
const HARMLESS = /^(ic|tc[12]?|d?temp|noisy|bv_max)$/;

function orError<T>(read: () => T): T | ValueError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

const FIELDS = { L: 'inductance', C: 'capacitance', R: 'resistance' } as const;

/** Makers' libraries put a part number in the Value field, and the value in a field of its own. */
function valueTextOf(part: Part, quantity: Quantity, note: (text: string) => void): string {
  const [own, other] = [part.value, part.fields.get(FIELDS[quantity]) ?? ''].map((text) => expanded(part, text));
  const isValue = (text: string): boolean => !(orError(() => typedValue(text, quantity)) instanceof ValueError);
  if (!/^[\w-]*$/.test(own) || isValue(own) || !isValue(other)) return own;
  note(
    `${part.reference} has the ${shown(other)} of its ${FIELDS[quantity]} field, since "${shown(own)}" is not a value`,
  );
  return other;
}

/** The card of an L, C or R, whose value is in its Value field, its simulation model, or both alike. */
export function lumpedCard(part: Part, quantity: Quantity, nodes: readonly string[], deck: Deck): Card {
  const { place, reference: name } = part;
  const { parameters } = deck.top;
  const note = (text: string): void => void deck.notes.push(text);
  const stated = (text: string, number: () => TypedValue): Stated => {
    if (text.includes('${'))
      throw new ValueError(`the value "${shown(text)}" uses a variable of the project; write the value itself`);
    return /^\{.*\}$/.test(text) || parameters.has(text.toLowerCase()) ? { quantity, expression: text } : number();
  };
  const model = modelOf(part);
  const letter = quantity.toLowerCase();
  const bought = model.library !== '' || model.device === 'SUBCKT';
  const extra = [...model.parameters.keys()].find((key) => key !== letter && !HARMLESS.test(key));
  // A behavioural model, of type =, is ideal as long as its value reads as a constant.
  const type = model.type === '=' ? '' : model.type;
  if (!bought && (extra || type || ![quantity, ''].includes(model.device)))
    throw new ValueError(
      `its simulation model has "${shown(extra ?? (type || model.device))}", which cannot be printed; make it an ideal ${quantity}`,
    );
  if ([...model.parameters].some(([key, text]) => key.startsWith('tc') && Number.parseFloat(text) !== 0))
    deck.warnings.add(
      `${place.file}:${place.line}: ${name} has its nominal value, whatever its temperature. For another, write that value and remove its coefficients`,
    );

  const [valueText, parameter] = [valueTextOf(part, quantity, note), model.parameters.get(letter)];
  const modelText = bought ? '' : (parameter ?? model.spice).replace(/\sic *=.*/i, '');
  const inValue = orError(() => stated(valueText, () => typedValue(valueText, quantity)));
  const asSpice = (): TypedValue => {
    const value = quantity === 'R' ? orError(() => spiceNumber(modelText)) : undefined;
    return typeof value === 'number' ? { quantity, value, remarks: [] } : typedValue(modelText, quantity, true);
  };
  const inModel =
    modelText === '' || modelText === valueText || /^\$\{sim\./i.test(modelText)
      ? undefined
      : stated(modelText, parameter ? () => typedValue(modelText, quantity, true) : asSpice);
  const chosen = inValue instanceof ValueError ? inModel : inValue;
  if (!chosen) throw inValue;
  if (inValue instanceof ValueError && !/^(\$\{sim\..*|~|[lcr](_\w+)?|)$/i.test(part.value))
    note(`${name} has the ${shown(modelText)} of its simulation model, since "${shown(valueText)}" is not a value`);
  if (bought) note(`${name} is read as an ideal ${shown(valueText)}; its simulation model is set aside`);
  if ('remarks' in chosen && chosen.remarks.length > 0)
    note(`in the value of ${name}, "${shown(chosen.remarks.join(' '))}" is set aside`);

  const lazy = (each: Stated): Lazy => ('value' in each ? () => each.value : spiceValue(each.expression));
  const value: Lazy = (scope) => {
    const own = lazy(chosen)(scope);
    if (
      inModel &&
      (inModel.quantity !== chosen.quantity || Math.abs(lazy(inModel)(scope) - own) > 1e-9 * Math.abs(own))
    )
      throw new ValueError(
        `${name} has the value ${shown(valueText)}, but ${shown(modelText)} in its simulation model; make the two the same`,
      );
    return own;
  };
  return { kind: chosen.quantity === 'R' ? 'resistor' : chosen.quantity, place, name, nodes, value };
}
