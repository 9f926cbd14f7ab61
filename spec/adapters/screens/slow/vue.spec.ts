// @vitest-environment jsdom
import { render } from '@testing-library/vue';
import Form from '../Form.vue';
import { describeNoLeaks } from '../no-leaks.js';

describeNoLeaks('Vue', (leaks) => render(Form, { props: { leaks } }).unmount);
