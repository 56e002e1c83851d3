/** Equal to the version in package.json; a test holds them together. */
export const VERSION = '0.5.0';

/** A change that moves a solver's answers raises its revision, which makes the verdicts that it gave before stale. */
export const SOLVER_REVISIONS = { openems: 1, mom: 2 };

/** Of the solver that a model's name starts with. */
export const solverRevision = (model: string): number =>
  SOLVER_REVISIONS[model.startsWith('openEMS') ? 'openems' : 'mom'];
