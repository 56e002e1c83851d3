import { expect, it } from 'vitest';
import { NO_STORE } from '../../src/engines/store.js';
import { solveArtwork } from '../../src/simulate.js';
import { apartInLevel, coplanarLine, launches, layerChange, slottedLine } from '../support/grounds.js';

const BOARDS = {
  'a line over a slot': () => slottedLine(),
  'a launch with a cut-out': () => launches(),
  'a launch that is cut out on every layer': () => launches(['inner1', 'inner2', 'bottom']),
  'a coplanar line': () => coplanarLine(20),
  'a change of layer': layerChange,
};

it.each(Object.entries(BOARDS))('solves %s within 0.05 of openEMS', async (name, board) => {
  const solved = async (engine) => (await solveArtwork(board(), engine, { mesh: 'normal', store: NO_STORE })).network;
  const apart = apartInLevel(await solved('mom'), await solved('openems'));
  console.log(name, apart);
  expect(apart).toBeLessThan(0.05);
});
