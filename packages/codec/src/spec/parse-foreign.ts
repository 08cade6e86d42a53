import { quote } from './diagnostics.ts';
import type { TokenStream } from './token-stream.ts';

const TOOL_STATEMENTS = ['package', 'import', 'pragma'];
const LONGEST_STATEMENT = 32;
const RX_DIRECTIVES = [
  'package',
  'prefix',
  'statindex',
  'startingopcode',
  'splitprefix',
  'customized',
];

/** Whether the statement that starts here ends with a `;` on its own line. */
function endsOnThisLine(stream: TokenStream): boolean {
  const { line } = stream.peek();
  for (let ahead = 1; ahead <= LONGEST_STATEMENT && stream.peek(ahead).line === line; ahead++) {
    if (stream.at(';', ahead)) return true;
  }
  return false;
}

/** Skips a statement of some other tool or RPC language, which adds no type. False if none is here. */
export function skipForeignStatement(stream: TokenStream): boolean {
  const first = stream.peek();
  if (TOOL_STATEMENTS.includes(first.text) && endsOnThisLine(stream)) {
    while (!stream.accept(';')) stream.next();
  } else if (RX_DIRECTIVES.includes(first.text)) {
    const message = `${quote(first.text)} belongs to another RPC language (Rx) and is skipped`;
    stream.diagnostics.warn(
      first,
      message,
      'delete the line; the types around it are not affected',
    );
    while (!stream.done && stream.peek().line === first.line) stream.next();
  } else if (stream.atName() && (stream.at('(', 1) || (stream.at('proc') && stream.at('(', 2)))) {
    const hint = 'to decode its calls, put its IN arguments in a struct, without their "*"';
    stream.diagnostics.warn(first, 'a procedure outside a program block is skipped', hint);
    stream.skipPast(';');
  } else {
    return false;
  }
  return true;
}
