// @vitest-environment jsdom
import { render } from '@testing-library/svelte';
import Form from '../Form.svelte';
import { describeNoLeaks } from '../no-leaks.js';

describeNoLeaks('Svelte', (leaks) => render(Form, { leaks }).unmount);
