import { type FabIndex, readArtwork } from './artwork.js';
import { circuitViolations } from './circuit.js';
import { connectivityViolations } from './connectivity.js';
import { copperViolations } from './copper-rules.js';
import { holeViolations } from './hole-rules.js';
import { describeViolation, type Violation } from './violation.js';

/** Every rule and the connectivity, from the text of the Gerber and drill files alone. */
export function checkFabFiles(manifest: FabIndex, readText: (path: string) => string): Violation[] {
  const artwork = readArtwork(manifest, readText);
  const all = [
    ...connectivityViolations(artwork, manifest.nets),
    ...(manifest.circuitIndex ? circuitViolations(artwork, manifest.circuitIndex) : []),
    ...copperViolations(artwork, manifest.rules),
    ...holeViolations(artwork, manifest.rules),
  ];
  return [...new Map(all.map((found) => [describeViolation(found), found])).values()];
}
