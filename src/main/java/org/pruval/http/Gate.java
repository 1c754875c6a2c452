package org.pruval.http;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.Problem;
import org.pruval.base.StoreException;
import org.pruval.function.Failures;
import org.pruval.function.Functions;
import org.pruval.input.InputFile;
import org.pruval.run.ingest.LateInputsException;
import org.pruval.store.DamagedResultException;
import org.pruval.store.Hash;
import org.pruval.store.Json;

/** Stands before Funqy's HTTP binding: who may call, how much at once, and what a refusal looks like. */
@Singleton
public class Gate {
    private static final Logger LOG = Logger.getLogger("org.pruval");
    private static final int MOST_AT_ONCE = 8;
    /** Before the body is read, and after that but before Funqy. */
    private static final int FIRST = Integer.MIN_VALUE;

    private static final int BEFORE_FUNQY = 0;
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[?::1]?)");

    record Refusal(List<Problem> problems) {}

    private final Functions functions;
    private final Optional<String> token;
    private final Semaphore places = new Semaphore(MOST_AT_ONCE);

    @Inject
    public Gate(Functions functions, @ConfigProperty(name = "pruval.token") Optional<String> token) {
        this.functions = functions;
        this.token = token;
    }

    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    void install(@Observes Router router) {
        router.route().order(FIRST).handler(this::admit).failureHandler(Gate::explain);
        router.route().order(BEFORE_FUNQY).blockingHandler(this::check, false);
    }

    private void admit(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (token.isPresent()
                && !MessageDigest.isEqual(
                        digest("Bearer " + token.get()), digest(String.valueOf(request.getHeader("Authorization"))))) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
            refuse(context, 401, "unauthorized", "Send the server's token as 'Authorization: Bearer TOKEN'.");
        } else if (token.isEmpty()
                && (request.getHeader("Origin") != null
                        || request.authority() == null
                        || !isLoopback(request.authority().host()))) {
            // Without a token, a web page that the owner has open must not be able to call.
            refuse(
                    context,
                    403,
                    "forbidden",
                    "Without a token, only programs on this machine may call. Start the server with PRUVAL_TOKEN set.");
        } else if (!functions.names().contains(name(context))) {
            refuse(
                    context,
                    404,
                    "unknown-function",
                    "unknown function. " + Names.suggest(name(context), functions.names()));
        } else if (!request.method().equals(HttpMethod.POST)) {
            context.response().putHeader("Allow", "POST");
            refuse(context, 405, "bad-method", "POST the request as JSON.");
        } else {
            request.headers().set("Content-Type", "application/json");
            context.next();
        }
    }

    /** Funqy would answer a body that it cannot bind with a bare 400, so it is checked here first. */
    private void check(RoutingContext context) {
        functions.check(
                name(context),
                new InputFile(
                        "request",
                        requireNonNullElse(context.body().buffer(), Buffer.buffer())
                                .getBytes()));
        if (!places.tryAcquire()) {
            context.response().putHeader("Retry-After", "5");
            refuse(context, 429, "busy", MOST_AT_ONCE + " requests are being worked on. Try again shortly.");
            return;
        }
        // Freed when the function answers, not when the caller hangs up: the work goes on until then.
        context.addBodyEndHandler(answered -> places.release());
        context.next();
    }

    private static void explain(RoutingContext context) {
        RuntimeException failure = context.failure() == null ? null : Failures.unwrap(context.failure());
        if (failure instanceof BadInputException bad) {
            answer(context, 400, bad.problems());
        } else if (failure instanceof LateInputsException) {
            refuse(context, 400, "late-inputs", String.valueOf(failure.getMessage()));
        } else if (failure instanceof StoreException || failure instanceof DamagedResultException) {
            refuse(
                    context,
                    failure instanceof StoreException ? 503 : 500,
                    "store",
                    String.valueOf(failure.getMessage()));
        } else if (context.statusCode() >= 400 && context.statusCode() < 500) {
            refuse(
                    context,
                    context.statusCode(),
                    "bad-request",
                    context.statusCode() == 413
                            ? "the request is larger than 2 MB. Split it."
                            : "the request cannot be read.");
        } else {
            LOG.error("a request failed", failure);
            refuse(
                    context,
                    500,
                    "internal",
                    "pruval failed, through a fault of its own. The server's log has the details.");
        }
    }

    private static String name(RoutingContext context) {
        return requireNonNullElse(context.request().path(), "").replaceFirst("^/", "");
    }

    /** Hashes have one length, so comparing them tells nothing of the token's. */
    private static byte[] digest(String text) {
        return Hash.of(text).getBytes(StandardCharsets.US_ASCII);
    }

    private static void refuse(RoutingContext context, int status, String code, String message) {
        answer(context, status, List.of(Problem.error(code, message)));
    }

    private static void answer(RoutingContext context, int status, List<Problem> problems) {
        if (!context.response().ended()) {
            context.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", "application/json")
                    .end(Buffer.buffer(Json.pretty(new Refusal(problems))));
        }
    }
}
