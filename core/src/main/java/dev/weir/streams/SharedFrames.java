package dev.weir.streams;

import dev.weir.internal.graph.Producer;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the subscribers of a view one frame between them, where they are to be sent the same. Whoever turns frames into bytes
 * can then do that once. It is used in turns, while the view is current.
 */
final class SharedFrames {
    /** Enough for those that are up to date, those that are new, and a few groups that lag. It bounds the search. */
    private static final int KEPT = 4;

    private final Producer view;

    /** The frames of one moment, the last one used first. They are weak, or an idle view would keep a copy of its maps. */
    private final List<WeakReference<Frame>> frames = new ArrayList<>();

    /** The view's stamp at that moment. */
    private long stamp;

    SharedFrames(Producer view) {
        this.view = view;
    }

    Producer view() {
        return view;
    }

    Frame frameOf(Map<String, @Nullable Object> values, Map<String, MapPatch<?, ?>> patches) {
        if (stamp != view.stamp()) {
            stamp = view.stamp();
            frames.clear();
        }
        for (int i = 0; i < frames.size(); i++) {
            Frame known = frames.get(i).get();
            if (known != null && hasSameKeys(known, values, patches)) {
                frames.add(0, frames.remove(i));
                return known;
            }
        }
        if (frames.size() == KEPT) {
            frames.remove(KEPT - 1);
        }
        Frame frame = new Frame(values, patches);
        frames.add(0, new WeakReference<>(frame));
        return frame;
    }

    /** At one moment the same names and keys have the same values, so no value's {@code equals} has to run. */
    private static boolean hasSameKeys(
            Frame known, Map<String, @Nullable Object> values, Map<String, MapPatch<?, ?>> patches) {
        return known.values().keySet().equals(values.keySet())
                && known.patches().size() == patches.size()
                && patches.entrySet().stream()
                        .allMatch(part -> hasSameKeys(known.patches().get(part.getKey()), part.getValue()));
    }

    private static boolean hasSameKeys(@Nullable MapPatch<?, ?> known, MapPatch<?, ?> patch) {
        return known != null
                && known.updated().keySet().equals(patch.updated().keySet())
                && known.removed().equals(patch.removed());
    }
}
