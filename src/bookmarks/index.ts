import { commandsOf, registerCommands } from '../shared/commands';
import { Lazy } from '../shared/lazy';
import type { Services } from '../shared/services';
import { BOOKMARK_COMMANDS } from './commandNames';
import type { BookmarksPart } from './start';

export function registerBookmarks(services: Services): Lazy<BookmarksPart> {
  const bookmarks = new Lazy(async () => (await import('./start')).startBookmarks(services)).loadSoon();
  registerCommands(services.context, commandsOf(bookmarks, BOOKMARK_COMMANDS));
  return bookmarks;
}
