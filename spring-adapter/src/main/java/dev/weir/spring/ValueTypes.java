package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.SignalMap;
import java.util.Arrays;
import java.util.Map;
import org.springframework.core.ResolvableType;

/** Works out the type to give a codec. Jackson needs the declared one to write type names inside a collection. */
final class ValueTypes {

    private ValueTypes() {}

    /** {@code T} for a {@code Signal<T>}, and {@code Map<K, V>} for a {@code SignalMap<K, V>}. */
    static ResolvableType heldBy(ResolvableType body) {
        if (SignalMap.class.isAssignableFrom(body.toClass())) {
            ResolvableType map = body.as(SignalMap.class);
            return ResolvableType.forClassWithGenerics(
                    Map.class, spelledOut(map.getGeneric(0)), spelledOut(map.getGeneric(1)));
        }
        return spelledOut(body.as(Signal.class).getGeneric());
    }

    /** The declared type, or the value's own class where the declaration says nothing. */
    static ResolvableType of(Object value, ResolvableType declared) {
        return declared.toClass() == Object.class ? ResolvableType.forInstance(value) : declared;
    }

    /** Replaces type variables by what they stand for, since codecs look only at {@link ResolvableType#getType()}. */
    private static ResolvableType spelledOut(ResolvableType type) {
        Class<?> raw = type.toClass();
        if (raw.getTypeParameters().length == 0 || type.hasUnresolvableGenerics()) {
            return ResolvableType.forClass(raw);
        }
        return ResolvableType.forClassWithGenerics(
                raw,
                Arrays.stream(type.getGenerics()).map(ValueTypes::spelledOut).toArray(ResolvableType[]::new));
    }
}
