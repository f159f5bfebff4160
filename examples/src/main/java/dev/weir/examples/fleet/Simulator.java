package dev.weir.examples.fleet;

import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Makes up the devices. Each reports every two seconds, and now and then a few of them overheat. */
@Component
final class Simulator implements AutoCloseable {
    static final int BEATS_A_ROUND = 200;
    static final Duration BEAT = Duration.ofMillis(10);

    private final List<String> ids;
    private final Observation<Map<String, Boolean>> silenced;
    private final AtomicLong sent = new AtomicLong();
    private final Signal<Long> rate;
    private final Scheduler thread = Schedulers.newBoundedElastic(1, 16, "simulator", 60, true);

    Simulator(SignalGraph graph, Settings settings, Switches switches) {
        ids = IntStream.range(0, settings.devices())
                .mapToObj(i -> String.format(Locale.ROOT, "D-%06d", i))
                .toList();
        silenced = graph.observe(switches.silenced().snapshot().keepLast().orElse(Map.of()));
        rate = ReactorSignals.toSignal(
                graph, Flux.interval(Duration.ofSeconds(1)).map(s -> sent.getAndSet(0)), 0L);
    }

    /** The readings that were handed on in the last second. */
    Signal<Long> rate() {
        return rate;
    }

    Flux<List<Reading>> readings() {
        return readings(device -> true);
    }

    /** A subscriber that falls behind slows the round down. It may block the thread. */
    Flux<List<Reading>> readings(Predicate<String> devices) {
        return Flux.interval(BEAT, thread)
                .onBackpressureDrop()
                .index((beat, tick) -> beat(beat, System.currentTimeMillis(), devices))
                .doOnNext(batch -> sent.addAndGet(batch.size()));
    }

    List<Reading> beat(long number, long time, Predicate<String> devices) {
        Map<String, Boolean> silent = silenced.value();
        List<Reading> batch = new ArrayList<>();
        for (int device = (int) (number % BEATS_A_ROUND); device < ids.size(); device += BEATS_A_ROUND) {
            int site = device % Sites.COUNT;
            String region = Sites.region(site);
            if (!silent.containsKey(region) && devices.test(ids.get(device))) {
                double celsius = Math.round(100 * celsius(device, time)) / 100.0;
                batch.add(new Reading(ids.get(device), region, site, celsius, time));
            }
        }
        return batch;
    }

    /** Depends on the device and the time alone, so several instances make up the same fleet. */
    private double celsius(int device, long time) {
        SplittableRandom traits = new SplittableRandom(device);
        double usual = 40 + 14 * traits.nextDouble() - 2.4 * Math.log(1e-5 + traits.nextDouble());
        double swing = Math.sin(time / 9_000.0 + 2 * Math.PI * traits.nextDouble());
        return overheats(device, time) ? 95 + 3 * swing : usual + 4 * swing;
    }

    /** Every 20 seconds three devices overheat, in turn for 12 seconds and too briefly for the alarm. */
    private boolean overheats(int device, long time) {
        long episode = time / 20_000;
        long length = episode % 2 == 0 ? 12_000 : 2_000;
        long place = Math.floorMod(device - episode * 7_919, ids.size());
        return time % 20_000 < length && place % Sites.COUNT == 0 && place < 3L * Sites.COUNT;
    }

    @Override
    public void close() {
        thread.dispose();
    }
}
