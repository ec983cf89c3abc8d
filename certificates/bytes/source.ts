// Where a reader's bytes come from. A reader pulls them a chunk at a time.

export interface Source {
  /** For messages, and to choose a format by. */
  readonly name: string;
  readonly size: number;
  /** Fills `into` from `position`, as far as the source goes, and returns how many bytes that was. */
  read(into: Uint8Array, position: number): number;
}

/**
 * Text or bytes in memory, as `readMesh` takes them. The name chooses the format.
 * @example
 * console.log(sourceOf('x,y\n0,0\n', 'points.csv').size); // 8
 */
export function sourceOf(content: Uint8Array | string, name: string): Source {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return {
    name,
    size: bytes.length,
    read(into: Uint8Array, position: number): number {
      const part = bytes.subarray(position, position + into.length);
      into.set(part);
      return part.length;
    },
  };
}

export function bytesOf(source: Source, position = 0, count: number = source.size): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(count, source.size - position)));
  return bytes.subarray(0, source.read(bytes, position));
}

/** With its dot, in lower case, and before any .gz; "" if there is none. */
export function extensionOf(name: string): string {
  return partsOf(name).extension.toLowerCase();
}

export function partsOf(name: string): { stem: string; extension: string; gz: string } {
  const [gz] = /\.gz$/i.exec(name) ?? [''];
  const plain = name.slice(0, name.length - gz.length);
  const [extension] = /\.[^./\\]*$/.exec(plain) ?? [''];
  return { stem: plain.slice(0, plain.length - extension.length), extension, gz };
}

/** What a file that goes with another may be called: in the letter case of that one's extension first. */
export function namesBeside(name: string, ending: string): string[] {
  const { stem, extension, gz } = partsOf(name);
  const endings = [ending, ending.toUpperCase()];
  if (extension !== extension.toLowerCase()) endings.reverse();
  return [gz, ''].flatMap((last) => endings.map((one) => stem + one + last));
}

export function isGzip(source: Source): boolean {
  const [a, b, method] = bytesOf(source, 0, 3);
  return a === 0x1f && b === 0x8b && method === 8;
}
