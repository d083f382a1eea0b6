#!/usr/bin/env nextflow
// Maps the samples of --input or removes their --host, compares the --assemblies, or both. docs/pipelines.md is the manual.

include { readExcluded ; readGenomes } from './functions/genomes.nf'
include { altFiles ; referenceIds } from './functions/references.nf'
include { readSamples } from './functions/samples.nf'
include { fileProblems } from './functions/sheet.nf'
include { multiqcTable ; sumCounts } from './functions/statistics.nf'
include { TAMMAR_INDEX as INDEX_REFERENCE } from './modules/tammar/index/main.nf'
include { ASSEMBLIES } from './workflows/assemblies.nf'
include { CORE } from './workflows/core.nf'
include { DEPLETION } from './workflows/depletion.nf'
include { MAPPING } from './workflows/mapping.nf'
include { PANGENOME } from './workflows/pangenome.nf'

workflow {
    checkSpelling(args)
    checkParameters()
    lanes = params.input ? readSamples(existing('input')) : []
    genomes = params.assemblies ? readGenomes(params.assemblies.toString()) : []
    if (genomes.any { meta, _files -> meta.reads } && comparisons().toSet() != ['core'].toSet()) {
        error('--assemblies: only core takes samples by their reads; give --compare core, or leave those rows out')
    }
    excluded = params.exclude ? readExcluded(params.exclude.toString()) : []
    versions = channel.empty()

    samples = channel.fromList(lanes)
    if (params.host) {
        DEPLETION(samples, existing('host'))
        samples = DEPLETION.out.reads
        versions = versions.mix(DEPLETION.out.versions)
    }

    // Removing the host is a job of its own, which needs no reference.
    if (lanes && (!params.host || params.fasta || params.index || lanes.any { meta, _reads -> meta.fasta })) {
        common = commonReference(lanes)
        ids = referenceIds([common].findAll { path -> path != null } + lanes.findResults { meta, _reads -> meta.fasta })
        genes = params.gtf ? [existing('gtf')] : []
        given = channel.fromList(ids.collect { path, id -> [[id: id], path] })
        is_index = { path -> params.index && path == common }
        INDEX_REFERENCE(given.filter { _meta, path -> !is_index.call(path) })
        index = INDEX_REFERENCE.out.index
            .mix(given.filter { _meta, path -> is_index.call(path) })
            .join(given)
            .map { meta, file, source -> [meta + (genes ? [has_genes: true] : [:]), [file] + altFiles(source) + genes] }
        // So that a later run finds it beside the index.
        ids.findAll { path, _id -> !is_index.call(path) }.each { path, id -> altFiles(path)*.copyTo("${params.outdir}/reference/${id}.alt") }

        MAPPING(samples.map { meta, reads -> [forMapping(meta, ids[meta.fasta ?: common]), reads] }, index, params.format, params.chunk_reads as Long)
        MAPPING.out.tammar_stats
            .toList()
            .map { all -> multiqcTable(all) }
            .collectFile(name: 'tammar_mqc.json', storeDir: "${params.outdir}/stats", cache: false)
        MAPPING.out.counts.collectFile(storeDir: "${params.outdir}/counts", cache: false) { meta, files -> ["${meta.id}.tsv", sumCounts(files)] }
        versions = versions.mix(INDEX_REFERENCE.out.versions, MAPPING.out.versions)
    }

    if (genomes && 'core' in comparisons()) {
        CORE(channel.fromList(genomes), params.core_mask ? existing('core_mask') : [])
        versions = versions.mix(CORE.out.versions)
    }

    if (genomes && 'pangenome' in comparisons()) {
        PANGENOME(channel.fromList(genomes), params.pangenome_groups ? existing('pangenome_groups') : [])
        versions = versions.mix(PANGENOME.out.versions)
    }

    if (genomes && 'shared' in comparisons()) {
        // Only what all files share can be found one file at a time.
        in_steps = !(params.shared_args =~ /(^|\s)--(in|by-contig)\b/)
        ASSEMBLIES(channel.fromList(genomes), excluded, params.shared_format, in_steps)
        versions = versions.mix(ASSEMBLIES.out.versions)
    }

    versions.map { yaml -> yaml.text }.unique().collectFile(name: 'versions.yml', storeDir: "${params.outdir}", sort: { text -> text }, cache: false)
}

def comparisons() {
    return params.compare.toString().tokenize(', ')
}

// That of the lanes which name no genome of their own, if there are any.
def commonReference(lanes) {
    def lane = lanes.find { meta, _reads -> !meta.fasta }
    if (lane && !params.fasta && !params.index) {
        error("--input needs a reference for ${lane[0].sample}: either --fasta or --index, or a fasta in the sheet")
    }
    return lane ? existing(params.index ? 'index' : 'fasta') : null
}

def forMapping(lane, reference) {
    return lane.subMap('id', 'sample', 'read_group', 'interleaved') + [reference: reference] + (params.duplicates == 'mark' ? [library: lane.library] : [:])
}

// Nextflow passes over words and parameters that nobody reads. Those from a site's configuration are not ours to judge.
def checkSpelling(words) {
    // Nextflow itself puts a 'true' after flags such as -stub-run.
    def stray = words.findAll { word -> word != 'true' }
    def known = [
        'outdir', 'input', 'fasta', 'index', 'preset', 'gtf', 'format', 'chunk_reads', 'map_args', 'duplicates', 'host', 'deplete_args',
        'assemblies', 'compare', 'exclude', 'shared_format', 'shared_args', 'core_args', 'core_mask', 'pangenome_args', 'pangenome_groups',
        'container', 'max_cpus', 'max_memory',
    ]
    def typed = workflow.commandLine.tokenize(" '=")
    def unknown = params.keySet().findAll { name -> !(name in known) && ('--' + name) in typed }
    // A parameter with no value is true: up to Nextflow 25 a boolean, and then a string.
    def bare = known.findAll { name -> params[name].toString() == 'true' }
    def problems = [
        stray.take(1).collect { word -> "${word} follows no parameter: put quotes around a pattern, as in --assemblies 'strains/*.fa'" },
        unknown.collect { name -> "there is no parameter --${name}; there are --${known.join(', --')}" },
        bare.collect { name -> "give --${name} a value; one that starts with a hyphen follows an equals sign, as in --map_args='-Y'" },
    ].flatten()
    if (problems) {
        error(problems.join('\n'))
    }
}

def checkParameters() {
    def problems = [
        'give --input (a sample sheet), --assemblies, or both': !params.input && !params.assemblies,
        'give --outdir, the folder for the results': !params.outdir,
        'give either --fasta or --index': params.input && params.fasta && params.index,
        '--host needs --input, the samples to remove it from': params.host && !params.input,
        '--deplete_args needs --host': params.deplete_args && !params.host,
        'give --container, the SIF file': workflow.containerEngine in ['apptainer', 'singularity'] && params.container == 'tammar',
        '--preset is short, rna, ancient, hic, hifi, ont or clr': !(params.preset in [null, 'short', 'rna', 'ancient', 'hic', 'hifi', 'ont', 'clr']),
        '--gtf needs --input, and no other preset than rna': params.gtf && !(params.input && params.preset in [null, 'rna']),
        '--format is bam or cram': !(params.format in ['bam', 'cram']),
        '--duplicates is mark or ignore': !(params.duplicates in ['mark', 'ignore']),
        '--compare is shared, core or pangenome, or several with commas between': !comparisons() || !['shared', 'core', 'pangenome'].containsAll(comparisons()),
        '--core_args and --core_mask need --compare core': (params.core_args || params.core_mask) && !('core' in comparisons()),
        '--pangenome_args and --pangenome_groups need --compare pangenome': (params.pangenome_args || params.pangenome_groups) && !('pangenome' in comparisons()),
        '--shared_format is tsv, bed or fasta': !(params.shared_format in ['tsv', 'bed', 'fasta']),
        "--exclude needs --assemblies and --shared_args='--regions'": params.exclude && !(params.assemblies && params.shared_args =~ /--regions/),
        '--chunk_reads is a whole number, or 0 for no chunks': !(params.chunk_reads.toString() ==~ /\d+/),
    ].findAll { _text, applies -> applies }
    if (problems) {
        error(problems.keySet().join('\n'))
    }
}

def existing(parameter) {
    def path = file(params[parameter].toString(), glob: false)
    def problems = fileProblems("--${parameter}", path)
    if (problems) {
        error(problems[0])
    }
    return path
}
