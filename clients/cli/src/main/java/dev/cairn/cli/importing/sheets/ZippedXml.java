package dev.cairn.cli.importing.sheets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.cli.text.UnreadableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BoundedInputStream;

/** Streams one of the XML files that .xlsx and .ods are made of. */
final class ZippedXml {
    /** Sheets pack to a twentieth or so. */
    private static final int MAX_GROWTH = 500;

    private static final long ALWAYS_ALLOWED_BYTES = 64 << 20;

    interface Content {
        void read(XMLStreamReader xml) throws XMLStreamException;
    }

    private ZippedXml() {}

    static boolean has(Path file, String part) {
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            return zip.getEntry(part) != null;
        } catch (IOException noArchive) {
            return false;
        }
    }

    static void read(String name, Path file, String part, Content content) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        long limit = Math.max(ALWAYS_ALLOWED_BYTES, MAX_GROWTH * Files.size(file));
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            ZipEntry entry = zip.getEntry(part);
            if (entry == null) {
                throw damaged(name);
            } else if (entry.getSize() > limit) {
                throw new UnreadableException(
                        name, 1, "the workbook unpacks to more than " + MAX_GROWTH + " times its size");
            }
            content.read(factory.createXMLStreamReader(BoundedInputStream.builder()
                    .setInputStream(zip.getInputStream(entry))
                    .setMaxCount(limit)
                    .get()));
        } catch (XMLStreamException | ZipException | NumberFormatException | DateTimeException e) {
            throw damaged(name);
        }
    }

    /** Whatever its namespace; empty if the element has none of that name. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Moves to the next element of that name, if there is one. */
    static boolean next(XMLStreamReader xml, String element) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals(element)) {
                return true;
            }
        }
        return false;
    }

    private static UnreadableException damaged(String name) {
        return new UnreadableException(name, 1, "the workbook is damaged, or protected by a password");
    }
}
