// Each job loads its own code, so that a layout does not wait for the solver's or the exporters'.
export const JOBS = {
  open: async () => (await import('./open.js')).open,
  draft: async () => (await import('./draft.js')).draft,
  solve: async () => (await import('./solve.js')).solveProject,
  compare: async () => (await import('./compare.js')).compareProject,
  tune: async () => (await import('./tune.js')).tuneProject,
  yield: async () => (await import('./yield.js')).yieldOfProject,
  schematic: async () => (await import('./order.js')).schematic,
  order: async () => (await import('./order.js')).order,
};

export type Jobs = { readonly [Name in keyof typeof JOBS]: Awaited<ReturnType<(typeof JOBS)[Name]>> };
