import type { JSX } from 'preact';
import type { Project } from '../../project.js';
import { dataOf, valueAt, withPin } from '../spec-edits.js';
import type { AnalysisState } from '../state/analysis.js';
import type { Edits } from '../state/edits.js';
import { Field } from './field.js';

export function DimensionsTab({
  state,
  edits,
  project,
}: {
  state: AnalysisState;
  edits: Edits;
  project: Project;
}): JSX.Element {
  const { dimensions = [], isTuningSetAside } = { ...state.earlier, ...state.draft };
  const data = dataOf(project.text);
  const moved = valueAt(data, ['tuned', 'moved']);
  const pinOf = (name: string): string | undefined => {
    const pin = valueAt(data, ['dimensions', name]);
    const isSetAside = isTuningSetAside && Array.isArray(moved) && moved.includes(name);
    return typeof pin === 'string' && !isSetAside ? pin : undefined;
  };
  const pin = (name: string, value?: string): void =>
    edits.change({ text: withPin((edits.state.project as Project).text, name, value) });
  return (
    <>
      <p class="note">
        {isTuningSetAside && "The spec's tuned dimensions are for other targets or another board, and are not used. "}A
        value that you type is pinned, and Tune holds it. Empty its field to free it. The up and down keys step its last
        digit.
      </p>
      <table class="dimensions">
        <thead>
          <tr>
            <th>Dimension</th>
            <th>Value</th>
            <th>Origin</th>
            <th>Meaning</th>
          </tr>
        </thead>
        <tbody>
          {dimensions.map(({ name, value, origin, meaning }) => (
            <tr key={name}>
              <td>{name}</td>
              <td>
                {data ? (
                  <Field
                    label={name}
                    value={pinOf(name) ?? value}
                    problem={state.problems.find(({ field }) => field === `dimensions.${name}`)?.message}
                    commit={(typed) => pin(name, typed)}
                  />
                ) : (
                  value
                )}
              </td>
              <td>{origin}</td>
              <td>{meaning}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
