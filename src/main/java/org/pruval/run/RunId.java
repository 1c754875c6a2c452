package org.pruval.run;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.pruval.input.InputFile;
import org.pruval.result.Result;
import org.pruval.store.Hash;

/** The name of a run: its valuation date, and a hash of the build and of every input's name and bytes. */
public final class RunId {
    private RunId() {}

    public static String of(LocalDate date, Result.Build build, List<InputFile> files) {
        String all = files.stream()
                .map(file -> Hash.of(file.name()) + Hash.of(file.bytes()))
                .collect(Collectors.joining());
        return date + "-" + Hash.of(build.sources() + all).substring(0, 16);
    }
}
