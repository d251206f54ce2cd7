/** The parts of an extension's manifest that tell which keys it binds. Any of them may be malformed. */
export interface Manifest {
  contributes?: { keybindings?: unknown; languages?: unknown };
}

function entriesOf(value: unknown): Record<string, unknown>[] {
  return [value]
    .flat()
    .filter((entry): entry is Record<string, unknown> => typeof entry === 'object' && entry !== null);
}

function bindingsOf({ contributes }: Manifest, keys: readonly string[]): Record<string, unknown>[] {
  return entriesOf(contributes?.keybindings).filter(
    (binding) =>
      ['key', 'mac', 'win', 'linux'].some((system) => keys.includes(String(binding[system]).toLowerCase())) &&
      !String(binding.command).startsWith('-'),
  );
}

/** Whether an extension binds the key that goes to the editor group of this number. */
export function bindsGroupKey(manifest: Manifest, digit: number): boolean {
  return bindingsOf(manifest, [`ctrl+${digit}`, `cmd+${digit}`]).length > 0;
}

/** Whether an extension binds Tab for a language: by naming it in the condition, or as the one that brings it. */
export function bindsTab(manifest: Manifest, languageId: string): boolean {
  const language = languageId.toLowerCase();
  const isOwnLanguage = entriesOf(manifest.contributes?.languages).some(
    ({ id }) => String(id).toLowerCase() === language,
  );
  return bindingsOf(manifest, ['tab']).some((binding) => {
    const when = String(binding.when ?? '')
      .toLowerCase()
      .replace(/\w*langid\s*!==?\s*[^\s&|)]+/g, '');
    const namesLanguages = /langid\s*=/.test(when);
    return namesLanguages ? when.split(/[^\w.+#-]+/).includes(language) : isOwnLanguage;
  });
}
