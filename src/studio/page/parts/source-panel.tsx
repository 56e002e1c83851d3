import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Problem, unlessInvalid } from '../../../errors.js';
import { decodeText } from '../../../text/decode.js';
import type { BoardChoice } from '../../gallery.js';
import { bytesOf, type Project } from '../../project.js';
import { fileOf, type Place, SPEC } from '../place.js';
import { dataOf } from '../spec-edits.js';
import type { Edits } from '../state/edits.js';
import { Editor } from './editor.js';
import { SpecForm } from './spec-form.js';
import { Tabs } from './tabs.js';

interface SourcePanelProps {
  readonly project: Project;
  readonly edits: Edits;
  readonly problems: readonly Problem[];
  readonly boards: readonly BoardChoice[];
  readonly place: Place;
  goTo(place: Place): void;
}

/** A larger file is a board, which is edited in the program that drew it. */
const MOST_EDITED_BYTES = 500_000;

/** Text that was typed here is shown as it was typed, since decoding would tidy it under the cursor. */
const texts = new WeakMap<Uint8Array, string | undefined>();

function typedBytes(text: string): Uint8Array {
  const bytes = bytesOf(text);
  texts.set(bytes, text);
  return bytes;
}

function textOf(bytes: Uint8Array): string | undefined {
  if (!texts.has(bytes))
    texts.set(
      bytes,
      unlessInvalid(() => decodeText(bytes, MOST_EDITED_BYTES).text),
    );
  return texts.get(bytes);
}

/** The form, and the text of the spec and of its files. */
export function SourcePanel({ project, edits, problems, boards, place, goTo }: SourcePanelProps): JSX.Element {
  const file = project.files.has(place.file) ? place.file : SPEC;
  const bytes = project.files.get(file);
  const data = dataOf(project.text);
  const text = bytes ? textOf(bytes) : project.text;
  const ownProblems = useMemo(() => problems.filter((problem) => fileOf(problem) === file), [problems, file]);
  const onType = (next: string): void => {
    edits.change(file === SPEC ? { text: next } : { files: new Map(project.files).set(file, typedBytes(next)) }, true);
  };
  const edit = (change: (own: string) => string): void =>
    edits.change({ text: change((edits.state.project as Project).text) });

  const tabs = [SPEC, ...project.files.keys()].map((id) => ({
    id,
    label: (
      <span class={problems.some((problem) => problem.line && fileOf(problem) === id) ? 'bad' : undefined}>
        {id || 'Spec'}
      </span>
    ),
  }));
  return (
    <>
      <section class="form" aria-label="Form">
        {data ? (
          <SpecForm {...{ data, problems, edit, boards }} />
        ) : (
          <p class="note">The form needs a spec that is sound YAML, without aliases. Edit the text below.</p>
        )}
      </section>
      <section class="source" aria-label="Text">
        <Tabs label="Files" tabs={tabs} chosen={file} choose={(id) => goTo({ file: id })} />
        {text === undefined ? (
          <p class="note padded">This file is not edited here. To change it, drop a new one of the same name.</p>
        ) : (
          <Editor
            key={file}
            label={file || 'Spec'}
            isYaml={file === SPEC || /\.(ya?ml|json)$/i.test(file)}
            problems={ownProblems}
            visited={place}
            {...{ text, onType }}
          />
        )}
      </section>
    </>
  );
}
