include { fileProblems ; idOf ; locate ; nameProblems ; readSheet ; refuse ; repeats } from './sheet.nf'

// Gives [meta, fasta] for each assembly, in order, from a sheet or from a pattern such as 'strains/*.fna.gz'.
// The samples that a sheet gives by their reads follow, as [meta, reads] with 'reads: true' in the meta.
def readGenomes(source) {
    def isPattern = source.toString() =~ /[*?]|\[.+\]|\{.*,.*\}/
    def genomes = isPattern ? matching(source, files(source)) : listed(file(source, glob: false))
    if (genomes.size() < 2) {
        error("${source}: it gives ${genomes.size()} assemblies, and sharing takes two or more")
    }
    // The digest parts names that differ only in what an id leaves out.
    return genomes.collect { name, files ->
        [[id: idOf(name) == name ? name : idOf(name) + '+' + name.md5(), names: [name]] + (files instanceof List ? [reads: true] : [:]), files]
    }
}

// The files of a name or a pattern.
def readExcluded(source) {
    def found = files(source).toSorted()
    def problems = found ? found.collectMany { fasta -> fileProblems('--exclude', fasta) } : ["--exclude: no file matches ${source}"]
    if (problems) {
        error(problems.join('\n'))
    }
    return found
}

def listed(sheet) {
    if (!sheet.exists()) {
        error("--assemblies: there is no file ${sheet}")
    }
    def columns = [
        genome: ['genome', 'name', 'sample', 'strain'],
        fasta: ['fasta', 'assembly', 'file', 'path'],
        fastq_1: ['fastq1', 'fastq', 'read1', 'reads1', 'r1'],
        fastq_2: ['fastq2', 'read2', 'reads2', 'mates', 'r2'],
    ]
    def rows = readSheet(sheet, columns, ['genome', 'fasta']).collect { row ->
        def cells = row.subMap(row.fasta ? ['fasta'] : ['fastq_1', 'fastq_2']).findAll { _column, cell -> cell }
        row + [files: cells.collectEntries { column, cell -> [column, locate(sheet, cell)] }]
    }
    def problems = rows.collectMany { row ->
        def ofName = row.genome ? nameProblems('genome', row.genome) : ['genome is empty']
        def equals = row.genome.contains('=') ? ['genome: it holds =; rename it'] : []
        def ofFile = row.fasta || row.fastq_1 ? row.files.collectMany { column, path -> fileProblems(column, path) } : ['fasta is empty, and so is fastq_1']
        (ofName + equals + ofFile).collect { problem -> [row.row, problem] }
    }
    def names = rows.collect { row -> [row.row, row.genome] }
    refuse(sheet, problems + repeats(names) { name, first -> "the genome ${name} is also that of row ${first}; rename one" })
    def assemblies = rows.findAll { row -> row.fasta }.collect { row -> [row.genome, row.files.fasta] }
    if (!assemblies) {
        error("${sheet}: no row has a fasta, and reads need an assembly as their reference; add one")
    }
    return assemblies + rows.findAll { row -> !row.fasta }.collect { row -> [row.genome, row.files.values().toList()] }
}

// Names are as tammar gives them: the file's, less one compression suffix and one FASTA suffix.
def matching(pattern, files) {
    def genomes = files.toSorted().collect { fasta ->
        [fasta.name.replaceFirst('(?i)(\\.(fa|fasta|fna|fas|fsa|ffn|frn|mfa|gb|gbk|gbf|gbff|genbank|gff|gff3))?(\\.(gz|bgz|bgzf|bz2|xz|zst))?$', ''), fasta]
    }
    def clashes = genomes.countBy { name, _fasta -> name }.findAll { name, count -> count > 1 || name.contains('=') }.keySet()
    def problems = clashes.collect { name -> "the name ${name} is not unique or holds =; name the assemblies in a sheet with the columns genome,fasta" }
    problems += files.collectMany { fasta -> fileProblems('fasta', fasta) }
    if (problems) {
        error(problems.collect { problem -> "${pattern}: ${problem}" }.join('\n'))
    }
    return genomes
}
