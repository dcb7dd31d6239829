/** `crypto.randomUUID` is missing on plain HTTP, which is how a classroom's own server may be reached. */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('-');
}
