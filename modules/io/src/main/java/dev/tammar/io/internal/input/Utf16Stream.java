package dev.tammar.io.internal.input;

import dev.tammar.core.internal.batch.ByteList;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns UTF-16, as Notepad and PowerShell save it, into UTF-8. */
final class Utf16Stream extends BlockStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 14];
    private final ByteList block = new ByteList();

    Utf16Stream(InputStream source, Charset charset) {
        super(source);
        this.reader = new InputStreamReader(source, charset.newDecoder());
    }

    @Override
    @Nullable
    ByteList nextBlock() throws IOException {
        try {
            int count = reader.read(chars, 0, chars.length - 1);
            if (count < 0) {
                return null;
            }
            if (Character.isHighSurrogate(chars[count - 1])) {
                chars[count++] = (char) reader.read();
            }
            block.clear();
            block.add(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            return block;
        } catch (CharacterCodingException e) {
            throw new IOException(
                    "it starts as UTF-16 text but is cut short or damaged; save it again as plain text", e);
        }
    }
}
