import './no-eval'
import '@fontsource-variable/inter'
import './ui/base.css'
import './ui/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { OpmError, toFailure } from '#shared/errors'
import App from './App.vue'
import { loadCatalogue } from './catalogue'
import FailureBox from './ui/FailureBox.vue'
import { useFeedback } from './ui/feedback-store'

const app = createApp(App).use(createPinia())
// An action that fails without showing its own error ends up here.
app.config.errorHandler = (error) => {
  if (!(error instanceof OpmError)) console.error(error)
  useFeedback().showError(error)
}
loadCatalogue().then(
  () => app.mount('#app'),
  (error) => createApp(FailureBox, { failure: toFailure(error) }).mount('#app'),
)
