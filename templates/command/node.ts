// An `import` of a Node module loads all that it exports lazily, which doubles the time to start.

export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');
export const util = process.getBuiltinModule('node:util');
