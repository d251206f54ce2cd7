import { commandsOf, registerCommands } from '../shared/commands';
import { Lazy } from '../shared/lazy';
import type { Services } from '../shared/services';
import { TICK_LINE_COMMANDS } from './commandNames';

export function registerTickLine(services: Services): void {
  const tickLine = new Lazy(async () => ({
    commands: (await import('./tickLine')).startTickLine(services),
  })).loadSoon();
  registerCommands(services.context, commandsOf(tickLine, TICK_LINE_COMMANDS));
}
