package org.pruval.testing;

import java.nio.charset.StandardCharsets;
import org.pruval.input.InputFile;
import org.pruval.input.document.Binder;
import org.pruval.modelrisk.ModelRiskSettings;

/** Settings as a user would write them. */
public final class Settings {
    private Settings() {}

    public static ModelRiskSettings modelRisk(String json) {
        return of(json, ModelRiskSettings.class);
    }

    public static <T> T of(String json, Class<T> type) {
        return Binder.request(
                new InputFile("settings", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)),
                type,
                Runs.VALIDATOR);
    }
}
