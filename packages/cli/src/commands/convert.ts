import { defineCommand, EXIT, UsageError } from '../terminal/command.js';
import { convertInput } from '../core/converting.js';
import { readInput } from '../files/read.js';
import { complainOf, print } from '../terminal/output.js';

export const CONVERT = defineCommand({
  name: 'convert',
  operands: 'FILE',
  summary: 'Print a .smt2 file as .slah, or a .slah file as .smt2',
  flags: {
    query: {
      placeholder: 'NAME',
      help: 'Convert only this query of a .slah file',
      wanted: "a query's name",
      parse: (text: string) => text.normalize(),
    },
  },
  notes: ['A FILE of - is standard input. If the file has an error, nothing is printed and the exit code is 2.'],

  async run({ operands: [path], flags }) {
    const input = await readInput(path!);
    if (flags.query !== undefined && 'text' in input && input.language === 'smt2') {
      throw new UsageError('`--query` is for .slah files');
    }
    const { text, problems } = await convertInput(input, flags.query);
    complainOf(problems, input);
    if (text === undefined) return EXIT.faulty;
    print(text);
    return EXIT.success;
  },
});
