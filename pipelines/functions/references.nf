include { idOf } from './sheet.nf'

// Gives each file the id that its index and results go by: its name, and a digest of its path if an earlier one has that name.
def referenceIds(files) {
    return files.unique(false).inject([:]) { ids, path ->
        def id = idOf(path.simpleName ?: 'reference')
        ids + [(path): id in ids.values() ? id + '_' + path.toString().md5().take(6) : id]
    }
}

// A list of the ALT file that tammar would find beside a FASTA or an index, as a task sees only what is staged.
def altFiles(reference) {
    return [reference.name, reference.name - ~/\.tammar$/, reference.name + '.tammar']
        .collectMany { name -> [name + '.alt', name + '.64.alt'] }
        .collect { name -> reference.resolveSibling(name) }
        .findAll { path -> path.exists() }
        .take(1)
}
