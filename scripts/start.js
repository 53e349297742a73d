// npm start [-- OPTIONS of curvecast serve]
import './prepare.js';

// npm runs scripts in the package's folder, and a relative --mirror is meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/curvecast.js');
