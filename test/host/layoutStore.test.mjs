import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { LayoutStore } from '../../src/layouts/layoutStore.ts';
import { memento } from '../support/memento.mjs';
import { configure, disposables, open, openUntitled, read, run, until, uriOf, write } from './helpers.mjs';

const KEY = 'rulebar.layouts';
const levels = () => vscode.workspace.getConfiguration().inspect(KEY);
const setInWorkspace = (value) => vscode.workspace.getConfiguration().update(KEY, value, false);
const withMargin = (margin) => (stored) => ({ ...stored, margin });

describe('the layout store', () => {
  let store;
  const inForce = (document) => {
    const found = store.inForce(document);
    return found && `${found.origin} ${found.name}`;
  };

  beforeEach(() => {
    store = new LayoutStore({ subscriptions: disposables, workspaceState: memento(), globalState: memento() });
  });

  it('takes the applied layout, then files, then languages, then a built-in', async () => {
    const { document } = await open('a.cbl', '', 'plaintext');
    assert.equal(inForce(document), 'builtIn COBOL');
    await configure({ [KEY]: { Language: { languages: ['plaintext'] } } });
    assert.equal(inForce(document), 'settings Language');
    const before = store.inForce(document);
    await configure({ [KEY]: { Language: { languages: ['plaintext'] }, Other: {} } });
    assert.equal(store.inForce(document), before);
    await configure({ [KEY]: { Language: { languages: ['plaintext'] }, Glob: { files: ['*.cbl'] } } });
    assert.equal(inForce(document), 'settings Glob');
    await store.apply(document, { use: 'named', name: 'COBOL' });
    assert.equal(inForce(document), 'builtIn COBOL');
    await store.apply(document, { use: 'none' });
    assert.equal(inForce(document), undefined);
  });

  it('keeps an import that is too large for settings as the file’s own', async () => {
    const { document } = await open('a.txt', 'x');
    const fields = Array.from({ length: 2001 }, (_, index) => ({
      name: `F${index}`,
      start: index + 1,
      end: index + 1,
    }));
    await assert.rejects(store.add('Big', { fields }), /limit of 2,000 fields/);
    await run(
      'rulebar.importLayout',
      await write('big.csv', `Name,Width\n${fields.map(({ name }) => `${name},1`).join('\n')}`),
    );
    await run('rulebar.exportCsv', uriOf('out.csv'));
    assert.match(await read('out.csv'), /^F0,.*,F2000\nx,/);
    assert.equal(levels().globalValue, undefined);
    assert.equal(document.getText(), 'x');
  });

  it('drops a built-in once the first line says that the source is free-format', async () => {
    const editor = await open('a.cbl', '');
    assert.equal(inForce(editor.document), 'builtIn COBOL');
    let changes = 0;
    store.onDidChange(() => changes++);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '       >>SOURCE FORMAT FREE'));
    assert.deepEqual([changes, inForce(editor.document)], [1, undefined]);
  });

  it("takes the nearest level's layout whole, and writes to it as it is on disk", async () => {
    const { document } = await open('a.txt', '');
    const user = { P: { files: ['*.txt'], tabStops: [4] } };
    await configure({ [KEY]: user });
    try {
      await setInWorkspace({ P: { files: ['*.txt'] } });
      assert.deepEqual(store.inForce(document).layout.tabStops, []);
      const file = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, '.vscode', 'settings.json').fsPath;
      // No file watcher can have reported this by the time of the edit.
      writeFileSync(file, JSON.stringify({ [KEY]: { P: { files: ['*.txt'], mine: 1 }, 'v1.2': {} } }));
      await store.edit(document, withMargin(60));
      const expected = { P: { files: ['*.txt'], mine: 1, margin: 60 }, 'v1.2': {} };
      assert.deepEqual([JSON.parse(readFileSync(file, 'utf8'))[KEY], levels().globalValue], [expected, user]);
    } finally {
      await setInWorkspace(undefined);
    }
  });

  it('undoes a change, but never over a later one', async () => {
    await configure({ [KEY]: { P: { files: ['*.txt'] } } });
    for (const name of ['named.txt', 'own.dat']) {
      const { document } = await open(name, '');
      const [first, second] = await Promise.all([60, 70].map((margin) => store.edit(document, withMargin(margin))));
      await assert.rejects(first.undo(), /has changed since/);
      assert.equal(store.inForce(document).layout.margin, 70);
      await second.undo();
      await first.undo();
      assert.equal(store.inForce(document)?.layout.margin, undefined);
    }
  });

  it("makes a file's own copy of a built-in, or of any layout when no setting may be written", async () => {
    const layouts = { P: { files: ['*.txt'], tabStops: [4] } };
    await configure({ [KEY]: layouts, 'rulebar.saveChangesTo': 'file' });
    for (const [name, stop] of [
      ['a.cbl', 7],
      ['a.txt', 4],
    ]) {
      const { document } = await open(name, '');
      await store.edit(document, withMargin(60));
      const { origin, layout } = store.inForce(document);
      assert.deepEqual([origin, layout.margin, layout.tabStops[0].column], ['file', 60, stop]);
    }
    assert.deepEqual(levels().globalValue, layouts);
  });

  it('shows a preview without saving it', async () => {
    const { document } = await open('a.txt', '');
    store.preview(document, withMargin(60));
    assert.equal(store.inForce(document).layout.margin, 60);
    store.preview(document, undefined);
    assert.equal(store.inForce(document), undefined);
  });

  it('follows a renamed folder', async () => {
    await store.edit((await open('old/a.txt', '')).document, withMargin(60));
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(uriOf('old'), uriOf('new'));
    await vscode.workspace.applyEdit(edit);
    const document = await vscode.workspace.openTextDocument(uriOf('new/a.txt'));
    await until(() => store.inForce(document)?.layout.margin, 60);
  });

  it("keeps an untitled file's layout through a change of language, and forgets it on closing", async () => {
    const document = await vscode.workspace.openTextDocument({ content: 'x' });
    await vscode.window.showTextDocument(document);
    await store.edit(document, withMargin(60));
    await vscode.languages.setTextDocumentLanguage(document, 'markdown');
    assert.equal(inForce(document), 'file This file');
    await run('workbench.action.revertAndCloseActiveEditor');
    await until(() => store.documents.get(document).use, 'automatic');
  });

  it("hands an untitled file's layout to the file that it is saved as", async () => {
    const { document } = await openUntitled('new.txt', 'x');
    await store.edit(document, withMargin(60));
    await document.save();
    assert.equal(inForce(await vscode.workspace.openTextDocument(uriOf('new.txt'))), 'file This file');
  });

  it('applies a layout by name, and saves it under another that takes no other files', async () => {
    await open('a.txt', 'x');
    await run('rulebar.applyLayout', 'cobol');
    await run('rulebar.print', uriOf('a.html'));
    assert.match(await read('a.html'), />Area B</);
    await run('rulebar.saveLayoutAs', 'Mine');
    const { margin, files, languages } = levels().globalValue.Mine;
    assert.deepEqual([margin, files, languages], [72, undefined, undefined]);
  });
});
