// The library's advice names commands and flags. The studio has buttons and lists in their place.

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  // The solver's verdict on the untuned board stands beside this, and may be that it passes.
  [/untuned, and so will miss its targets/g, 'untuned, so it may miss its targets or have no margin for manufacture'],
  [/, with "etchwave build FILE --tune"/g, ''],
  [/run "etchwave tune"/g, 'press Tune'],
  [/"etchwave yield"/g, 'Yield'],
  [/; "etchwave init FILE SPEC" writes a spec in which to change any default/g, ''],
  [/; "etchwave init" writes one to start from/g, ''],
  [/; "etchwave compare" takes measurements/g, '; a measurement needs a name such as board.s2p'],
  [/, or with build's --service ('[^']*'|[\w-]+)/g, ''],
  [/; or build with --service [\w-]+ --tune/g, ''],
  [/ in a spec, or --(service|ground [\w.-]*\w)/g, ' in the spec'],
  [/simulate with --mesh (\w+)/g, 'choose the $1 mesh'],
  [/--mesh/g, 'mesh'],
  [/^(draft|normal) (\d+): cost (\S+) with \d+ corners/, 'centring for yield on the $1 mesh, step $2: cost $3'],
  [/^(draft|normal) (\d+):/, 'optimising on the $1 mesh, step $2:'],
  [/^(draft|normal): other parts bought,/, 'choosing other chip values on the $1 mesh:'],
];

export const inStudioWords = (text: string): string =>
  REWORDINGS.reduce((own, [pattern, words]) => own.replace(pattern, words), text);
