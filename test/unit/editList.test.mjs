import assert from 'node:assert/strict';
import fc from 'fast-check';
import { EditList } from '../../src/core/text/editList.ts';

describe('a list of edits', () => {
  it('gives back what was put in, however many', () => {
    const point = fc.record({ line: fc.nat(), character: fc.nat() }, { noNullPrototype: true });
    const edit = fc.record(
      { start: point, end: point, text: fc.string({ unit: 'binary' }) },
      { noNullPrototype: true },
    );
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 1600, size: 'max' }), (edits) => {
        const list = new EditList();
        for (const one of edits) list.push(one);
        assert.deepEqual([[...list], list.length, list.last], [edits, edits.length, edits.at(-1)]);
      }),
      { seed: 7, numRuns: 10 },
    );
  });
});
