import * as vscode from 'vscode';
import { handleAt } from '../../core/ruler/handle';
import { indentsAt, setIndent } from '../../prose/indents';
import type { Control, ControlContext } from './control';

// The left indents are named by the column where text starts, and the right one by the last column it may fill.
const INDENTS = [
  { which: 'firstLine', kind: 'firstLineIndent', label: 'First line indent', valueAhead: 1 },
  { which: 'left', kind: 'leftIndent', label: 'Left indent', valueAhead: 1 },
  { which: 'right', kind: 'rightIndent', label: 'Right indent', valueAhead: 0 },
] as const;

export function indentControls(context: ControlContext): Control[] {
  const { editors, document, margins } = context;
  const margin = margins.of(document)?.column;
  const indents = indentsAt(context, margin);
  return INDENTS.flatMap(({ which, kind, label, valueAhead }): Control[] => {
    const indent = indents?.[which];
    if (!indent) return [];
    const handle = handleAt(indent.cells, {
      kind,
      label,
      value: indent.cells + valueAhead,
      min: indent.min + valueAhead,
      max: indent.max + valueAhead,
      isMixed: indent.mixed,
    });
    const move: Control['move'] = async (value) => {
      const versionBefore = document.version;
      await setIndent(context, which, value - valueAhead, margin);
      const { version } = document;
      if (version === versionBefore) return;
      return {
        what: `${label} at ${value}`,
        isStale: () => document.version !== version || document.isClosed,
        async undo() {
          if (editors.current?.document !== document) throw new Error('Use Undo in the editor of that file.');
          await editors.focus();
          await vscode.commands.executeCommand('undo');
        },
      };
    };
    return [{ handle, editsText: true, move }];
  });
}
