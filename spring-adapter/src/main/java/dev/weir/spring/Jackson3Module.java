package dev.weir.spring;

import dev.weir.Outcome;
import java.lang.reflect.Type;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;

/** Teaches Jackson 3 the {@link JacksonForms}. */
final class Jackson3Module extends SimpleModule {

    @SuppressWarnings("unchecked") // The class of a generic type has no arguments.
    Jackson3Module() {
        super("weir");
        addSerializer((Class<Outcome<?>>) (Class<?>) Outcome.class, new OutcomeSerializer());
        JacksonForms.REFUSED.forEach(type -> addSerializer(type, new Refusal()));
    }

    private static final class OutcomeSerializer extends ValueSerializer<Outcome<?>> {

        @Override
        public void serialize(Outcome<?> outcome, JsonGenerator json, SerializationContext context) {
            json.writeStartObject();
            JacksonForms.members(outcome).forEach((name, value) -> {
                json.writeName(name);
                if (value == null) {
                    json.writeNull();
                } else {
                    Type type = ValueTypes.of(value, ValueTypes.ANY).getType();
                    context.findTypedValueSerializer(context.constructType(type), true)
                            .serialize(value, json, context);
                }
            });
            json.writeEndObject();
        }
    }

    private static final class Refusal extends ValueSerializer<Object> {

        @Override
        public void serialize(Object signal, JsonGenerator json, SerializationContext context) {
            throw DatabindException.from(
                    json, JacksonForms.refuse(signal, json.streamWriteContext().currentName()));
        }

        @Override
        public void serializeWithType(
                Object signal, JsonGenerator json, SerializationContext context, TypeSerializer types) {
            serialize(signal, json, context);
        }
    }
}
