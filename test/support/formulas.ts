/** A callout's label, such as "a/2 − b", as a number. */
export function valueOfLabel(label, dimensions) {
  if (label in dimensions) return dimensions[label];
  const terms = `+ ${label}`.matchAll(/([+−-]) ([\w.]+)(\/2)?/g);
  return [...terms].reduce(
    (total, [, sign, name, half]) =>
      total + ((sign === '+' ? 1 : -1) * (dimensions[name] ?? Number(name))) / (half ? 2 : 1),
    0,
  );
}

/** Those that can be seen from above. A stub or a lead of no length has no width either. */
export const visibleDimensions = (dimensions) =>
  Object.keys(dimensions).filter(
    (name) =>
      dimensions[name] !== 0 &&
      !(/^leg\d/.test(name) && dimensions[name] < 0.5) &&
      !/^socketDepth$|_value$/.test(name) &&
      dimensions[name.replace(/LeadWidth$/, 'LeadLength')] !== 0,
  );
