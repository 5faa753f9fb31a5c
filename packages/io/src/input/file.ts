/** A file to read. */
export interface Source {
  /** What messages call it. An extension, if it has one, hints at the format. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Any that `TextDecoder` knows, for text that is not UTF-8. */
  readonly encoding?: string;
}
