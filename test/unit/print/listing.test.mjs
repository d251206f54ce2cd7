import assert from 'node:assert/strict';
import fc from 'fast-check';
import { RecordReader } from '../../../src/core/fields/recordReader.ts';
import { readLayout } from '../../../src/core/layouts/read.ts';
import { chartPages, rulerPages } from '../../../src/core/print/blanks.ts';
import { correctionFor } from '../../../src/core/print/calibration.ts';
import { listedLines } from '../../../src/core/print/listedLines.ts';
import { listingPages } from '../../../src/core/print/listing.ts';
import { gridOf, NO_CORRECTION, sheetOf } from '../../../src/core/print/paper.ts';
import { linesOfTexts } from '../../../src/core/text/lines.ts';

const options = { paper: 'A4', orientation: 'portrait', charactersPerInch: 10, linesPerInch: 6 };
const sheet = sheetOf(options, NO_CORRECTION);
const { columns } = gridOf(sheet);

function finish(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** Each selection is `[line, character, line, character]`, counted from 0. */
function print(text, stored = {}, selections = []) {
  const all = text.split('\n');
  const { layout } = readLayout(stored);
  const reader = new RecordReader(linesOfTexts(all), layout, 4);
  const ranges = selections.map(([a, b, c, d]) => ({
    start: { line: a, character: b },
    end: { line: c, character: d },
  }));
  return finish(listingPages(sheet, { title: '<t>', lines: listedLines(reader, ranges), layout, tabSize: 4 }));
}

function part(page, name) {
  const [, html] = new RegExp(`<pre class="${name}"[^>]*>(.*?)</pre>`, 's').exec(page);
  const entities = { lt: '<', gt: '>', quot: '"', amp: '&' };
  return html
    .replace(/<[^>]*>/g, '')
    .replace(/&(\w+);/g, (_, entity) => entities[entity])
    .split('\n')
    .slice(0, -1);
}

const rows = (page) =>
  part(page, 'text')
    .map((text, index) => `${part(page, 'numbers')[index]}:${text}`)
    .join('|');
const labels = (page) => Array.from(page.matchAll(/<text[^>]*>([^<]*)</g), ([, label]) => label);

describe('a printed listing', () => {
  const decimal = { tabStops: [{ column: 8, align: 'decimal' }] };
  const cases = [
    ['drops the empty line after the last line break', 'a\n\nb\n', {}, [], ['1:a|2:|3:b']],
    ['is one page for an empty file', '', {}, [], ['']],
    ['starts a page at a form feed', 'a\n\fb\nc\fd', {}, [], ['1:a', '2:b|3:c', '3:d']],
    ['prints no empty page', '\fa\n\f\n\f\fb\n\f', {}, [], ['1:a', '3:b']],
    ['expands tabs', 'a\tb', {}, [], ['1:a   b']],
    ['sets tabs at custom stops', 'a\t12.5', decimal, [], ['1:a    12.5']],
    ['leaves tabs in source code alone', 'a\t12.5', { ...decimal, code: { start: 8, end: 72 } }, [], ['1:a   12.5']],
    ['shows control characters', 'a\0\x1bb', {}, [], ['1:a␀␛b']],
    ['keeps markup as text', '</pre><script>&amp;', {}, [], ['1:</pre><script>&amp;']],
    ['keeps the columns and numbers of a selection', 'a\nbcd\nefg\nh', {}, [[1, 1, 2, 2]], ['2: cd|3:ef']],
    ['stops before a line that is selected only to its start', 'a\nb', {}, [[0, 0, 1, 0]], ['1:a']],
    [
      'joins the selections of one line',
      'abcde\nf',
      {},
      [
        [0, 3, 0, 4],
        [0, 0, 0, 1],
      ],
      ['1:a  d'],
    ],
    [
      'breaks a file without line breaks into records',
      'aaaabbbbcccc',
      { recordLength: 4 },
      [],
      ['1:aaaa|2:bbbb|3:cccc'],
    ],
    ['adds no page for trailing blanks', `a${' '.repeat(200)}`, {}, [], ['1:a']],
    [
      'goes across before it goes down',
      `${'x'.repeat(columns)}yz\nb\fc`,
      {},
      [],
      [`1:${'x'.repeat(columns)}|2:b`, '1:yz|2:', '2:c'],
    ],
    [
      'keeps a wide character whole',
      `${' '.repeat(columns - 1)}漢a`,
      {},
      [],
      [`1:${' '.repeat(columns - 1)}漢`, '1: a'],
    ],
  ];
  for (const [title, text, stored, selections, pages] of cases) {
    it(title, () => assert.deepEqual(print(text, stored, selections).map(rows), pages));
  }

  it('cuts off nothing', () => {
    const unit = fc.constantFrom('a', 'b', ' ', '\t', '\f', '<', '&', '漢', '👩‍💻', 'e\u0301');
    const lines = fc.array(fc.string({ unit, maxLength: 200, size: 'max' }), { maxLength: 20 });
    const property = fc.property(lines, (texts) => {
      const printed = texts.map(() => '');
      for (const page of print(texts.join('\n'))) {
        const numbers = part(page, 'numbers');
        part(page, 'text').forEach((text, index) => (printed[numbers[index] - 1] += text));
      }
      const ink = (text) => text.replace(/\s/g, '');
      assert.deepEqual(printed.map(ink), texts.map(ink));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('heads every page with the scales and the fields of the record types on it', () => {
    const record = (name) => ({
      name,
      when: { column: 1, is: name[0] },
      fields: [{ name: `<${name}>`, start: 1, end: 100 }],
    });
    const pages = print(`H\n${`${'D'.repeat(100)}\n`.repeat(70)}`, { records: [record('Head'), record('Detail')] });
    const heads = pages.map((page) =>
      labels(page)
        .filter((label) => /^(&lt;|cm|in|col)/.test(label))
        .join(' '),
    );
    const [both, one] = ['&lt;Head&gt; &lt;Detail&gt; cm in col', '&lt;Detail&gt; cm in col'];
    assert.deepEqual(heads, [both, both, one, one]);
    assert.match(pages[3], /&lt;t&gt;.*columns 73–144 · page 4 of 4/);
  });

  it('names its limits', () => {
    assert.throws(() => print('x'.repeat(5_000_000)), /Line 1 .* limit is 40,000 characters/);
    assert.throws(() => print('x\f'.repeat(2001)), /limit of 2,000 pages/);
  });
});

describe('printed blanks', () => {
  it('reach as far as the layout', () => {
    const marks = { tabStops: [], margin: 132 };
    assert.equal(finish(rulerPages(sheet, { title: '', marks })).length, 2);
    const wide = sheetOf({ ...options, orientation: 'landscape', charactersPerInch: 15 }, NO_CORRECTION);
    const chart = finish(chartPages(wide, { title: '', marks }));
    assert.deepEqual([chart.length, labels(chart[0]).includes('130')], [1, true]);
  });
});

describe('printer calibration', () => {
  for (const [typed, mm] of [
    ['150', 150],
    ['15,1 cm', 151],
    ['15.1', 151],
    ['5 15/16 in', 150.8125],
    ['6"', 152.4],
    ['5.9', 149.86],
    ['6 inches', 152.4],
  ]) {
    it(`reads ${typed}`, () => assert.ok(Math.abs(correctionFor(typed) - 152.4 / mm) < 1e-9));
  }

  for (const [typed, reason] of [
    ['', /Type a length/],
    ['-150', /Type a length/],
    ['0', /over 20%/],
    ['100', /over 20%/],
    ['6 mm', /over 20%/],
    ['5 1/0', /over 20%/],
  ]) {
    it(`refuses "${typed}"`, () => assert.match(correctionFor(typed), reason));
  }

  it('turns the correction with the paper', () => {
    const { scaleX, scaleY } = sheetOf({ ...options, orientation: 'landscape' }, { shortEdge: 1.01, longEdge: 0.98 });
    assert.deepEqual([scaleX, scaleY], [0.98, 1.01]);
  });
});
