include { SAMTOOLS_MERGE } from '../modules/samtools/merge/main.nf'
include { SAMTOOLS_STATS } from '../modules/samtools/stats/main.nf'
include { TAMMAR_EXPORT } from '../modules/tammar/export/main.nf'
include { TAMMAR_MAP } from '../modules/tammar/map/main.nf'
include { TAMMAR_SCATTER } from '../modules/tammar/scatter/main.nf'

// Maps lanes, the large ones in chunks, and gathers one sorted and indexed file for each sample.
workflow MAPPING {
    take:
    lanes // channel: [meta, reads]; meta has a unique id, and the id of its sample as 'sample'
    index // value channel: [meta, index]
    format // 'bam' or 'cram'
    chunk_reads // 0 maps every lane whole

    main:
    sized = lanes.branch { _meta, reads ->
        large: isLarge(reads, chunk_reads)
        small: true
    }
    TAMMAR_SCATTER(sized.large, index, chunk_reads)
    pieces = TAMMAR_SCATTER.out.chunks
        .map { meta, chunks, insert_size -> [meta, chunks.collect { chunk -> chunkOf(meta, chunk, insert_size) }] }
        .mix(sized.small.map { meta, reads -> [meta, [[meta, reads]]] })
    TAMMAR_MAP(pieces.flatMap { _lane, parts -> parts }, index, 'bam', true)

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
        .map { meta, bam, bam_index, stats -> [meta.sample, [bam: bam, index_type: bam_index.extension, stats: stats]] }
        .combine(part_counts, by: 0)
        .map { sample, part, count -> [groupKey(sample, count), part] }
        .groupTuple()
        .map { sample, parts -> [[id: sample.target], parts.toSorted { part -> part.bam.name }] }

    versions = TAMMAR_SCATTER.out.versions.mix(TAMMAR_MAP.out.versions)
    fasta = channel.value([[:], []])
    if (format == 'cram') {
        fasta = TAMMAR_EXPORT(index).fasta
        versions = versions.mix(TAMMAR_EXPORT.out.versions)
    }
    SAMTOOLS_MERGE(samples.map { meta, parts -> [meta, parts*.bam, format == 'cram' ? 'crai' : parts[0].index_type] }, fasta, format)
    SAMTOOLS_STATS(SAMTOOLS_MERGE.out.alignments, fasta)

    emit:
    alignments = SAMTOOLS_MERGE.out.alignments // [meta, BAM or CRAM, index]
    tammar_stats = samples.map { meta, parts -> [meta, parts*.stats] } // [meta, a JSON file for each part]
    samtools_stats = SAMTOOLS_STATS.out.stats // [meta, file]
    versions = versions.mix(SAMTOOLS_MERGE.out.versions, SAMTOOLS_STATS.out.versions)
}

// Counting a lane's reads would take as long as cutting it, so its size decides: a compressed read is rarely under 40 bytes.
def isLarge(reads, chunk_reads) {
    return chunk_reads > 0 && reads.sum { path -> path.size() } > 40L * chunk_reads
}

def chunkOf(lane, chunk, insert_size) {
    return [lane + [id: lane.id + '+' + chunk.simpleName, interleaved: true, insert_size: insert_size.text.trim()], [chunk]]
}
