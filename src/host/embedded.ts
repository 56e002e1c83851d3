/** The package's own files in base64, by path, for a host with no disk. The build writes them in. */
export const FILES: Readonly<Record<string, string>> = {};
