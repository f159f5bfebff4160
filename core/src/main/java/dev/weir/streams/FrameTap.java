package dev.weir.streams;

import dev.weir.internal.delivery.Tap;
import dev.weir.internal.delivery.ValueTap;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.PatchTap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sends a view to one subscriber. Each part has a tap of its own, which knows what this subscriber has of it, and a frame is
 * the news of all of them. While any part is not ready, none is taken from.
 */
final class FrameTap implements Tap {
    private final SharedFrames shared;
    private final List<SignalPart> signals = new ArrayList<>();
    private final List<MapPart> maps = new ArrayList<>();
    private boolean sentFirst;

    FrameTap(List<ViewPart> parts, SharedFrames shared) {
        this.shared = shared;
        for (ViewPart part : parts) {
            if (part instanceof ViewPart.OfMap map) {
                maps.add(new MapPart(map.name(), new PatchTap(map.table(), MapPatch::new)));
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
            Throwable ofTheTap = part.tap.failure(); // It may have lost track of a map that is itself sound.
            if (ofTheTap != null) {
                return ofTheTap;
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
            part.changed = part.tap.hasNews(null);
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
                patches.put(part.name, (MapPatch<?, ?>) part.tap.take());
            }
        }
        return shared.frameOf(values, patches);
    }

    @Override
    public void open() {
        maps.forEach(part -> part.tap.open());
    }

    @Override
    public void close() {
        maps.forEach(part -> part.tap.close());
    }

    private static final class MapPart {
        final String name;
        final Tap tap;
        boolean changed;

        MapPart(String name, Tap tap) {
            this.name = name;
            this.tap = tap;
        }
    }

    /** Adds null, which a frame can carry and a stream cannot, to what a {@link ValueTap} sends. */
    private static final class SignalPart {
        final String name;
        boolean changed;

        private final Producer signal;
        private Tap tap;
        private @Nullable Object sent = NoValue.PENDING;

        SignalPart(String name, Producer signal) {
            this.name = name;
            this.signal = signal;
            this.tap = new ValueTap(signal);
        }

        boolean hasNews() {
            return signal.state() == null ? sent != null : tap.hasNews(sent instanceof NoValue ? null : sent);
        }

        @Nullable
        Object take() {
            if (signal.state() == null) {
                tap = new ValueTap(signal); // To a new one, any value is news.
                sent = null;
            } else {
                sent = tap.take();
            }
            return sent;
        }
    }
}
