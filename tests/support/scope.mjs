/** Stands in for a test, for what must last a whole file or script. `end` undoes it, last first. */
export function newScope() {
  const endings = [];
  return {
    after: (ending) => endings.push(ending),
    async end() {
      while (endings.length) await endings.pop()();
    },
  };
}
