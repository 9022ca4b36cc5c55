package org.dimwire.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.support.Encodings;

/**
 * A file of certificates and keys. PEM is text that people paste and save, in any encoding and layout and with other
 * text around it. Any other file is taken for DER. Errors name the setting and the file, and quote none of it.
 */
final class PemFile {
    private static final int MOST_BYTES = 1 << 20;
    private static final Pattern BEGIN = Pattern.compile("-----BEGIN\\h++([A-Z\\d\\h]{1,40})-----");

    /** Also a line break as JSON spells it, since clouds hand out keys that way. */
    private static final Pattern LAYOUT = Pattern.compile("[\\s\\h\\p{Cf}]|\\\\[rn]");

    private final String name;
    private final byte[] bytes;
    private final String text;

    PemFile(String setting, Path file) throws IOException {
        name = setting + ": " + file;
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw wrong("is not a file that this user can read");
        }
        if (Files.size(file) > MOST_BYTES) {
            throw wrong("is larger than 1 MiB");
        }
        bytes = Files.readAllBytes(file);
        if (bytes.length == 0) {
            throw wrong("is empty");
        }
        StringWriter decoded = new StringWriter();
        Encodings.reader(new ByteArrayInputStream(bytes)).transferTo(decoded);
        text = decoded.toString();
    }

    /** At least one, in the file's order. */
    List<X509Certificate> certificates() throws IOException {
        String expected = "is not a PEM or DER file of certificates";
        List<X509Certificate> found = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (byte[] block : blocks("(X509 |TRUSTED )?CERTIFICATE|PKCS7")) {
                InputStream der = new ByteArrayInputStream(block);
                factory.generateCertificates(der).forEach(each -> found.add((X509Certificate) each));
            }
        } catch (CertificateException malformed) {
            throw new IOException(name + " " + expected, malformed);
        }
        if (found.isEmpty()) {
            throw wrong(expected);
        }
        return found;
    }

    /** The DER of the first private key. */
    byte[] privateKey() throws IOException {
        if (text.contains("ENCRYPTED PRIVATE KEY") || text.contains("4,ENCRYPTED")) {
            throw wrong("has a key with a passphrase; take that off with: openssl pkey -in OLD -out NEW");
        }
        return blocks("(RSA |EC )?PRIVATE KEY").stream()
                .findFirst()
                .orElseThrow(() -> wrong("holds no private key in PEM; give its file as tls.key"));
    }

    IOException wrong(String how) {
        return new IOException(name + " " + how);
    }

    private List<byte[]> blocks(String labels) throws IOException {
        if (!text.contains("-----BEGIN")) {
            return List.of(bytes);
        }
        List<byte[]> blocks = new ArrayList<>();
        for (Matcher begin = BEGIN.matcher(text); begin.find(); ) {
            String label = begin.group(1).replaceAll("\\h+", " ");
            if (label.matches(labels)) {
                blocks.add(body(label, begin.end()));
            }
        }
        return blocks;
    }

    private byte[] body(String label, int start) throws IOException {
        int end = text.indexOf("-----END", start);
        String damaged = "has a " + label + " that is cut short or damaged";
        if (end < 0) {
            throw wrong(damaged);
        }
        try {
            return Base64.getDecoder()
                    .decode(LAYOUT.matcher(text.substring(start, end)).replaceAll(""));
        } catch (IllegalArgumentException malformed) {
            throw wrong(damaged);
        }
    }
}
