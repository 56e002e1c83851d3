// For a browser, a bundler swaps in browser.ts, by the "browser" field of package.json.
export { host } from './node.js';
