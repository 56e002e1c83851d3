// A finite-difference solver of Laplace's equation in two dimensions. It shares no code and no method with src/.
const EPS0 = 8.8541878128e-15;

function gradedLines(marks, low, high, finest) {
  const fixed = [...new Set([low, high, ...marks])].sort((a, b) => a - b);
  return fixed
    .flatMap((a, i) => {
      if (i === fixed.length - 1) return [a];
      const half = (fixed[i + 1] - a) / 2;
      const steps = [];
      for (let at = finest; at < half * 0.85; at = at * 1.25 + finest) steps.push(at);
      return [a, ...steps.map((s) => a + s), a + half, ...steps.map((s) => a + 2 * half - s)];
    })
    .sort((a, b) => a - b);
}

/** Charge in F/mm on each conductor when conductor 0 is at 1 V. Slabs are [top, er]; strips [conductor, z, x0, x1]. */
export function charges(slabs, strips, finest = 0.002) {
  const xs = gradedLines(
    strips.flatMap((s) => [s[2], s[3]]),
    -150,
    150,
    finest,
  );
  const zs = gradedLines([...slabs.map((s) => s[0]), ...strips.map((s) => s[1])], 0, 150, finest);
  const [nx, nz] = [xs.length, zs.length];
  const er = (j) => slabs.find(([top]) => (zs[j] + zs[j + 1]) / 2 < top)?.[1] ?? 1;
  const owner = new Int32Array(nx * nz).fill(-1);
  const [east, north] = [new Float64Array(nx * nz), new Float64Array(nx * nz)];
  for (let j = 0; j < nz; j++) {
    for (let i = 0; i < nx; i++) {
      const strip = strips.find(([, z, x0, x1]) => zs[j] === z && xs[i] >= x0 && xs[i] <= x1);
      owner[j * nx + i] = strip ? strip[0] : i === 0 || j === 0 || i === nx - 1 || j === nz - 1 ? 99 : -1;
      if (i === nx - 1 || j === nz - 1) continue;
      const [dx, dz] = [xs[i + 1] - xs[i], zs[j + 1] - zs[j]];
      for (const k of [0, nx]) east[j * nx + i + k] += (er(j) * dz) / dx / 2;
      for (const k of [0, 1]) north[j * nx + i + k] += (er(j) * dx) / dz / 2;
    }
  }
  const flux = (v, n) =>
    east[n] * (v[n] - v[n + 1]) +
    east[n - 1] * (v[n] - v[n - 1]) +
    north[n] * (v[n] - v[n + nx]) +
    north[n - nx] * (v[n] - v[n - nx]);
  const free = Int32Array.from([...owner.keys()].filter((n) => owner[n] < 0));
  const v = Float64Array.from(owner, (who) => Number(who === 0));
  const [r, p, q, diagonal] = [0, 0, 0, 0].map(() => new Float64Array(v.length));
  let rho = 0;
  for (const n of free) {
    diagonal[n] = east[n] + east[n - 1] + north[n] + north[n - nx];
    r[n] = -flux(v, n);
    p[n] = r[n] / diagonal[n];
    rho += r[n] * p[n];
  }
  while (rho > 1e-11) {
    let [curvature, next] = [0, 0];
    for (const n of free) {
      q[n] = flux(p, n);
      curvature += p[n] * q[n];
    }
    for (const n of free) {
      v[n] += (rho / curvature) * p[n];
      r[n] -= (rho / curvature) * q[n];
      next += r[n] ** 2 / diagonal[n];
    }
    for (const n of free) p[n] = r[n] / diagonal[n] + (next / rho) * p[n];
    rho = next;
  }
  const total = [0, 0];
  for (const [n, who] of owner.entries()) if (who === 0 || who === 1) total[who] += EPS0 * flux(v, n);
  return total;
}
