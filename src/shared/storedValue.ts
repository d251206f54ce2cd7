import * as v from 'valibot';
import type * as vscode from 'vscode';

/** One key of extension storage, in a versioned format. What cannot be read is kept aside, never overwritten. */
export class StoredValue<Value> {
  private readonly envelope: v.GenericSchema<unknown, { version: number; value: Value }>;

  constructor(
    protected readonly storage: vscode.Memento,
    protected readonly version: number,
    schema: v.GenericSchema<unknown, Value>,
  ) {
    this.envelope = v.object({ version: v.literal(version), value: schema });
  }

  read(key: string): Value | undefined {
    const stored = this.storage.get(key);
    const parsed = stored === undefined ? undefined : v.safeParse(this.envelope, stored);
    return parsed?.success ? parsed.output.value : undefined;
  }

  /** `read` gives the new value at once; the promise settles when it is stored. */
  write(key: string, value: Value | undefined): Promise<void> {
    return this.put(key, value === undefined ? undefined : { version: this.version, value });
  }

  protected async put(key: string, envelope: object | undefined): Promise<void> {
    const stored = this.storage.get(key);
    if (stored !== undefined && !v.is(this.envelope, stored)) {
      void this.storage.update(`unreadable:${Date.now()}:${key}`, stored);
    }
    await this.storage.update(key, envelope);
  }
}
