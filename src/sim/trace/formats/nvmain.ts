import { LineError } from '../text/line.ts';
import { READ_OR_WRITE } from '../text/operations.ts';
import { textFormat } from '../text/text-format.ts';

const FORMS = ['time R|W address contents thread', 'time R|W address contents old-contents thread'];
/** Tells a line's contents from the value that pinatrace may print in the same place. */
const MIN_CONTENT_DIGITS = 32;

export const nvmain = textFormat({
  id: 'nvmain',
  title: 'NVMain',
  radix: 16,
  isBelowPrivate: true,
  start(references) {
    // Without a version line, NVMain takes a file for version 0.
    let version = 0;
    references.columns = ['cycle', 'operation', 'address', 'data', 'core'];
    references.notes.add("NVMain's times are taken as instruction counts.");
    return (line) => {
      const header = line.fieldCount === 1 && /^NVMV(\d+)$/i.exec(line.text(0));
      if (header) {
        references.isSigned = true;
        references.restartCounts();
        version = Number(header[1]);
        if (version === 1) references.columns = ['cycle', 'operation', 'address', 'data', 'skip', 'core'];
        return;
      }
      if (version >= FORMS.length)
        throw new LineError(`only versions 0 and 1 are known, and this is ${version}`);
      line.expectFields(5 + version, 5 + version, FORMS[version]);
      const operation = READ_OR_WRITE.read(line, 1);
      if (!line.isNumber(3) || (!references.isSigned && line.length(3) < MIN_CONTENT_DIGITS)) {
        throw line.notA(3, "a line's contents");
      }
      references.thread(line, 4 + version);
      if (!references.runningCount(line.count(0, 'a time'))) {
        references.notes.add('Where time runs backwards, requests keep the order of the file.');
      }
      references.contents(line, 3);
      references.add(operation, line, 2);
    };
  },
});
