export const BOOKMARK_COMMANDS = ['toggleBookmark', 'labelBookmark', 'clearBookmarks'] as const;
