import assert from 'node:assert/strict';
import { numberedLines, useStripe } from '../../support/stripe.mjs';
import { until, wb } from '../../support/workbench.mjs';

const FRUIT = ['apple', 'banana', 'cherry', 'date', 'elder'];
const fruit = () =>
  FRUIT.map((message, at) => ({
    line: 10 * at + 10,
    message,
    severity: at % 2 ? 'Error' : 'Warning',
    code: `C${at % 2}`,
  }));

describe('the list of markers', () => {
  const stripe = useStripe();
  const names = async (rows) => (await rows).map((row) => row.split(' ')[0]).join(' ');
  const listed = (expected) => until(() => names(stripe.rows()), expected);
  const selected = (expected) => until(() => names(stripe.selected()), expected);
  const press = async (...keys) => {
    for (const key of keys) await wb.page.keyboard.press(key);
  };
  const clipboard = () => wb.host((vscode) => vscode.env.clipboard.readText());
  const openFruit = async () => {
    await stripe.open('a.txt', numberedLines(1000));
    await wb.setDiagnostics('a.txt', 'lint', fruit());
    await listed(FRUIT.join(' '));
  };
  const focusedLabel = () => stripe.frame.evaluate(() => document.hasFocus() && document.activeElement.ariaLabel);

  it('leaves 1 mark of 201 when a source is unticked, for next and previous too', async () => {
    await stripe.open('a.txt', numberedLines(1000));
    const typos = Array.from({ length: 200 }, (_, at) => ({
      line: at * 4 + 2,
      severity: 'Information',
      message: 'Typo',
    }));
    await wb.setDiagnostics('a.txt', 'spelling', typos);
    await wb.setDiagnostics('a.txt', 'compiler', [{ line: 900, message: 'Broken' }]);
    await until(() => stripe.summary(), '1 error, 200 notes');
    await stripe.tick('spelling');
    await until(() => stripe.rows(), ['Broken 900']);
    assert.equal(await stripe.markCount(), 1);
    await wb.command('rulebar.nextMarker');
    assert.deepEqual(await wb.selections(), [[900, 1]]);
    await stripe.button('200 hidden').click();
    await until(() => stripe.summary(), '1 error, 200 notes');
  });

  it('gives no all-clear for problems that are only hidden, and makes way for the keyboard', async () => {
    await stripe.open('a.txt', numberedLines(2000));
    await wb.setDiagnostics('a.txt', 'lint', [{ line: 900, message: 'Wrong' }]);
    await stripe.row('Wrong').waitFor();
    await stripe.tick('Errors');
    await stripe.frame.getByRole('img', { name: 'The filters hide every problem' }).waitFor();
    await stripe.button('Filters and Sorting').click();
    await stripe.pointAt(900);
    await stripe.tooltip.waitFor();
    await wb.page.keyboard.press('Escape');
    await until(() => stripe.frame.locator('[data-part=filters], [role=tooltip]').count(), 0);
  });

  it('works from the keyboard alone', async () => {
    await openFruit();
    await wb.command('rulebar.focusStripe');
    await until(focusedLabel, 'Markers');
    await press('ArrowDown', 'ArrowDown');
    await selected('banana');
    await until(() => wb.selections(), [[20, 1]]);
    const spoken = stripe.frame.getByRole('option', { name: 'Error: banana lint C1 line 20' });
    assert.equal(await stripe.list.getAttribute('aria-activedescendant'), await spoken.getAttribute('id'));
    for (const [keys, expected] of [
      [['Shift+ArrowDown', 'Shift+ArrowDown'], 'banana cherry date'],
      [['Shift+Home'], 'apple banana'],
      [['PageDown'], 'elder'],
      [['c', 'h'], 'cherry'],
      [['ControlOrMeta+a'], FRUIT.join(' ')],
      [['Home', 'ControlOrMeta+End', 'Space'], 'apple elder'],
    ]) {
      await press(...keys);
      await selected(expected);
    }
    await press('ControlOrMeta+c');
    await until(clipboard, /^\S+a.txt:10:1: warning: apple \[lint C0\]\n\S+a.txt:50:1: warning: elder \[lint C0\]$/);

    for (const label of ['Filters and Sorting', 'Filter markers', 'Use Regular Expression']) {
      await press('Shift+Tab');
      assert.equal(await focusedLabel(), label);
    }
    await press('Escape');
    await wb.focusIsIn('a.txt');
    await wb.command('rulebar.focusStripe');
    await until(focusedLabel, 'Markers');
    await press('Alt+Enter');
    await until(
      () => wb.selections(),
      [
        [10, 1],
        [50, 1],
      ],
    );
    await wb.focusIsIn('a.txt');
  });

  it('takes the focus straight after a change of file', async () => {
    await openFruit();
    await wb.host(
      async (vscode, file) => {
        await vscode.window.showTextDocument(vscode.Uri.file(file));
        await vscode.commands.executeCommand('rulebar.focusStripe');
      },
      wb.write('b.txt', 'TODO'),
    );
    await listed('TODO');
    await until(focusedLabel, 'Markers');
  });

  it('keeps what the mouse selected through sorting, grouping, filtering and new diagnostics', async () => {
    await openFruit();
    await stripe.row('banana').click();
    await stripe.row('date').click({ modifiers: ['Shift'] });
    await stripe.row('cherry').click({ modifiers: ['ControlOrMeta'] });
    await selected('banana date');
    assert.equal(await stripe.frame.locator('[data-part=selected]').count(), 2);

    await stripe.button('Filters and Sorting').click();
    await stripe.frame.getByRole('combobox').selectOption('severity');
    await listed('banana date apple cherry elder');
    await stripe.frame.getByRole('combobox').selectOption('position');
    await stripe.button('Filters and Sorting').click();
    await stripe.box('Filter markers').fill('cherry');
    await listed('cherry');
    await stripe.box('Filter markers').fill('');
    await wb.setDiagnostics('a.txt', 'lint', [{ line: 1, message: 'acorn' }, ...fruit()]);
    await listed(`acorn ${FRUIT.join(' ')}`);
    await selected('banana date');

    await stripe.tick('Group by code');
    await stripe.row('lint C0').click();
    await until(() => stripe.rows(), ['lint 1', 'acorn 1', 'lint C1 2', 'banana 20', 'date 40', 'lint C0 3']);
    await stripe.tick('Group by code');
    await wb.select([30, 2]);
    await until(() => stripe.rows('[aria-current]'), ['cherry 30']);
  });

  it('offers a diagnostic’s quick fixes, copying and hiding in its menu, while the linter reports anew', async () => {
    await openFruit();
    await wb.host((vscode, _, shared) => {
      const provideCodeActions = ({ uri }, _range, { diagnostics }) =>
        diagnostics.map(({ range, message }) => {
          const edit = new vscode.WorkspaceEdit();
          edit.insert(uri, range.start, 'peeled ');
          return Object.assign(new vscode.CodeAction(`Peel the ${message}`, vscode.CodeActionKind.QuickFix), { edit });
        });
      shared.disposables.push(vscode.languages.registerCodeActionsProvider('plaintext', { provideCodeActions }));
    });
    await stripe.row('banana').click({ button: 'right' });
    await wb.pickFromMenu('Quick Fix');
    await wb.page.locator('.action-widget').getByText('Peel the banana').waitFor();
    await press('Enter');
    await until(() => wb.text(), /\npeeled line 20\n/);

    await stripe.click(50, 0, { button: 'right' });
    await wb.pickFromMenu('Copy Markers');
    await until(clipboard, /^\S+ warning: elder \[lint C0\]$/);
    await stripe.row('apple').click({ button: 'right' });
    await wb.setDiagnostics('a.txt', 'lint', [{ line: 1, message: 'acorn', code: 'C0' }, ...fruit()]);
    await listed(`acorn ${FRUIT.join(' ')}`);
    await wb.pickFromMenu('Hide This Code');
    await listed('banana date');
    await stripe.row('date').click({ button: 'right' });
    await wb.pickFromMenu('Hide This Source');
    await listed('');
  });
});
