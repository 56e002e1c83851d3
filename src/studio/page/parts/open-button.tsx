import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { chosenFiles } from '../state/dropped.js';
import type { Studio } from '../state/studio.js';

export function OpenButton({ studio, children }: { studio: Studio; children: ComponentChildren }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const open = (): void => {
    const chooser = input.current as HTMLInputElement;
    if (chooser.files?.length) void studio.openFiles(chosenFiles(chooser.files));
    // Or the same file, saved anew, would not count as a change.
    chooser.value = '';
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" multiple hidden onChange={open} />
    </>
  );
}
