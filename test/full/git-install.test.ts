import { pathToFileURL } from 'node:url';
import { it } from 'vitest';
import { ROOT } from '../support/helpers.js';
import { expectInstalledStudio } from '../support/installed.js';

// npm clones the last commit, installs all that building needs, and builds it.
it('serves the studio when installed from a git URL', () => expectInstalledStudio(`git+${pathToFileURL(ROOT)}`));
