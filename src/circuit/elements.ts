/** The paper's eight names: Horizontal or Vertical branch, Series or Parallel resonator. */
export const CELL_ELEMENTS = ['C_HS', 'L_HS', 'C_HP', 'L_HP', 'C_VS', 'L_VS', 'C_VP', 'L_VP'] as const;
export type CellElement = (typeof CELL_ELEMENTS)[number];

/** Values in farads and henries. A name that starts with C is a capacitor, with L an inductor, with R a resistor in ohms, with T or P a line's or a coupled pair's delay in seconds. */
export type Elements = Readonly<Record<string, number>>;
export type Cell = Readonly<Record<CellElement, number>>;

const UNITS = { c: 'F', t: 's', p: 's', r: 'ohm' } as const;
export const elementUnit = (name: string): 'F' | 'H' | 's' | 'ohm' =>
  UNITS[name.charAt(0).toLowerCase() as keyof typeof UNITS] ?? 'H';

/** Reactance in ohms of L and C in series, at ω in rad/s. */
export const seriesReactance = (omega: number, henries: number, farads: number): number =>
  omega * henries - 1 / (omega * farads);

/** Susceptance in siemens of L and C in parallel, at ω in rad/s. */
export const tankSusceptance = (omega: number, henries: number, farads: number): number =>
  omega * farads - 1 / (omega * henries);

/** Susceptance of the shunt branch Y of Eq. (1). */
export const shuntSusceptance = (omega: number, cell: Cell): number =>
  tankSusceptance(omega, cell.L_VP, cell.C_VP) - 1 / seriesReactance(omega, cell.L_VS, cell.C_VS);

/** Eq. (13), which the modified π-cell and the cell of Section III share. */
export const stopbandRatio = (cell: Elements): { condition: string; ratio: number } => ({
  condition: 'L_VS·C_VP / (L_HS·C_HP), Eq. (13),',
  ratio: (cell.L_VS * cell.C_VP) / (cell.L_HS * cell.C_HP),
});
