import type { JSX } from 'preact';
import { sentence } from '../../sentence.js';
import { type Source, sourcesOf } from '../sources.js';
import type { AnalysisState } from '../state/analysis.js';

const VERDICT_CLASSES: Readonly<Record<string, string>> = { met: 'good', MISSED: 'bad' };

function TargetTable({ models }: { models: readonly Source[] }): JSX.Element {
  return (
    <table class="targets">
      <thead>
        <tr>
          <th>Target</th>
          <th>Limit</th>
          {models.map(({ label, model }) => (
            <th key={label}>
              {label} <small>{model}</small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {models[0].targets.map(([target, limit], row) => (
          <tr key={target + limit}>
            <td>{target}</td>
            <td>{limit}</td>
            {models.map(({ label, targets }) => {
              const [, , reached, verdict] = targets[row];
              return (
                <td key={label} data-source={label}>
                  {reached} <span class={VERDICT_CLASSES[verdict]}>{verdict}</span>
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Each target by each model that has judged the present text. */
export function TargetsTab({ draft, earlier, solved, compared, problems }: AnalysisState): JSX.Element {
  if (problems.length > 0) return <p class="note">Nothing is judged while the design has errors.</p>;
  const quick = draft.quick ?? earlier.quick;
  const all = sourcesOf(quick, solved, compared);
  const judges = all.filter(({ targets }) => targets.length > 0);
  const featured = solved ?? quick;
  return (
    <div class={draft.quick || solved ? undefined : 'stale'}>
      {judges.length > 0 && <TargetTable models={judges} />}
      {all
        .flatMap(({ notes }) => notes)
        .map((note) => (
          <p key={note} class="note">
            {sentence(note)}
          </p>
        ))}
      {featured && featured.features.length > 0 && (
        <table>
          <thead>
            <tr>
              <th colSpan={3}>Features, by the {featured.model}</th>
            </tr>
          </thead>
          <tbody>
            {featured.features.map(([name, at, levels]) => (
              <tr key={name + at}>
                <td>{name}</td>
                <td>{at}</td>
                <td>{levels}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {draft.isArtwork && !solved?.features.length && (
        <p class="note">
          {solved
            ? 'The field solver finds no resonance in the sweep.'
            : 'Resonances show here once the board is solved.'}
        </p>
      )}
    </div>
  );
}
