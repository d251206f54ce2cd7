import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as edit from '../../../src/core/fields/edit.ts';
import { guessFields, withHeading, withKept } from '../../../src/core/fields/guess.ts';
import { resizeField, resizeRecords } from '../../../src/core/fields/resize.ts';
import { faultsIn, fields, finish, readerOf, spans } from '../../support/fields.mjs';

describe('editing fields', () => {
  const stored = { recordLength: 20, fields: fields('A 1-4, B 5-8, C 12-15') };
  const cases = [
    ['moveBorder', [4, 6], 'A 1-6, B 7-8, C 12-15'],
    ['moveBorder', [8, 11], 'A 1-4, B 5-11, C 12-15'],
    ['moveBorder', [0, 2], 'A 3-4, B 5-8, C 12-15'],
    ['moveBorder', [4, 8], /at least one column/],
    ['moveBorder', [8, 12], /overlap "C", 12–15/],
    ['moveBorder', [15, 21], /past column 20/],
    ['moveBorder', [9, 10], /No field has a border/],
    ['moveField', [12, 9], 'A 1-4, B 5-8, C 9-12'],
    ['moveField', [12, 8], /overlap "B"/],
    ['splitField', [7], 'A 1-4, B 5-6, B 2 7-8, C 12-15'],
    ['splitField', [5], /already starts/],
    ['splitField', [10], /no field at column 10/],
    ['mergeWithNext', [5], 'A 1-4, B 5-15'],
    ['mergeWithNext', [12], /last field/],
    ['renameField', [5, ' Qty '], 'A 1-4, Qty 5-8, C 12-15'],
    ['renameField', [5, ' '], /needs a name/],
    ['removeField', [1], 'B 5-8, C 12-15'],
    ['addField', [{ name: 'N', start: 9, end: 10 }], 'A 1-4, B 5-8, N 9-10, C 12-15'],
    ['addField', [{ name: 'N', start: 9, end: 12 }], /overlap "C"/],
  ];
  for (const [name, args, expected] of cases) {
    it(`${name} ${JSON.stringify(args)}: ${expected}`, () => {
      const change = () => spans(edit[name](stored, undefined, ...args).fields);
      if (expected instanceof RegExp) assert.throws(change, expected);
      else assert.equal(change(), expected);
    });
  }

  it('keeps unknown keys and unreadable entries, and leaves its input alone', () => {
    const layoutWith = (end) => ({
      owner: 'x',
      records: [7, { name: 'R', id: 1, fields: ['junk', { name: 'A', start: 1, end, note: 'n' }] }],
    });
    const before = layoutWith(4);
    assert.deepEqual(edit.moveBorder(before, 1, 4, 6), layoutWith(6));
    assert.deepEqual(before, layoutWith(4));
  });
});

describe('resizing a field in the file', () => {
  function resize(stored, lines, name, width) {
    const reader = readerOf(stored, lines);
    const record = reader.get(0);
    const change = {
      recordIndex: record.type?.storedIndex,
      field: record.fields.find((field) => field.name === name),
      width,
    };
    const layout = resizeField(stored, change);
    const result = [...lines];
    for (const { start, end, text } of [...finish(resizeRecords(reader, change, layout))].reverse()) {
      result[start.line] =
        result[start.line].slice(0, start.character) + text + result[start.line].slice(end.character);
    }
    return { layout, text: result.join('/') };
  }
  const stored = { fields: fields('L 1-4, R 5-8 right, Z 9-12 number digits, E 13-14') };
  const cases = [
    ['ab    120034xy/a//漢     10000', 'L', 6, 'ab      120034xy/a//漢       10000'],
    ['ab    120034xy/ c     10000', 'L', 2, 'ab  120034xy/ c   10000'],
    ['  ab  120034xy', 'L', 2, 'ab  120034xy'],
    ['ab    120034xy', 'R', 5, 'ab     120034xy'],
    ['ab    120034xy', 'R', 2, 'ab  120034xy'],
    ['ab    120034xy', 'Z', 6, 'ab    12000034xy'],
    ['ab    120034xy/ab    120000', 'Z', 2, 'ab    1234xy/ab    1200'],
    ['ab    120034xy/ab    120034x', 'E', 3, 'ab    120034xy /ab    120034x'],
    ['ab    120034xy/abc   120034xy/abcd', 'L', 2, /Line 2 would lose part of "abc"/],
    ['ab    120034xy', 'Z', 1, /Line 1 would lose part of "0034"/],
    ['007   120034xy', 'L', 2, /would lose part of "007"/],
    ['ab\t  120034xy', 'L', 5, /Line 1 has a tab/],
    ['ab', 'L', 999_999_999, /limit of 100,000/],
  ];
  for (const [text, name, width, expected] of cases) {
    it(`${name} to ${width} in ${JSON.stringify(text)}`, () => {
      const run = () => resize(stored, text.split('/'), name, width).text;
      if (expected instanceof RegExp) assert.throws(run, expected);
      else assert.equal(run(), expected);
    });
  }

  const type = (name, column, more) => ({ name, when: { column, is: name }, ...more });

  it('changes one type alone, and moves its condition and length', () => {
    const two = { recordLength: 3, records: [type('D', 3, { fields: fields('N 1-2, T 3-3') }), type('H', 3)] };
    assert.deepEqual(resize(two, ['a D', 'b H'], 'N', 4), {
      text: 'a   D/b H',
      layout: { recordLength: 3, records: [type('D', 5, { length: 5, fields: fields('N 1-4, T 5-5') }), type('H', 3)] },
    });
    assert.throws(() => resize(two, ['a Db H'], 'N', 4), /no line breaks/);
  });

  it('refuses to turn a record into another type', () => {
    const two = { records: [type('H', 5), type('D', 1, { fields: fields('N 1-2, T 3-3') })] };
    assert.throws(() => resize(two, ['D H'], 'N', 4), /Line 1 would become a record of another type/);
  });

  it('re-pads a file with no line breaks', () => {
    const { layout, text } = resize({ recordLength: 3, fields: fields('A 1-2, B 3-3') }, ['a 1bb2'], 'A', 3);
    assert.deepEqual([layout.recordLength, text], [4, 'a  1bb 2']);
  });

  it('refuses to cut a character in two', () => {
    assert.throws(() => resize({ unit: 'bytes', fields: fields('A 1-2, B 3-4') }, ['aéb'], 'A', 3), /across a border/);
  });
});

describe('guessing fields', () => {
  const guess = (lines) => finish(guessFields(readerOf({}, lines), undefined)).fields;
  const stations = readFileSync(new URL('../../../examples/stations.txt', import.meta.url), 'utf8').split('\n');

  it('takes names from a header, and gives each blank to the field that it pads', () => {
    const found = guess(stations);
    assert.equal(spans(found), 'Id 1-6, Station 7-18, Height 19-28, Temp 29-35, Rain 36-43, State 46-51');
    assert.deepEqual(
      found.map(({ align, type }) => align[0] + type[0]),
      ['ln', 'lt', 'rn', 'rn', 'rn', 'lt'],
    );
  });

  it('makes a layout in which the headings are no fault', () => {
    const { fields: found, heading } = finish(guessFields(readerOf({}, stations), undefined));
    assert.deepEqual(faultsIn(withHeading(edit.replaceFields({}, undefined, found), heading), stations), []);
  });

  it('passes over a title, a rule and a footer', () => {
    const framed = [
      'Readings of all the stations in January',
      '='.repeat(51),
      ...stations,
      'End of the list of readings',
    ];
    assert.equal(spans(guess(framed)), spans(guess(stations)));
  });

  it('numbers the fields when the first line is data', () => {
    assert.equal(spans(guess(['A1 pear    3', 'B2 fig    12'])), 'Field 1 1-3, Field 2 4-7, Field 3 8-12');
  });

  it('joins a field that is not kept to the one before', () => {
    const found = guess(['a b c', 'd e f']);
    assert.equal(spans(withKept(found, new Set([found[0], found[2]]))), 'Field 1 1-4, Field 3 5-5');
  });

  it('says why it has nothing to propose', () => assert.throws(() => guess(['ab c', 'a bc']), /No column is blank/));
});
