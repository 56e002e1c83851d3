// The forms' edits of a spec's text. Comments stay, and a changed value leaves every other character as it was.
import { type Document, isCollection, isScalar, parseDocument, stringify, visit } from 'yaml';
import type { BoardChoice } from '../gallery.js';

export type Path = readonly (string | number)[];
/** Every scalar is text, as it is for the spec's own reader. */
export type Data = string | undefined | null | readonly Data[] | { readonly [key: string]: Data };

const parsed = (text: string): Document => parseDocument(text, { schema: 'failsafe', merge: true });
const written = (document: Document): string => document.toString({ lineWidth: 0, flowCollectionPadding: false });

/** Undefined for a text that forms cannot edit: one that is no YAML map, or in which one value stands for another. */
function readData(text: string): Data {
  const document = parsed(text);
  let hasAlias = false;
  visit(document, {
    Alias() {
      hasAlias = true;
    },
  });
  return document.errors.length > 0 || hasAlias || !isCollection(document.contents) ? undefined : document.toJS();
}

let last: { readonly text: string; readonly data: Data } | undefined;

/** The same, read once for all that ask of one text. */
export function dataOf(text: string): Data {
  if (last?.text !== text) last = { text, data: readData(text) };
  return last.data;
}

export const valueAt = (data: Data, path: Path): Data =>
  path.reduce<Data>(
    (own, step) => (own && typeof own === 'object' ? (own as Record<string, Data>)[step] : undefined),
    data,
  );

/** The path of each scalar at or under `path`. */
export function leavesOf(data: Data, path: Path): Path[] {
  const value = valueAt(data, path);
  if (!value || typeof value !== 'object') return typeof value === 'string' ? [path] : [];
  return Object.keys(value).flatMap((key) => leavesOf(data, [...path, Array.isArray(value) ? Number(key) : key]));
}

/** `undefined` removes the key, and then its parent if nothing else is in that. */
export function withValue(text: string, path: Path, value: Data): string {
  const document = parsed(text);
  const node = document.getIn(path, true);
  if (
    typeof value === 'string' &&
    isScalar(node) &&
    node.range &&
    node.value !== '' &&
    !node.type?.startsWith('BLOCK')
  ) {
    const isPlain =
      node.type === 'PLAIN' && !/[,[\]{}]/.test(value) && stringify(value, { schema: 'failsafe' }) === `${value}\n`;
    return text.slice(0, node.range[0]) + (isPlain ? value : JSON.stringify(value)) + text.slice(node.range[1]);
  }
  if (value === undefined) {
    if (node === undefined) return text;
    document.deleteIn(path);
    const parent = document.getIn(path.slice(0, -1));
    if (path.length > 1 && isCollection(parent) && parent.items.length === 0) document.deleteIn(path.slice(0, -1));
    return written(document);
  }
  // A key with nothing after it reads as empty text, under which nothing can be set.
  for (let depth = 1; depth < path.length; depth++)
    if (isScalar(document.getIn(path.slice(0, depth), true)))
      document.setIn(path.slice(0, depth), document.createNode({}));
  const made = document.createNode(value);
  visit(made, {
    Map(_, map) {
      map.flow = map.items.every((pair) => isScalar(pair.value));
    },
  });
  document.setIn(path, made);
  return written(document);
}

/** A service or a preset takes the place of the other, and a service sets the rules. */
export function withBoard(text: string, { service, thickness, stackup }: BoardChoice): string {
  const chosen = service
    ? withValue(text, ['service'], thickness ? { name: service, thickness } : service)
    : withValue(text, ['stackup'], stackup);
  return (service ? ['stackup', 'rules'] : ['service']).reduce((own, key) => withValue(own, [key], undefined), chosen);
}

/** A dimension that the tuning record lists is set aside with that record, so a pin must come off its list. */
export function withPin(text: string, name: string, value: string | undefined): string {
  const moved = valueAt(dataOf(text), ['tuned', 'moved']);
  const index = Array.isArray(moved) ? moved.indexOf(name) : -1;
  const pinned = withValue(text, ['dimensions', name], value);
  if (index < 0) return pinned;
  const document = parsed(pinned);
  document.deleteIn(['tuned', 'moved', index]);
  return written(document);
}

/** A bare number takes the unit of the value that it replaces. */
export function withUnitOf(typed: string, before: string): string {
  const unit = /^[-+]?[\d.]+\s*([a-zµΩ°%]+)$/i.exec(before.trim())?.[1];
  return unit && /^[-+]?(\d+\.?\d*|\.\d+)$/.test(typed) ? `${typed} ${unit}` : typed;
}
