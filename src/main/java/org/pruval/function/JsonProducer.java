package org.pruval.function;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.module.SimpleModule;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.validation.Validator;
import java.io.IOException;
import org.pruval.base.BadInputException;
import org.pruval.input.document.Binder;
import org.pruval.store.Json;

/** Gives Funqy the product's JSON, so that a request is read and checked the same way at every entry. */
@Singleton
public class JsonProducer {

    @Produces
    @Singleton
    ObjectMapper mapper(Validator validator) {
        return Json.mapper().registerModule(new SimpleModule().setDeserializerModifier(new BeanDeserializerModifier() {
                    @Override
                    public JsonDeserializer<?> modifyDeserializer(
                            DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> standard) {
                        return Request.class.isAssignableFrom(bean.getBeanClass())
                                ? new Checked<>(bean.getBeanClass(), validator)
                                : standard;
                    }
                }));
    }

    private static final class Checked<T> extends JsonDeserializer<T> {
        private final Class<T> type;
        private final Validator validator;

        Checked(Class<T> type, Validator validator) {
            this.type = type;
            this.validator = validator;
        }

        @Override
        public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return Binder.request(parser, type, validator);
        }

        @Override
        public T getNullValue(DeserializationContext context) {
            throw new BadInputException("bad-value", "the request is empty. Give a JSON object.");
        }
    }
}
