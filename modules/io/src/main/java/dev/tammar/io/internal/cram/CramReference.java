package dev.tammar.io.internal.cram;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.input.Input;
import htsjdk.samtools.SAMSequenceRecord;
import htsjdk.samtools.cram.ref.CRAMReferenceSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Supplies htsjdk with the reference bases that it needs to decode a CRAM of input reads. They come only from the
 * genome that the job was given, never from a cache or a server.
 */
final class CramReference implements CRAMReferenceSource {
    private final Input cram;
    private final PackedText text;
    private final boolean writtenByTammar;
    private final Map<String, Integer> matched = new HashMap<>();
    private final Map<Long, List<Integer>> byLength = new HashMap<>();

    /**
     * Creates a source of reference bases for one CRAM.
     *
     * @param writtenByTammar whether tammar wrote the CRAM; if so, no read depends on a contig with letters such as U or X,
     *     which the index does not keep
     */
    CramReference(Input cram, PackedText text, boolean writtenByTammar) {
        this.cram = cram;
        this.text = text;
        this.writtenByTammar = writtenByTammar;
    }

    @Override
    public byte[] getReferenceBases(SAMSequenceRecord contig, boolean tryNameVariants) {
        return getReferenceBasesByRegion(contig, 0, contig.getSequenceLength());
    }

    @Override
    public byte[] getReferenceBasesByRegion(SAMSequenceRecord contig, int start, int length) {
        int ours = matched.computeIfAbsent(contig.getSequenceName(), _ -> find(contig));
        return CramEncoder.letters(text, ours, start, length);
    }

    /**
     * Finds the genome's contig for an {@code @SQ} line of the CRAM. It matches by MD5, or by name and length if the
     * line has no MD5.
     */
    private int find(SAMSequenceRecord wanted) {
        Contigs contigs = text.contigs();
        if (byLength.isEmpty()) {
            byLength.putAll(
                    IntStream.range(0, contigs.count()).boxed().collect(Collectors.groupingBy(contigs::length)));
        }
        String name = wanted.getSequenceName();
        List<Integer> candidates = byLength.getOrDefault((long) wanted.getSequenceLength(), List.of());
        Stream<Integer> sameName =
                candidates.stream().filter(contig -> contigs.uniqueName(contig).equals(name));
        String md5 = wanted.getMd5();
        Optional<Integer> found = md5 == null
                ? sameName.findFirst()
                : Stream.concat(sameName, candidates.stream())
                        .filter(contig -> hasMd5(contig, md5, name))
                        .findFirst();
        return found.orElseThrow(() ->
                refusal("it was written against another reference: this one has no match for its contig " + name));
    }

    private boolean hasMd5(int contig, String md5, String name) {
        if (ContigDigests.ofText(text, contig).equalsIgnoreCase(md5)) {
            return true;
        }
        boolean asWritten = ContigDigests.of(text, contig).equalsIgnoreCase(md5);
        if (asWritten && !writtenByTammar) {
            throw refusal("its reads depend on letters of " + name + ", such as U or X, that tammar does not keep");
        }
        return asWritten;
    }

    private TammarException refusal(String cause) {
        return cram.error(cause + "; convert the CRAM with samtools fastq --reference and its own FASTA");
    }
}
