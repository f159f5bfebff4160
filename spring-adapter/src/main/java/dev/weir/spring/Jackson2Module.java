package dev.weir.spring;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.weir.Outcome;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Teaches Jackson 2 the {@link JacksonForms}. */
final class Jackson2Module extends SimpleModule {

    @SuppressWarnings("unchecked") // The class of a generic type has no arguments.
    Jackson2Module() {
        super("weir");
        addSerializer((Class<Outcome<?>>) (Class<?>) Outcome.class, new OutcomeSerializer());
        JacksonForms.REFUSED.forEach(type -> addSerializer(type, new Refusal()));
    }

    private static final class OutcomeSerializer extends JsonSerializer<Outcome<?>> {

        @Override
        public void serialize(Outcome<?> outcome, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> member :
                    JacksonForms.members(outcome).entrySet()) {
                json.writeFieldName(member.getKey());
                Object value = member.getValue();
                if (value == null) {
                    json.writeNull();
                } else {
                    Type type = ValueTypes.of(value, ValueTypes.ANY).getType();
                    provider.findTypedValueSerializer(provider.constructType(type), true, null)
                            .serialize(value, json, provider);
                }
            }
            json.writeEndObject();
        }
    }

    private static final class Refusal extends JsonSerializer<Object> {

        @Override
        public void serialize(Object signal, JsonGenerator json, SerializerProvider provider) throws IOException {
            throw JsonMappingException.from(
                    json, JacksonForms.refuse(signal, json.getOutputContext().getCurrentName()));
        }

        @Override
        public void serializeWithType(
                Object signal, JsonGenerator json, SerializerProvider provider, TypeSerializer types)
                throws IOException {
            serialize(signal, json, provider);
        }
    }
}
