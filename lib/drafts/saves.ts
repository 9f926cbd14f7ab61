import { Commit } from './commit.js';
import type { DraftGraph } from './draft-graph.js';

/** The commits of one draft that wait for a server, oldest first. Call each method in an action. */
export class Saves {
  readonly #graph: DraftGraph;
  readonly #waiting: Commit[] = [];

  constructor(graph: DraftGraph) {
    this.#graph = graph;
  }

  /** Writes all the changes now, over those that are waiting. */
  commitNow(): void {
    new Commit(this.#graph).apply(this.#waiting);
    this.#graph.dropEdits(this.#graph.walk().keys());
  }

  begin(): Commit {
    const commit = new Commit(this.#graph);
    commit.markSaving();
    this.#waiting.push(commit);
    return commit;
  }

  /** An answer that comes late does not undo a newer save. */
  end(commit: Commit, isAccepted: boolean): void {
    const index = this.#waiting.indexOf(commit);
    this.#waiting.splice(index, 1);
    // A row that was cut meanwhile must be known as that before it leaves the model.
    this.#graph.walk();
    try {
      if (isAccepted) commit.apply(this.#waiting.slice(0, index));
    } finally {
      if (!this.#waiting.length) this.#settle();
      this.#graph.rebase();
    }
  }

  #settle(): void {
    // What was typed meanwhile may now be no change, and then follows the model again.
    const saved = this.#graph.edited.flatMap((node) =>
      [...node.edits]
        .filter(([, edit]) => edit.isSaving)
        .map(([key, edit]) => ({ node, key, edit })),
    );
    for (const { edit } of saved) edit.isSaving = false;
    for (const { node, key, edit } of saved) {
      if (node.edits.get(key) !== edit) continue;
      node.drop(key);
      node.write(key, edit.value);
    }
  }
}
