import assert from 'node:assert/strict';
import { bindsGroupKey, bindsTab } from '../../src/core/otherBindings.ts';

describe('bindings of other extensions', () => {
  const cases = [
    [{ key: 'tab', when: 'editorLangId == COBOL && editorTextFocus' }, true],
    [{ key: 'Tab', when: 'resourceLangId =~ /^(jcl|cobol)$/' }, true],
    [{ key: 'tab', when: "editorLangId != 'cobol'" }, false],
    [{ key: 'tab', when: 'editorLangId == bitlang-cobol' }, false],
    [{ key: 'ctrl+tab', when: 'editorLangId == cobol' }, false],
    [{ key: 'tab', when: 'editorTextFocus && vim.active' }, false],
    [{ key: 'tab', when: 'editorLangId in cobol.ids' }, true, [{ id: 'cobol' }]],
    [null, false, 7],
  ];
  for (const [binding, expected, languages] of cases) {
    it(JSON.stringify(binding), () => {
      assert.equal(bindsTab({ contributes: { keybindings: [binding], languages } }, 'cobol'), expected);
    });
  }
});

describe('the keys of editor groups', () => {
  it('are taken by a binding on any system, but not by a longer chord or a removal', () => {
    const keybindings = [
      { key: 'alt+1', mac: 'Cmd+1', command: 'a' },
      { key: 'ctrl+2', command: '-b' },
      { key: 'ctrl+k ctrl+3', command: 'c' },
      { key: 'ctrl+4', command: 'd', when: 'editorTextFocus' },
      null,
    ];
    assert.deepEqual(
      [1, 2, 3, 4, 5].filter((digit) => bindsGroupKey({ contributes: { keybindings } }, digit)),
      [1, 4],
    );
  });
});
