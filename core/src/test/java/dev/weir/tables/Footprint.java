package dev.weir.tables;

import java.lang.ref.Reference;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.openjdk.jol.vm.VM;
import org.openjdk.jol.vm.VirtualMachine;

/**
 * What an object keeps alive, by JOL's sizes. JOL's own walk follows weak references, and through the one to the last
 * thread it would count all that the JVM has loaded.
 */
final class Footprint {
    static {
        // Reading the fields of records and lambdas needs the first. An agent would add nothing.
        Stream.of("magicFieldOffset", "skipDynamicAttach", "skipHotspotSAAttach")
                .forEach(setting -> System.setProperty("jol." + setting, "true"));
    }

    private static final VirtualMachine JVM = VM.current();

    private static final ClassValue<long[]> REFERENCE_OFFSETS = new ClassValue<>() {
        @Override
        protected long[] computeValue(Class<?> type) {
            return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                    .flatMap(declaring -> Arrays.stream(declaring.getDeclaredFields()))
                    .filter(field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive())
                    .mapToLong(JVM::fieldOffset)
                    .toArray();
        }
    };

    private Footprint() {}

    static long bytesOf(Object root) {
        return keptBy(root).stream().mapToLong(JVM::sizeOf).sum();
    }

    static Set<Object> keptBy(Object root) {
        Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
        ArrayDeque<Object> todo = new ArrayDeque<>();
        for (Object next = root; next != null; next = todo.poll()) {
            if (!(next instanceof Reference || next instanceof Class) && found.add(next)) {
                referencesOf(next).filter(Objects::nonNull).forEach(todo::add);
            }
        }
        return found;
    }

    private static Stream<Object> referencesOf(Object object) {
        return object instanceof Object[] array
                ? Arrays.stream(array)
                : Arrays.stream(REFERENCE_OFFSETS.get(object.getClass()))
                        .mapToObj(offset -> JVM.getObject(object, offset));
    }
}
