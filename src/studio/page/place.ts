import type { Problem } from '../../errors.js';
import { plainPath } from '../project.js';

/** Where the editor is asked to be. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** The spec itself. No other file has an empty path. */
export const SPEC = '';

export const fileOf = ({ file }: Problem): string => (file === undefined ? SPEC : plainPath(file));
