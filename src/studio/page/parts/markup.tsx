import type { JSX } from 'preact';
import type { Html } from '../../results.js';

/** One of the review page's own parts. */
export const Markup = ({ html, isStale }: { html: Html; isStale?: boolean }): JSX.Element => (
  // biome-ignore lint/security/noDangerouslySetInnerHtml: a worker made it with `el`, which escapes all text
  <div class={isStale ? 'stale' : undefined} dangerouslySetInnerHTML={{ __html: html }} />
);
