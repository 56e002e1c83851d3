/** XML or HTML that is already escaped. Plain strings are always text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | undefined | false | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const escaped = (value: string | number): string =>
  typeof value === 'number'
    ? String(Number(value.toPrecision(10)))
    : value.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === undefined || content === false) return '';
  return typeof content === 'object' ? content.map(render).join('') : escaped(content);
}

export function el(tag: string, attributes: Attributes = {}, ...children: Content[]): Markup {
  const written = Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${escaped(value)}"`,
  );
  return new Markup(`<${tag}${written.join('')}>${render(children)}</${tag}>`);
}

/** Each item on a line of its own. */
export const lines = (items: readonly Content[]): Content => [items.map((item) => ['\n', item]), '\n'];

export const xmlDocument = (root: Markup): string => `<?xml version="1.0" encoding="UTF-8"?>\n${root.source}\n`;
