package dev.weir.model;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The one source of chance, so that a seed always gives the same scenario. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    boolean oneIn(int times) {
        return below(times) == 0;
    }

    int value() {
        return below(Formula.VALUES);
    }

    <T> T pick(List<T> options) {
        return options.get(below(options.size()));
    }

    /** Favours the end of the list, which makes graphs deep as well as wide. */
    <T> T pickRecent(List<T> options) {
        return pick(oneIn(2) ? options : options.subList(Math.max(0, options.size() - 4), options.size()));
    }

    <T> List<T> several(int least, int most, Supplier<T> next) {
        return Stream.generate(next).limit(between(least, most)).toList();
    }
}
