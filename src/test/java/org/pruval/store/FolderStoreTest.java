package org.pruval.store;

import java.nio.file.Path;

class FolderStoreTest extends StoreContract {
    @Override
    Store emptyStore(Path scratch) {
        return new FolderStore(scratch.resolve("store"));
    }
}
