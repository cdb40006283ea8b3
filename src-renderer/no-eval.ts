import { z } from 'zod'

// zod probes for eval as soon as a schema is built, which the content security policy reports as a violation.
z.config({ jitless: true })
