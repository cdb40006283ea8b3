import type { Memo } from '../memos/memo'
import type { ExportModel } from '../model'
import type { ExportDocument } from './blocks'
import { type DocumentStyle, composeMarket } from './compose'
import { composeMemo } from './compose-memo'
import { composeStatement } from './compose-statement'

export function composeDocument(model: ExportModel | Memo, style: DocumentStyle): ExportDocument {
  if (model.kind === 'memo') return composeMemo(model, style.fontFamily)
  return model.kind === 'statement' ? composeStatement(model) : composeMarket(model, style)
}
