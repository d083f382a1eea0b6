package dev.tammar.cli;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Rewrites picocli's classes from Java 5's format to Java 8's, which only adds stack maps. The AOT cache leaves out older
 * classes, and every job would load and verify 170 of these from their jar.
 */
final class OldClasses {
    private OldClasses() {}

    static void main(String[] arguments) throws IOException {
        ClassHierarchyResolver hierarchy = ClassHierarchyResolver.ofResourceParsing(ClassLoader.getSystemClassLoader());
        ClassFile format = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(hierarchy.cached()));
        ClassTransform upgrade = ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL);
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]));
                Stream<Path> entries = Files.walk(jar.getPath("picocli"))) {
            for (Path entry :
                    entries.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassTransform version = (builder, element) -> builder.with(
                        element instanceof ClassFileVersion
                                ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0)
                                : element);
                Files.write(entry, format.transformClass(format.parse(entry), upgrade.andThen(version)));
            }
        }
    }
}
