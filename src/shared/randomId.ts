/** Letters and digits that hold 32 random bits for each word. */
export function randomId(words: number): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(words)), (word) => word.toString(36)).join('');
}
