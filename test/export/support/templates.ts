import { templateContent } from '../../../src-main/export/templates'

export const templateBytes = (template) =>
  Buffer.concat([...templateContent(template)].map((chunk) => Buffer.from(chunk)))
