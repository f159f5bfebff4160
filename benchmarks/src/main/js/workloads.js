// The graphs of Workload.java, in alien-signals. Each builds its graph and returns one operation on it.
import { computed, effect, endBatch, signal, startBatch } from "alien-signals";

/** What the effects of one graph have seen. The sum wraps round as a Java int does. */
export class Tally {
  runs = 0;
  sum = 0;

  watch(input) {
    return effect(() => {
      this.sum = (this.sum + input()) | 0;
      this.runs++;
    });
  }

  toString() {
    return `${this.runs}/${this.sum}`;
  }
}

const range = (length) => Array.from({ length }, (_, i) => i);
const plus = (input, amount) => computed(() => input() + amount);
const sign = (input) => computed(() => (input() < 0 ? -1 : 1));

function chain(source, length) {
  const links = [];
  for (let i = 0; i < length; i++) {
    links.push(plus(i === 0 ? source : links[i - 1], 1));
  }
  return links;
}

function sum(inputs) {
  return computed(() => {
    let total = 0;
    for (let i = 0; i < inputs.length; i++) {
      total += inputs[i]();
    }
    return total;
  });
}

function repeated(source) {
  return computed(() => {
    let total = 0;
    for (let i = 0; i < 30; i++) {
      total += source();
    }
    return total;
  });
}

function flipping(source) {
  const doubled = computed(() => source() * 2);
  const negated = computed(() => 0 - source()); // A plain minus gives -0, which is no small integer.
  return computed(() => {
    let total = 0;
    for (let i = 0; i < 20; i++) {
      total += source() % 2 === 0 ? doubled() : negated();
    }
    return total;
  });
}

function array(tally) {
  const inputs = range(100).map(() => signal(0));
  const all = computed(() => {
    const values = new Array(inputs.length);
    for (let i = 0; i < values.length; i++) {
      values[i] = inputs[i]();
    }
    return values;
  });
  range(100).forEach((i) => tally.watch(plus(computed(() => all()[i]), 1)));
  return (value) => inputs[value % 100](value);
}

function layers(tally) {
  const inputs = range(4).map((i) => signal(i));
  let layer = inputs;
  for (let i = 0; i < 250; i++) {
    const [a, b, c, d] = layer;
    layer = [computed(() => b()), computed(() => a() - c()), computed(() => b() + d()), computed(() => c())];
    layer.forEach((node) => tally.watch(node));
  }
  return (value) => {
    startBatch();
    for (let i = 0; i < 4; i++) {
      inputs[i](value * (i + 1));
    }
    endBatch();
  };
}

/** A workload whose operation writes its one source. */
const written = (build) => (tally) => {
  const source = signal(0);
  build(source, tally);
  return (value) => source(value);
};

export const workloads = {
  chain: written((source, tally) => tally.watch(chain(source, 50)[49])),
  branches: written((source, tally) => range(50).forEach((i) => tally.watch(plus(plus(source, i), 1)))),
  diamond: written((source, tally) => tally.watch(sum(range(5).map((i) => plus(source, i))))),
  triangle: written((source, tally) => tally.watch(sum(chain(source, 10)))),
  cut_off: written((source, tally) => tally.watch(chain(sign(plus(source, 1)), 3)[2])),
  repeated: written((source, tally) => tally.watch(repeated(source))),
  flipping: written((source, tally) => tally.watch(flipping(source))),
  array,
  layers,
  effect: (tally) => {
    const source = signal(1000);
    return () => tally.watch(source)();
  },
};
