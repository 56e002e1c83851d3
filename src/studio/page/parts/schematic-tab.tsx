import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { problemsIn } from '../../../errors.js';
import { pause } from '../../pause.js';
import type { Project } from '../../project.js';
import { problemText } from '../../sentence.js';
import type { Runner } from '../state/runner.js';

const QUIET_MS = 250;
/** Its worker has a large library loaded, which is worth keeping. */
const GRACE_MS = 10_000;

/** It is drawn only while it is shown, since its library is larger than all the rest of the studio. */
export function SchematicTab({ project, runner }: { project: Project; runner: Runner }): JSX.Element {
  const [drawn, setDrawn] = useState<{ project: Project; svg?: string; failure?: string }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    pause(QUIET_MS, signal)
      .then(() => runner.run('schematic', project, { signal, graceMs: GRACE_MS }))
      .then(
        (svg) => ({ svg }),
        (error) => ({ failure: problemText(problemsIn(error)[0]) }),
      )
      .then((found) => signal.aborted || setDrawn({ project, ...found }));
    return () => controller.abort();
  }, [project, runner]);
  if (!drawn?.svg)
    return <p class="note">{drawn ? `There is no schematic: ${drawn.failure}` : 'Drawing the schematic…'}</p>;
  return (
    <div class={drawn.project === project ? undefined : 'stale'}>
      <p class="note">The ideal circuit, with its values as connected. Where there are several cells, this is one.</p>
      <img class="schematic" alt="The schematic" src={`data:image/svg+xml,${encodeURIComponent(drawn.svg)}`} />
    </div>
  );
}
