// The worked examples in docs/examples: the files and commands that a page shows, and how its output is checked.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const FOLDER = join(ROOT, 'docs/examples');
const LEFT_OUT = '…';

export const EXAMPLES = readdirSync(FOLDER).flatMap((file) => /^([a-z-]+)\.md$/.exec(file)?.[1] ?? []);
export const pagePath = (name) => join(FOLDER, `${name}.md`);

const linesOf = (text) => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));

/** Both streams in one, as a terminal shows them. */
export function shell(command, cwd) {
  const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1; etchwave() { "$NODE" "$CLI" "$@"; }; ${command}`], {
    cwd,
    encoding: 'utf8',
    env: {
      ...process.env,
      NODE: process.execPath,
      CLI: join(ROOT, 'dist/cli/main.js'),
      ETCHWAVE_CACHE: join(cwd, '.cache'),
      ETCHWAVE_THREADS: '1',
      LC_ALL: 'C',
    },
  });
  return { status, printed: linesOf(stdout) };
}

/**
 * Follows a page in an empty folder. A yaml block that opens with `# NAME.yaml` is a file, and a console block has
 * commands after `$ `. Gives each command with the lines that the page shows and those that it printed, and the page renewed.
 */
export function follow(name, cwd) {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/etchwave'));
  const steps = [];
  const run = (typed) => {
    const [prompt, ...shown] = linesOf(typed);
    const command = prompt.slice(2);
    const step = { command, shown, ...shell(command, cwd) };
    steps.push(step);
    return `${[prompt, ...renewed(shown, step.printed)].join('\n')}\n`;
  };
  const page = readFileSync(pagePath(name), 'utf8').replace(/^```(\w+)\n(.*?)^```$/gms, (block, kind, body) => {
    if (kind === 'console')
      return `\`\`\`console\n${body
        .split(/^(?=\$ )/m)
        .map(run)
        .join('')}\`\`\``;
    const file = /^# (\S+\.yaml)\n/.exec(body)?.[1];
    if (file) writeFileSync(join(cwd, file), body);
    return block;
  });
  return { steps, page };
}

/** Digits within a name, such as S21 or a part number, are no number. */
const NUMBER = /(?<![\w.]|\w-)[-+−]?\d+(?:\.\d+)?(?![\w-]|\.\d)/g;
const wordsOf = (line) => line.replace(NUMBER, '#').replace(/(?<=\S) +/g, ' ');
const numbersOf = (line) => line.match(NUMBER) ?? [];
const toNumber = (digits) => Number(digits.replace('−', '-'));

function isNear(shown, printed) {
  const decimals = shown.split('.')[1]?.length;
  const allowed = Math.max(0.01 * Math.abs(toNumber(shown)), decimals ? 2 * 10 ** -decimals : 0);
  return Math.abs(toNumber(printed) - toNumber(shown)) <= allowed + 1e-9;
}

/** The words are the same, and each number is within 1 %, or within 2 in its last decimal. */
export function isAlike(shown, printed) {
  const numbers = numbersOf(printed);
  return wordsOf(shown) === wordsOf(printed) && numbersOf(shown).every((own, k) => isNear(own, numbers[k]));
}

/** From 0 to 1, and 2 for lines that are alike. */
function likeness(shown, printed) {
  if (isAlike(shown, printed)) return 2;
  const [a, b] = [shown, printed].map((line) => new Set(line.split(/ +/)));
  return [...a].filter((word) => b.has(word)).length / Math.max(a.size, b.size);
}

/**
 * What was printed, cut where the page cuts it: each run of shown lines becomes the printed lines from the one most like
 * its first to the one most like its last. A warning or an error is never left out.
 */
export function renewed(shown, printed) {
  if (!shown.includes(LEFT_OUT)) return printed;
  const likest = (line, from) => {
    const scores = printed.slice(from).map((own) => likeness(line, own));
    return from + Math.max(0, scores.indexOf(Math.max(...scores)));
  };
  const kept = printed.map((line) => /^(warning|error):/.test(line));
  let from = 0;
  shown.forEach((line, k) => {
    if (line === LEFT_OUT) return;
    const isAfterCut = shown[k - 1] === LEFT_OUT;
    const at = likest(line, from);
    const end = k === shown.length - 1 ? printed.length : at + 1;
    kept.fill(true, isAfterCut ? at : from, end);
    from = end;
  });
  return printed.flatMap((line, k) => (kept[k] ? line : k === 0 || kept[k - 1] ? LEFT_OUT : []));
}
