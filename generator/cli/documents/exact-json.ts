// `JSON.parse` rounds long numbers, and keeps only the last of two equal keys. Both would lose data in silence.

export class DuplicateKey extends Error {
  readonly offset: number;

  constructor(key: string, offset: number) {
    super(`the key ${JSON.stringify(key)} is given twice in one object`);
    this.offset = offset;
  }
}

const significantDigits = (number: string): string => number.replace(/e.*|\D/gi, "").replace(/^0+|(?<!0)0+$/g, "");

function fitsInDouble(number: string): boolean {
  if (/^-?\d+$/.test(number)) return Number.isSafeInteger(Number(number));
  return Number.isFinite(Number(number)) && significantDigits(number) === significantDigits(String(Number(number)));
}

/** The offset after the string that opens at `start`. */
function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
  return at + 1;
}

/**
 * Takes well-formed JSON, and puts quotes around each number that a double cannot hold, since the JSON form takes any
 * simple value as its text. Throws a `DuplicateKey`.
 */
export function quoteLongNumbers(json: string): string {
  const tokens = /[{}":]|-?\d[\d.eE+-]*/g;
  const keysOfOpenObjects: Set<string>[] = [];
  let [stringStart, stringEnd] = [0, 0];
  let quoted = "";
  let copied = 0;
  for (let match; (match = tokens.exec(json));) {
    const { 0: token, index } = match;
    if (token === "{") keysOfOpenObjects.push(new Set());
    else if (token === "}") keysOfOpenObjects.pop();
    else if (token === '"') [stringStart, stringEnd] = [index, (tokens.lastIndex = endOfString(json, index))];
    else if (token === ":") {
      const key = JSON.parse(json.slice(stringStart, stringEnd)) as string;
      const keys = keysOfOpenObjects.at(-1)!;
      if (keys.has(key)) throw new DuplicateKey(key, stringStart);
      keys.add(key);
    } else if (!fitsInDouble(token)) {
      quoted += `${json.slice(copied, index)}"${token}"`;
      copied = tokens.lastIndex;
    }
  }
  return quoted + json.slice(copied);
}
