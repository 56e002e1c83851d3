/** All that the library asks of the machine that it runs on. Only the commands, openEMS and Slurm need more. */
export interface Host {
  /** How many threads a solver may keep busy. */
  threads(): number;
  /** Starts one more thread on the package's own script at `path`, with `data`. One that fails to start is no error. */
  startThread(path: string, data: unknown): void;
  /** In such a script, that data. */
  threadData(): Promise<unknown>;
  /** Lets waiting events, such as an abort, be handled. */
  yieldToEvents(): Promise<void>;
  /** In hexadecimal. */
  sha256(text: string): string;
  /** One of the package's own files, by its path from the package's root. */
  readFile(path: string): Uint8Array<ArrayBuffer>;
  /** The names in one of its folders. */
  listFolder(path: string): string[];
}
