import { expectTypeOf } from 'vitest';
import { Interaction, Resource, type Command } from 'weakbind';

declare function fetchArticle(slug: string, signal: AbortSignal): Promise<{ title: string }>;

class Page {
  slug = '';
  readonly article = new Resource(this, ({ signal }) => fetchArticle(this.slug, signal));
  readonly maybe = new Resource(this, ({ signal }) =>
    this.slug ? fetchArticle(this.slug, signal) : undefined,
  );
  readonly confirm = new Interaction<string, boolean>(this);
}

const { article, maybe, confirm } = new Page();
expectTypeOf(article.value).toEqualTypeOf<{ title: string } | undefined>();
expectTypeOf(maybe.value).toEqualTypeOf<{ title: string } | undefined>();
expectTypeOf(article.reload).toExtend<Command>();
expectTypeOf(confirm.ask('Sure?')).toEqualTypeOf<Promise<boolean | undefined>>();
// @ts-expect-error The answer is a boolean.
confirm.answer('yes');
// @ts-expect-error Only a load sets the value.
article.value = undefined;
