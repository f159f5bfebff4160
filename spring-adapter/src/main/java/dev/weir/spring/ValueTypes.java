package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.SignalMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Works out the type to give a codec. Jackson writes type ids inside a collection only if it is told the elements' type. */
final class ValueTypes {

    static final ResolvableType ANY = ResolvableType.forClass(Object.class);

    /** The supertypes of a class that carry Jackson's annotation, which is named here since Jackson may be absent. */
    private static final ClassValue<List<Class<?>>> POLYMORPHIC_BASES = new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
            return MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream(
                            "com.fasterxml.jackson.annotation.JsonTypeInfo")
                    .map(MergedAnnotation::getSource)
                    .<Class<?>>map(Class.class::cast)
                    .toList();
        }
    };

    private ValueTypes() {}

    /** {@code T} for a {@code Signal<T>}, and {@code Map<K, V>} for a {@code SignalMap<K, V>}. */
    static ResolvableType heldBy(Object body, ResolvableType declared) {
        if (body instanceof SignalMap<?, ?>) {
            ResolvableType map = declared.as(SignalMap.class);
            return mapOf(spelledOut(map.getGeneric(0)), spelledOut(map.getGeneric(1)));
        }
        return spelledOut(declared.as(Signal.class).getGeneric());
    }

    static ResolvableType mapOf(ResolvableType keys, ResolvableType values) {
        return ResolvableType.forClassWithGenerics(Map.class, keys, values);
    }

    /** The declared type, or what the value itself shows where the declaration says nothing. */
    static ResolvableType of(Object value, ResolvableType declared) {
        if (declared.toClass() == Object.class) {
            boolean erased = value.getClass().getTypeParameters().length > 0;
            return (erased ? polymorphic(() -> Stream.of(value)) : Optional.<ResolvableType>empty())
                    .orElseGet(() -> ResolvableType.forInstance(value));
        }
        if (value instanceof Map<?, ?> map && declared.toClass() == Map.class && isOpen(declared.getGeneric(1))) {
            return polymorphic(() -> map.values().stream())
                    .map(values -> mapOf(spelledOut(declared.getGeneric(0)), values))
                    .orElse(declared);
        }
        return declared;
    }

    private static boolean isOpen(ResolvableType type) {
        return type.toClass() == Object.class;
    }

    /** A type of all these values that leads, through any collections, maps, entries and optionals, to one with type ids. */
    private static Optional<ResolvableType> polymorphic(Supplier<Stream<?>> values) {
        Supplier<Stream<?>> present = () -> values.get().filter(Objects::nonNull);
        Object first = present.get().findFirst().orElse(null);
        if (first == null) {
            return Optional.empty();
        }
        if (first instanceof Collection<?> && present.get().allMatch(Collection.class::isInstance)) {
            return polymorphic(() -> present.get().flatMap(each -> ((Collection<?>) each).stream()))
                    .map(elements -> ResolvableType.forClassWithGenerics(Collection.class, elements));
        }
        if (first instanceof Map<?, ?> && present.get().allMatch(Map.class::isInstance)) {
            return polymorphic(() -> present.get().flatMap(each -> ((Map<?, ?>) each).values().stream()))
                    .map(elements -> mapOf(ANY, elements));
        }
        if (first instanceof Map.Entry<?, ?> && present.get().allMatch(Map.Entry.class::isInstance)) {
            return polymorphic(() -> present.get().map(each -> ((Map.Entry<?, ?>) each).getValue()))
                    .map(elements -> ResolvableType.forClassWithGenerics(Map.Entry.class, ANY, elements));
        }
        if (first instanceof Optional<?> && present.get().allMatch(Optional.class::isInstance)) {
            return polymorphic(() -> present.get().flatMap(each -> ((Optional<?>) each).stream()))
                    .map(elements -> ResolvableType.forClassWithGenerics(Optional.class, elements));
        }
        return POLYMORPHIC_BASES.get(first.getClass()).stream()
                .filter(base -> present.get().allMatch(base::isInstance))
                .findFirst()
                .map(ResolvableType::forClass);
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
