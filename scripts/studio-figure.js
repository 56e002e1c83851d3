// The README's picture of the studio.
import { launch, startServer } from '../test/support/browser.js';
import { visit } from '../test/support/studio.js';

const [browser, server] = await Promise.all([launch(), startServer('studio', 'templates/hairpin.yaml')]);
const user = await visit(browser, server.url);
await user.solved();
await user.button('Yield').click();
await user.notice('Yield').getByLabel('Dismiss').click();
await user.page.locator('.marked', { hasText: 'Yield' }).waitFor();
await user.solved();
await user.page.mouse.move(0, 0);
await user.page.screenshot({ path: 'docs/images/studio.png' });
await browser.close();
server.stop();
