package dev.weir.streams;

import dev.weir.internal.delivery.Updates;
import dev.weir.internal.delivery.ValueUpdates;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.PatchUpdates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sends a view to one subscriber. Each part has updates of its own, which know what this subscriber has of it, and a frame is
 * the news of all of them. While any part is not ready, none is taken from.
 */
final class FrameUpdates implements Updates {
    private final SharedFrames shared;
    private final List<SignalPart> signals = new ArrayList<>();
    private final List<MapPart> maps = new ArrayList<>();
    private boolean sentFirst;

    FrameUpdates(List<ViewPart> parts, SharedFrames shared) {
        this.shared = shared;
        for (ViewPart part : parts) {
            if (part instanceof ViewPart.OfMap map) {
                maps.add(new MapPart(map.name(), new PatchUpdates(map.table(), MapPatch::new)));
            } else {
                signals.add(new SignalPart(part.name(), part.value()));
            }
        }
    }

    @Override
    public Producer source() {
        return shared.view();
    }

    @Override
    public @Nullable Throwable failure() {
        if (source().state() instanceof NoValue trouble) {
            return trouble.error;
        }
        for (MapPart part : maps) {
            Throwable own = part.updates.failure(); // It may have lost track of a map that is itself sound.
            if (own != null) {
                return own;
            }
        }
        return null;
    }

    @Override
    public boolean hasNews(@Nullable Object last) {
        if (source().state() instanceof NoValue) {
            return false;
        }
        boolean news = !sentFirst;
        for (SignalPart part : signals) {
            part.changed = part.hasNews();
            news |= part.changed;
        }
        for (MapPart part : maps) {
            part.changed = part.updates.hasNews(null);
            news |= part.changed;
        }
        return news;
    }

    @Override
    public Object take() {
        sentFirst = true;
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Map<String, MapPatch<?, ?>> patches = new LinkedHashMap<>();
        for (SignalPart part : signals) {
            if (part.changed) {
                values.put(part.name, part.take());
            }
        }
        for (MapPart part : maps) {
            if (part.changed) {
                patches.put(part.name, (MapPatch<?, ?>) part.updates.take());
            }
        }
        return shared.frameOf(values, patches);
    }

    @Override
    public void open() {
        maps.forEach(part -> part.updates.open());
    }

    @Override
    public void close() {
        maps.forEach(part -> part.updates.close());
    }

    private static final class MapPart {
        final String name;
        final Updates updates;
        boolean changed;

        MapPart(String name, Updates updates) {
            this.name = name;
            this.updates = updates;
        }
    }

    /** Adds null, which a frame can carry and a stream cannot, to what a {@link ValueUpdates} sends. */
    private static final class SignalPart {
        final String name;
        boolean changed;

        private final Producer signal;
        private Updates updates;
        private @Nullable Object sent = NoValue.PENDING;

        SignalPart(String name, Producer signal) {
            this.name = name;
            this.signal = signal;
            this.updates = new ValueUpdates(signal);
        }

        boolean hasNews() {
            return signal.state() == null ? sent != null : updates.hasNews(sent instanceof NoValue ? null : sent);
        }

        @Nullable
        Object take() {
            if (signal.state() == null) {
                updates = new ValueUpdates(signal); // To a new one, any value is news.
                sent = null;
            } else {
                sent = updates.take();
            }
            return sent;
        }
    }
}
