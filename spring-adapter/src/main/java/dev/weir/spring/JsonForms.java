package dev.weir.spring;

import static dev.weir.spring.JsonText.member;
import static dev.weir.spring.JsonText.utf8;

import dev.weir.streams.Frame;
import dev.weir.streams.MapPatch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * The JSON of values, patches and frames. The application's codecs write keys and values. What is around them is written
 * here, so that no naming strategy, view or inclusion rule can change it.
 */
record JsonForms(JsonEncoder encoder) {

    private static final ResolvableType ANY_MAP = ValueTypes.mapOf(ValueTypes.ANY, ValueTypes.ANY);

    /** An optional is opened here, since Spring's codecs do not tell Jackson what it holds, and its type id is lost. */
    byte[] value(@Nullable Object value, ResolvableType declared) {
        if (value instanceof Optional<?> optional) {
            return value(optional.orElse(null), declared.getGeneric());
        }
        return value == null ? utf8("null") : encoder.encode(value, ValueTypes.of(value, declared));
    }

    /** The patch of a map that is served alone, in which a removed key is written as a value where it can be. */
    byte[] patch(MapPatch<?, ?> patch, ResolvableType mapType) {
        return patch(updated(patch.updated(), mapType), removed(patch.removed(), mapType));
    }

    /** A removed key is the string that it is in {@code updated}. */
    byte[] frame(Frame frame) {
        List<byte[]> patches = new ArrayList<>();
        frame.patches()
                .forEach((name, patch) -> patches.add(
                        member(name, patch(updated(patch.updated(), ANY_MAP), names(patch.removed(), ANY_MAP)))));
        return JsonText.object(
                List.of(member("values", parts(frame.values())), member("patches", JsonText.object(patches))));
    }

    /** The parts of a view, by name. */
    byte[] parts(Map<?, ?> parts) {
        List<byte[]> members = new ArrayList<>();
        parts.forEach((name, value) -> members.add(member(String.valueOf(name), value(value, ValueTypes.ANY))));
        return JsonText.object(members);
    }

    private static byte[] patch(byte[] updated, List<byte[]> removed) {
        return JsonText.object(List.of(member("updated", updated), member("removed", JsonText.array(removed))));
    }

    /** An inclusion rule may drop an entry whose value is empty or zero, which would leave the client the old one. */
    private byte[] updated(Map<?, ?> entries, ResolvableType mapType) {
        byte[] whole = value(entries, mapType);
        if (JsonText.items(whole).size() == entries.size()) {
            return whole;
        }
        List<byte[]> members = new ArrayList<>();
        entries.forEach((key, value) -> members.add(member(name(key, mapType), value(value, mapType.getGeneric(1)))));
        return JsonText.object(members);
    }

    private List<byte[]> removed(Set<?> keys, ResolvableType mapType) {
        if (keys.isEmpty()) {
            return List.of();
        }
        byte[] all = encoder.encode(keys, ResolvableType.forClassWithGenerics(Set.class, mapType.getGeneric(0)));
        // Jackson can be set to write a lone element without its array.
        List<byte[]> written = all[0] == '[' ? JsonText.items(all) : List.of(all);
        List<byte[]> removed = new ArrayList<>();
        Iterator<byte[]> asValues = written.iterator();
        for (Object key : keys) {
            byte[] asValue = asValues.next();
            removed.add(JsonText.isObjectOrArray(asValue) ? name(key, mapType) : asValue);
        }
        return removed;
    }

    private byte[] name(Object key, ResolvableType mapType) {
        return names(List.of(key), mapType).get(0);
    }

    /** The strings that stand for these keys in an object. Only the codec knows them, so it is given a map to write. */
    private List<byte[]> names(Collection<?> keys, ResolvableType mapType) {
        if (keys.isEmpty()) {
            return List.of();
        }
        Map<Object, Boolean> marked = new LinkedHashMap<>();
        keys.forEach(key -> marked.put(key, true));
        ResolvableType type = ResolvableType.forClassWithGenerics(
                Map.class, mapType.getGeneric(0), ResolvableType.forClass(Boolean.class));
        return JsonText.items(encoder.encode(marked, type)).stream()
                .map(JsonText::nameOf)
                .toList();
    }
}
