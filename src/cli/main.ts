#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError, Option } from 'commander';
import { describeProblem, InputError, problemsIn } from '../errors.js';
import { VERSION } from '../version.js';
import { result, tell, watchOutput } from './output.js';
import { spelledOnDisk } from './spelling.js';

const program = new Command('etchwave')
  .description('From a microwave design to the files for a board that works.')
  .addHelpText(
    'after',
    '\nA netlist or a schematic may stand in place of any <spec>.\nSo may a .kicad_pcb, or a zip or folder of Gerbers, for init, simulate and compare.',
  )
  .version(VERSION)
  .exitOverride();

const command = (usage: string, description: string): Command =>
  program.command(usage).description(description).option('--json', 'write the result as JSON');

const cluster = (): Option =>
  new Option('--cluster <scheduler>', 'send independent solver runs out as jobs').choices(['slurm']);

const withSpecFlags = (own: Command): Command =>
  own
    .option('--service <name>', 'the pooled service to order from, or the path of a service file')
    .option(
      '--ports <list>',
      "a circuit's port nodes, such as in,out; or a board's connectors or pads, such as J1,U1.4",
    )
    .option(
      '--ground <list>',
      "a circuit's ground, where its file leaves that unclear; or a board's layer to take as solid",
    );

// Each command loads its own code, which keeps start-up short.
withSpecFlags(
  command('init [source] [file]', 'write a spec to start from, for a template or for your netlist or schematic'),
).action(async (source, file, options) => (await import('./commands/init.js')).init(source, file, options));
command('synth <spec>', 'print the element values').action(async (spec, options) =>
  (await import('./commands/synth.js')).synth(spec, options),
);
withSpecFlags(
  command(
    'build <spec>',
    'write the fabrication, CAD and simulator files and the review page, and say whether to order',
  ),
)
  .option('--tune', 'tune first, and put the tuned spec in the folder as tuned.yaml')
  .option('--verify', 'with --tune: judge by openEMS')
  .option('--effort <times>', 'with --tune: how long to search beyond the first start (default: 1)')
  .addOption(cluster())
  .option('-o, --output <dir>', "the build folder (default: out/ and the spec file's name)")
  .option('--only <groups>', 'some of fab,cad,em,report')
  .action(async (spec, options) => (await import('./commands/build.js')).build(spec, options));
command('check <dir>', 'check rules and connectivity from the written files').action(async (dir, options) =>
  (await import('./commands/check.js')).check(dir, options),
);
withSpecFlags(command('simulate <spec>', 'compute the S-parameters and judge them against the targets'))
  .addOption(
    new Option('--engine <name>', 'the model to solve (default: circuit, or mom for artwork)').choices([
      'circuit',
      'mom',
      'openems',
    ]),
  )
  .addOption(
    new Option('--mesh <level>', "a field solver's mesh").choices(['draft', 'normal', 'fine']).default('normal'),
  )
  .option('--first-port', 'drive port 1 alone, which is all that the targets need')
  .option('-o, --output <file>', 'write a Touchstone file')
  .option('--page <file>', "artwork's page of its copper, ports and currents (default: in out/, after the file's name)")
  .option('--impedance <ohms>', "the file's port impedances, one or a list such as 25,100")
  .addOption(cluster())
  .action(async (spec, options) => (await import('./commands/simulate.js')).simulate(spec, options));
withSpecFlags(
  command(
    'compare <spec> <files...>',
    "set Touchstone or CSV files against the board's prediction and plot them; a.s2p@1,3 holds ports 1 and 3",
  ),
)
  .option('-o, --output <file>', "the page of plots (default: in out/, after the spec file's name)")
  .addOption(new Option('--planes <where>', "the files' reference planes (default: ports)").choices(['ports', 'cells']))
  .addOption(
    new Option('--engine <name>', 'what predicts the board (default: mom)').choices(['circuit', 'mom', 'openems']),
  )
  .addOption(
    new Option('--mesh <level>', "a field solver's mesh (default: normal)").choices(['draft', 'normal', 'fine']),
  )
  .action(async (spec, files, options) => (await import('./commands/compare.js')).compare(spec, files, options));
command('tune <spec>', 'move the unpinned dimensions until as many boards as can be meet the targets')
  .requiredOption('-o, --output <file>', 'the tuned spec, which may be the spec itself')
  .option('--verify', 'judge by openEMS, and correct for its difference from the built-in solver')
  .addOption(
    new Option('--aim <what>', 'the share of boards, or the nominal board alone')
      .choices(['yield', 'targets'])
      .default('yield'),
  )
  .option('--effort <times>', 'how long to search beyond the first start; 0 for not at all', '1')
  .option('--runs <count>', 'the most openEMS runs that --verify may take', '5')
  .addOption(cluster())
  .action(async (spec, options) => (await import('./commands/tune.js')).tune(spec, options));
command('yield <spec>', 'the share of boards that meet every target, and which errors cause the misses')
  .option('--samples <count>', 'how many boards to draw', '1000')
  .option('--verify', 'solve two corners by openEMS too')
  .addOption(cluster())
  .action(async (spec, options) => (await import('./commands/yield.js')).yieldCommand(spec, options));
command('panel <spec>', 'write one order of a few variants and of coupons, with the chance that a board works')
  .requiredOption('-o, --output <dir>', "the panel's folder")
  .option('--boards <count>', 'the most variants; left out, 5, or fewer to stay within 100 × 100 mm')
  .action(async (spec, options) => (await import('./commands/panel.js')).panel(spec, options));
command(
  'calibrate <source> <files...>',
  "fit the process to a spec's measured boards, or to the coupons of a panel's folder, each named LABEL.s2p",
)
  .requiredOption('-o, --output <file>', 'the process file')
  .action(async (source, files, options) =>
    (await import('./commands/calibrate.js')).calibrate(source, files, options),
  );
program
  .command('view <spec>')
  .description('serve the review page on this machine, and rebuild it when the spec is saved')
  .option('--port <number>', 'the port to listen on (default: any free one)')
  .action(async (spec, options) => (await import('./commands/view.js')).view(spec, options));
program
  .command('studio [spec]')
  .description('serve the studio, in which to design in a browser, on this machine')
  .option('--port <number>', 'the port to listen on (default: any free one)')
  .action(async (spec, options) => (await import('./commands/studio.js')).studio(spec, options));

// The solver's kernels are small, and a long first call would stay in the unoptimised form.
setFlagsFromString('--no-liftoff --no-wasm-lazy-compilation');
watchOutput();

try {
  await program.parseAsync(process.argv.map(spelledOnDisk));
} catch (error) {
  const usage = error instanceof CommanderError;
  if ((error as Error).name === 'AbortError') {
    tell('Stopped.');
    process.exitCode = 130;
  } else if (!usage || error.exitCode !== 0) {
    const errors = usage ? [{ message: error.message.replace(/^error: /, '') }] : problemsIn(error);
    if (!usage) for (const problem of errors) tell(`error: ${describeProblem(problem)}`);
    if (process.argv.includes('--json')) result({ json: true }, { ok: false, errors }, () => []);
    process.exitCode = usage || error instanceof InputError ? 2 : 1;
  }
}
