// The two halves of oxc's `parseSync`, which it ships without types.
declare module 'oxc-parser/src-js/bindings' {
  import type { ParseResult, ParserOptions } from 'oxc-parser';

  export type NativeResult = Pick<ParseResult, 'comments' | 'errors'> & { program: string };
  export function parse(file: string, text: string, options: ParserOptions): Promise<NativeResult>;
}

declare module 'oxc-parser/src-js/wrap.js' {
  export function jsonParseAst(json: string): unknown;
}
