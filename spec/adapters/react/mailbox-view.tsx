import { useCommand, useObserved, useViewModel } from 'weakbind/react';
import type { Mailbox } from '../contract/mailbox.js';

export function MailboxView({ create, options = undefined }) {
  const mailbox = useViewModel<Mailbox>(create, [], options);
  const { mails, confirm, remove } = mailbox;
  return (
    <>
      <h1>{useObserved(() => mailbox.folder)}</h1>
      <output>{String(useObserved(() => mails.isLoading))}</output>
      {useObserved(() => mails.value)?.map((mail) => (
        <Row key={mail} command={remove} mail={mail} />
      ))}
      <footer>
        <p>{useObserved(() => confirm.question)}</p>
        <button onClick={() => confirm.answer(true)}>Yes</button>
      </footer>
    </>
  );
}

function Row({ command, mail }) {
  const { canExecute, isRunning, execute } = useCommand(command, mail);
  return (
    <li>
      <button disabled={!canExecute} aria-busy={isRunning || undefined} onClick={execute}>
        {mail}
      </button>
    </li>
  );
}
