import { deliver, type Recipient } from '../events/delivery.js';
import { report } from '../lifetime/error-handler.js';
import { WeakCell } from '../lifetime/weak-cell.js';
import { hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';

/** An answer can take as long as a dialog stays open, so the answerers in line are held weakly. */
export type Answerer = WeakCell<Recipient<unknown>>;

export function toAnswerer(recipient: Recipient<unknown>): Answerer {
  return new WeakCell(recipient.owner, recipient);
}

/** Asks one at a time, from the last. */
export async function firstAnswer(
  answerers: Answerer[],
  question: unknown,
  queryName: string,
): Promise<unknown> {
  for (const answerer of answerers.reverse()) {
    const answer = await answerOf(answerer, question);
    if (answer !== undefined) return answer;
  }
  throw new WeakbindError(
    'unanswered-query',
    `Nobody answered the query "${queryName}".` +
      hint('Call answer() first, with an owner that is still alive.'),
  );
}

export async function allAnswers(answerers: Answerer[], question: unknown): Promise<unknown[]> {
  const answers = await Promise.all(answerers.map((answerer) => answerOf(answerer, question)));
  return answers.filter((answer) => answer !== undefined);
}

/** An answerer that has gone gives `undefined`. So does one that fails, which is reported. */
function answerOf(answerer: Answerer, question: unknown): Promise<unknown> {
  const recipient = answerer.get();
  let answer: unknown;
  if (recipient) deliver([recipient], question, (result) => (answer = result));
  return Promise.resolve(answer).catch(report);
}
