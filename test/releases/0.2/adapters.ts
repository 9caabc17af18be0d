export const instant = {
  parse: (text: string): Date => new Date(text),
  print: (value: Date): string => value.toISOString(),
};
