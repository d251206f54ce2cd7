import * as vscode from 'vscode';
import { bindsGroupKey, type Manifest } from '../core/otherBindings';

/** VS Code has a command for each of eight groups, and the ruler's is the first. */
const DIGITS = [1, 2, 3, 4, 5, 6, 7];

/** Makes Ctrl+1 and the rest pass over the ruler's group, except those that another extension has a use for. */
export function shiftGroupKeys({ extension }: vscode.ExtensionContext, isShifted: boolean): void {
  const isFree = (digit: number): boolean =>
    !vscode.extensions.all.some(
      ({ id, packageJSON }) => id !== extension.id && bindsGroupKey(packageJSON as Manifest, digit),
    );
  const digits = isShifted ? DIGITS.filter(isFree) : [];
  void vscode.commands.executeCommand('setContext', 'rulebar.shiftedGroupKeys', digits.join(''));
}
