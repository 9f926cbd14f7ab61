import { isOneLetterOff, isScrambled } from '../dom/template/inspection.js';
import { parentHint } from '../dom/template/paths.js';
import { suggestNear } from '../support/suggest.js';
import { namesIn, type Finding } from './generated-file.js';

const longestType = 60;

/** How a warning of a type that became `any` ends. */
export const unresolved =
  'cannot be resolved, so it is not checked. Run tsc, and mend the import or the name that it reports.';

/** A printed type, cut short if need be. */
export function typeName(type: string): string {
  const plain = type.replace(/import\("[^"]*"(, \{.*?\} \})?\)\./g, '');
  return plain.length > longestType ? `${plain.slice(0, longestType)}…` : plain;
}

function lacks(type: string, name: string): string {
  const [, one, other] = /^(\w+) \| (\w+)$/.exec(type) ?? [];
  return one ? `Neither ${one} nor ${other} has "${name}".` : `${typeName(type)} has no "${name}".`;
}

/** A draft and a resource keep their data one step further in. */
function valueHint(type: string, path: string): string {
  return /^(Draft|Resource)</.test(typeName(type)) ? `Did you mean "${path}"?` : '';
}

/** Nothing, unless the name is a slip from that of a built-in event. */
function wordEvent(name: string, known: readonly string[]): string {
  const plain = name.toLowerCase().replace(/^on/, '').replace('double', 'dbl');
  const meant =
    known.find((it) => it === plain) ??
    known.find((it) => isScrambled(name, it) || isOneLetterOff(name, it));
  return meant
    ? `There is no event "${name}". Did you mean "${meant}"? Declare one of your own in HTMLElementEventMap.`
    : '';
}

/** Words what a rule found in a part of a binding. `subject` is that part, as it is written. */
export function wordFinding({ code, first, second }: Finding, subject: string): string {
  const hasType = `"${subject}" has the type ${typeName(first)}`;
  switch (code) {
    case 'no-member':
      return `${lacks(first, subject)} ${suggestNear(subject, namesIn(second)) || valueHint(first, `value.${subject}`)}`;
    case 'member-of-root':
      return `${lacks(first, subject)} ${parentHint}`;
    case 'no-entry':
      return `${typeName(first)} has no entry for a key of the type ${typeName(second)}.`;
    case 'not-method':
      return `${hasType}, and is not a method. Remove the brackets.`;
    case 'not-command':
      return `${hasType}, and is not a command. ${first.includes('=>') ? 'Call a method with on.click, or wrap it in a RelayCommand.' : 'Bind a RelayCommand or an AsyncCommand.'}`;
    case 'not-handler':
      return `${hasType}, and is not a command or a method.`;
    case 'not-iterable':
      return `${hasType}, and is not a list. ${valueHint(first, `${subject}.value`) || 'Bind an array or another iterable, or use with for one value.'}`;
    case 'uncalled-method':
      return `"${subject}" is a method, and is not called. Write "${subject}()", or make it a getter.`;
    case 'never-equal':
      return `"${subject}" compares ${typeName(first)} with ${typeName(second)}, which are never equal.`;
    case 'never-null':
      return `${hasType}, and undefined does not equal null. Test the path alone, as in "if: ${subject}".`;
    case 'suspect-type':
      return `The type of "${subject}" ${unresolved}`;
    case 'suspect-text':
      return `${hasType}, which shows as "[object Object]". Bind one of its fields, or add a converter.`;
    case 'suspect-list':
      return `"${subject}" counts as true even when it is empty. Write "${subject}.${namesIn(first)[0]}".`;
    case 'suspect-command':
      return `"${subject}" is a command, which always counts as true. Write "${subject}.canExecute()", or bind it with command, which disables its element.`;
    case 'suspect-event':
      return wordEvent(subject, namesIn(first));
    case 'argument-count':
      return first === '[]'
        ? `"${subject}" takes no argument.`
        : `"${subject}" takes (${typeName(first.replace(/^\[|\]$/g, ''))}). Pass that in its brackets.`;
    default:
      return /^void( \| undefined)?$/.test(second)
        ? `No argument is taken here. Remove "${subject}".`
        : `${hasType}, but the parameter takes ${typeName(second)}.`;
  }
}
