// Preloaded into the command: writes its peak memory, in bytes, to file descriptor 3.
process.on('exit', () => {
  process.getBuiltinModule('node:fs').writeSync(3, String(process.resourceUsage().maxRSS * 1024));
});
