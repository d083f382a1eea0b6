include { fileProblems ; idOf ; locate ; nameProblems ; readSheet ; refuse ; repeats } from './sheet.nf'

// Gives [meta, fasta] for each assembly, in order, from a sheet or from a pattern such as 'strains/*.fna.gz'.
def readGenomes(source) {
    def isPattern = source.toString() =~ /[*?]|\[.+\]|\{.*,.*\}/
    def genomes = isPattern ? matching(source, files(source)) : listed(file(source, glob: false))
    if (genomes.size() < 2) {
        error("${source}: it gives ${genomes.size()} assemblies, and sharing takes two or more")
    }
    // The digest parts names that differ only in what an id leaves out.
    return genomes.collect { name, fasta -> [[id: idOf(name) == name ? name : idOf(name) + '+' + name.md5(), names: [name]], fasta] }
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
    def columns = [genome: ['genome', 'name', 'sample', 'strain'], fasta: ['fasta', 'assembly', 'file', 'path']]
    def rows = readSheet(sheet, columns, ['genome', 'fasta']).collect { row -> row + [path: locate(sheet, row.fasta ?: '.')] }
    def problems = rows.collectMany { row ->
        def ofName = row.genome ? nameProblems('genome', row.genome) : ['genome is empty']
        def equals = row.genome.contains('=') ? ['genome: it holds =; rename it'] : []
        def ofFile = row.fasta ? fileProblems('fasta', row.path) : ['fasta is empty']
        (ofName + equals + ofFile).collect { problem -> [row.row, problem] }
    }
    def names = rows.collect { row -> [row.row, row.genome] }
    refuse(sheet, problems + repeats(names) { name, first -> "the genome ${name} is also that of row ${first}; rename one" })
    return rows.collect { row -> [row.genome, row.path] }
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
