package dev.tammar.api;
public final class TreeNode {
  private TreeNode() {}
  public long id() { throw null; }
  public boolean isLeaf() { throw null; }
  public java.util.Optional<TreeNode> parent() { throw null; }
  public java.util.stream.Stream<TreeNode> children() { throw null; }
  public java.util.Optional<TreeNode> child(char base) { throw null; }
  public java.util.Optional<TreeNode> suffixLink() { throw null; }
  public long depth() { throw null; }
  public String label() { throw null; }
  public String label(long from, long to) { throw null; }
  public String edgeLabel() { throw null; }
  public long leafCount() { throw null; }
  public java.util.stream.Stream<TreeNode> leaves() { throw null; }
  public Site firstOccurrence() { throw null; }
  public Site lastOccurrence() { throw null; }
  public int genomeCount() { throw null; }
  public java.util.List<String> genomes() { throw null; }
  public java.util.stream.Stream<TreeNode> preOrder() { throw null; }
  public java.util.stream.Stream<TreeNode> postOrder() { throw null; }
  public boolean equals(java.lang.@org.jspecify.annotations.Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
