export const TICK_LINE_COMMANDS = ['toggleTickLine', 'pinTickLine', 'unpinTickLine'] as const;
