package dev.tammar.report.internal;

import java.util.HexFormat;

/** A bitmap font of printable ASCII, 5 dots wide and 8 high. Any other character is drawn as a question mark. */
final class PixelFont {
    private static final int COLUMNS = 5;

    /**
     * The glyphs in ASCII order, starting with the space, eight on each line. Each byte is one column, with its top dot
     * in the lowest bit.
     */
    private static final byte[] GLYPHS = HexFormat.of().parseHex("""
            0000000000 00005f0000 0007000700 147f147f14 242a7f2a12 2313086462 3649552250 0000070000
            001c224100 0041221c00 14083e0814 08083e0808 00a0600000 0808080808 0060600000 2010080402
            3e5149453e 00427f4000 4261514946 2241494936 1814127f10 2745454539 3c4a494930 0171090503
            3649494936 064949291e 0036360000 0056360000 0814224100 1414141414 0041221408 0201510906
            324979413e 7e0909097e 7f49494936 3e41414122 7f4141221c 7f49494941 7f09090901 3e4149497a
            7f0808087f 00417f4100 2040413f01 7f08142241 7f40404040 7f020c027f 7f0408107f 3e4141413e
            7f09090906 3e4151215e 7f09192946 2649494932 01017f0101 3f4040403f 1f2040201f 3f4038403f
            6314081463 0304780403 6151494543 007f414100 0204081020 0041417f00 0402010204 8080808080
            0001020400 2054545478 7f48444438 3844444420 384444487f 3854545418 087e090102 18a4a4a47c
            7f08040478 00447d4000 4080847d00 7f10284400 00417f4000 7c04180478 7c08040478 3844444438
            fc24242418 18242424fc 7c08040408 4854545420 043f444020 3c4040207c 1c2040201c 3c4030403c
            4428102844 1ca0a0a07c 4464544c44 0008364100 00007f0000 0041360800 0804081008
            """.replaceAll("\\s", ""));

    /** Receives the position of each dot of the drawn text. */
    interface Pen {
        void dot(int column, int row);
    }

    private PixelFont() {}

    /** Passes each dot of {@code text} to {@code pen}, leaving one empty column between characters. */
    static void draw(String text, Pen pen) {
        int[] letters =
                text.codePoints().map(c -> c >= ' ' && c <= '~' ? c : '?').toArray();
        for (int letter = 0; letter < letters.length; letter++) {
            for (int column = 0; column < COLUMNS; column++) {
                int dots = GLYPHS[(letters[letter] - ' ') * COLUMNS + column] & 0xFF;
                for (; dots != 0; dots &= dots - 1) {
                    pen.dot(letter * (COLUMNS + 1) + column, Integer.numberOfTrailingZeros(dots));
                }
            }
        }
    }
}
