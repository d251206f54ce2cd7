import { commandsOf, registerCommands } from '../shared/commands';
import { Lazy } from '../shared/lazy';
import type { Services } from '../shared/services';
import { TAB_KEY_COMMANDS } from './commandNames';

export function registerTabs(services: Services): void {
  new Lazy(async () => (await import('./drawTabs')).drawTabs(services)).loadSoon();
  const tabKey = new Lazy(async () => ({ commands: (await import('./tabKey')).startTabKey(services) })).loadSoon();
  registerCommands(services.context, {
    ...commandsOf(tabKey, TAB_KEY_COMMANDS),
    alignToTabStops: async () => (await import('./commands')).alignToTabStops(services),
    fitTabStops: async () => (await import('./commands')).fitTabStops(services),
  });
}
