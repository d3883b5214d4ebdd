// The models that the user has chosen for single documents, free of the editor's API. Files are given as URIs.
import { settingPath } from "./paths";

const storageKey = "chosenModels";

export interface Choice {
  models: string[];
  /** Whether the models are parts of one project. Where the user was not asked, the settings decide. */
  federated?: boolean;
}

/** Version 0.1.0 stored a choice as the list of its models. */
type Stored = Record<string, Choice | string[]>;

export interface Storage {
  get(key: string): unknown;
  update(key: string, value: unknown): PromiseLike<void>;
}

/** Choices live in the editor's storage, which needs no open folder and writes nothing into the project. */
export class Choices {
  constructor(private readonly storage: Storage) {}

  of(document: string): Choice | undefined {
    return this.all().get(document);
  }

  async set(document: string, choice: Choice | undefined): Promise<void> {
    const choices = this.all();
    if (choice) choices.set(document, choice);
    else choices.delete(document);
    await this.store(choices);
  }

  /** Follows a document, a model or a folder of either to its new place. */
  async move(from: string, to: string): Promise<void> {
    const isMoved = (uri: string) => uri === from || uri.startsWith(`${from}/`);
    const follow = (uri: string) => (isMoved(uri) ? to + uri.slice(from.length) : uri);
    const choices = new Map<string, Choice>();
    for (const [document, choice] of this.all()) {
      // A document that is moved over another one brings its own choice.
      if (choices.has(document) && !isMoved(document)) continue;
      choices.set(follow(document), { ...choice, models: choice.models.map(follow) });
    }
    await this.store(choices);
  }

  /** The choices as entries of the setting `overrides`. */
  overrides(): object[] {
    return [...this.all()].map(([document, choice]) => ({
      ...choice,
      files: settingPath(document),
      models: choice.models.map(settingPath),
    }));
  }

  private all(): Map<string, Choice> {
    const stored = Object.entries((this.storage.get(storageKey) ?? {}) as Stored);
    return new Map(stored.map(([document, choice]) => [document, Array.isArray(choice) ? { models: choice } : choice]));
  }

  private async store(choices: Map<string, Choice>): Promise<void> {
    await this.storage.update(storageKey, Object.fromEntries(choices));
  }
}
