// Seeded loads such as small antennas and transistors present, for the tests and the benchmark alike.
import { seeded } from '../../dist/math/random.js';

/** A resonator of 8 to 250 Ω, detuned, with a band that its Q leaves room to match. Thirty seeds span 10 MHz to 6 GHz. */
export function loadOf(seed) {
  const { uniform } = seeded(3000 + seed);
  const between = (low, high) => low * (high / low) ** uniform();
  const centreHz = 10e6 * 600 ** (seed / 29);
  const [isSeries, q] = [uniform() < 0.5, between(1.5, 12)];
  const ohm = isSeries ? between(8, 25) : between(100, 250);
  const resonanceHz = centreHz * (1 + (2 * uniform() - 1) / q / 1.5);
  const share = Math.min(0.08, between(0.08, 0.25) / q);
  const rows = Array.from({ length: 81 }, (_, k) => {
    const hz = centreHz * (0.8 + k / 200);
    const x = q * (hz / resonanceHz - resonanceHz / hz);
    const [r, j] = (isSeries ? [1, x] : [1 / (1 + x * x), -x / (1 + x * x)]).map((part) => (part * ohm) / 50);
    const size = (r + 1) ** 2 + j * j;
    return `${hz.toFixed(0)} ${(r * r + j * j - 1) / size} ${(2 * j) / size}`;
  });
  const [from, to] = [-1, 1].map((sign) => `${((centreHz * (1 + (sign * share) / 2)) / 1e6).toPrecision(5)} MHz`);
  return {
    touchstone: ['# Hz S RI R 50', ...rows, ''].join('\n'),
    spec: {
      device: 'match',
      service: 'jlcpcb-2-layer',
      targets: { load: 'load.s1p', band: { from, to }, returnLoss: '10 dB' },
    },
    bandHz: [from, to].map((text) => 1e6 * Number.parseFloat(text)),
  };
}
