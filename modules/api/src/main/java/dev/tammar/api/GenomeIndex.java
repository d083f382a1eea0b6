package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.search.internal.SearchSpace;
import dev.tammar.search.internal.Searcher;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * An open index that answers one query at a time. Any number of threads may share it.
 *
 * {@snippet :
 * try (GenomeIndex index = GenomeIndex.open(Path.of("genome.fa"), Settings.defaults())) {
 *     List<Site> sites = index.locate("GAATTC");
 * }
 *
 * <p>}
 *
 * <p>Queries may be in upper or lower case, and U is read as T. Except in {@link #search}, only A, C, G and T match.
 */
public final class GenomeIndex implements AutoCloseable {
    private static final int MAX_SITES = Integer.MAX_VALUE - 8;

    private final Reference reference;
    private final SearchSpace searchSpace;

    /**
     * Queries hold the read lock and {@link #close} takes the write lock, so memory is never freed while a query uses
     * it.
     */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    private final List<GenomeFile> genomes;
    private final Progress progress;
    private volatile @Nullable ReadMapper defaultMapper;
    private final SuffixTree tree;
    private boolean closed;

    private GenomeIndex(List<GenomeFile> genomes, Reference reference, Settings settings) {
        this.genomes = List.copyOf(genomes);
        progress = settings.progress();
        this.reference = reference;
        searchSpace = new SearchSpace(reference.index(), 0);
        tree = new SuffixTree(this, reference.index(), settings.threads());
    }

    /**
     * Opens an index file. Given a FASTA file, it opens the up-to-date index beside it, or else builds one in memory.
     */
    public static GenomeIndex open(Path file, Settings settings) {
        return open(List.of(GenomeFile.of(file)), settings);
    }

    /** Like {@link #open(Path, Settings)}; several FASTA files are indexed together in memory. */
    public static GenomeIndex open(List<GenomeFile> genomes, Settings settings) {
        Reference reference = References.open(genomes, settings);
        try {
            return new GenomeIndex(genomes, reference, settings);
        } catch (RuntimeException | Error e) {
            reference.close();
            throw e;
        }
    }

    /**
     * Returns how often a pattern occurs exactly on the forward strand. It takes O(m + log n) time for a pattern of m
     * letters.
     */
    public long count(String pattern) {
        return query(() -> Interval.size(find(pattern)));
    }

    /** Returns the exact occurrences of a pattern on the forward strand, in order of position. */
    public List<Site> locate(String pattern) {
        return query(() -> {
            long interval = find(pattern);
            if (Interval.size(interval) > MAX_SITES) {
                throw new TammarException(
                        reference.name() + ": the pattern has more sites than a list holds; count the sites instead");
            }
            return LongStream.range(Interval.start(interval), Interval.end(interval))
                    .map(reference.index().suffixes()::get)
                    .sorted()
                    .mapToObj(position -> site(position, pattern.length()))
                    .toList();
        });
    }

    /**
     * Returns every site where a query matches within the limits of {@code options}, in order of position, as
     * {@code tammar search} does. The query may have IUPAC codes.
     */
    public List<SearchHit> search(String sequence, SearchOptions options) {
        byte[] letters = options.queryLetters(sequence).getBytes(StandardCharsets.US_ASCII);
        return query(() -> {
            Searcher searcher = new Searcher(searchSpace, options.criteria());
            searcher.setQuery(letters, 0, letters.length);
            List<SearchHit> hits = new ArrayList<>();
            searcher.list(Long.MAX_VALUE, sites -> {
                for (int i = 0; i < sites.size(); i++) {
                    hits.add(new SearchHit(site(sites.start(i), sites.span(i)), sites, i, searcher.formatter()));
                }
            });
            return Collections.unmodifiableList(hits);
        });
    }

    /**
     * Maps one unpaired read with the default options of {@code tammar map}. Returns its primary alignment, or empty if
     * it does not map.
     */
    public Optional<MappedRead> map(String read) {
        ReadMapper mapper = defaultMapper;
        if (mapper == null) {
            mapper = mapper(MapOptions.defaults());
            defaultMapper = mapper;
        }
        return mapper.map(SequencedRead.of("", read, "")).stream().findFirst();
    }

    /**
     * Returns a mapper for reads and pairs with these options. It reads the ALT file, if any, and throws if a contig
     * named as circular does not exist.
     */
    public ReadMapper mapper(MapOptions options) {
        return query(
                () -> new ReadMapper(this, reference, options.on(genomes, reference, progress), InsertSizes.UNKNOWN));
    }

    /** Returns the suffix tree of this index. Its arrays are built when they are first needed. */
    public SuffixTree tree() {
        return tree;
    }

    private long find(String pattern) {
        Arguments.require(!pattern.isEmpty(), "the pattern is empty");
        return reference.index().newSearch().find(PackedQuery.of(letters(pattern)));
    }

    static String letters(String query) {
        Arguments.require(
                query.chars().allMatch(c -> c < 128 && Character.isLetter(c)), "a sequence must hold letters only");
        return query.toUpperCase(Locale.ROOT).replace('U', 'T');
    }

    String genomeName(int genome) {
        return reference.contigs().genomeName(genome);
    }

    Site site(long position, long length) {
        Contigs contigs = reference.contigs();
        int contig = contigs.contigAt(position);
        long offset = position - contigs.start(contig);
        return new Site(
                contigs.genomeName(contigs.genomeOf(contig)), contigs.name(contig), offset + 1, offset + length);
    }

    <T> T query(Supplier<T> work) {
        lock.readLock().lock();
        try {
            if (closed) {
                throw new IllegalStateException("the index is closed");
            }
            return reference.guarded(work);
        } finally {
            lock.readLock().unlock();
        }
    }

    /** Waits for running queries, then frees the index. */
    @Override
    public void close() {
        lock.writeLock().lock();
        try {
            closed = true;
            tree.close();
            reference.close();
        } finally {
            lock.writeLock().unlock();
        }
    }
}
