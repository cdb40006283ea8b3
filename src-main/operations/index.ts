// Every use case that a worker can be asked for. Each is an exported function `(args, onProgress) => result`.
// A group loads only when used, so that no operation pays for another's libraries.
export const OPERATIONS = {
  sessions: () => import('./sessions'),
  names: () => import('./names'),
  runAgain: () => import('./run-again'),
  compare: () => import('./compare'),
  correct: () => import('./correct'),
  season: () => import('./season'),
  import: () => import('./import'),
  add: () => import('./add'),
  export: () => import('./export'),
  snapshot: () => import('./snapshot'),
  lab: () => import('./lab'),
  study: () => import('./study'),
}

export type Group = keyof typeof OPERATIONS
type Module<G extends Group> = Awaited<ReturnType<(typeof OPERATIONS)[G]>>
export type Operation<G extends Group> = keyof Module<G> & string

type Signature<Fn> = Fn extends (args: infer Args, ...rest: never[]) => infer Value ? [Args, Awaited<Value>] : never
export type ArgsOf<G extends Group, Name extends Operation<G>> = Signature<Module<G>[Name]>[0]
export type ResultOf<G extends Group, Name extends Operation<G>> = Signature<Module<G>[Name]>[1]
