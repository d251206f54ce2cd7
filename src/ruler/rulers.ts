import type { Indentation } from '../indentation/indentation';
import type { Services } from '../shared/services';
import { Calibrator } from './calibrator';
import { editorCommands } from './commands';
import type { ExtensionHandles } from './extensionHandles';
import { Gestures } from './gestures';
import { menuCommands } from './menuCommands';
import type { Surface } from './placement';
import { RulerModel } from './rulerModel';
import { type RulerParts, RulerView } from './rulerView';

/** The rulers on screen, and the commands that do the same work without them. */
export class Rulers {
  readonly commands;
  private readonly views = new Set<RulerView>();
  private readonly parts: RulerParts;

  constructor(services: Services, indentation: Indentation, extensions: ExtensionHandles) {
    services.context.subscriptions.push(services.log.onDidChange(this.refresh));
    const model = new RulerModel(services, indentation, ({ document }) => extensions.controlsFor(document.uri));
    const gestures = new Gestures(services, model, indentation);
    this.parts = { services, model, gestures, indentation, calibrator: new Calibrator(services) };
    this.commands = { ...editorCommands(this.parts), ...menuCommands(this.parts, extensions, this.post) };
  }

  readonly refresh = (): void => this.views.forEach((view) => view.refresh());

  readonly post: RulerView['post'] = (message) => this.views.forEach((view) => view.post(message));

  add(surface: Surface): void {
    const view = new RulerView(surface, this.parts);
    this.views.add(view);
    surface.onDidDispose(() => this.views.delete(view));
  }

  calibrate(): void {
    this.parts.calibrator.start();
    this.refresh();
  }
}
