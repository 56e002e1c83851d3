/** One of a viewer's parts, by the name that `boardView` gave it. */
export const part = <T extends Element = HTMLElement>(root: ParentNode, name: string): T =>
  root.querySelector(`.viewer-${name}`) as T;

export const htmlElement = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] => Object.assign(document.createElement(tag), properties);

export function svgElement(tag: string, attributes: Readonly<Record<string, string | number>>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

export const middleOf = ({ x, y, width, height }: DOMRect): number[] => [x + width / 2, y + height / 2];
