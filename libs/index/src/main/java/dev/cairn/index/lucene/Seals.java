package dev.cairn.index.lucene;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;

/**
 * The size and time of each file that searches read, from when its checksum was proved. Lucene never changes a file and
 * does not check what it reads, so this is how a search notices that something else has.
 */
record Seals(Path folder, Map<String, Seal> byFile) {
    record Seal(long size, FileTime modified) {}

    /** Proves the segments that are new in the reader. */
    Seals renewedFor(DirectoryReader reader) throws IOException {
        Map<String, Seal> renewed = new HashMap<>();
        for (LeafReaderContext leaf : reader.leaves()) {
            Set<String> files =
                    ((SegmentReader) leaf.reader()).getSegmentInfo().info.files();
            for (String file : files) {
                renewed.put(file, byFile.containsKey(file) ? byFile.get(file) : seal(file));
            }
            if (!byFile.keySet().containsAll(files)) {
                leaf.reader().checkIntegrity();
            }
        }
        return new Seals(folder, renewed);
    }

    void check() throws IOException {
        for (Map.Entry<String, Seal> file : byFile.entrySet()) {
            if (!seal(file.getKey()).equals(file.getValue())) {
                throw new IOException(folder.resolve(file.getKey()) + " has been changed by something else");
            }
        }
    }

    private Seal seal(String file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(folder.resolve(file), BasicFileAttributes.class);
        return new Seal(attributes.size(), attributes.lastModifiedTime());
    }
}
