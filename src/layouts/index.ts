import { registerCommands } from '../shared/commands';
import type { Services } from '../shared/services';

export function registerLayoutCommands({ context, editors, layouts }: Services): void {
  registerCommands(context, {
    applyLayout: async (name) => (await import('./applyLayout')).applyLayout(layouts, editors.require().document, name),
    saveLayoutAs: async (name) =>
      (await import('./saveLayoutAs')).saveLayoutAs(layouts, editors.require().document, name),
  });
}
