import { AsyncCommand, Interaction, makeViewModel, Resource, ViewModel } from 'weakbind';
import { Router } from 'weakbind/router';

export interface Load {
  folder: string;
  signal: AbortSignal;
  resolve(mails: string[]): void;
}

class Folder {
  constructor(readonly name: string) {}
}

/** A router, a resource, a question and a command for each row, which every framework shows. */
export class Mailbox extends ViewModel {
  readonly router = new Router(
    this,
    { '/': () => new Folder('inbox'), '/:name': ({ params }) => new Folder(params.name) },
    { history: 'memory' },
  );
  readonly mails = new Resource(this, ({ signal }) => {
    const { folder } = this;
    if (folder)
      return new Promise<string[]>((resolve) => this.loads.push({ folder, signal, resolve }));
  });
  readonly confirm = new Interaction(this);
  readonly remove = new AsyncCommand(this, (mail: string) => this.confirm.ask(`Remove ${mail}?`), {
    per: (mail) => mail,
  });

  constructor(readonly loads: Load[] = []) {
    super();
    makeViewModel(this, { loads: false });
  }

  get folder() {
    return (this.router.screen as Folder | undefined)?.name;
  }
}
