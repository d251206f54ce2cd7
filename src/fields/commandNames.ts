export const FIELD_COMMANDS = [
  'nextField',
  'previousField',
  'goToField',
  'selectField',
  'selectFieldInAllRecords',
  'addField',
  'splitField',
  'mergeField',
  'renameField',
  'removeField',
  'resizeFieldInFile',
  'guessFields',
] as const;
