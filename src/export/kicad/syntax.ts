export const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
export const tidy = (mm: number): number => Number(mm.toFixed(6));
export const list = (head: string, lines: readonly string[]): string[] => [
  `(${head}`,
  ...lines.map((line) => `  ${line}`),
  ')',
];

export const FONT = '(font (size 1 1) (thickness 0.15))';

/** KiCad's name for one of a stack's copper layers. */
export const layerAmong = (names: readonly string[], name: string): string =>
  name === names[0] ? '"F.Cu"' : name === names.at(-1) ? '"B.Cu"' : `"In${names.indexOf(name)}.Cu"`;
