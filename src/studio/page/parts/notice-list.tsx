import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { sentence } from '../../sentence.js';
import type { Notice, Notices } from '../state/notices.js';
import { useObserved } from '../state/observed.js';

function NoticeCard({ notice, dismiss }: { notice: Notice; dismiss(): void }): JSX.Element {
  const { kind, title, lines = [], field, actions = [] } = notice;
  const card = useRef<HTMLDivElement>(null);
  // An offer that follows long work must not take the keys from someone who is typing.
  useEffect(() => {
    if (!document.activeElement?.matches('input, select, [contenteditable]'))
      card.current?.querySelector<HTMLElement>('input, .actions button')?.focus();
  }, []);
  const act = (index: number): void => {
    const typed = card.current?.querySelector('input')?.value ?? '';
    dismiss();
    actions[index]?.run(typed);
  };
  return (
    <div
      ref={card}
      class={`notice ${kind}-notice`}
      role="alert"
      onKeyDown={({ key, target }) => {
        if (key === 'Escape') dismiss();
        else if (key === 'Enter' && target instanceof HTMLInputElement) act(0);
      }}
    >
      <button type="button" class="close" aria-label="Dismiss" onClick={dismiss}>
        ×
      </button>
      <strong>{title}</strong>
      {lines.map((line) => (
        <p key={line}>{sentence(line)}</p>
      ))}
      {field && (
        <label key={field.value}>
          {field.label} <input defaultValue={field.value} onFocus={(event) => event.currentTarget.select()} />
        </label>
      )}
      {actions.length > 0 && (
        <div class="actions">
          {actions.map(({ label }, index) => (
            <button key={label} type="button" onClick={() => act(index)}>
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

/** What needs an answer stands by the buttons, and what only reports keeps clear of the plot. */
export function NoticeList({ notices }: { notices: Notices }): JSX.Element {
  const { shown } = useObserved(notices);
  const isUrgent = ({ kind, actions = [], field }: Notice): boolean =>
    kind === 'error' || actions.length > 0 || !!field;
  const cards = (own: readonly Notice[]): JSX.Element[] =>
    own.map((notice) => <NoticeCard key={notice} notice={notice} dismiss={() => notices.dismiss(notice)} />);
  return (
    <>
      <div class="notices urgent">{cards(shown.filter(isUrgent))}</div>
      <div class="notices">{cards(shown.filter((notice) => !isUrgent(notice)))}</div>
    </>
  );
}
