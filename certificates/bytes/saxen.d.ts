// The little of saxen that is used. It has no types of its own.
declare module 'saxen' {
  export class Parser {
    on(
      event: 'openTag' | 'closeTag' | 'cdata' | 'comment' | 'question' | 'attention',
      call: (text: string) => void,
    ): this;
    on(event: 'error', call: (error: Error) => void): this;
    write(xml: string): this;
    stop(): void;
  }
}
