import * as vscode from 'vscode';
import type { Manifest } from '../core/otherBindings';

export function otherManifests({ extension }: vscode.ExtensionContext): Manifest[] {
  return vscode.extensions.all
    .filter(({ id }) => id !== extension.id)
    .map(({ packageJSON }) => packageJSON as Manifest);
}
