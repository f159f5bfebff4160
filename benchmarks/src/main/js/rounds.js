// Times every workload in one process, and prints the results, just as Rounds.java does.
import { Tally, workloads } from "./workloads.js";

const CHECKED_OPERATIONS = 1000;
const WARM_UP_ROUNDS = 15;
const MEASURED_ROUNDS = 15;
const ROUND_NANOS = 25_000_000;

class Rounds {
  operations = 0;
  roundSize = 10;

  constructor(id, build) {
    const tally = new Tally();
    this.operation = build(tally);
    this.operate(CHECKED_OPERATIONS);
    this.line = `${id} ${tally}`;
  }

  time(measured) {
    const start = process.hrtime.bigint();
    this.operate(this.roundSize);
    const nanos = Number(process.hrtime.bigint() - start) / this.roundSize;
    if (measured) {
      this.line += ` ${nanos}`;
    } else {
      this.roundSize = Math.ceil(Math.min(10 * this.roundSize, ROUND_NANOS / nanos));
    }
  }

  operate(count) {
    for (let i = 0; i < count; i++) {
      this.operation(1000 + (this.operations++ & 0xffff));
    }
  }
}

const all = Object.entries(workloads).map(([id, build]) => new Rounds(id, build));
for (let round = -WARM_UP_ROUNDS; round < MEASURED_ROUNDS; round++) {
  for (const rounds of all) {
    rounds.time(round >= 0);
  }
}
all.forEach((rounds) => console.log(rounds.line));
