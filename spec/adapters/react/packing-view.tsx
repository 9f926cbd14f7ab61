import { useCommand, useField, useObserved, useViewModel } from 'weakbind/react';

export function PackingView({ create, options = undefined }) {
  const list = useViewModel(create, [], options);
  const title = useObserved(() => list.title);
  const items = useObserved(() => list.items);
  const name = useField(list, 'name', list.validation);
  const save = useCommand(list.save);
  return (
    <section>
      <h1>{title}</h1>
      <input {...name.inputProps} />
      <output>{name.message}</output>
      <button onClick={save.execute} disabled={!save.canExecute}>
        Save
      </button>
      <button onClick={save.cancel} disabled={!save.isRunning}>
        Cancel
      </button>
      <progress value={save.progress?.fraction ?? 0} />
      <ul>
        {items.map((item) => (
          <Row key={item} list={list} item={item} />
        ))}
      </ul>
    </section>
  );
}

function Row({ list, item }) {
  const remove = useCommand(list.remove, item);
  return (
    <li>
      <span>{item}</span>
      <button onClick={remove.execute} disabled={!remove.canExecute}>
        Remove
      </button>
    </li>
  );
}
