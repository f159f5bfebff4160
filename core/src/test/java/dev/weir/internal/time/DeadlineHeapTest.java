package dev.weir.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeadlineHeapTest {
    private static final class Entry extends Deadline {}

    @Test
    void agreesWithAPlainMapWhileItGrowsAndShrinks() {
        Random random = new Random(1);
        List<Entry> entries = Stream.generate(Entry::new).limit(400).toList();
        DeadlineHeap<Entry> heap = new DeadlineHeap<>();
        Map<Entry, Instant> expected = new HashMap<>();

        for (int step = 0; step < 30_000; step++) {
            Entry entry = entries.get(random.nextInt(entries.size()));
            Instant instant = Instant.ofEpochSecond(random.nextInt(200) - 100, random.nextInt(3));
            boolean growing = step / 3_000 % 2 == 0;
            if (random.nextInt(10) < (growing ? 8 : 1)) {
                heap.set(entry, instant);
                expected.put(entry, instant);
            } else if (random.nextBoolean()) {
                heap.remove(entry);
                expected.remove(entry);
            } else {
                Instant earliest = earliest(expected);
                Entry due = heap.pollDue(instant);
                assertThat(expected.remove(due))
                        .isEqualTo(earliest == null || earliest.isAfter(instant) ? null : earliest);
            }
            if (step % 10_000 == 1_000) {
                heap.clear();
                expected.clear();
            }

            assertThat(heap.size()).isEqualTo(expected.size());
            assertThat(entry.isSet()).isEqualTo(expected.containsKey(entry));
            assertThat(heap.first() == null ? null : heap.first().when()).isEqualTo(earliest(expected));
        }
    }

    private static Instant earliest(Map<Entry, Instant> deadlines) {
        return deadlines.values().stream().min(Comparator.naturalOrder()).orElse(null);
    }
}
