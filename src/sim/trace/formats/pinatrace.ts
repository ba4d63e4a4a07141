import { doubtIgnored } from '../text/doubts.ts';
import { READ_OR_WRITE } from '../text/operations.ts';
import { textFormat } from '../text/text-format.ts';

/** Some versions of Pin's example tool add the size and the value. */
export const pinatrace = textFormat({
  id: 'pinatrace',
  title: "Pin's pinatrace",
  radix: 16,
  doubt: (sample) => (sample.at(3).isSmall ? undefined : doubtIgnored(sample)),
  start(references) {
    references.columns = ['pc', 'operation', 'address'];
    return (line) => {
      line.expectFields(3, 5, 'pc: R|W address');
      const operation = READ_OR_WRITE.read(line, 1);
      references.pc(line, 0);
      references.add(operation, line, 2);
    };
  },
});
