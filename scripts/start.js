import './prepare.js'
import './opm.js'
