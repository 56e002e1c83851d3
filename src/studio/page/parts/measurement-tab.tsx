import type { JSX } from 'preact';
import type { MeasuredFile } from '../../results.js';
import { problemText } from '../../sentence.js';
import type { AnalysisState } from '../state/analysis.js';
import type { Studio } from '../state/studio.js';
import { Field } from './field.js';
import { Markup } from './markup.js';
import { OpenButton } from './open-button.js';

export function MeasurementTab({ studio, state }: { studio: Studio; state: AnalysisState }): JSX.Element {
  const { measured, compared, measurementProblems } = state;
  const replace = (file: MeasuredFile, ...others: MeasuredFile[]): void =>
    studio.analysis.setMeasured(measured.flatMap((own) => (own === file ? others : own)));
  return (
    <>
      <p>
        <OpenButton studio={studio}>Choose a measurement</OpenButton>{' '}
        <span class="note">
          or drop a Touchstone or analyser's CSV file, to lay it over the field solver's prediction.
        </span>
      </p>
      {measured.map((file) => (
        <p key={file.name} class="measured-file">
          <b>{file.name}</b>
          <span>holds the board's ports</span>
          <Field
            label={`The board's ports in ${file.name}`}
            value={file.ports}
            placeholder="in order"
            commit={(ports = '') => replace(file, { ...file, ports })}
          />
          <button type="button" aria-label={`Remove ${file.name}`} onClick={() => replace(file)}>
            Remove
          </button>
        </p>
      ))}
      {measurementProblems.map(problemText).map((text) => (
        <p key={text} class="warning" role="alert">
          {text}
        </p>
      ))}
      {measured.length > 0 && !compared && measurementProblems.length === 0 && (
        <p class="note">It waits for the field solver.</p>
      )}
      {compared?.map(({ model, html }) => (
        <Markup key={model} html={html} />
      ))}
    </>
  );
}
