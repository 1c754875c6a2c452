package org.pruval.asset;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.pruval.base.Views;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.ShardBook;
import org.pruval.store.Hashed;
import org.pruval.store.RunFolder;

/**
 * One underlying or basket of a stored run: the names of its steps' files, and what they hold.
 *
 * @param directory a name that is safe in any store
 * @param legs the underlyings of a basket; else none
 */
public record StoredUnderlying(
        RunFolder folder,
        RunFile run,
        String name,
        String directory,
        int shards,
        String currency,
        List<StoredUnderlying> legs) {
    /** Of the reports' currency, for one unit of its own. */
    public double rate() {
        return requireNonNull(run.rate(currency));
    }

    public RunFile.Underlying terms() {
        return requireNonNull(run.underlyings().get(name));
    }

    String marketFile() {
        return file("market");
    }

    public String calibrationFile(String calibration) {
        return file("calibrate-" + calibration);
    }

    public String weightsFile() {
        return file("weigh");
    }

    public String pricesFile(int shard) {
        return file("price-" + shard);
    }

    public void save(MarketData market, Book book, List<ShardBook> ofShards) {
        folder.once(new RunFolder.Slot<>(marketFile(), Object.class), () -> market);
        folder.once(new RunFolder.Slot<>(file("book"), Book.class), () -> book);
        IntStream.range(0, ofShards.size()).forEach(i -> folder.once(tradesSlot(i + 1), () -> ofShards.get(i)));
    }

    public <M extends MarketData> M market(Class<M> type) {
        return shared(marketFile(), type).value();
    }

    public Book book() {
        return load(file("book"), Book.class);
    }

    /** @param shard counted from 1 */
    public ShardBook trades(int shard) {
        return folder.load(tradesSlot(shard));
    }

    private RunFolder.Slot<ShardBook> tradesSlot(int shard) {
        return new RunFolder.Slot<>(file("trades-" + shard), ShardBook.class);
    }

    public <C> Hashed<C> calibration(String calibration, Class<C> type) {
        return shared(calibrationFile(calibration), type);
    }

    public <W> Hashed<W> weights(Class<W> type) {
        return shared(weightsFile(), type);
    }

    /** One for each shard, read when it is asked for. */
    public <P> List<P> prices(Class<P> type) {
        return Views.of(shards, index -> load(pricesFile(index + 1), type));
    }

    private <T> Hashed<T> shared(String file, Class<T> type) {
        return folder.shared(new RunFolder.Slot<>(file, type));
    }

    private <T> T load(String file, Class<T> type) {
        return folder.load(new RunFolder.Slot<>(file, type));
    }

    private String file(String step) {
        return "steps/" + directory + "/" + step + ".json";
    }
}
