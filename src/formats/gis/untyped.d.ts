declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(event: 'openTag', handler: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata' | 'attention', handler: (text: string) => void): void;
    on(event: 'error', handler: (error: Error, context: () => { line: number }) => void): void;
    parse(xml: string): void;
  }
  export const decode: Decode;
}

declare module 'sql.js/dist/sql-wasm-inline.js' {
  export default function start(): Promise<import('sql.js').SqlJsStatic>;
}
