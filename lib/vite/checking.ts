import { resolve } from 'node:path';
import type { ErrorPayload, ViteDevServer } from 'vite';
import { positionIn } from '../support/position.js';
import { check, type CheckOptions } from '../check/check.js';
import { affectsCheck, RepeatedCheck } from '../check/repeated-check.js';
import {
  CannotCheck,
  failuresOf,
  formatMistake,
  formatReport,
  formatSummary,
  frameOf,
  messageOf,
  type Report,
} from '../check/report.js';
import { scratchPrefix } from '../check/scratch-folder.js';
import type { Part } from './combine.js';
import type { WeakbindPluginOptions } from './options.js';

const name = 'weakbind';

/** Runs `weakbind check`. In development, mistakes show in the overlay. A build with mistakes fails. */
export function checking({ paths, project, strict }: WeakbindPluginOptions): Part {
  let options: CheckOptions;
  let isBuild = false;
  let repeated: RepeatedCheck | undefined;
  return {
    config: () => ({
      server: { watch: { ignored: [`**/${scratchPrefix}*/**`, `**/${scratchPrefix}*.json`] } },
    }),
    configResolved({ root, build, command }) {
      options = { folder: root, paths, project, skipped: [resolve(root, build.outDir)] };
      isBuild = command === 'build';
    },
    async buildStart() {
      if (!isBuild) return;
      const report = await check(options).catch((error: unknown) => this.error(asCause(error)));
      if (failuresOf(report, strict).length)
        this.error(withoutStack(`\n${formatReport(report, options.folder)}`));
      if (report.mistakes.length || report.untyped.length)
        this.warn(formatReport(report, options.folder));
    },
    configureServer(server) {
      repeated = checkWhileServing(server, options, strict);
    },
    closeBundle: () => repeated?.stop(),
  };
}

function checkWhileServing(
  { watcher, ws, config }: ViteDevServer,
  options: CheckOptions,
  strict: boolean | undefined,
): RepeatedCheck {
  let shown: ErrorPayload | undefined;
  let lastText: string | undefined;
  const show = (text: string, err?: ErrorPayload['err']): void => {
    if (text !== lastText) config.logger[err ? 'error' : 'info'](`[${name}] ${text}`);
    lastText = text;
    const wasShown = shown;
    shown = err && { type: 'error', err };
    // An update, even an empty one, closes the overlay.
    if (shown || wasShown) ws.send(shown ?? { type: 'update', updates: [] });
  };

  const repeated = new RepeatedCheck(async () => {
    try {
      const report = await check(options);
      show(formatReport(report, options.folder), overlayOf(report, options.folder, strict));
    } catch (error) {
      const { message, stack = '' } = asCause(error);
      show(message, { plugin: name, message, stack });
    }
  });
  watcher.on('all', (_, path) => {
    if (affectsCheck(path)) repeated.request();
  });
  // A page that loads, or reloads after an edit, has missed what was sent.
  ws.on('connection', () => {
    if (shown) ws.send(shown);
  });
  repeated.request();
  return repeated;
}

/** The first mistake in the overlay's own places, and the rest below it. */
function overlayOf(
  report: Report,
  folder: string,
  strict: boolean | undefined,
): ErrorPayload['err'] | undefined {
  const [first, ...rest] = failuresOf(report, strict);
  if (!first) return undefined;
  const { span } = first;
  const stack = [
    ...rest.map((it) => formatMistake(it, folder)),
    formatSummary(report, folder),
  ].join('\n\n');
  return {
    plugin: name,
    message: messageOf(first),
    stack,
    frame: frameOf(span),
    loc: { file: span.file.path, ...positionIn(span.file.text, span.start) },
  };
}

function asCause(error: unknown): Error {
  return error instanceof CannotCheck ? withoutStack(error.message) : (error as Error);
}

/** The checker's own stack would only bury the message. */
function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: '' });
}
