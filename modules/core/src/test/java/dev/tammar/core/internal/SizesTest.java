package dev.tammar.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizesTest {
    @ParameterizedTest
    @CsvSource({
        "1073741824, 1G",
        "17179869184, 16G",
        "1610612736, 1.5G",
        "1288490188, 1.2G",
        "1572864000, 1500M",
        "20971520, 20M"
    })
    void aSizeThatAUserGaveIsToldAsItWasGiven(long bytes, String text) {
        assertEquals(text, Sizes.format(bytes));
    }

    @ParameterizedTest
    @CsvSource({"1, 1M", "1073741825, 1.1G", "1288490189, 1.3G", "2147483647, 2G"})
    void anyOtherIsRoundedUp(long bytes, String text) {
        assertEquals(text, Sizes.format(bytes));
    }
}
