// Paths with forward slashes, as text alone: there may be no disk.

/** Where `target` leads from the folder of `file`. The present folder is ''. */
export function beside(file: string, target: string): string {
  const steps: string[] = [];
  for (const step of [...file.split('/').slice(0, -1), ...target.split('/')]) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return (file.startsWith('/') ? '/' : '') + steps.join('/');
}

/** Both are as `beside` gives them. */
export function isWithin(folder: string, path: string): boolean {
  const start = folder === '' || folder === '/' ? folder : `${folder}/`;
  return `${path}/`.startsWith(start) && !/^(\/|\.\.(\/|$))/.test(path.slice(start.length));
}
