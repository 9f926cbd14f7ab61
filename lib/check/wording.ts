import { parentHint } from '../dom/template/paths.js';
import { suggestNear } from '../support/suggest.js';
import { namesIn, type Finding } from './generated-file.js';

const longestType = 60;

/** A printed type, cut short if need be. */
export function typeName(type: string): string {
  const plain = type.replace(/import\("[^"]*"(, \{.*?\} \})?\)\./g, '');
  return plain.length > longestType ? `${plain.slice(0, longestType)}…` : plain;
}

function lacks(type: string, name: string): string {
  const [, one, other] = /^(\w+) \| (\w+)$/.exec(type) ?? [];
  return one ? `Neither ${one} nor ${other} has "${name}".` : `${typeName(type)} has no "${name}".`;
}

/** Words what a rule found in a part of a binding. `subject` is that part, as it is written. */
export function wordFinding({ code, first, second }: Finding, subject: string): string {
  const hasType = `"${subject}" has the type ${typeName(first)}`;
  switch (code) {
    case 'no-member':
      return `${lacks(first, subject)} ${suggestNear(subject, namesIn(second))}`;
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
      return `${hasType}, and is not a list. Bind an array or another iterable, or use with for one value.`;
    case 'uncalled-method':
      return `"${subject}" is a method, and is not called. Write "${subject}()", or make it a getter.`;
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
