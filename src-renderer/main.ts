import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useMessages } from './stores/messages.ts';
import './styles/theme.css';
import './styles/controls.css';
import './styles/tables.css';

const app = createApp(App).use(createPinia());
app.config.errorHandler = (error) => {
  console.error(error);
  useMessages().report(error);
};
app.mount('#app');
