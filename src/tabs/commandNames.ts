export const TAB_KEY_COMMANDS = ['nextTabStop', 'previousTabStop'] as const;
