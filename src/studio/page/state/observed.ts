import { useLayoutEffect, useState } from 'preact/hooks';

/** State that lives outside the components which show it. */
export class Observed<State extends object> {
  private readonly listeners = new Set<(state: State) => void>();

  constructor(public state: State) {}

  subscribe(listener: (state: State) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  protected set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener(this.state);
  }
}

export function useObserved<State extends object>(observed: Observed<State>): State {
  const [, setState] = useState(observed.state);
  useLayoutEffect(() => {
    setState(observed.state);
    return observed.subscribe(setState);
  }, [observed]);
  return observed.state;
}
