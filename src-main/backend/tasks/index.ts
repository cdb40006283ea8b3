// Long work that gets a worker thread of its own. A task is an exported function `(args, onProgress) => result`.
// Each group loads only when used, so that no task pays for another's libraries.
export const TASK_GROUPS = {
  sessions: () => import('./sessions'),
  import: () => import('./import'),
  export: () => import('./export'),
  lab: () => import('./lab'),
}

export type TaskGroup = keyof typeof TASK_GROUPS
type Tasks<Group extends TaskGroup> = Awaited<ReturnType<(typeof TASK_GROUPS)[Group]>>
export type TaskName<Group extends TaskGroup> = keyof Tasks<Group> & string

export type TaskArgs<Group extends TaskGroup, Name extends TaskName<Group>> = Tasks<Group>[Name] extends (
  args: infer Args,
  ...rest: never[]
) => unknown
  ? Args
  : never

export type TaskResult<Group extends TaskGroup, Name extends TaskName<Group>> = Tasks<Group>[Name] extends (
  ...args: never[]
) => infer Value
  ? Awaited<Value>
  : never
