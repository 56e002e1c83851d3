import { defaultKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, diagnosticCount, setDiagnostics } from '@codemirror/lint';
import { Annotation, type ChangeSpec, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Problem } from '../../../errors.js';

interface EditorProps {
  readonly label: string;
  readonly text: string;
  readonly isYaml: boolean;
  readonly problems: readonly Problem[];
  /** Each new one is gone to. */
  readonly visited: { readonly line?: number };
  onType(text: string): void;
}

const FROM_OUTSIDE = Annotation.define<true>();

const STYLE = HighlightStyle.define([
  { tag: tags.comment, color: '#66707c' },
  { tag: [tags.propertyName, tags.definition(tags.propertyName)], color: '#0b4f94' },
]);

/** The one stretch in which two texts differ. */
function changeBetween(before: string, after: string): ChangeSpec & { from: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let tail = 0;
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

const lineAt = (doc: Text, number: number): ReturnType<Text['line']> =>
  doc.line(Math.max(1, Math.min(doc.lines, number)));

/** It has no history of its own: the project's covers it. */
export function Editor({ label, text, isYaml, problems, visited, onType }: EditorProps): JSX.Element {
  const place = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef({ text, onType });
  latest.current = { text, onType };

  useLayoutEffect(() => {
    const own = new EditorView({
      parent: place.current as HTMLElement,
      doc: latest.current.text,
      extensions: [
        lineNumbers(),
        highlightActiveLine(),
        EditorView.lineWrapping,
        keymap.of(defaultKeymap),
        isYaml ? [yaml(), syntaxHighlighting(STYLE)] : [],
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((each) => each.annotation(FROM_OUTSIDE)))
            latest.current.onType(state.doc.toString());
        }),
      ],
    });
    view.current = own;
    return () => own.destroy();
  }, [label, isYaml]);

  useLayoutEffect(() => {
    const own = view.current as EditorView;
    const shown = own.state.doc.toString();
    if (shown === text) return;
    const changes = changeBetween(shown, text);
    const anchor = changes.from + (changes.insert.includes('\n') ? 0 : changes.insert.length);
    // Where the page scrolls as a whole, following a form's change would take the form off the screen.
    own.dispatch({ changes, selection: { anchor }, scrollIntoView: own.hasFocus, annotations: FROM_OUTSIDE.of(true) });
  }, [text]);

  useLayoutEffect(() => {
    const own = view.current as EditorView;
    const marks = problems.flatMap(({ line: number, message }): Diagnostic[] => {
      if (number === undefined) return [];
      const line = lineAt(own.state.doc, number);
      return [{ from: line.to - line.text.trimStart().length, to: line.to, severity: 'error', message }];
    });
    if (marks.length + diagnosticCount(own.state) > 0) own.dispatch(setDiagnostics(own.state, marks));
  }, [problems]);

  useLayoutEffect(() => {
    const own = view.current as EditorView;
    if (visited.line === undefined) return;
    own.dispatch({ selection: { anchor: lineAt(own.state.doc, visited.line).to }, scrollIntoView: true });
    own.focus();
  }, [visited]);

  return <div ref={place} class="editor" />;
}
