// Formats that we do not read are named, so that nobody looks for a fault in the encoding.
const UNPACK = 'unpack it first, or pack it as .gz or .zip'
const EXPORT = 'export its table as CSV'
const EXPECTED = 'expected CSV, XLSX or JSON'

const SIGNATURES: [start: RegExp, message: string][] = [
  [/^\xd0\xcf.\xe0/, 'this is an old .xls workbook, or one with a password; save it as .xlsx without one, or as CSV'],
  [/^SQLite format 3/, 'this is a session or another database; open a session instead of importing it'],
  [/^%PDF/, `this is a PDF; ${EXPECTED}`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, `this is a picture; ${EXPECTED}`],
  [/^\xfd7zXZ/, `this is an .xz file; ${UNPACK}`],
  [/^BZh[1-9](1AY&SY|.rE8P)/s, `this is a .bz2 file; ${UNPACK}`],
  [/^\(\xb5\/\xfd/, `this is a Zstandard file (.zst); ${UNPACK}`],
  [/^[^ -~]"M[^ -~]/, `this is an .lz4 file; ${UNPACK}`],
  [/^7z\xbc\xaf/, `this is a .7z archive; ${UNPACK}`],
  [/^Rar![^ -~]{2}/, `this is a .rar archive; ${UNPACK}`],
  [/^.{257}ustar[\0 ]/s, `this is a .tar archive; ${UNPACK}`],
  [/^PAR1[^ -~]/, `this is a Parquet file; ${EXPORT}`],
  [/^(ARROW1|FEA1)[^ -~]/, `this is an Arrow or Feather file; ${EXPORT}`],
  [/^Obj[^ -~].*avro/s, `this is an Avro file; ${EXPORT}`],
  [/^\x89HDF/, `this is an HDF5 file; ${EXPORT}`],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'this is a web page or XML; save it as .xlsx or CSV'],
]

/** What to tell the operator, if the file is in one of them. */
export function describeOtherFormat(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 300)
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1]
}
