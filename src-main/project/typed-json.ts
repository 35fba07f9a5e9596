import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '#shared/errors.ts';

/** Reads JSON as people type it: with comments, trailing commas, a Unicode minus or no-break spaces. */

const FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  PropertyNameExpected: 'a field name in double quotes is expected (a number takes a decimal point)',
  ValueExpected: 'a value is missing',
  UnexpectedEndOfString: 'a closing quote is missing',
  EndOfFileExpected: 'there is more after the end of the study',
};

/** Far more than a study needs, and far less than would overflow the stack. */
const DEEPEST_NESTING = 100;

/** Where a string or a comment ends; everything between those is syntax. */
const TOKENS = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|[−–]|[^\S\r\n\t ]|\u200b/g;

function withPlainSyntax(text: string): string {
  return text.replace(TOKENS, (token) => (token.length > 1 ? token : '−–'.includes(token) ? '-' : ' '));
}

export function parseTypedJson(typed: string): unknown {
  const text = withPlainSyntax(typed).trimEnd();
  if (!text) throw new InputError('The file is empty.');
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  let key = '';

  const fail = (line: number, fault: string): never => {
    throw new InputError(`line ${line + 1}: ${fault}.`);
  };
  const add = (value: unknown): void => {
    const holder = open.at(-1);
    if (Array.isArray(holder)) holder.push(value);
    else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (holder: (typeof open)[number], line: number): void => {
    add(holder);
    if (open.push(holder) > DEEPEST_NESTING) fail(line, 'the brackets nest too deeply');
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line) {
        // JSON.parse would keep the last value without a word.
        if (Object.hasOwn(open.at(-1) ?? {}, name)) fail(line, `${name} is given twice`);
        key = name;
      },
      onError(code, offset, length, line) {
        if (open.length > 1 && offset + length >= text.length && !text.endsWith('}'))
          fail(line, 'the study is cut off before its end');
        const found = text.slice(offset, offset + Math.min(length, 30));
        if (!found) fail(line, 'the study is cut off before its end');
        fail(line, `${FAULTS[printParseErrorCode(code)] ?? 'this is not JSON'}, at ${JSON.stringify(found)}`);
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
