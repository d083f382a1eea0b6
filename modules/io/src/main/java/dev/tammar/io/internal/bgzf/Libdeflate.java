package dev.tammar.io.internal.bgzf;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;

/**
 * Tells whether the native library libdeflate loads on this machine. It is faster than the JDK's zlib, which is used
 * otherwise.
 */
public final class Libdeflate {
    public static final boolean LOADS = loads();

    private Libdeflate() {}

    private static boolean loads() {
        try {
            new LibdeflateDecompressor().close();
            return true;
        } catch (LinkageError | RuntimeException _) {
            // There is no library for this platform, or the temporary folder is read-only or mounted noexec.
            return false;
        }
    }
}
