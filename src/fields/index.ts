import { commandsOf, registerCommands } from '../shared/commands';
import { Lazy } from '../shared/lazy';
import type { Services } from '../shared/services';
import { FIELD_COMMANDS } from './commandNames';

export function registerFields(services: Services): void {
  const fields = new Lazy(async () => ({ commands: (await import('./commands')).fieldCommands(services) }));
  new Lazy(async () =>
    services.context.subscriptions.push(new (await import('./display')).FieldDisplay(services)),
  ).loadSoon();
  registerCommands(services.context, commandsOf(fields, FIELD_COMMANDS));
}
