export const TWO_PI = 2 * Math.PI;
export const LIGHT_MM_PER_S = 299_792_458e3;
export const MU0_H_PER_MM = 4e-10 * Math.PI;
export const EPS0_F_PER_MM = 1 / (MU0_H_PER_MM * LIGHT_MM_PER_S ** 2);
export const FREE_SPACE_OHM = MU0_H_PER_MM * LIGHT_MM_PER_S;
export const COPPER_OHM_M = 1.72e-8;

export const radians = (deg: number): number => (deg * Math.PI) / 180;
export const degrees = (rad: number): number => (rad * 180) / Math.PI;
