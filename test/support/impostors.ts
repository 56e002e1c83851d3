// Boards that no design's targets may take for the design.
import { assess } from '../../src/design/assess.js';
import { complex, polar, scale } from '../../src/math/complex.js';
import { matrix } from '../../src/math/complex-matrix.js';
import { sample } from '../../src/network/goals.js';

/** `response` must reach 30 % past the targets at both ends. */
function impostors({ spec, layout }, response) {
  const ohms = response.network.impedancesOhm;
  const ports = ohms.length;
  const { x0, x1 } = layout.parts[0].outline;
  const { er } = spec.stackup.find((layer) => layer.type === 'dielectric' && !layer.spacer && layer.er > 1.5);
  const seconds = ((x1 - x0) * 1e-9 * Math.sqrt(0.75 * er + 0.25)) / 299792458;
  const lineTo = (port) => (hz) => {
    const mismatch = (ohms[port] - ohms[0]) / (ohms[port] + ohms[0]);
    const [there, back] = [1, 2].map((times) => -2 * Math.PI * hz * seconds * times);
    return matrix(ports, ports, (to, from) => {
      if (to + from === port && to * from === 0) return polar(Math.sqrt(1 - mismatch ** 2), there);
      return to !== from ? complex(0) : to === 0 ? polar(mismatch, back) : complex(to === port ? -mismatch : 0);
    });
  };
  const dead = (reflection) => () => matrix(ports, ports, (to, from) => complex(to === from ? reflection : 1e-6));
  return {
    ...Object.fromEntries(ohms.slice(1).map((_, k) => [`a plain line to port ${k + 2}`, lineTo(k + 1)])),
    'an open board': dead(1),
    'a board that absorbs all': dead(1e-3),
    '6 dB more loss': (hz) => sample(response, hz).map((row) => row.map((entry) => scale(entry, 0.5))),
    '30 % higher': (hz) => sample(response, hz / 1.3),
    '30 % lower': (hz) => sample(response, hz / 0.7),
  };
}

/** Those that the design's targets take for met. */
export const impostorsThatPass = (design, response) =>
  Object.entries(impostors(design, response))
    .filter(([, exact]) => assess(design.spec, { ...response, exact }).met)
    .map(([name]) => name);
