import type * as vscode from 'vscode';
import type { Layer } from '../core/markers/layer';
import type { Lines } from '../core/text/lines';
import { liveLinesOf } from '../shared/documents';
import { onDidEdit } from './documents';
import { Feed, type FeedOwner, type MarkerSource } from './feed';
import { Scheduler } from './scheduler';

export type ChangeCause = 'edit' | 'marks';

/** The markers of one document, for as long as anything shows or steps through them. */
export class Session implements FeedOwner, vscode.Disposable {
  readonly lines: Lines;
  readonly scheduler = new Scheduler();
  readonly languageId: string;
  private feeds: Feed[] = [];
  private readonly editing: vscode.Disposable;

  constructor(
    readonly document: vscode.TextDocument,
    private readonly onChange: (cause: ChangeCause) => void,
  ) {
    this.lines = liveLinesOf(document);
    this.languageId = document.languageId;
    this.editing = onDidEdit(document, (edits) => {
      onChange('edit');
      for (const feed of this.feeds) feed.follow(edits);
    });
  }

  get sources(): MarkerSource[] {
    return this.feeds.map(({ source }) => source);
  }

  get layers(): Layer[] {
    return this.feeds.flatMap(({ layers }) => layers);
  }

  get notices(): string[] {
    return this.feeds.flatMap(({ allNotices }) => allNotices);
  }

  /** Runs just these sources. Those already running carry on. */
  use(sources: readonly MarkerSource[]): void {
    const running = new Map(this.feeds.map((feed) => [feed.source, feed]));
    for (const feed of this.feeds) if (!sources.includes(feed.source)) feed.dispose();
    this.feeds = sources.map((source) => running.get(source) ?? new Feed(source, this));
    this.changed();
  }

  changed(): void {
    this.onChange('marks');
  }

  async settled(sources: readonly MarkerSource[], patienceMs: number): Promise<void> {
    const feeds = this.feeds.filter(({ source }) => sources.includes(source));
    await Promise.all(feeds.map((feed) => feed.settled(patienceMs)));
  }

  dispose(): void {
    this.editing.dispose();
    for (const feed of this.feeds.splice(0)) feed.dispose();
  }
}
