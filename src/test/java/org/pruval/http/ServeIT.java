package org.pruval.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItems;

import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.testing.Launcher;
import org.pruval.testing.Release;
import org.pruval.testing.Runs;

class ServeIT {
    private static final String TOKEN = "a-secret-of-some-length";

    @TempDir
    static Path root;

    private static Server open;
    private static String value;

    private record Server(Process process, String address) implements AutoCloseable {
        static Server start(Map<String, String> environment) throws IOException {
            ProcessBuilder builder = new ProcessBuilder(
                            Launcher.PRUVAL,
                            "serve",
                            "--port",
                            "0",
                            "--store",
                            root.resolve("store").toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            builder.environment().putAll(environment);
            Process process = builder.start();
            String line = new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))
                    .readLine();
            assertThat(line).startsWith("Listening on http://127.0.0.1:");
            return new Server(process, line.substring("Listening on ".length()));
        }

        RequestSpecification request(String body) {
            return RestAssured.given()
                    .baseUri(address)
                    .contentType("application/json")
                    .body(body);
        }

        @Override
        public void close() {
            process.destroyForcibly();
        }
    }

    @BeforeAll
    static void start() throws IOException {
        open = Server.start(Map.of());
        value = Files.readString(Path.of("examples/value.json"));
    }

    @AfterAll
    static void stop() {
        open.close();
    }

    private static ValidatableResponse post(String function, String body) {
        return open.request(body).post("/" + function).then();
    }

    @Test
    void valueAnswersAgainAndAgain() {
        for (int call = 0; call < 10; call++) {
            assertThat(post("value", value.replace("200000", "1000"))
                            .statusCode(200)
                            .extract()
                            .jsonPath()
                            .getDouble("prices[0].price"))
                    .isCloseTo(16.070155, within(1e-5));
        }
    }

    @Test
    void aBadRequestGets400WithEachFieldAndItsProblem() {
        post(
                        "value",
                        value.replace("\"spot\": 100", "\"spot\": -1, \"yield\": 0")
                                .replace("\"seed\": 1", "\"seed\": \"x\""))
                .statusCode(400)
                .body(
                        "problems.message",
                        hasItems(
                                "market.spot is -1, but must be greater than 0.",
                                "simulation.seed is 'x'. Give a whole number.",
                                "unknown key 'market.yield'. Use one of: spot, rate, dividendYield, valuationDate, surface, calendar, holidays, dividends."));
        for (int call = 0; call < 10; call++) {
            post("value", value.replace("-0.5", "-5"))
                    .statusCode(400)
                    .body("problems[0].message", containsString("rho is -5"));
        }
        post("value", "{").statusCode(400).body("problems[0].code", equalTo("syntax"));
        post("value", "").statusCode(400);
        post("valeu", "{}").statusCode(404).body("problems[0].message", containsString("Did you mean 'value'?"));
        post("deliver", "{}").statusCode(404);
        open.request("").get("/value").then().statusCode(405);
    }

    /** An empty request is refused by the route's own check; a route that is gone answers 404. */
    @Test
    void noRouteOfTheReleaseIsGone() throws IOException {
        assertThat(Release.texts(Release.names().get("routes")))
                .isNotEmpty()
                .allSatisfy(route -> post(route, "{}").statusCode(400));
    }

    @Test
    void sizeAndWorkAreBounded() {
        post("value", value.replace("200000", "100000000"))
                .statusCode(400)
                .body("problems[0].code", equalTo("too-much-work"));
        open.request(" ".repeat(3 << 20) + value)
                .header("Expect", "100-continue")
                .post("/value")
                .then()
                .statusCode(413);
    }

    @Test
    void aRunInTheStoreCanBeDrivenButNothingOutsideItIsRead() throws IOException {
        Runs runs = new Runs(root.resolve("store")).write("run.yaml", Runs.LIGHT);
        String request = "{\"runId\": \""
                + post("ingest", "{\"run\": \"run\"}").statusCode(200).extract().path("runId") + "\"}";
        Stream.of("calibrate", "weigh", "price", "ava")
                .forEach(step -> post(step, request).statusCode(200));
        post("report", request).statusCode(200).body("status", equalTo("complete"));

        Path outside = new Runs(root).folder;
        Stream.of(outside.toString(), "../run")
                .forEach(run -> post("ingest", "{\"run\": \"" + run + "\"}")
                        .statusCode(400)
                        .body("problems[0].code", equalTo("bad-key")));
        for (String path : List.of(outside + "/chain.csv", "../../run/chain.csv", "../other/chain.csv")) {
            runs.write("run.yaml", Runs.RUN.replace("chain.csv", path));
            post("ingest", "{\"run\": \"run\"}").statusCode(400).body("problems[0].code", equalTo("outside-inputs"));
        }
    }

    @Test
    void withoutATokenOnlyLocalProgramsMayCall() throws Exception {
        open.request(value)
                .header("Origin", "http://localhost:3000")
                .post("/value")
                .then()
                .statusCode(403);
        Launcher.Exit refused = Launcher.brief(root, "serve", "--host", "0.0.0.0");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("PRUVAL_TOKEN");
    }

    @Test
    void withATokenOnlyItsHoldersMayCall() throws IOException {
        try (Server guarded = Server.start(Map.of("PRUVAL_TOKEN", TOKEN))) {
            guarded.request(value).post("/value").then().statusCode(401);
            guarded.request(value)
                    .header("Authorization", "Bearer wrong")
                    .post("/value")
                    .then()
                    .statusCode(401);
            guarded.request(value.replace("200000", "1000"))
                    .header("Authorization", "Bearer " + TOKEN)
                    .post("/value")
                    .then()
                    .statusCode(200);
        }
    }
}
