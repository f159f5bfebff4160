package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import dev.weir.spring.CurrentValues.Current;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.MediaType;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Writes the answer to a request for the current value, on a thread of the container as any other answer is. */
record MvcCurrentValue(Current current, MediaType mediaType, MvcConverters converters) implements MvcSuspension.Step {

    @Override
    public void run(ServletWebRequest request, ModelAndViewContainer model)
            throws IOException, HttpMediaTypeNotAcceptableException {
        HttpServletResponse response = requireNonNull(request.getResponse());
        Optional<byte[]> json = current.ownJson(mediaType, () -> new JsonForms(converters));
        Object value = current.value();
        if (json.isPresent()) {
            response.setContentType(mediaType.toString());
            write(json.get(), response);
        } else if (value != null) {
            MvcConverters.Written written = new MvcConverters.Written();
            if (!converters.write(value, current.type(), mediaType, written)) {
                throw new HttpMediaTypeNotAcceptableException(Negotiation.OFFERED);
            }
            written.getHeaders().toSingleValueMap().forEach(response::setHeader);
            write(written.bytes(), response);
        }
    }

    private static void write(byte[] body, HttpServletResponse response) throws IOException {
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
