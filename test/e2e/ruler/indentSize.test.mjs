import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { editorOptions, ruler, withRuler } from '../../support/ruler.mjs';
import { until, wb } from '../../support/workbench.mjs';

const TWO_SPACES = 'if (a) {\n  if (b) {\n    c();\n  }\n}\n';
const size = () => ruler.handle('Indent size');
const options = (name = 'a.txt') => editorOptions(name);
const workspaceSettings = () => JSON.parse(wb.read(path.join(wb.server.workspace, '.vscode', 'settings.json')));

describe('Dragging a default tab stop', () => {
  withRuler();

  it('previews, saves once, holds against detection, and then offers to re-indent', async () => {
    await ruler.open('a.txt', TWO_SPACES);
    await ruler.click(6);
    await ruler.hold(ruler.handle('Indent size', 2), 1);
    await until(options, [3, 3, true]);
    assert.equal(await ruler.part('drag-value').textContent(), 'Indent 3');
    assert.equal(await ruler.frame.locator('.ghost').count(), 1);
    assert.deepEqual(wb.userSettings(), {});
    await wb.screenshot('ruler-drag');
    await ruler.release();
    assert.deepEqual(wb.userSettings(), { '[plaintext]': { 'editor.tabSize': 3 } });
    assert.deepEqual(await options(), [3, 3, true]);
    assert.match(await wb.statusBar(), /Indent size 3 saved in user settings for plaintext/);
    assert.equal(await wb.text('a.txt'), TWO_SPACES);
    await wb.focusIsIn('a.txt');
    await wb.screenshot('ruler-offer');

    await ruler.button('Re-indent file').click();
    await until(() => wb.text('a.txt'), 'if (a) {\n   if (b) {\n      c();\n   }\n}\n');
    await ruler.button('Re-indent file').waitFor({ state: 'detached' });
    await wb.focusIsIn('a.txt');
    await wb.page.keyboard.press('Control+z');
    await until(() => wb.text(), TWO_SPACES);
  });

  it('holds when another setting is written, which makes VS Code guess again', async () => {
    await ruler.open('a.c', TWO_SPACES);
    await ruler.drag(size(), 2);
    for (const change of [() => wb.command('rulebar.addGuide', 60), () => wb.configure({ 'editor.lineHeight': 20 })]) {
      await change();
      await wb.command('noop');
      await until(() => editorOptions('a.c'), [4, 4, true]);
    }
  });

  it('holds when the file is opened again, until the status bar says otherwise', async () => {
    await ruler.open('a.txt', TWO_SPACES);
    await ruler.drag(size(), 3);
    const reopen = async () => {
      await wb.command('workbench.action.closeActiveEditor');
      await until(
        () =>
          wb.host(
            (vscode, file) => vscode.workspace.textDocuments.some(({ uri }) => uri.fsPath === file),
            wb.path('a.txt'),
          ),
        false,
      );
      await ruler.open('a.txt');
    };
    await reopen();
    await until(() => ruler.values('Indent size'), [5]);
    await wb.command('editor.action.detectIndentation');
    await until(() => ruler.values('Indent size'), [2]);
    await reopen();
    assert.deepEqual(await options(), [2, 2, true]);
  });

  it('moves by a third as much at the third stop, and can be undone', async () => {
    await ruler.open('a.txt', 'x');
    await ruler.drag(ruler.frame.locator('.indentSize[data-step="3"]'), 6);
    assert.deepEqual(await options(), [6, 6, true]);
    await ruler.button('Undo: Indent size 6').click();
    await until(options, [4, 4, true]);
    await until(() => wb.userSettings()['[plaintext]'] ?? {}, {});
  });

  it('is cancelled by Esc and by letting go above the ruler', async () => {
    await ruler.open('a.txt', TWO_SPACES);
    await ruler.hold(size(), 4);
    await until(options, [6, 6, true]);
    await wb.page.keyboard.press('Escape');
    await until(options, [2, 2, true]);
    await ruler.release();
    await wb.focusIsIn('a.txt');
    await ruler.hold(size(), 4, { dy: -70 });
    assert.equal(await ruler.part('drag-value').textContent(), 'Cancel');
    await ruler.release();
    await until(options, [2, 2, true]);
    assert.deepEqual(wb.userSettings(), {});
  });

  it('saves where rulebar.saveChangesTo says', async () => {
    await wb.configure({ 'editor.tabSize': 8 }, 'workspace');
    await ruler.open('a.txt', 'x');
    await ruler.drag(ruler.handle('Indent size', 8), -2);
    assert.deepEqual(workspaceSettings(), { 'editor.tabSize': 8, '[plaintext]': { 'editor.tabSize': 6 } });

    await wb.configure({ 'rulebar.saveChangesTo': 'file' });
    await ruler.drag(size(), 1);
    assert.deepEqual(await options(), [7, 7, true]);
    assert.deepEqual(wb.userSettings(), { 'rulebar.saveChangesTo': 'file' });
    assert.equal(workspaceSettings()['[plaintext]']['editor.tabSize'], 6);

    await wb.configure({ 'rulebar.saveChangesTo': 'user' });
    await ruler.drag(size(), 2);
    assert.deepEqual(wb.userSettings()['[plaintext]'], { 'editor.tabSize': 9 });
    assert.match(await wb.statusBar(), /but workspace settings override it/);
  });

  it('switches between tabs and spaces', async () => {
    await ruler.open('a.txt', TWO_SPACES);
    await ruler.button('Spaces: 2').click();
    await ruler.button('Re-indent file').click();
    await until(() => wb.text('a.txt'), 'if (a) {\n\tif (b) {\n\t\tc();\n\t}\n}\n');
    assert.deepEqual(await options(), [2, 2, false]);
    assert.deepEqual(wb.userSettings(), { '[plaintext]': { 'editor.insertSpaces': false } });
  });

  it('works from the keyboard, however fast the keys come', async () => {
    await ruler.open('a.txt', 'x');
    await ruler.tabTo(size());
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'ArrowRight'])
      await wb.page.keyboard.press(key);
    await until(() => wb.userSettings(), { '[plaintext]': { 'editor.tabSize': 7 } });
    await until(options, [7, 7, true]);
    await ruler.hasFocus(size());
    await wb.page.keyboard.press('Escape');
    await wb.focusIsIn('a.txt');
  });

  describe('when the settings cannot be written, puts the handle back and says why', () => {
    async function isRefused(reason) {
      await ruler.open('a.txt', TWO_SPACES);
      await ruler.drag(size(), 2);
      await until(
        async () => (await wb.notifications()).join(),
        new RegExp(`editor.tabSize was not saved in .*${reason}`, 'i'),
      );
      await until(() => ruler.values('Indent size'), [2]);
      assert.deepEqual(await options(), [2, 2, true]);
    }

    it('broken', async () => {
      const broken = wb.read(wb.server.settingsPath).replace(/}\s*$/, ', oops }');
      writeFileSync(wb.server.settingsPath, broken);
      await isRefused('correct errors');
      assert.equal(wb.read(wb.server.settingsPath), broken);
    });

    it('unsaved', async () => {
      await wb.command('workbench.action.openSettingsJson');
      await wb.focusIsIn('settings.json');
      await wb.page.keyboard.type(' ');
      await isRefused('unsaved changes');
    });

    it('not writable', async () => {
      // Permissions do not stop root, but a file in the folder's place stops anyone.
      const folder = path.join(wb.server.workspace, '.vscode');
      await wb.configure({ 'rulebar.saveChangesTo': 'workspace' });
      rmSync(folder, { recursive: true, force: true });
      writeFileSync(folder, '');
      try {
        await isRefused('unable to');
      } finally {
        rmSync(folder);
      }
    });
  });
});
