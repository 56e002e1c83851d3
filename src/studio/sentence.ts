/** One of the library's messages, which may lack its capital and its full stop. A file's or a key's name keeps its case. */
export const sentence = (text: string): string =>
  text.replace(/^[a-z](?=[a-z']*,? )/, (letter) => letter.toUpperCase()).replace(/(?<![.?:])$/, '.');
