package dev.weir.spring;

import org.springframework.core.ResolvableType;

/** Writes a value as JSON in UTF-8, as the application would on one route. Equal encoders write equal bytes. */
interface JsonEncoder {

    byte[] encode(Object value, ResolvableType type);
}
