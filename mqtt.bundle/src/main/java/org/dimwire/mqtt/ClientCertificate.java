package org.dimwire.mqtt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What Dimwire proves itself to a broker with. The key is never printed.
 *
 * @param key the private key of the first certificate
 * @param chain that certificate, and then each one's issuer as far as the file has them
 */
record ClientCertificate(PrivateKey key, List<X509Certificate> chain) {
    private static final byte SEQUENCE = 0x30;
    private static final byte OCTET_STRING = 0x04;
    private static final byte[] VERSION_0 = {0x02, 1, 0};

    /** The certificates may be in any order: the one that the key fits is the client's. */
    static ClientCertificate read(PemFile certificateFile, PemFile keyFile) throws IOException {
        List<X509Certificate> certificates = certificateFile.certificates();
        byte[] der = keyFile.privateKey();
        for (X509Certificate certificate : certificates) {
            Optional<PrivateKey> key = keyOf(certificate.getPublicKey(), der);
            if (key.isPresent()) {
                return new ClientCertificate(key.get(), chain(certificate, certificates));
            }
        }
        throw keyFile.wrong("does not hold the private key of a certificate in tls.cert");
    }

    private static List<X509Certificate> chain(X509Certificate own, List<X509Certificate> all) {
        List<X509Certificate> chain = new ArrayList<>(List.of(own));
        for (int i = 0; i < chain.size(); i++) {
            X509Certificate last = chain.get(i);
            all.stream()
                    .filter(next -> next.getSubjectX500Principal().equals(last.getIssuerX500Principal()))
                    .filter(next -> !chain.contains(next))
                    .findFirst()
                    .ifPresent(chain::add);
        }
        return List.copyOf(chain);
    }

    private static Optional<PrivateKey> keyOf(PublicKey known, byte[] der) {
        try {
            KeyFactory factory = KeyFactory.getInstance(known.getAlgorithm());
            PrivateKey key;
            try {
                key = factory.generatePrivate(new PKCS8EncodedKeySpec(der));
            } catch (InvalidKeySpecException bare) {
                key = factory.generatePrivate(new PKCS8EncodedKeySpec(pkcs8(der, known)));
            }
            return pair(key, known) ? Optional.of(key) : Optional.empty();
        } catch (GeneralSecurityException another) {
            return Optional.empty();
        }
    }

    private static boolean pair(PrivateKey key, PublicKey known) throws GeneralSecurityException {
        if (key instanceof RSAKey own && known instanceof RSAKey certified) {
            return own.getModulus().equals(certified.getModulus());
        }
        Signature signature =
                Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : key.getAlgorithm());
        signature.initSign(key);
        signature.update(VERSION_0);
        byte[] signed = signature.sign();
        signature.initVerify(known);
        signature.update(VERSION_0);
        return signature.verify(signed);
    }

    /**
     * Java reads only PKCS #8, which is a bare key (PKCS #1 for RSA, SEC 1 for EC) after the name of its algorithm. The
     * encoding of the public key starts with that same name.
     */
    private static byte[] pkcs8(byte[] bare, PublicKey known) {
        ByteBuffer info = ByteBuffer.wrap(known.getEncoded());
        enter(info);
        int start = info.position();
        int length = enter(info);
        byte[] algorithm = Arrays.copyOfRange(info.array(), start, info.position() + length);
        return element(SEQUENCE, VERSION_0, algorithm, element(OCTET_STRING, bare));
    }

    /** Moves past the tag and the length of a DER element, and returns that length. */
    private static int enter(ByteBuffer der) {
        der.get();
        int first = der.get();
        int length = Math.max(first, 0);
        for (int more = first < 0 ? first & 0x7f : 0; more > 0; more--) {
            length = (length << 8) | Byte.toUnsignedInt(der.get());
        }
        return length;
    }

    private static byte[] element(byte tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        int lengthBytes = length < 0x80 ? 0 : Integer.BYTES - Integer.numberOfLeadingZeros(length) / 8;
        ByteBuffer der = ByteBuffer.allocate(2 + lengthBytes + length).put(tag);
        der.put((byte) (lengthBytes == 0 ? length : 0x80 | lengthBytes));
        for (int i = lengthBytes - 1; i >= 0; i--) {
            der.put((byte) (length >> (8 * i)));
        }
        Arrays.stream(parts).forEach(der::put);
        return der.array();
    }

    @Override
    public String toString() {
        X509Certificate own = chain.get(0);
        return own.getSubjectX500Principal() + " from " + own.getIssuerX500Principal() + ", valid from "
                + own.getNotBefore().toInstant() + " to " + own.getNotAfter().toInstant();
    }
}
