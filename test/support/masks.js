// Seeded masks such as engineers write, for the tests and the benchmark alike.
import { seeded } from '../../dist/math/random.js';

const hz = (value) => `${Number((value / 1e9).toPrecision(4))} GHz`;
const db = (value) => `${Math.round(2 * value) / 2} dB`;

/** The edges of a band about a centre, with this width as a share of it. */
const edges = (centreHz, share) => [-1, 1].map((sign) => centreHz * (Math.hypot(1, share / 2) + (sign * share) / 2));

/** `targets` of a filter: from 1 to 8 GHz, and 3 to 60 % wide between its pass edges. */
export function maskOf(seed, type = seed % 10 < 7 ? 'band-pass' : 'band-stop') {
  const { uniform } = seeded(1000 + seed);
  const between = (low, high) => low * (high / low) ** uniform();
  const [centreHz, share] = [between(1e9, 8e9), between(0.03, 0.6)];
  const [from, to] = edges(centreHz, share);
  const common = { type, returnLoss: db(between(10, 15)), loss: db(between(2, 4)) };
  const [loss, steep] = [db(between(20, 35)), between(1.4, 2)];
  if (type === 'low-pass')
    return {
      ...common,
      pass: { to: hz(centreHz) },
      stop: [{ from: hz(steep * centreHz), to: hz(1.4 * steep * centreHz), loss }],
    };
  if (type === 'high-pass')
    return {
      ...common,
      pass: { from: hz(centreHz), to: hz(1.8 * centreHz) },
      stop: [{ to: hz(centreHz / steep), loss }],
    };
  const pass = { from: hz(from), to: hz(to) };
  if (type === 'band-stop') {
    const [low, high] = edges(centreHz, share / between(3, 6));
    return { ...common, pass, stop: [{ from: hz(low), to: hz(high), loss: db(between(15, 25)) }] };
  }
  const [low, high] = edges(centreHz, Math.max(0.15, Math.min(1.3, share * between(2.5, 6))));
  return {
    ...common,
    pass,
    stop: [
      { to: hz(low), loss },
      { from: hz(high), to: hz(1.15 * high), loss },
    ],
  };
}

export const maskSpec = (targets, service = 'jlcpcb-2-layer-ro4350b') =>
  `device: filter\nservice: ${service}\nchips: none\ntargets: ${JSON.stringify(targets)}\n`;
