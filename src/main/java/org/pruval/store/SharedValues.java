package org.pruval.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.pruval.prudent.Owner;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Booking;

/** Reads JSON so that the values that a large book repeats in every row are held once. */
public final class SharedValues {
    private static final Set<Class<?>> TYPES = Set.of(String.class, Scope.class, Owner.class, Booking.Reported.class);

    /** Ids do not repeat, and would all be held. */
    private static final int MOST_REMEMBERED = 100_000;

    private static final ObjectMapper MAPPER = Json.mapper()
            .registerModule(new SimpleModule().setDeserializerModifier(new BeanDeserializerModifier() {
                @Override
                public JsonDeserializer<?> modifyDeserializer(
                        DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> plain) {
                    return TYPES.contains(bean.getBeanClass()) ? new Sharing(plain) : plain;
                }
            }));

    private SharedValues() {}

    /** It shares among what it reads. For one thread. */
    public static ObjectReader reader(Class<?> type) {
        return MAPPER.readerFor(type).withAttribute(Sharing.class, new HashMap<>());
    }

    private static final class Sharing extends DelegatingDeserializer {
        Sharing(JsonDeserializer<?> plain) {
            super(plain);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
            return new Sharing(plain);
        }

        @Override
        @SuppressWarnings("unchecked")
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            Object value = super.deserialize(parser, context);
            Map<Object, Object> seen = (Map<Object, Object>) context.getAttribute(Sharing.class);
            if (seen.size() == MOST_REMEMBERED) {
                seen.clear();
            }
            return requireNonNullElse(seen.putIfAbsent(value, value), value);
        }
    }
}
