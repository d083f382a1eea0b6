include { SAMTOOLS_MERGE } from '../modules/samtools/merge/main.nf'
include { SAMTOOLS_STATS } from '../modules/samtools/stats/main.nf'
include { TAMMAR_EXPORT } from '../modules/tammar/export/main.nf'
include { TAMMAR_MAP } from '../modules/tammar/map/main.nf'
include { TAMMAR_SCATTER } from '../modules/tammar/scatter/main.nf'

/*
 * Maps lanes, the large ones in chunks, and gathers one sorted and indexed file for each sample.
 * Optional in a lane's meta: library, to have duplicates marked; reference, the id of its index if there are several.
 */
workflow MAPPING {
    take:
    lanes // channel: [meta, reads]; meta has a unique id, and the id of its sample as 'sample'
    index // channel: [meta, index] or [meta, [index, ALT file]]; with 'has_genes: true' in meta, the list ends with a GTF or GFF3 file
    format // 'bam' or 'cram'
    chunk_reads // 0 maps every lane whole

    main:
    sized = lanes.branch { _meta, reads ->
        large: isLarge(reads, chunk_reads)
        small: true
    }
    large = besideReference(sized.large, index)
    TAMMAR_SCATTER(large.item, large.reference, chunk_reads)
    pieces = TAMMAR_SCATTER.out.chunks
        .map { meta, chunks, insert_size -> [meta, chunks.collect { chunk -> chunkOf(meta, chunk, insert_size) }] }
        .mix(sized.small.map { meta, reads -> [meta, [[meta, reads]]] })
    to_map = besideReference(pieces.flatMap { _lane, parts -> parts }, index)
    TAMMAR_MAP(to_map.item, to_map.reference, 'bam', true)

    // Counting a sample's lanes, then its parts, lets it be gathered while others still map.
    // The counts stay out of meta, so that a new lane does not make -resume map the old ones again.
    part_counts = pieces
        .map { lane, parts -> [lane.sample, parts.size()] }
        .combine(lanes.map { lane, _reads -> [lane.sample, lane] }.groupTuple(), by: 0)
        .map { sample, count, all -> [groupKey(sample, all.size()), count] }
        .groupTuple()
        .map { sample, counts -> [sample.target, counts.sum()] }
    samples = TAMMAR_MAP.out.alignments
        .join(TAMMAR_MAP.out.index)
        .join(TAMMAR_MAP.out.stats)
        .map { meta, bam, bam_index, stats -> [meta.sample, [meta: meta, bam: bam, index_type: bam_index.extension, stats: stats]] }
        .combine(part_counts, by: 0)
        .map { sample, part, count -> [groupKey(sample, count), part] }
        .groupTuple()
        .map { sample, parts -> [[id: sample.target], parts.toSorted { part -> inputOrder(part.meta) }] }

    versions = TAMMAR_SCATTER.out.versions.mix(TAMMAR_MAP.out.versions)
    fasta = index.map { meta, _index -> [meta, []] }
    if (format == 'cram') {
        fasta = TAMMAR_EXPORT(index.map { meta, files -> [meta, files instanceof List ? files[0] : files] }).fasta
        versions = versions.mix(TAMMAR_EXPORT.out.versions)
    }
    to_merge = besideReference(samples.map { meta, parts -> toMerge(meta, parts, format) }, fasta)
    SAMTOOLS_MERGE(to_merge.item, to_merge.reference, format)
    merged = besideReference(SAMTOOLS_MERGE.out.alignments, fasta)
    SAMTOOLS_STATS(merged.item, merged.reference)

    emit:
    alignments = SAMTOOLS_MERGE.out.alignments.map { meta, file, file_index -> [meta.subMap('id'), file, file_index] } // [meta, BAM or CRAM, index]
    tammar_stats = samples.map { meta, parts -> [meta, parts*.stats] } // [meta, a JSON file for each part]
    counts = TAMMAR_MAP.out.counts.map { meta, file -> [[id: meta.sample], file] }.groupTuple() // [meta, the gene counts of each part]
    samtools_stats = SAMTOOLS_STATS.out.stats.map { meta, file -> [meta.subMap('id'), file] } // [meta, file]
    versions = versions.mix(SAMTOOLS_MERGE.out.versions, SAMTOOLS_STATS.out.versions)
}

// Two channels in step: the items, and the [meta, file] that each one's meta names.
def besideReference(items, references) {
    return items
        .combine(references)
        .filter { both -> both[0].reference in [null, both[-2].id] }
        .multiMap { both ->
            item: both.dropRight(2)
            reference: both.takeRight(2)
        }
}

// By lane and then by chunk, so that equal duplicates meet in the same order whether or not a lane was cut.
def inputOrder(part) {
    return part.id.replace('+', ' ')
}

def toMerge(sample, parts, format) {
    def libraries = parts.every { part -> part.meta.library } ? parts*.meta*.library : []
    return [sample + parts[0].meta.subMap('reference') + [libraries: libraries], parts*.bam, format == 'cram' ? 'crai' : parts[0].index_type]
}

// Counting a lane's reads would take as long as cutting it, so its size decides: a compressed read is rarely under 40 bytes.
def isLarge(reads, chunk_reads) {
    return chunk_reads > 0 && reads.sum { path -> path.size() } > 40L * chunk_reads
}

def chunkOf(lane, chunk, insert_size) {
    return [lane + [id: lane.id + '+' + chunk.simpleName, interleaved: true, insert_size: insert_size.text.trim()], [chunk]]
}
