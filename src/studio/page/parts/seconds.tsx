import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** The time since it appeared, or since `sinceMs`. */
export function Seconds({ sinceMs }: { sinceMs?: number }): JSX.Element {
  const [startMs] = useState(() => sinceMs ?? performance.now());
  const [nowMs, setNow] = useState(() => performance.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return <span class="seconds">{Math.round((nowMs - startMs) / 1000)} s</span>;
}
