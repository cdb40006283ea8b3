import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { valueOf } from '../../hosts/support/replies'
import { button } from '../operator'
import { expect, test } from '../support'
import { saveSession } from '../support/command-line'

test('a session that the operator picks is opened where it lies', async ({ app, page }) => {
  const path = saveSession(app.folder, 'june')
  const chooser = page.waitForEvent('filechooser')
  await page.getByRole('button', { name: 'Open a session file' }).click()
  await (await chooser).setFiles(path)
  await expect(button(page, 'Next arrival')).toBeVisible()
  expect(await app.call('sessions.list', {})).toMatchObject([{ path, inLibrary: false }])
})

test('a File made in the page arrives by its bytes', async ({ app, page }) => {
  const bytes = [...readFileSync(saveSession(app.folder, 'june'))]
  const offer = (bytes) => window.opmBridge.offerFile(new File([new Uint8Array(bytes)], 'mailed.opm'))
  const { token } = await valueOf(page.evaluate(offer, bytes))
  const { session } = await app.call('sessions.open', { file: token })
  expect(await app.call('sessions.list', {})).toMatchObject([{ id: session, inLibrary: true }])
})

test('the save dialog returns to its last folder, takes no path from the page, and can be cancelled', async ({
  app,
  page,
}) => {
  const choose = (name) => valueOf(page.evaluate((name) => window.opmBridge.chooseDestination(name), name))
  const { session } = await app.call('sessions.createEmpty', {})
  const copy = await app.saveExport(async () =>
    app.call('sessions.saveCopy', { session, destination: (await choose('june.opm')).token }),
  )

  const asked = await app.electron.evaluateHandle(({ dialog }) => {
    const asked = []
    dialog.showSaveDialog = async (_, options) => (asked.push(options), { canceled: true, filePath: '' })
    return asked
  })
  expect(await choose('../up/june.pdf')).toBeNull()
  expect(await asked.jsonValue()).toMatchObject([
    {
      defaultPath: join(dirname(copy), '__up_june.pdf'),
      filters: [{ name: 'PDF file', extensions: ['pdf'] }],
      properties: expect.arrayContaining(['showOverwriteConfirmation']),
    },
  ])
})
