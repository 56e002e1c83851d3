import type { Curves } from '../results.js';

export const QUICK = 'Quick model';
export const SOLVER = 'Field solver';

export type Source = Curves & { readonly label: string };

/** Those that there are, the most telling last. */
export const sourcesOf = (quick?: Curves, solved?: Curves, compared: readonly Curves[] = []): Source[] => [
  ...(quick ? [{ ...quick, label: QUICK }] : []),
  ...(solved ? [{ ...solved, label: SOLVER }] : []),
  ...compared.map((own, k) => ({ ...own, label: compared.length > 1 ? `Measured ${k + 1}` : 'Measured' })),
];
