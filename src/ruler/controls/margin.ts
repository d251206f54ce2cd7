import * as vscode from 'vscode';
import { MAX_DRAWN_COLUMN } from '../../core/limits';
import { handleAt } from '../../core/ruler/handle';
import { changeRule, type FoundRule } from '../../margin/editorConfigs';
import type { RulerChange } from '../../shared/changeLog';
import { showInfo } from '../../shared/notify';
import { type Control, type ControlContext, described } from './control';
import { guideControl } from './guides';

function setInLayout({ layouts, document }: ControlContext, margin: number | undefined): Promise<RulerChange> {
  const saving = layouts.edit(document, ({ margin: _, ...rest }) =>
    margin === undefined ? rest : { ...rest, margin },
  );
  return described(margin === undefined ? 'Removal of the right margin' : `Right margin ${margin}`, saving);
}

/** `.editorconfig` is a team's file, so it is changed only on request. */
async function offerChange(context: ControlContext, rule: FoundRule, column: number): Promise<RulerChange | void> {
  const file = vscode.workspace.asRelativePath(rule.file);
  const choice = await showInfo(
    `The right margin comes from max_line_length under [${rule.section}] in ${file}. Change it to ${column} there?`,
    'Change .editorconfig',
    'Keep in Layout',
  );
  if (choice === 'Change .editorconfig') return described(`Right margin ${column}`, changeRule(rule, column));
  if (choice === 'Keep in Layout') return setInLayout(context, column);
}

export function marginControls(context: ControlContext): Control[] {
  const margin = context.margins.of(context.document);
  const handle = handleAt(margin?.column ?? -1, {
    kind: 'margin',
    label: 'Right margin',
    min: 1,
    max: MAX_DRAWN_COLUMN,
    removable: margin?.source !== 'editorconfig',
  });
  if (margin?.source === 'guide') {
    const { handle: guide, move, remove } = guideControl(context, margin.guide);
    return [{ handle: { ...handle, twinId: guide.id }, move, remove }];
  }
  if (margin?.source === 'editorconfig') {
    return [{ handle, move: async (column) => context.later(offerChange(context, margin.rule, column)) }];
  }
  return [
    {
      handle,
      isHidden: !margin,
      move: (column) => setInLayout(context, column),
      remove: () => setInLayout(context, undefined),
    },
  ];
}

export function originControls({ files, document }: ControlContext): Control[] {
  const cells = files.of(document).originCells ?? 0;
  const move = (to: number): Promise<RulerChange> =>
    described(
      to === 0 ? 'Numbering from the left edge' : `Numbering from column ${to + 1}`,
      files.set(document, 'originCells', to || undefined),
    );
  const reset = async (): Promise<RulerChange | void> => (cells === 0 ? undefined : move(0));
  const handle = handleAt(cells, {
    kind: 'origin',
    label: 'Origin',
    min: 0,
    max: MAX_DRAWN_COLUMN,
    removable: cells > 0,
  });
  return [{ handle, move, remove: reset, open: reset }];
}
