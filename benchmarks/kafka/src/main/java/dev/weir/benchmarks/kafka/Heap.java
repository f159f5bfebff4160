package dev.weir.benchmarks.kafka;

/** Prints the megabytes that one holder of all the distinct rows adds to the heap, with its keys, values and clients. */
final class Heap {
    private Heap() {}

    public static void main(String[] args) throws Exception {
        Bench bench = Bench.inChild(args);
        Readings readings = Readings.distinct(bench);
        double before = Bench.liveMegabytes();
        Runnable print = () -> System.out.println(Bench.liveMegabytes() - before);
        switch (args[3]) {
            case "HASH_MAP" -> TableRate.fillHashMap(bench, readings, print);
            case "TABLE" -> TableRate.replay(bench, readings, print);
            default -> StepRate.run(bench, Counting.valueOf(args[3]), readings, print);
        }
    }
}
