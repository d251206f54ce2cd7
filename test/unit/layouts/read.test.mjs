import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { faultsOf } from '../../../src/core/fields/faults.ts';
import { RecordReader } from '../../../src/core/fields/recordReader.ts';
import { STORED_BUILT_INS } from '../../../src/core/layouts/builtIns.ts';
import { EMPTY_LAYOUT, formatPath, readLayout } from '../../../src/core/layouts/read.ts';
import { linesOfTexts } from '../../../src/core/text/lines.ts';
import { ACH, fields, spans } from '../../support/fields.mjs';

const json = (path) => JSON.parse(readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8'));
const problemsOf = (stored) =>
  readLayout(stored).problems.map(({ path, message }) => `${formatPath(path)}: ${message}`);
const record = (when) => ({ records: [{ name: 'R', when }] });

describe('the layout reader', () => {
  it('fills in the defaults and passes over keys that it does not know', () => {
    assert.deepEqual(readLayout({ owner: 'payroll' }), { layout: EMPTY_LAYOUT, problems: [] });
  });

  it('accepts unsorted and repeated stops', () => {
    const { layout, problems } = readLayout({ tabStops: [12, { column: 8, align: 'decimal' }, 12, 8] });
    assert.deepEqual(problems, []);
    assert.deepEqual(layout.tabStops, [
      { column: 8, align: 'decimal' },
      { column: 12, align: 'left' },
    ]);
  });

  const wrong = [
    ['text', /^: Must be an object, not "text"/],
    [{ tabStops: [0] }, /^tabStops\[0\]: Must be a whole number from 1 to 10,000, not 0/],
    [{ tabStops: [4, { column: 'ten' }] }, /^tabStops\[1\]\.column: .* not "ten"/],
    [{ tabStops: [{ column: 4, align: 'middle' }] }, /^tabStops\[0\]\.align: .*"center" or "decimal", not "middle"/],
    [{ tabStops: 8 }, /^tabStops: Must be a list/],
    [{ margin: 7.5 }, /^margin: /],
    [{ files: [3] }, /^files\[0\]: Must be text/],
    [{ version: 2 }, /^version: .*newer/],
    [{ fields: fields('A 5-2') }, /^fields\[0\]\.end: Lies before the start/],
    [{ fields: fields('B 4-9, A 1-4') }, /^fields\[0\]\.start: Overlaps "A", 1–4/],
    [{ fields: [{ start: 1, end: 2 }] }, /^fields\[0\]\.name: Give a name/],
    [{ recordLength: 3, fields: fields('A 1-4') }, /^fields\[0\]\.end: Lies past the record length/],
    [{ fields: fields('A 1-999999999') }, /^fields\[0\]\.end: .* to 100,000/],
    [record({ column: 1 }), /^records\[0\]\.when\.is: Missing/],
    [record({ column: 1, is: 5 }), /^records\[0\]\.when\.is: Must be text, not 5/],
    [record({ column: 1, is: '' }), /A blank column is " "/],
    [record([{ column: 1, contains: 'x' }]), /^records\[0\]\.when\[0\]\.end: Missing/],
    [{ tabStops: Array(1001).fill(1) }, /limit of 1,000/],
    [
      { fields: Array.from({ length: 10_001 }, (_, n) => ({ name: 'F', start: n + 1, end: n + 1 })) },
      /limit of 10,000/,
    ],
  ];
  for (const [stored, expected] of wrong) {
    it(`names the key in ${JSON.stringify(stored).slice(0, 70)}`, () => {
      const problems = problemsOf(stored);
      assert.equal(problems.length, 1, problems.join('\n'));
      assert.match(problems[0], expected);
    });
  }

  it('keeps the valid rest, and the stored place of each record type', () => {
    const { layout } = readLayout({
      tabStops: [0, 9, 'x'],
      records: [
        { name: 'Broken', when: [{ column: 1, is: 'A' }, 7] },
        { name: 'Good', fields: fields('A 1-2, B 0-3, C 5-6') },
      ],
    });
    assert.deepEqual(layout.tabStops, [{ column: 9, align: 'left' }]);
    assert.deepEqual(
      layout.records.map((type) => [type.storedIndex, spans(type.fields)]),
      [[1, 'A 1-2, C 5-6']],
    );
  });

  const shipped = [...STORED_BUILT_INS, ...Object.entries(json('examples/.vscode/settings.json')['rulebar.layouts'])];

  it('reads the built-ins and the examples, and the schema describes each of their keys', () => {
    const setting = json('package.json').contributes.configuration.find(
      ({ properties }) => properties['rulebar.layouts'],
    );
    const described = (value, schema, path) => {
      assert.ok(schema, `${path} is not in the schema`);
      const type = Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;
      assert.ok([schema.type].flat().includes(type) && (schema.enum ?? [value]).includes(value), path);
      for (const [key, inner] of typeof value === 'object' ? Object.entries(value) : []) {
        described(inner, type === 'array' ? schema.items : schema.properties[key], `${path}.${key}`);
      }
    };
    for (const [name, stored] of shipped) {
      assert.deepEqual(problemsOf(stored), [], name);
      described(stored, setting.properties['rulebar.layouts'].additionalProperties, name);
    }
  });

  it('gives a usable layout for any mutation of one', () => {
    const slotsOf = (value) =>
      typeof value === 'object' && value !== null
        ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
        : [];
    const junk = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.integer({ min: -1, max: 100 }),
      fc.constantFrom(undefined, 1e9, NaN),
    );
    const lines = [ACH.ctxHeader, ACH.ctxEntry, '\t1漢👩‍💻'.repeat(30), ''];
    const check = ([, original], mutations) => {
      const stored = structuredClone(original);
      const slots = slotsOf(stored);
      for (const [pick, value] of mutations) Reflect.set(...slots[pick % slots.length], value);
      const { layout, problems } = readLayout(stored);
      for (const { path, message } of problems) assert.ok(path.length > 0 && message.endsWith('.'), message);
      for (const { fields } of [layout, ...layout.records]) {
        fields.forEach(({ start, end }, index) => assert.ok(start > (fields[index - 1]?.end ?? 0) && end >= start));
      }
      const reader = new RecordReader(linesOfTexts(lines), layout, 4);
      for (const record of reader.from(0)) {
        for (const { startOffset, endOffset } of faultsOf(reader, record)) {
          assert.ok(startOffset >= 0 && startOffset <= endOffset && endOffset <= lines[record.line].length);
        }
      }
    };
    fc.assert(fc.property(fc.constantFrom(...shipped), fc.array(fc.tuple(fc.nat(), junk), { minLength: 1 }), check), {
      seed: 5,
      numRuns: 400,
    });
  });
});
