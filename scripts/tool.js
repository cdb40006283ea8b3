// Runs the tool that the first argument names under a recent Node. Only some versions of npm put ours on the PATH.
import { handOver } from './hand-over.js'
import { recentNode } from './node-binary.js'
import { toolScript } from './tools.js'

const [tool = '', ...args] = process.argv.slice(2)
handOver(recentNode(), [toolScript(tool), ...args])
