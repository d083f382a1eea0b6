package dev.tammar.io.internal.bgzf;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;

/** Says whether libdeflate, which is faster than the JDK's zlib, has a native library that loads here. */
public final class Libdeflate {
    public static final boolean LOADS = loads();

    private Libdeflate() {}

    private static boolean loads() {
        try {
            new LibdeflateDecompressor().close();
            return true;
        } catch (LinkageError | RuntimeException _) {
            // Another platform, or a temporary folder that is read-only or forbids execution.
            return false;
        }
    }
}
